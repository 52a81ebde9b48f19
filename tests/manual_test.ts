import * as batch from "../lib/batch/mod.ts";
import * as mestre from "../mod.ts";
import { assertEquals } from "./assert.ts";

Deno.test("the manual lists every call of the library, and every method of a form", () => {
  const page = Deno.readTextFileSync(new URL("../docs/library.md", import.meta.url));
  const listed = new Set(Array.from(page.matchAll(/^\| `(\w+)/gm), ([, name]) => name));
  const names = [mestre, batch, mestre.newform("11.2.a.a")].flatMap((object) =>
    Object.entries(object).filter(([, value]) => typeof value === "function").map(([name]) => name)
  );
  assertEquals(names.filter((name) => !listed.has(name)), []);
});
