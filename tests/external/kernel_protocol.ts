/** The parts of Jupyter's messaging specification that running a notebook does not reach. */
import type { KernelName } from "../../lib/jupyter/install/kernelspec.ts";
import { CHANNELS } from "../../lib/jupyter/proxy/connection.ts";
import { assert, assertEquals, assertMatch } from "../assert.ts";
import { type Client, printed } from "./kernel_client.ts";

const [BUSY, IDLE] = ["busy", "idle"].map((execution_state) => ["status", { execution_state }]);

interface Evaluated {
  execution_count: number;
  outputs: string[];
  user_expressions: Record<
    string,
    { status: string; data: Record<string, string>; ename: string; traceback: string[] }
  >;
}

interface Completion {
  matches: string[];
  cursor_start: number;
  cursor_end: number;
}

export async function checkProtocol(t: Deno.TestContext, client: Client, kernel: KernelName) {
  await t.step("a comm is closed at once, and its other messages pass", async () => {
    const closed = { comm_id: "c", data: {} }, open = { ...closed, target_name: "unknown" };
    assertEquals(await client.observe("send", "shell", "comm_open", open), [
      BUSY,
      ["comm_close", closed],
      IDLE,
    ]);
    for (const type of ["comm_msg", "comm_close"]) {
      assertEquals(await client.observe("send", "shell", type, closed), [BUSY, IDLE]);
    }
  });
  await t.step("a request on the control channel publishes its status", async () => {
    for (const type of ["kernel_info_request", "interrupt_request"]) {
      assertEquals(await client.observe("send", "control", type, {}), [BUSY, IDLE]);
    }
  });
  await t.step("user_expressions are evaluated after the cell, each on its own", async () => {
    const asked = {
      thrown: 'JSON.parse("{")',
      broken: "1 +",
      plain: "2n * asked // a comment",
      object: "{ a: await pause(1) }",
      rich: "f",
    };
    const reply = await client.observe("expressions", "const asked = 21n;", asked) as Evaluated;
    const { thrown, broken, plain, object, rich } = reply.user_expressions;
    assertEquals(plain as unknown, { status: "ok", data: { "text/plain": "42n" }, metadata: {} });
    assertEquals(object.data, { "text/plain": "{ a: undefined }" });
    assert(rich.data["text/latex"]);
    assertEquals([thrown.status, thrown.ename, broken.status], ["error", "SyntaxError", "error"]);
    assertMatch(broken.traceback.join(), /Expression expected/);
    assertEquals(reply.outputs, ["status", "execute_input", "status"]);
    assertEquals((await client.run("0")).execution_count, reply.execution_count + 1);
    await client.observe("expressions", "throw 1", { unreached: "went++" });
    assertEquals(await printed(client, "went"), "0");
  });
  await t.step("a silent cell shows no value", async () => {
    const content = { code: "1 + 1", silent: true };
    assertEquals(await client.observe("send", "shell", "execute_request", content), [BUSY, IDLE]);
  });
  await t.step("completion counts code points", async () => {
    for (const lead of ["", "é", "𝔽𝔽𝔽𝔽𝔽𝔽"]) {
      const before = `"${lead}"; Math.flo`, end = [...before].length;
      const got = await client.ask<Completion>("complete", `${before} + 12345678`, end);
      assertEquals([got.matches, got.cursor_start, got.cursor_end], [["floor"], end - 3, end]);
    }
  });
  await t.step("every socket answers a PING", async () => {
    assertEquals(
      await client.observe("ping"),
      Object.fromEntries(CHANNELS.map((c) => [c, "PONG"])),
    );
  });
  await t.step("the kernel ends if Jupyter is killed, even behind a launcher", async () => {
    for (const launcher of ["none", "shell"]) assert(await client.observe("orphan", launcher));
  });
  if (kernel !== "mestre") return;
  await t.step("a prompt is between the kernel and the front end that asked", async () => {
    assertEquals(await client.observe("prompts"), [
      ...["first", '"from first"'],
      ...["second", '"from second"'],
    ]);
  });
}
