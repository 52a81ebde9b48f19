import { census } from "../../lib/batch/mod.ts";
import { assertEquals, assertStringIncludes } from "../assert.ts";
import { execute, folderTest, mestre, output } from "../cli/harness.ts";
import { snapshot } from "./stores.ts";

folderTest("the job script sweeps its shard, and an odd path stays text", async (dir) => {
  const out = `${dir}/it's "a" $(echo b) \`c\` 100%j`;
  const flags = "--shards 2 --cores 3 --partition long --time 1-12:00 --mem 2G --terms 20";
  const script = (await output("slurm", "2..30", "--out", out, ...flags.split(" "))).trimEnd();
  assertEquals(Deno.readTextFileSync(script).match(/(?<=^#SBATCH --).*/gm), [
    "job-name=mestre",
    "array=1-2",
    "ntasks=1",
    "cpus-per-task=3",
    `output="${dir}/it's \\"a\\" $(echo b) \`c\` 100%%j/slurm/%A_%a.log"`,
    "partition=long",
    "time=1-12:00",
    "mem=2G",
  ]);
  for (const task of [1, 2]) {
    assertEquals(census(out).missing.length, task === 1 ? 10 : 5);
    const env = { SLURM_ARRAY_TASK_ID: `${task}` };
    assertEquals((await execute("sh", [script], { cwd: "/", env })).code, 0);
  }
  assertEquals(
    await output("export", out),
    await output("newforms", "2..30", "--terms", "20", "--json"),
  );
});

folderTest("a value that is not one plain word never reaches a directive", async (dir) => {
  const bad = [["--partition", "a\nb"], ["--time", "2 hours"], ["--mem", "lots"], ["--cores", "0"]];
  for (const [flag, value] of bad) {
    const { code, err } = await mestre("slurm", "11", "--out", dir, flag, value);
    assertEquals(code, 2);
    assertStringIncludes(err, flag);
  }
  assertEquals((await mestre("slurm", "11", "--out", `${dir}/a\nb`)).code, 2);
  assertEquals(snapshot(dir), {});
});
