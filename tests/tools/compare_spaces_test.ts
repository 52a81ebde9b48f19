import { fileURLToPath } from "node:url";
import { jsonLine } from "../../lib/batch/store/json.ts";
import { isSameField } from "../../tools/same_field.ts";
import { assertEquals, assertStringIncludes } from "../assert.ts";
import { referenceTraces } from "../reference.ts";
import { execute, folderTest } from "../cli/harness.ts";

function run(name: string, ...args: string[]) {
  const script = fileURLToPath(new URL(`../../tools/${name}.ts`, import.meta.url));
  return execute(Deno.execPath(), ["run", "-A", script, ...args]);
}

folderTest("spaces are compared key by key, with any character", async (dir) => {
  const [traces] = referenceTraces("1.24.a");
  const compare = (change: object, orbit_dims: number[], ...flags: string[]) => {
    const orbit = { label: "1.24.a.a", dim: 2, traces, atkin_lehner_eigenvals: [] };
    const spaces = [
      { space: "1.24.a", orbits: [{ ...orbit, field_poly: [-144169, 0, 1], ...change }] },
      { space: "11.6.a", orbit_dims },
      {
        space: "13.2.e",
        orbits: [{ label: "13.2.e.a", dim: 2, traces: [2, -3, -2, 1], field_poly: [3, 0, 1] }],
      },
    ];
    Deno.writeTextFileSync(`${dir}/spaces.jsonl`, spaces.map(jsonLine).join(""));
    return run("compare_spaces", `${dir}/spaces.jsonl`, ...flags);
  };
  assertEquals(
    (await compare({}, [1, 3])).out,
    "Both have the same 4 orbits and 2 fields in 3 spaces.\n",
  );
  assertEquals(
    (await compare({}, [4], "--max", "500", "--part", "2/2")).out,
    "Left out 2 spaces.\nBoth have the same 1 orbit and 1 field in 1 space.\n",
  );
  const { code, err } = await compare({ traces: [2, 1081], field_poly: [-5, 0, 1] }, [4]);
  assertEquals(code, 1);
  for (const fault of ["1.24.a.a, traces:", "1.24.a.a, field:", "11.6.a, dimensions:", "2 of 3"]) {
    assertStringIncludes(err, fault);
  }
});

Deno.test("fields are compared up to isomorphism, and not by their discriminants", () => {
  const same = (f: number[], g: number[]) => isSameField(f.map(BigInt), g.map(BigInt));
  // The two cyclic cubic fields of conductor 63, and the first again with its root shifted by 1.
  assertEquals(same([-35, -21, 0, 1], [-28, -21, 0, 1]), false);
  assertEquals(same([-35, -21, 0, 1], [-55, -18, 3, 1]), true);
  assertEquals([same([-2, 0, 1], [-8, 0, 1]), same([-2, 0, 1], [-3, 0, 1])], [true, false]);
});

Deno.test("the orbits up to a bound are counted", async () => {
  // The spaces, orbits and dimensions, from PARI's mffields.
  const counts = async (...args: string[]) =>
    (await run("count_orbits", ...args)).out.split("\n")[1].trim().split(/ +/, 3).map(Number);
  assertEquals(await counts("144"), [28, 30, 34]);
  assertEquals(await counts("100", "--character", "all"), [32, 32, 76]);
});
