import { parseExact } from "../../lib/batch/store/json.ts";
import { assert, assertEquals, assertStringIncludes } from "../assert.ts";
import { referenceTraces } from "../reference.ts";
import { folderTest, mestre, output } from "./harness.ts";

// deno-lint-ignore no-explicit-any
const lines = (text: string): any[] => text.trimEnd().split("\n").map(parseExact);

Deno.test("labels name spaces, whose traces are PARI's at any size", async () => {
  const labels = ["5.4.a", "2.50.a", "1.24.a", "1.12.a"];
  const expected = ["1.12.a", "1.24.a", "2.50.a", "5.4.a"].map((
    space,
  ) => [space, referenceTraces(space)]);
  const traces = (forms: { traces: unknown }[]) => forms.map((f) => f.traces);
  const orbits = lines(await output("orbits", ...labels, "--terms", "12", "--json"));
  assertEquals(orbits.map((r) => [r.space, traces(r.orbits)]), expected);
  const forms = lines(await output("newforms", ...labels, "--terms", "12", "--json"));
  assertEquals(forms.map((r) => [r.space, traces(r.newforms)]), expected);
});

Deno.test("each command takes a range of weights, and weight 2 keeps its bytes", async () => {
  for (const line of ["newforms --terms 5", "orbits --terms 5", "decompose", "dimensions"]) {
    const [name, ...flags] = [...line.split(" "), "--json"];
    const text = await output(name, "11", "1", "--weight", "2..7", ...flags);
    assertEquals(
      lines(text).map(({ level, weight = 2, dim }) => [level, weight, dim]),
      [[1, 2, 0], [1, 4, 0], [1, 6, 0], [11, 2, 1], [11, 4, 2], [11, 6, 4]],
    );
    assertStringIncludes(text, await output(name, "11", ...flags));
  }
  assertEquals(
    await output("newforms", "1", "-k", "12", "--terms", "3"),
    "Space 1.12.a: dimension 1 = 1 (w = +1) + 0 (w = -1), with 1 newform of dimension at most 6\n" +
      "1.12.a.a: dimension 1, w = +1, field Q\n  q - 24*q^2 + 252*q^3 + O(q^4)\n",
  );
  assertEquals(
    await output("decompose", "11.6.a"),
    "Space 11.6.a: dimension 4\n  w = +1: dimension 1, in one orbit\n" +
      "  w = -1: dimension 3, in one orbit\n",
  );
});

Deno.test("a list names the spaces whose larger orbits it leaves out, and its table has the weight", async () => {
  const line = "newforms 11 -k 2..6 --max-dim 1 --terms 2 -f csv";
  const { out, err } = await mestre(...line.split(" "));
  assertStringIncludes(
    err,
    "5 dimensions of newforms, in orbits of dimension above 1, at 2 spaces",
  );
  assertStringIncludes(err, "2 at 11.4.a, 3 at 11.6.a.");
  const starts = (text: string) => text.trimEnd().split("\n").map((row) => `${row.split(",", 4)}`);
  assertEquals(starts(out), ["label,level,weight,terms", "11.2.a.a,11,2,2", "11.6.a.a,11,6,2"]);
  assertEquals(
    starts(await output("orbits", "1.24.a", "-f", "csv")),
    ["label,level,weight,dim", "1.24.a.a,1,24,2"],
  );
  assertStringIncludes((await mestre("decompose", "1..2", "-k", "12")).err, "1 is none. Add --all");
});

folderTest("an odd weight has no forms, and weight 1 or a large space is refused", async (dir) => {
  const commands = ["newforms", "orbits", "decompose", "dimensions", "sweep", "slurm"];
  for (const name of commands) {
    const run = (...args: string[]) =>
      mestre(name, ...args, ...name[0] === "s" ? ["--out", `${dir}/out`] : []);
    const cases: [string[], number, string][] = [
      [["11", "--weight", "3"], 0, "no forms of odd weight"],
      [["11.5.a"], 0, "no forms of odd weight"],
      [["11", "--weight", "1"], 2, "Forms of weight 1"],
      [["11", "--weight", "202"], 2, "from 2 to 200"],
    ];
    if (name !== "dimensions") cases.push([["11", "11999989", "-k", "2,4"], 2, "level stops at"]);
    if (name === "orbits" || name === "decompose") {
      cases.push([["11", "699993.4.a"], 2, "stops at"]);
    }
    for (const [args, status, cause] of cases) {
      const { code, out, err } = await run(...args);
      assertEquals([code, out], [status, ""], `${name} ${args}`);
      assertStringIncludes(err, cause);
    }
  }
  assertStringIncludes((await mestre("newforms", "5.4.a", "--terms", "2e6")).err, "--terms 2e6: ");
  assert(Deno.readDirSync(dir).next().done);
});

folderTest("the table of a search keeps its columns when the traces are long", async (dir) => {
  await mestre("sweep", "1.12.a", "1.24.a", "2.40.a", "--terms", "7", "--out", dir, "--jobs", "1");
  const rows = (await mestre("search", dir)).out.trimEnd().split("\n");
  const ends = (row: string) =>
    Array.from(row.matchAll(/(tr )?\S+/g), (cell) => cell.index + cell[0].length).slice(1, -1);
  assertEquals(rows.map(ends), new Array(5).fill(ends(rows[0])));
  assertEquals(
    rows[2].split(/ +/).join(" "),
    "1.24.a.a 2 +1 1080 339480 73069020 -1359184400 144169",
  );
});
