/** Every later version must go on reading this store. Never write it again. */
import { fileURLToPath } from "node:url";
import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { census, readRecords } from "../../../lib/batch/mod.ts";
import { assertEquals, assertStringIncludes } from "../../assert.ts";
import { folderTest, mestre, output } from "../../cli/harness.ts";
import { referenceDecompositions, referenceNewforms } from "../../reference.ts";

const STORE = fileURLToPath(new URL("../../fixtures/store-1", import.meta.url));
const LEVELS = [...primesUpTo(50), 113, 211, 239, 389];
const OPTIONS = ["--max-dim", "20", "--decompose"];

Deno.test("a store of format 1 holds the reference forms and decompositions", async () => {
  const [forms, decompositions] = [referenceNewforms(), referenceDecompositions()];
  const records = [...readRecords(STORE)];
  assertEquals(records.map(({ level }) => level), LEVELS);
  const key = (
    f: { label: string; traces: readonly number[] },
  ) => [f.label, f.traces.slice(0, 100)];
  const orbits = (space: { orbit_dims?: readonly number[] }) => space.orbit_dims;
  for (const { level, newforms, spaces } of records.slice(2)) {
    assertEquals(newforms.map(key), forms.find((r) => r.level === level).newforms.map(key));
    const expected = decompositions.find((r) => r.level === level);
    assertEquals(spaces.map(orbits), expected.spaces.map(orbits));
  }
  assertEquals(typeof records.at(-2)!.newforms[1].field_disc, "bigint");
  const { missing, failed, damaged } = census(STORE);
  assertEquals([missing, failed, damaged], [[], [], []]);
  assertStringIncludes(await output("verify", STORE), "Passed: 19 stored levels.");
});

folderTest("a store of format 1 can be added to, and agrees with a new sweep", async (dir) => {
  await output("sweep", "11", "23", "53", "113", "--out", dir, ...OPTIONS);
  assertEquals(await mestre("merge", STORE, "--out", dir), {
    code: 0,
    out: "",
    err: `Added 16 levels to ${dir}.\n`,
  });
});
