/** `mestre slurm`. */
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { MestreError } from "../../base/errors.ts";
import { counted } from "../../base/plain_text.ts";
import { spacesCount } from "../../batch/levels/spaces.ts";
import { arraySizeIn, DEFAULT_ARRAY_SIZE, slurmScripts } from "../../batch/slurm.ts";
import { checksum, replaceFile } from "../../batch/store/files.ts";
import { planOf, writePlan } from "../../batch/store/plans.ts";
import { claimStore, settingsFlags } from "../../batch/store/settings.ts";
import { sweepSettings } from "../../batch/sweep.ts";
import { codeOf, systemCause } from "../../batch/system_errors.ts";
import { MAX_JOBS, MAX_SHARDS } from "../../batch/workers/cost.ts";
import { checkInteger } from "../../steps/common/checks.ts";
import type { Command } from "../command.ts";
import { folderOptions, outFolder, SPACES_HELP, spacesToSweep, SWEEP_FLAGS } from "../flags.ts";
import { host } from "../host.ts";
import { note, print } from "../output.ts";

const DEFAULT_SHARDS = 16;

/** The cluster is asked only about an array that Slurm's default would refuse. */
function clusterArraySize(shards: number): number {
  if (shards <= DEFAULT_ARRAY_SIZE) return DEFAULT_ARRAY_SIZE;
  const { stdout } = spawnSync("scontrol", ["show", "config"], {
    encoding: "utf8",
    timeout: 20_000,
  });
  return arraySizeIn(stdout ?? "");
}

/** Submits the first of the scripts that are left, and returns sbatch's line with the job's number. */
function submit(left: readonly string[]): string {
  const { error, status, stdout, stderr } = spawnSync("sbatch", [left[0]], { encoding: "utf8" });
  if (!error && status === 0) return (stdout + stderr).trim();
  const cause = !error
    ? stderr.trim()
    : codeOf(error) === "ENOENT"
    ? "sbatch is not on the PATH."
    : `${systemCause(error)}.`;
  const rest = left.slice(1).map((script) => `\nNor was ${script}`).join("");
  throw new MestreError(`The job was not submitted: ${cause}\nIts script is ${left[0]}${rest}`);
}

export const command: Command = {
  usage: "LEVELS... --out DIR [FLAGS]",
  about: `Writes a Slurm array job that sweeps the levels in shards, and prints the script's path.
The script and the logs go in DIR/slurm. Submitting it again finishes what is missing.
Shards that do not fit in one array get further scripts, each on a line of its own.
Only with over ${DEFAULT_ARRAY_SIZE} shards and no --array-size is the cluster asked for its limit.
DIR and mestre itself must be at the same paths on every node.

${SPACES_HELP}`,
  flags: {
    ...SWEEP_FLAGS,
    shards: { value: "N", help: `the tasks in all (default ${DEFAULT_SHARDS})` },
    "array-size": {
      value: "N",
      help: `the most tasks in one array (default ${DEFAULT_ARRAY_SIZE})`,
    },
    cores: { value: "C", help: "the cores of each task (default 1)" },
    partition: { value: "P", help: "the partition" },
    account: { value: "A", help: "the account to charge" },
    time: { value: "T", help: "the time limit of each task, such as 12:00:00" },
    mem: { value: "M", help: "the memory of each task, such as 2G" },
    submit: { help: "submit the script with sbatch" },
  },
  examples: ["2..2e6 --out results --shards 100 --cores 2 --time 4:00:00 --mem 2G --submit"],
  async run(args) {
    const count = (name: string, max: number): number | undefined =>
      args.whole(name, (value) => checkInteger(`The number of ${name}`, value, 1, max));
    const keys = await spacesToSweep(args), out = resolve(outFolder(args));
    if (keys.length === 0) return 0;
    const settings = sweepSettings({ out, ...folderOptions(args) });
    const shards = Math.min(count("shards", MAX_SHARDS) ?? DEFAULT_SHARDS, keys.length);
    const arraySize = args.whole(
      "array-size",
      (size) => checkInteger("The array size", size, 1, MAX_SHARDS),
    );
    const plan = planOf(out, keys);
    const texts = slurmScripts({
      launcher: await host.launcher(),
      sweep: ["--levels-file", plan.path, "--out", out, ...settingsFlags(settings)],
      logs: join(out, "slurm"),
      shards,
      arraySize: arraySize ?? clusterArraySize(shards),
      cores: count("cores", MAX_JOBS) ?? 1,
      partition: args.text("partition"),
      account: args.text("account"),
      time: args.text("time"),
      mem: args.text("mem"),
    });
    claimStore(out, settings);
    writePlan(out, plan);
    const scripts = texts.map((text) => join(out, "slurm", `sweep-${checksum(text)}.sh`));
    scripts.forEach((script, i) => replaceFile(script, texts[i]));
    const several = scripts.length > 1;
    const job = `${spacesCount(keys)} in ${counted(shards, "shard")}` +
      (several ? `, as ${scripts.length} arrays` : "");
    if (args.has("submit")) {
      scripts.forEach((_, i) => note(submit(scripts.slice(i))));
      note(`It has ${job}. Its ${several ? "scripts are" : "script is"}:`);
    } else {
      const which = several ? "each of these scripts" : "this script";
      note(`Wrote a job of ${job}. Add --submit, or give ${which} to sbatch:`);
    }
    print(scripts.map((script) => `${script}\n`).join(""));
    return 0;
  },
};
