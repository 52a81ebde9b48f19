import ts from "typescript";
import { shareNames } from "../../../lib/jupyter/engines/tslab/names.ts";
import { LINK, startVariables, VARIABLES } from "../../../lib/jupyter/engines/tslab/variables.ts";
import { assertEquals } from "../../assert.ts";

/** Runs cells as tslab does, each given with the names that it declares. The last is an expression. */
function run(...cells: [code: string, names?: string][]): unknown {
  const known = new Set<string>(), variables = {};
  return cells.map(([code, names = ""], i) => {
    const last = i === cells.length - 1;
    const shared = shareNames(ts, `${code};\nexport { ${names} };`, known);
    const body = shared.replace(/export \{ *\};/g, "").trim();
    return new Function(VARIABLES, last ? `return ${body}` : body)(variables);
  }).at(-1);
}

Deno.test("a function sees a name that a later cell declares again, however it was declared", () => {
  const ways = [
    "const n = () => V",
    "let n; n = () => V",
    "var n = () => V",
    "function n() { return V }",
    "const { n } = { n: () => V }",
    "const { a: [, n = () => V] } = { a: [] }",
    "if (true) { var n = () => V }",
    "for (var n of [() => V]);",
  ];
  for (const first of ways) {
    for (const second of ways) {
      const cells: [string, string][] = [
        [`${first.replace("V", "1")}; const twice = () => 2 * n()`, "n, twice"],
        [second.replace("V", "21"), "n"],
      ];
      assertEquals(run(...cells, ["twice()"]), 42, `${first}, then ${second}`);
    }
  }
  const made = "class A { static k = 1 }; const make = () => A.k";
  assertEquals(run([made, "A, make"], ["class A { static k = 2 }", "A"], ["make()"]), 2);
});

Deno.test("cells and their functions assign to one variable", () => {
  const counter = "let c = 0, d; function step() { [d] = [c++] }";
  assertEquals(
    run([counter, "c, d, step"], ["c = 10; step(); ({ c = 5 } = { c: c + 1 })"], ["({ c, d })"]),
    { c: 12, d: 10 },
  );
  assertEquals(run(["let a = 1; var b = 2", "a, b"], ["let a; var b", "a, b"], ["[a, b]"]), [
    undefined,
    2,
  ]);
});

Deno.test("a name in an inner scope, a key and a label are not the cell's variable", () => {
  const inner = {
    "((n) => n)(2)": 2,
    "(() => { const { n } = { n: 2 }; return n })()": 2,
    "(() => { n = 2; var n; return n })()": 2,
    "(() => { try { throw 2 } catch (n) { return n } })()": 2,
    "(() => { for (const n of [2]) return n })()": 2,
    "(function n() { return typeof n })()": "function",
    "(() => { n: for (;;) break n; return n })()": 1,
    "(({ n: m }) => m + n)({ n: 2 })": 3,
    "new class { n = n + 1 }().n": 2,
    "({ n() { return n }, [n]: 5 }).n()": 1,
    "`n${n}`": "n1",
  };
  for (const [code, value] of Object.entries(inner)) {
    assertEquals(run(["const n = 1", "n"], [`[${code}, n]`]), [value, 1], code);
    assertEquals(run([`const n = 1, m = ${code}`, "n, m"], ["[m, n]"]), [value, 1], code);
  }
});

Deno.test("declarations keep their meaning", () => {
  const cell = `"use strict"; const early = self(); function self() { return this }
    const arrow = () => {}, Made = class {}, { a, b = a + 1, ...rest } = { a: 1, c: 3 };
    class A { static own = A.name }
    for (var i = 0, all = []; i < 2; i++) all.push(i)`;
  assertEquals(
    run(
      [cell, "early, self, arrow, Made, a, b, rest, A, i, all"],
      ["[early, self(), self``, arrow.name, Made.name, b, rest, A.own, all]"],
    ),
    [undefined, undefined, undefined, "arrow", "Made", 2, { c: 3 }, "A", [0, 1]],
  );
});

Deno.test("an import follows its module, until its name is declared again", () => {
  const shared = shareNames(ts, 'import { a as k } from "m";\nk;\nexport { k };', new Set());
  assertEquals(shared, 'import { a as k } from "m";$link("k", () => k);\n$cells.k;\nexport {};');
  startVariables();
  const link = Reflect.get(globalThis, LINK), variables = Reflect.get(globalThis, VARIABLES);
  let k = 1;
  link("k", () => k++);
  assertEquals([variables.k, variables.k, variables.k = 7, variables.k], [1, 2, 7, 7]);
  link("k", () => k);
  assertEquals(variables.k, 3);
});
