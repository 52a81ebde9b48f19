import { parseExact } from "../../lib/batch/store/json.ts";
import { assert, assertEquals, assertStringIncludes } from "../assert.ts";
import { referenceLibraryCharacters } from "../reference.ts";
import { folderTest, mestre, output } from "./harness.ts";

// deno-lint-ignore no-explicit-any
const lines = (text: string): any[] => text.trimEnd().split("\n").map(parseExact);

const run = (line: string) => mestre(...line.split(" "));

Deno.test("labels name spaces with a character, whose keys and traces are PARI's", async () => {
  const spaces = referenceLibraryCharacters().sort((a, b) => a.level - b.level);
  const labels = spaces.map(({ level, weight, letter }) => `${level}.${weight}.${letter}`);
  const traces = (forms: { traces: unknown }[]) => forms.map((f) => f.traces);
  const expected = spaces.map((s, i) => [labels[i], s.order, s.conrey, traces(s.orbits)]);
  for (const name of ["orbits", "newforms"]) {
    const text = await output(name, ...labels.toReversed(), "--terms", "12", "--json", "-j", "1");
    assertEquals(
      lines(text).map((r) => [r.space, r.char_order, r.conrey_index, traces(r[name])]),
      expected,
    );
    assert(!text.includes("eigenval"));
  }
});

Deno.test("each command takes every character, and the trivial one keeps its bytes", async () => {
  for (const line of ["newforms --terms 5", "orbits --terms 5", "decompose", "dimensions"]) {
    const { out } = await run(`${line} 11 --weight 2..3 --character all --json`);
    // The LMFDB's dimensions.
    assertEquals(
      lines(out).map(({ space = "11.2.a", dim }) => `${space}: ${dim}`),
      ["11.2.a: 1", "11.2.c: 0", "11.3.b: 1", "11.3.d: 4"],
    );
    assertStringIncludes(out, (await run(`${line} 11 --json`)).out);
    for (const name of ["7", "D"]) {
      assertStringIncludes(
        out,
        await output(...`${line} 11 -k 3 --character ${name} --json`.split(" ")),
      );
    }
  }
  assertEquals(
    await output("newforms", "27.3.b", "--terms", "4", "--max-dim", "1"),
    "Space 27.3.b, character 27.26 of order 2: dimension 3, with 1 newform of dimension at most 1\n" +
      "27.3.b.a: dimension 1, field Q\n  q + 4*q^4 + O(q^5)\nIn larger orbits: dimension 2\n",
  );
  assertEquals(
    await output("decompose", "27.3.b"),
    "Space 27.3.b, character 27.26 of order 2: dimension 3 = 1 + 2, in 2 orbits\n",
  );
});

folderTest("a wrong parity has no forms, and a bad or large character is refused", async (dir) => {
  for (const name of ["newforms", "orbits", "decompose", "dimensions", "sweep", "slurm"]) {
    const cases: [string, number, string][] = [
      ["13 --character 2", 0, "even weight, such as 2, with the odd character 13.2"],
      ["13.3.e", 0, "odd weight, such as 3, with the even character 13.4"],
      ["12 --character 4", 2, "(1, 5, 7, 11)"],
      ["11 13.2.g", 2, "from a to f"],
      ["13 --character 2,3", 2, "one Conrey index"],
      ["13 100003 --character all", 2, "stops at 100000"],
    ];
    if (name !== "dimensions") cases.push(["13.2.e 50023.3.b", 2, "stops at 50000"]);
    for (const [args, status, cause] of cases) {
      const { code, out, err } = await run(
        `${name} ${args}${name[0] === "s" ? ` -o ${dir}/out` : ""}`,
      );
      assertEquals([code, out], [status, ""], `${name} ${args}`);
      assertStringIncludes(err, cause);
    }
  }
  assertStringIncludes((await run(`sweep 13.2.e --curves -o ${dir}/out`)).err, "trivial character");
  assertStringIncludes((await run("newforms 13.2.e --terms 2e6")).err, "with a character");
  assert(Deno.readDirSync(dir).next().done);
});

Deno.test("ranks go to the trivial character alone, and every format says so", async () => {
  const refused = await run("orbits 13.2.e --ranks");
  assertEquals([refused.code, refused.out], [2, ""]);
  assertStringIncludes(refused.err, "Ranks are not computed with a character");
  const line = "orbits 17 --character all --ranks --twists --terms 2";
  const gap = "Ranks and quadratic twists are not computed with a character";
  for (const flags of ["", " -f gp", " -f sage"]) {
    const { out, err } = await run(line + flags);
    for (const text of [out, err]) assertStringIncludes(text, gap);
  }
  assertEquals((await run(`${line} -f csv`)).out.trimEnd().split("\n"), [
    "label,level,weight,char_order,conrey_index,dim,fricke_eigenval,atkin_lehner_eigenvals,traces," +
    "analytic_rank,analytic_rank_proved,cm_disc,quadratic_twists",
    '17.2.a.a,17,2,1,1,1,-1,"[[17,-1]]","[1,-1]",0,true,,"[]"',
    '17.2.d.a,17,2,8,2,4,,,"[4,-4]",,,,',
  ]);
});

Deno.test("an empty script speaks of the weight that was asked for, and says why it is empty", async () => {
  for (const name of ["newforms", "orbits"]) {
    for (const format of ["gp", "sage"]) {
      const script = await output(name, "11", "-k", "3", "-f", format);
      assert(!/weight 2 newforms/i.test(script));
      assertStringIncludes(script, "no forms of odd weight");
      assert(/\(N, k ?= ?4\)/.test(await output(name, "24..28", "-k", "4", "-f", format)));
    }
  }
});
