import { census } from "../../lib/batch/mod.ts";
import { assert, assertEquals, assertStringIncludes } from "../assert.ts";
import { resultsPaths } from "../batch/stores.ts";
import { finished, folderTest, output, spawn, until } from "../cli/harness.ts";
import { referenceCensus } from "../reference.ts";

const start = (out: string, ...flags: string[]) =>
  spawn("sweep", "2..10000", "--out", out, ...flags);

async function complete(child: Deno.ChildProcess) {
  const { code, err } = await finished(child);
  assertEquals(code, 0, err);
}

async function kill(child: Deno.ChildProcess) {
  child.kill("SIGKILL");
  assertEquals((await finished(child)).signal, "SIGKILL");
}

folderTest("2..10000 is the same killed and resumed, in shards, and in one run", async (dir) => {
  const [clean, killed, sharded] = ["clean", "killed", "sharded"].map((name) => `${dir}/${name}`);
  await complete(start(clean));
  await Promise.all(["1/2", "2/2"].map((shard) => complete(start(sharded, "--shard", shard))));

  for (const delay of [30, 100, 200, 400]) {
    const child = start(killed, "--jobs", "1");
    await new Promise((resolve) => setTimeout(resolve, delay));
    await kill(child);
  }
  // Two more kills come just after a save, when the folder holds a part of the work.
  for (let round = 0; round < 2; round++) {
    const files = resultsPaths(killed).length;
    const child = start(killed, "--jobs", "1");
    await until("a save", () => resultsPaths(killed).length > files);
    await kill(child);
    const { stored, missing, damaged } = census(killed);
    assert(stored > 0 && missing.length > 0);
    assertEquals([stored + missing.length, damaged], [1229, []]);
    if (missing.length < stored) break;
  }
  await complete(start(killed));

  for (const format of ["jsonl", "csv", "gp", "sage"]) {
    const expected = await output("export", clean, "--format", format);
    for (const other of [killed, sharded]) {
      assert(await output("export", other, "--format", format) === expected, `${other}, ${format}`);
    }
  }
  const { counts, missing } = census(killed);
  assertEquals(missing, []);
  for (const { dim, field_disc, counts: [expected], some_levels } of referenceCensus().rows) {
    const row = counts.find((row) => row.dim === dim && row.field_disc === field_disc);
    assertEquals(row?.count ?? 0, expected, `dimension ${dim}, discriminant ${field_disc}`);
    for (const level of some_levels) assert(level > 10_000 || row!.levels.includes(level));
  }
  assertStringIncludes(await output("verify", killed), "Passed: 1229 stored levels");
});
