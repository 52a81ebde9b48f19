import ts from "typescript";
import { rewrite } from "../../../lib/jupyter/cells/rewrite.ts";
import { subjectAt, syntaxError } from "../../../lib/jupyter/cells/source.ts";
import { assertEquals } from "../../assert.ts";

const hooked = (code: string, whole = false) =>
  rewrite(ts, code, { whole }).replaceAll("$mestre.", "");

Deno.test("each await gets a hook, and text that only looks like one does not", () => {
  assertEquals(
    hooked("await(a) + await await b.c()"),
    "await wait((a)) + await wait( await wait( b.c()))",
  );
  assertEquals(hooked("for await (const x of xs) f(x)"), "for await (const x of each( xs)) f(x)");
  assertEquals(hooked("`await a ${await b}`"), "`await a ${await wait( b)}`");
  for (const code of ['"await a"; /await a/; x.await // await a', "await f(", "await", ""]) {
    assertEquals(hooked(code), code);
  }
});

Deno.test("the hook follows its await at once, whatever comes next", () => {
  for (const operand of ["(a)", " [a]", " -a", "`a`", " /a/", " <T>a", "\na", " // why\n a"]) {
    assertEquals(hooked(`x = await${operand}`), `x = await wait(${operand})`);
  }
});

Deno.test("a whole cell has hooks at its start and on its last value", () => {
  assertEquals(
    hooked("// start\nlet b = a\nb, a // end", true),
    "// start\nawait wait();let b = a\n;(await result((b, a))).value // end",
  );
  assertEquals(hooked("// nothing", true), "// nothing");
});

Deno.test("a syntax error is marked in its line", () => {
  assertEquals(syntaxError(ts, "let p: number = 1;"), undefined);
  assertEquals(syntaxError(ts, "1;\nf(p;\n2"), "')' expected. (line 2)\nf(p;\n   ^");
  assertEquals(syntaxError(ts, "{ f()\n"), "'}' expected. (line 1)\n{ f()\n     ^");
});

Deno.test("Shift-Tab asks about the name at the cursor, or else about the call around it", () => {
  for (
    const marked of [
      "a.F|(1)",
      "a.F(|",
      "a.F(1, |",
      "g(F(1|), 2)",
      "F(g(1), |2)",
      "g(F|)",
      "'𝔽𝔽'; F(|)",
    ]
  ) {
    const code = marked.replace("|", ""), cursor = [...marked].indexOf("|");
    assertEquals(code[subjectAt(ts, code, cursor)], "F", marked);
  }
});
