/** Runs one cell in a kernel, unseen by its user. */
import type { Buffer } from "node:buffer";
import { createHmac, randomUUID } from "node:crypto";
import type { Socket } from "node:net";
import { handshake, message, packetReader } from "./wire.ts";

function request(code: string, key: string): Buffer {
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
  return message(signature, parts);
}

/** Runs `code` on a connection to the shell port, outside the history, and closes the connection. */
export async function runSilentCell(shell: Socket, key: string, code: string): Promise<void> {
  shell.write(handshake());
  shell.write(request(code, key));
  const read = packetReader();
  for await (const chunk of shell) {
    const reply = read(chunk).find(({ parts }) => parts)?.parts;
    if (!reply) continue;
    const { status, evalue } = JSON.parse(reply[3]);
    if (status === "ok") return;
    throw new Error(`The kernel could not load mestre: ${evalue}`);
  }
  throw new Error("The kernel closed its connection before it had loaded mestre.");
}
