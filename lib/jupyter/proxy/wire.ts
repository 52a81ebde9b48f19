/** Just enough of ZeroMQ's wire format, ZMTP 3.0 with the heartbeat of 3.1, to carry Jupyter's messages. */
import { Buffer } from "node:buffer";
import type { Duplex } from "node:stream";

/** The flags of a frame. */
const MORE = 1, LONG = 2, COMMAND = 4;
const GREETING_BYTES = 64;
/** A command begins with the length of its name. */
const READY = "\x05READY", PING = "\x04PING", PONG = "\x04PONG";

export type SocketType = "ROUTER" | "DEALER" | "PUB" | "SUB" | "REP";

/** The other end of a connection. */
export interface Peer {
  /** The name that it gives itself, or "". A front end gives the same on each channel. */
  readonly identity: string;
  send(frames: readonly Buffer[]): void;
  /** The frames of each message, until the connection ends. */
  readonly messages: AsyncIterable<Buffer[]>;
}

function greeting(): Buffer {
  const bytes = Buffer.alloc(GREETING_BYTES);
  bytes[0] = 0xff;
  bytes.set([0x7f, 3, 0], 9);
  bytes.write("NULL", 12);
  return bytes;
}

function frame(body: Buffer, flags: number): Buffer[] {
  if (body.length < 256) return [Buffer.from([flags, body.length]), body];
  const head = Buffer.alloc(9, flags | LONG);
  head.writeBigUInt64BE(BigInt(body.length), 1);
  return [head, body];
}

/** Each property of a READY command is a name and a value, behind lengths of 1 and 4 bytes. */
function identityIn(ready: Buffer): string {
  for (let at = READY.length; at < ready.length;) {
    const nameEnd = at + 1 + ready[at], end = nameEnd + 4 + ready.readUInt32BE(nameEnd);
    if (ready.toString("latin1", at + 1, nameEnd).toLowerCase() === "identity") {
      return ready.toString("latin1", nameEnd + 4, end);
    }
    at = end;
  }
  return "";
}

/** Makes a function that gives the next so many bytes, and throws once there are no more. */
function byteReader(socket: Duplex): (count: number) => Promise<Buffer> {
  const chunks: AsyncIterator<Buffer> = socket[Symbol.asyncIterator]();
  let rest: Buffer = Buffer.alloc(0);
  return async (count) => {
    const parts = [rest];
    for (let have = rest.length; have < count; have += parts.at(-1)!.length) {
      const { done, value } = await chunks.next();
      if (done) throw new Error("The connection has ended.");
      parts.push(value);
    }
    const all = parts.length > 1 ? Buffer.concat(parts) : rest;
    rest = all.subarray(count);
    return all.subarray(0, count);
  };
}

/** Shakes hands as a socket of this type. It rejects if the connection ends first. */
export async function greet(socket: Duplex, type: SocketType): Promise<Peer> {
  const read = byteReader(socket);
  async function readFrame(): Promise<{ flags: number; body: Buffer }> {
    const [flags] = await read(1);
    const size = flags & LONG ? Number((await read(8)).readBigUInt64BE()) : (await read(1))[0];
    return { flags, body: await read(size) };
  }
  function command(text: string): void {
    socket.write(Buffer.concat(frame(Buffer.from(text, "latin1"), COMMAND)));
  }
  async function* messages(): AsyncGenerator<Buffer[]> {
    const frames: Buffer[] = [];
    for (let next; (next = await readFrame().catch(() => undefined));) {
      if (next.flags & COMMAND) {
        const text = next.body.toString("latin1");
        // The answer repeats what follows the two bytes of the time to live.
        if (text.startsWith(PING)) command(PONG + text.slice(PING.length + 2));
        continue;
      }
      frames.push(next.body);
      if (!(next.flags & MORE)) yield frames.splice(0);
    }
  }

  socket.on("error", () => socket.destroy());
  socket.write(greeting());
  await read(GREETING_BYTES);
  command(`${READY}\x0bSocket-Type\0\0\0${String.fromCharCode(type.length)}${type}`);
  return {
    identity: identityIn((await readFrame()).body),
    send(frames): void {
      const last = frames.length - 1;
      socket.write(Buffer.concat(frames.flatMap((body, i) => frame(body, i < last ? MORE : 0))));
    },
    messages: messages(),
  };
}
