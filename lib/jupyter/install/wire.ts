/** Just enough of ZeroMQ's wire format, ZMTP 3.0, to read and write Jupyter's messages. */
import { Buffer } from "node:buffer";

/** The flags of a frame. */
const MORE = 1, LONG = 2, COMMAND = 4;
const GREETING_BYTES = 64, DELIMITER = "<IDS|MSG>";

/** Bytes that belong together: a message, or else a part of the handshake. */
export interface Packet {
  readonly bytes: Buffer;
  /** A message's header, its parent's header, its metadata and its content, each as JSON. */
  readonly parts?: readonly string[];
}

function greeting(): Buffer {
  const bytes = Buffer.alloc(GREETING_BYTES);
  bytes[0] = 0xff;
  bytes.set([0x7f, 3, 0], 9);
  bytes.write("NULL", 12);
  return bytes;
}

function frame(text: string, flags: number): Buffer {
  const body = Buffer.from(text);
  if (body.length < 256) return Buffer.concat([Buffer.from([flags, body.length]), body]);
  const head = Buffer.alloc(9, flags | LONG);
  head.writeBigUInt64BE(BigInt(body.length), 1);
  return Buffer.concat([head, body]);
}

/** What a client sends first to a kernel's shell port. */
export function handshake(): Buffer {
  return Buffer.concat([greeting(), frame("\x05READY\x0bSocket-Type\0\0\0\x06DEALER", COMMAND)]);
}

export function message(signature: string, parts: readonly string[]): Buffer {
  const all = [DELIMITER, signature, ...parts];
  return Buffer.concat(all.map((part, i) => frame(part, i < all.length - 1 ? MORE : 0)));
}

/** The packet at the start of `bytes`, once it has all arrived. */
function firstPacket(bytes: Buffer): Packet | undefined {
  const bodies: Buffer[] = [];
  for (let at = 0; at < bytes.length;) {
    const flags = bytes[at], start = at + (flags & LONG ? 9 : 2);
    if (start > bytes.length) return;
    at = start + (flags & LONG ? Number(bytes.readBigUInt64BE(at + 1)) : bytes[at + 1]);
    if (at > bytes.length) return;
    bodies.push(bytes.subarray(start, at));
    if (flags & MORE) continue;
    const texts = bodies.map(String), i = texts.indexOf(DELIMITER);
    return { bytes: bytes.subarray(0, at), parts: i < 0 ? undefined : texts.slice(i + 2, i + 6) };
  }
}

/** Makes a function that takes each chunk of a connection, and returns the packets it completes. */
export function packetReader(): (chunk: Buffer) => Packet[] {
  let greeted = 0, rest = Buffer.alloc(0);
  return (chunk) => {
    // The greeting is given out as it comes, since its sender may wait for an answer part way.
    const head = chunk.subarray(0, GREETING_BYTES - greeted);
    const packets: Packet[] = head.length > 0 ? [{ bytes: head }] : [];
    greeted += head.length;
    rest = Buffer.concat([rest, chunk.subarray(head.length)]);
    for (let packet; (packet = firstPacket(rest)); rest = rest.subarray(packet.bytes.length)) {
      packets.push(packet);
    }
    return packets;
  };
}
