import { census } from "../../lib/batch/mod.ts";
import { arraySizeIn } from "../../lib/batch/slurm.ts";
import { assertEquals, assertStringIncludes } from "../assert.ts";
import { execute, folderTest, MAIN, mestre, output } from "../cli/harness.ts";
import { snapshot } from "./stores.ts";

const arrayOf = (script: string) => /--array=(.*)/.exec(Deno.readTextFileSync(script))![1];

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

folderTest("shards that do not fit in one array go on in the next", async (out) => {
  const flags = ["--out", out, "--shards", "3", "--array-size", "2"];
  const scripts = (await output("slurm", "2..30", ...flags)).trimEnd().split("\n");
  assertEquals(scripts.map(arrayOf), ["1-2", "1-1"]);
  for (const [script, task] of [[0, 1], [0, 2], [1, 1]]) {
    await execute("sh", [scripts[script]], { env: { SLURM_ARRAY_TASK_ID: `${task}` } });
  }
  assertEquals([census(out).stored, census(out).missing], [10, []]);
});

folderTest("the cluster's limit sets the size of an array, and each is submitted", async (dir) => {
  const tool = (name: string, text: string) =>
    Deno.writeTextFileSync(`${dir}/${name}`, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  const slurm = (...flags: string[]) =>
    execute(Deno.execPath(), [
      ...["run", "-A", "--no-config", MAIN, "slurm", "2..20000", "--out", `${dir}/out`],
      ...["--shards", "2001", ...flags],
    ], { env: { PATH: dir } });
  const arrays = ({ out }: { out: string }) => out.trimEnd().split("\n").map(arrayOf);

  tool("sbatch", 'echo "Submitted $1"');
  const submitted = await slurm("--submit");
  assertEquals(arrays(submitted), ["1-1000", "1-1000", "1-1"]);
  assertEquals(submitted.err.match(/(?<=^Submitted ).*\n/gm)!.join(""), submitted.out);

  tool("sbatch", "echo full >&2; exit 1");
  const { code, err } = await slurm("--submit");
  assertEquals([code, err.match(/\/.*\.sh\n/g)!.join("")], [1, submitted.out]);

  tool("scontrol", "echo 'MaxArraySize            = 4001'");
  assertEquals(arrays(await slurm()), ["1-2001"]);
  assertEquals(arraySizeIn("MaxArraySize = 4001\nSchedulerParameters = max_array_tasks=300"), 300);
});
