/** Every later version must go on reading these stores. Never write them again. */
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { census, readRecords } from "../../../lib/batch/mod.ts";
import { readSettings } from "../../../lib/batch/store/settings.ts";
import { assertEquals, assertStringIncludes } from "../../assert.ts";
import { folderTest, mestre, output } from "../../cli/harness.ts";
import {
  referenceDecompositions,
  referenceLibraryCharacters,
  referenceNewforms,
  referenceSquareFactor,
  referenceSquarefree,
  referenceTraces,
} from "../../reference.ts";

const storePath = (format: number | string): string =>
  fileURLToPath(new URL(`../../fixtures/store-${format}`, import.meta.url));

const STORE = storePath(1);
const LEVELS = [...primesUpTo(50), 113, 211, 239, 389];
const OPTIONS = ["--max-dim", "20", "--decompose"];

const key = (
  f: { label: string; traces: readonly number[] },
): unknown[] => [f.label, f.traces.slice(0, 100)];

Deno.test("a store of format 1 holds the reference forms and decompositions", async () => {
  const [forms, decompositions] = [referenceNewforms(), referenceDecompositions()];
  const records = [...readRecords(STORE)];
  assertEquals(records.map(({ level }) => level), LEVELS);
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

const LATER = [
  { format: 2, count: 11, args: ["squarefree:10..23", "210", "--decompose"] },
  { format: 3, count: 13, args: ["all:17..27", "36", "63"] },
];

for (const { format, count, args } of LATER) {
  folderTest(`a store of format ${format} holds the reference forms, and resumes`, async (dir) => {
    const [old, fresh] = [`${dir}/old`, `${dir}/fresh`];
    cpSync(storePath(format), old, { recursive: true });
    const forms = [...referenceNewforms(), ...referenceSquarefree(), ...referenceSquareFactor()];
    for (const { level, newforms } of readRecords(old)) {
      assertEquals(newforms.map(key), forms.find((r) => r.level === level).newforms.map(key));
    }
    assertStringIncludes(await output("verify", old), `Passed: ${count} stored levels.`);
    const { err } = await mestre("sweep", ...args, "37", "--out", old);
    assertEquals(err, `Computed 1 level into ${old}; ${count} more were there.\n`);
    assertEquals(readSettings(old).format, format);
    await output("sweep", ...args, "37", "--out", fresh);
    assertEquals(await output("export", old), await output("export", fresh));
  });
}

Deno.test("a store of format 5 holds the reference forms of higher weights", async () => {
  const records = [...readRecords<number | bigint>(storePath(5))];
  assertEquals(records.map(({ level, space }) => space ?? level), [
    1,
    "1.24.a",
    "2.50.a",
    "5.4.a",
    11,
  ]);
  for (const { space, newforms } of records.slice(1, 4)) {
    assertEquals(newforms.map(({ traces }) => traces), referenceTraces(space!));
  }
  assertStringIncludes(await output("verify", storePath(5)), "Passed: 5 stored spaces.");
});

Deno.test("a store of format 5 holds the reference forms with a character", async () => {
  const path = storePath("5-characters"), records = [...readRecords(path)];
  assertEquals(records.map(({ space }) => space), ["7.3.b", "13.2.e", "16.2.e"]);
  const traces = (f: { traces: unknown }) => f.traces;
  for (const { level, newforms } of records) {
    const { orbits } = referenceLibraryCharacters().find((space) => space.level === level);
    assertEquals(newforms.map(traces), orbits.map(traces));
  }
  assertStringIncludes(await output("verify", path), "Passed: 3 stored spaces.");
});
