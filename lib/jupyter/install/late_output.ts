/**
 * Deno's kernel can report that a cell is over just before it sends the cell's last output, which a
 * front end then drops. So that report is held back for a moment, with all that follows it but the
 * cell's own output.
 */
import type { Buffer } from "node:buffer";
import { type Packet, packetReader } from "./wire.ts";

const GRACE_MS = 50;

const cellOf = ({ parts }: Packet): string | undefined => parts && JSON.parse(parts[1]).msg_id;

function isIdle({ parts }: Packet): boolean {
  return !!parts && JSON.parse(parts[0]).msg_type === "status" &&
    JSON.parse(parts[3]).execution_state === "idle";
}

/** Makes a function that takes each chunk from the kernel's output port, for `write` to pass on. */
export function outputBeforeIdle(write: (bytes: Buffer) => void): (chunk: Buffer) => void {
  const read = packetReader(), held: Packet[] = [];
  function release(): void {
    const [idle, ...later] = held.splice(0);
    write(idle.bytes);
    later.forEach(take);
  }
  function take(packet: Packet): void {
    if (held.length === 0 ? !isIdle(packet) : cellOf(packet) === cellOf(held[0])) {
      return write(packet.bytes);
    }
    if (held.push(packet) === 1) setTimeout(release, GRACE_MS);
  }
  return (chunk) => read(chunk).forEach(take);
}
