/** What a cell's code means, which is the same under both kernels. */
import type { KernelName } from "../../lib/jupyter/install/kernelspec.ts";
import { assertEquals, assertMatch, assertStringIncludes } from "../assert.ts";
import { assertFails, type Client, printed } from "./kernel_client.ts";

/** Cells to run in turn. The last gives 42. */
const REDECLARED = [
  ["const n = 1; const twice = () => 2 * n;", "const n = 21;", "twice()"],
  ["let c = 0; function step() { return ++c; }", "c = 40; step();", "step()"],
  ["function g() { return 1; } const h = () => g();", "function g() { return 42; }", "h()"],
  ["class A { k = 1 } const k = () => new A().k;", "class A { k = 42 }", "k()"],
  ['import { sep } from "node:path"; const s = () => sep;', "const sep = 42;", "s()"],
  ["const performance = 42;", "({ performance }).performance"],
  ["const pair = { first: 21 };", 'const { first: half } = pair; half + eval("pair.first")'],
];

const AWAITS = [
  "await (42)",
  "(await [42])[0]",
  "-await -42",
  "+await `42`",
  "await\n42",
  "const late = await // why\n  42; late",
  "await <number> 42",
  "let got = await (1); got++; await [0]; await\n0; got *= await -1; const up = 44; await (got + up)",
  "(await /42/).source.length * 21",
  "let sum = 0; for\nawait (const x of [40, 2]) sum += x;\nsum",
];

/** Each fails at its mark. */
const FAILING = [
  'throw |new Error("first line")',
  '\n\n// A comment.\ninterface Gone {\n  a: 1;\n}\nthrow |new Error("after a type")',
  'import { join,\n  dirname } from "node:path"; 1;; 2; const o = { a: [1, 2] };\nJSON.|parse("")',
  "await pause(1);\n[1]\n  .at(0)\n  .|toFixed(1000);",
  "enum E { a }\nnamespace N { export const u = `\n`; }\nconst big = { a: 1, b: |BigInt(0.5) };",
  "function mark(..._: unknown[]) {}\n@mark class Marked {}\n|BigInt(0.5);\nBigInt(1);",
];

/** Runs a cell without its mark `|`, and gives the mark's place as a stack trace has it. */
async function runMarked(client: Client, marked: string) {
  const { execution_count, text } = await client.run(marked.replace("|", ""));
  const lines = marked.split("|")[0].split("\n");
  return { text, place: `In[${execution_count}]:${lines.length}:${lines.at(-1)!.length + 1}` };
}

export async function checkCells(t: Deno.TestContext, client: Client, kernel: KernelName) {
  await t.step("all cells share one variable of each name", async () => {
    for (const cells of REDECLARED) {
      for (const code of cells.slice(0, -1)) await printed(client, code);
      assertEquals(await printed(client, cells.at(-1)!), "42", cells[0]);
    }
  });
  await t.step("anything may follow an await", async () => {
    for (const code of AWAITS) assertEquals(await printed(client, code), "42", code);
  });
  await t.step("a name that a module lacks cannot be imported, but a type can", async () => {
    for (const from of ["@mestre/mestre", "mathjs", "node:fs"]) {
      assertFails(await client.run(`import { absent } from "${from}";`), /no export.*absent/);
    }
    assertFails(await client.run('import { Absent } from "@mestre/mestre";'), /no export.*Absent/);
    assertEquals(await printed(client, 'import { Newform, newforms } from "@mestre/mestre";'), "");
    assertEquals(await printed(client, "const e: Newform = newforms(11)[0]; e.level"), "11");
  });
  await t.step("a file of the user's own can be imported", async () => {
    const file = "export type Own = number; export const own: Own = 42;";
    await printed(client, `(await import("node:fs")).writeFileSync("own.ts", "${file}");`);
    const from = kernel === "mestre" ? "./own.ts" : "./own";
    assertEquals(await printed(client, `import { Own, own as o2 } from "${from}"; o2`), "42");
    assertFails(await client.run(`import { absent } from "${from}";`), /no export.*absent/);
  });
  await t.step("an error gives its place in the cell as it was typed", async () => {
    for (const marked of FAILING) {
      const { text, place } = await runMarked(client, marked);
      assertEquals(text.match(/In\[.*\d/g), [place], text);
    }
  });
  await t.step("so does one in an earlier cell's function, and one that is printed", async () => {
    const { place } = await runMarked(client, "\nfunction fail() {\n  1; throw |new Error();\n}");
    const caller = await runMarked(client, "\n\n\n\nconst failed = |fail();");
    assertStringIncludes(caller.text, `at fail (${place})`);
    assertMatch(caller.text, /at In\[\d+\]:5:\d+$/);
    for (const code of ["try { fail(); } catch (e) { console.log(e); }", "setTimeout(fail);"]) {
      assertStringIncludes(await printed(client, `${code} await pause(50);`), place);
    }
  });
}
