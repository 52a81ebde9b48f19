import { assert, assertEquals, assertMatch } from "../assert.ts";
import { notebooks } from "./notebooks.ts";

Deno.test("each notebook sets its level first, and is saved with clean outputs and a picture", () => {
  assertEquals(notebooks[0].name, "1-tour.ipynb");
  for (const { name, code } of notebooks) {
    assertMatch(code[0].source.join(""), /^const level = \d+;/);
    assert(code.every(({ execution_count }) => execution_count), `${name} was not run`);
    const outputs = code.flatMap(({ outputs }) => outputs!);
    assert(outputs.every(({ output_type }) => output_type === "display_data"), name);
    assert(outputs.some(({ data }) => data!["image/svg+xml"]), `${name} has no picture`);
    for (const { data } of outputs) {
      const text = [data!["text/plain"]].flat().join("");
      assert(text.length > 0 && text.length < 2000, `${name}: ${text}`);
      assert(!/\/(tmp|home|work)\/|\d ?ms\b|undefined|NaN/.test(text), `${name}: ${text}`);
    }
  }
});

Deno.test("the notebook on squarefree levels shows edges of sign −, and not only loops", () => {
  const { code } = notebooks.find(({ name }) => name === "8-squarefree.ipynb")!;
  const pictures = code.flatMap(({ outputs }) => outputs!)
    .flatMap(({ data }) => data!["image/svg+xml"] ?? []).join("");
  assertMatch(pictures, /stroke="#d55e00" stroke-dasharray="5,2" d="[^"Z]*"/);
});

Deno.test("the notebooks import only the public entry points", () => {
  for (const { code } of notebooks) {
    const source = code.flatMap(({ source }) => source).join("");
    for (const [, from] of source.matchAll(/from "(.*?)"/g)) {
      assertMatch(from, /^(node:\w+|@mestre\/mestre(\/batch|\/jupyter)?)$/);
    }
  }
});
