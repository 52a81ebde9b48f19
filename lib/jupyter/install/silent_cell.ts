/** Runs one cell in a kernel: just enough of Jupyter's protocol, over ZeroMQ's wire format ZMTP 3.0. */
import { Buffer } from "node:buffer";
import { createHmac, randomUUID } from "node:crypto";
import type { Socket } from "node:net";

/** The flags of a frame. */
const MORE = 1, LONG = 2, COMMAND = 4;
const GREETING_BYTES = 64, DELIMITER = "<IDS|MSG>";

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

function request(code: string, key: string): Buffer[] {
  const header = {
    msg_id: randomUUID(),
    session: randomUUID(),
    username: "mestre",
    date: new Date().toISOString(),
    msg_type: "execute_request",
    version: "5.3",
  };
  const content = { code, silent: true, store_history: false, user_expressions: {} };
  const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
  const signature = key && createHmac("sha256", key).update(parts.join("")).digest("hex");
  return [DELIMITER, signature, ...parts].map((part, i, all) =>
    frame(part, i < all.length - 1 ? MORE : 0)
  );
}

/** The parts of the first message after the greeting, once it has all arrived. */
function firstMessage(bytes: Buffer): string[] | undefined {
  const parts: string[] = [];
  for (let at = GREETING_BYTES; at < bytes.length;) {
    const flags = bytes[at], start = at + (flags & LONG ? 9 : 2);
    if (start > bytes.length) return;
    at = start + (flags & LONG ? Number(bytes.readBigUInt64BE(at + 1)) : bytes[at + 1]);
    if (at > bytes.length) return;
    if (flags & COMMAND) continue;
    parts.push(bytes.toString("utf8", start, at));
    if (!(flags & MORE)) return parts;
  }
}

/** Runs `code` on a connection to the shell port, outside the history, and closes the connection. */
export async function runSilentCell(shell: Socket, key: string, code: string): Promise<void> {
  const ready = frame("\x05READY\x0bSocket-Type\0\0\0\x06DEALER", COMMAND);
  shell.write(Buffer.concat([greeting(), ready, ...request(code, key)]));
  let received = Buffer.alloc(0);
  for await (const chunk of shell) {
    received = Buffer.concat([received, chunk]);
    const parts = firstMessage(received);
    if (!parts) continue;
    const { status, evalue } = JSON.parse(parts[parts.indexOf(DELIMITER) + 5]);
    if (status === "ok") return;
    throw new Error(`The kernel could not load mestre: ${evalue}`);
  }
  throw new Error("The kernel closed its connection before it had loaded mestre.");
}
