import { census, readRecords, sweep } from "../../lib/batch/mod.ts";
import { soundMembers } from "../../lib/batch/store/member.ts";
import { Buffer } from "node:buffer";
import { assertEquals, assertStringIncludes } from "../assert.ts";
import { folderTest, mestre, output } from "../cli/harness.ts";
import { resultsPaths } from "./stores.ts";

const FLAGS = ["--all", "--curves", "--terms", "30"];

folderTest("a sweep's curves resume, shard and merge, and export as curves prints", async (dir) => {
  await output("sweep", "2..30", ...FLAGS, "--out", `${dir}/a`, "--shard", "1/2");
  await output("sweep", "2..30", ...FLAGS, "--out", `${dir}/b`, "--shard", "2/2");
  await output("merge", `${dir}/a`, `${dir}/b`, "--out", `${dir}/all`);
  const { err } = await mestre("sweep", "2..40", ...FLAGS, "--out", `${dir}/all`);
  assertStringIncludes(err, "Computed 10 levels");
  for (const format of ["jsonl", "csv", "gp", "sage"]) {
    assertEquals(
      await output("export", `${dir}/all`, "--curves", "--format", format),
      await output("curves", "2..40", "--format", format),
    );
  }
  assertEquals(
    await output("export", `${dir}/all`),
    await output("newforms", "2..40", "--all", "--terms", "30", "--json"),
  );
  // Cremona's tables, as far as conductor 40.
  assertEquals(census(`${dir}/all`).ranks, [
    { analytic_rank: 0, classes: 22, curves: 92 },
    { analytic_rank: 1, classes: 1, curves: 1 },
  ]);
  assertStringIncludes(await output("census", `${dir}/all`), "93 elliptic curves in 23 isogeny");
});

folderTest(
  "a folder with curves has a format of its own, and takes no other sweep",
  async (dir) => {
    await sweep([11], { out: `${dir}/with`, curves: true, decompose: true });
    await sweep([11], { out: `${dir}/without`, curves: ["37.a"] as never });
    const [head] = soundMembers(Buffer.from(Deno.readFileSync(resultsPaths(`${dir}/with`)[0])));
    const settings = { format: 4, max_dim: 6, terms: null, decompose: true, curves: true };
    assertEquals(head.tag, settings);
    assertEquals(JSON.parse(Deno.readTextFileSync(`${dir}/with/mestre-store.json`)), settings);
    assertEquals([...readRecords(`${dir}/with`)][0].classes?.[0].curves.length, 3);
    assertEquals("ranks" in census(`${dir}/without`), false);
    const refusals = {
      [`sweep 37 --decompose --out ${dir}/with`]: "The options conflict",
      [`sweep 37 --curves --out ${dir}/without`]: "The options conflict",
      [`export ${dir}/without --curves`]: "has no curves",
    };
    for (const [line, cause] of Object.entries(refusals)) {
      const { code, out, err } = await mestre(...line.split(" "));
      assertEquals([code, out], [2, ""], line);
      assertStringIncludes(err, cause);
    }
  },
);

folderTest("a Slurm job sweeps with curves, and a range of primes is pointed out", async (dir) => {
  const { out, err } = await mestre("slurm", "2..40", "--curves", "--out", dir);
  assertStringIncludes(Deno.readTextFileSync(out.trim()), " --curves");
  assertStringIncludes(err, "A range means its primes. Add --all");
});
