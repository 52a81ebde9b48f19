/** What Jupyter's users expect of a kernel, checked through a real client. */
import type { KernelName } from "../../lib/jupyter/install/kernelspec.ts";
import { assert, assertEquals, assertMatch, assertStringIncludes } from "../assert.ts";
import { checkCells } from "./kernel_cells.ts";
import { assertFails, type Client, printed, withKernel } from "./kernel_client.ts";
import { checkProtocol } from "./kernel_protocol.ts";

const SETUP = `import * as mestre from "@mestre/mestre";
import { census, sweep } from "@mestre/mestre/batch";
import { plot, show } from "@mestre/mestre/jupyter";
const [f] = mestre.newforms(389);
const pause = (ms: number) => new Promise((done) => setTimeout(done, ms));
const out = "out";
let went = 0;`;

/** Each would run for minutes, or for ever. `went` counts the lines that must not be reached. */
const ENDLESS = {
  "a synchronous step": `mestre.newforms(11999989, { onProgress: ({ stage }) => {
    if (stage === "charpoly") console.log("started");
  } });`,
  "a synchronous step after an await": `await pause(1); console.log("started");
    mestre.newforms(11999989);`,
  "a loop after one of two timers": `await Promise.race([pause(5), pause(5)]);
    console.log("started"); while (Date.now() > 0);`,
  "a loop in an async function": `async function spin() {
    await pause(1); console.log("started"); while (Date.now() > 0);
  }
  await spin();`,
  "a timer": `console.log("started"); await pause(1e6);`,
  "a loop of timers": `console.log("started"); while (Date.now() > 0) await pause(10);`,
  "a stream": `import { on, EventEmitter } from "node:events"; console.log("started");
    for await (const _ of on(new EventEmitter(), "never"));`,
};

async function checkErrors(t: Deno.TestContext, client: Client) {
  await t.step("a syntax error is shown", async () => {
    assertFails(await client.run("p = 5077; console.log(p;"), /'\)' expected/);
    assertFails(await client.run("const a = 1, a = 2;"), /'a'|`a`/);
    assertFails(await client.run("}, went++, () => {"), /expected/);
  });
  await t.step("a thrown error is shown, and bad input has no stack", async () => {
    assertFails(await client.run('throw new RangeError("too far");'), /RangeError: too far/);
    assertFails(await client.run('await pause(1); throw "a string";'), /a string/);
    assertFails(await client.run("mestre.newforms(-5)"), /^InputError: [^\n]+$/);
    assertFails(await client.run("plot([NaN])"), /^InputError: plot needs/);
  });
  await t.step("an error outside any cell is shown, and ends nothing", async () => {
    const code = 'setTimeout(() => { throw new Error("stray"); }); await pause(50);';
    assertStringIncludes(await printed(client, code), "stray");
  });
  await t.step("the cells that wait behind an error are not run", async () => {
    const outcomes = await client.runAll(['await pause(500); throw new Error("first");', "went++"]);
    assertEquals(outcomes.map(({ status }) => status), ["error", "aborted"]);
    assertEquals(outcomes[1].execution_count, outcomes[0].execution_count);
    assertEquals(await printed(client, "went"), "0");
  });
}

async function checkInterrupts(t: Deno.TestContext, client: Client) {
  for (const [name, code] of Object.entries(ENDLESS)) {
    await t.step(`an interrupt ends ${name}`, async () => {
      const cells = [`const own = ${name.length};\n${code}\nwent++;`, "went++"];
      const [stopped, next] = await client.runAll(cells, { interruptAt: "started" });
      assertFails(stopped, /Interrupted: The cell was stopped/);
      assertEquals(next.status, "aborted");
      const after = "await pause(30); console.log(f.label, own, went, mestre.newforms(389).length)";
      assertEquals(await printed(client, after), `389.2.a.a ${name.length} 0 4`);
    });
  }
  await t.step("a variable keeps its value if the cell that sets it again is stopped", async () => {
    await client.run("const kept: unknown = 5;");
    const again = 'console.log("started"); const kept: unknown = await pause(1e6);';
    assertFails(await client.run(again, { interruptAt: "started" }), /Interrupted/);
    assertEquals(await printed(client, "kept"), "5");
  });
  await t.step("an interrupt waits for a timer's callback, which it cannot break off", async () => {
    const code = `await new Promise(() => setTimeout(() => {
      console.log("started"); for (const end = Date.now() + 1500; Date.now() < end;);
    }));`;
    assertFails(await client.run(code, { interruptAt: "started" }), /Interrupted/);
    assertEquals(await printed(client, "await pause(1); f.dim"), "1");
  });
  await t.step("an interrupt stops a sweep, which saves what it has finished", async () => {
    const code = `let finished = 0;
      const job = sweep("2..2e6", { out, terms: 10, jobs: 2, onProgress: ({ done }) => {
        if ((finished = done) >= 20) console.log("started");
      } });
      await job;`;
    assertFails(await client.run(code, { interruptAt: "started" }), /Interrupted/);
    const after = `console.log(census(out).stored - finished, await job.catch((e) => e.name))`;
    assertEquals(await printed(client, after), "0 Interrupted");
    const again = '(await sweep("2..50", { out: "again" })).computed';
    assertEquals(await printed(client, again), "15");
  });
}

async function checkOutput(t: Deno.TestContext, client: Client) {
  await t.step("a result that ends a cell is displayed", async () => {
    const media = async (code: string) =>
      (await client.run(code)).outputs.map(({ data }) => Object.keys(data ?? {}).sort().at(0));
    assertEquals(await media("plot(f)"), ["image/svg+xml"]);
    assertEquals(await media("f"), ["text/latex"]);
    assertEquals(await media("show(f)"), ["text/latex"]);
    assertMatch(await printed(client, "mestre.newforms(1009)"), /^No newform .* level 1009/);
    assertEquals(await printed(client, "2n ** 64n"), "18446744073709551616n");
    assertMatch(await printed(client, "new Promise(() => {})"), /^Promise/);
  });
  await t.step("every line of a long output comes before the cell's end", async () => {
    const lines = await printed(client, "for (let i = 0; i < 900; i++) console.log(i);");
    assertEquals(lines, [...Array(900).keys()].join("\n"));
  });
  await t.step("Shift-Tab shows a call's doc comment", async () => {
    const asked = {
      "mestre.newforms(": "Every Galois orbit",
      "/* 𝔽𝔽𝔽𝔽𝔽𝔽𝔽𝔽 */ plot": "Draws a value",
      "f.trace(2, ": "trace(n: number)",
    };
    for (const [code, doc] of Object.entries(asked)) {
      const { data } = await client.ask<{ data: Record<string, string> }>("inspect", code);
      assertStringIncludes(data["text/plain"], doc);
    }
    const { matches } = await client.ask<{ matches: string[] }>("complete", "mestre.newf");
    assert(matches.includes("newforms"));
  });
}

export async function checkContract(t: Deno.TestContext, prefix: string, kernel: KernelName) {
  await withKernel({ prefix, kernel, transport: "tcp" }, async (client) => {
    assertEquals(await printed(client, SETUP), "");
    await checkErrors(t, client);
    await checkInterrupts(t, client);
    await checkOutput(t, client);
    await checkCells(t, client, kernel);
    await checkProtocol(t, client, kernel);
    if (kernel !== "mestre") return;
    await t.step("a display that fails is an error", async () => {
      const code = '({ [Deno.jupyter.$display]() { throw new Error("no picture"); } })';
      assertFails(await client.run(code), /no picture/);
    });
    await t.step("a prompt can be interrupted, and answered", async () => {
      const waiting = 'console.log("started"); prompt("level?"); went++;';
      assertFails(await client.run(waiting, { interruptAt: "started" }), /Interrupted/);
      const { text } = await client.run('went + prompt("level?")', { typed: "389" });
      assertEquals(text, '"0389"');
    });
  });
  await t.step(
    "it serves the ipc transport, and restarts on it",
    () =>
      withKernel({ prefix, kernel, transport: "ipc" }, async (client) => {
        assertEquals(await printed(client, "1 + 1"), "2");
        await client.restart();
        const { execution_count, text } = await client.run("2 + 2");
        assertEquals([execution_count, text.trim()], [1, "4"]);
      }),
  );
}
