import { Buffer } from "node:buffer";
import { outputBeforeIdle } from "../../../lib/jupyter/install/late_output.ts";
import { handshake, message } from "../../../lib/jupyter/install/wire.ts";
import { assertEquals } from "../../assert.ts";

const sent = (msg_type: string, msg_id: string, content: object) =>
  message("", [{ msg_type }, { msg_id }, {}, content].map((part) => JSON.stringify(part)));
const status = (cell: string, execution_state: string) => sent("status", cell, { execution_state });
const result = (cell: string) => sent("execute_result", cell, { text: "χ".repeat(300) });

Deno.test("a cell's late output goes before its end, however the bytes are cut", async () => {
  const [idleA, busyB, idleB] = [status("a", "idle"), status("b", "busy"), status("b", "idle")];
  const given = Buffer.concat([handshake(), idleA, busyB, result("a"), idleB, result("b")]);
  const wanted = Buffer.concat([handshake(), result("a"), idleA, busyB, result("b"), idleB]);
  for (const size of [1, 7, given.length]) {
    const got = await new Promise<Buffer>((resolve) => {
      let written = Buffer.alloc(0);
      const take = outputBeforeIdle((bytes) => {
        written = Buffer.concat([written, bytes]);
        if (written.length >= given.length) resolve(written);
      });
      for (let at = 0; at < given.length; at += size) take(given.subarray(at, at + size));
    });
    assertEquals(got, wanted);
  }
});
