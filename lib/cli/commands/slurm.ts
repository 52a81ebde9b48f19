/** `mestre slurm`. */
import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { MAX_JOBS, MAX_SHARDS } from "../../batch/workers/cost.ts";
import { slurmScript } from "../../batch/slurm.ts";
import { checksum, replaceFile } from "../../batch/store/files.ts";
import { planOf, writePlan } from "../../batch/store/plans.ts";
import { claimStore, settingsFlags } from "../../batch/store/settings.ts";
import { sweepSettings } from "../../batch/sweep.ts";
import { codeOf, counted, systemCause } from "../../batch/words.ts";
import { InputError, MestreError } from "../../errors.ts";
import { checkInteger } from "../../limits.ts";
import type { Command } from "../command.ts";
import { formOptions, levelOperands, LEVELS_HELP, outFolder, SWEEP_FLAGS } from "../flags.ts";
import { host } from "../host.ts";
import { note, print } from "../output.ts";

const DEFAULT_SHARDS = 16;

/** Returns sbatch's own line, which has the job's number. */
function submit(script: string): string {
  const { error, status, stdout, stderr } = spawnSync("sbatch", [script], { encoding: "utf8" });
  if (!error && status === 0) return stdout + stderr;
  const cause = !error
    ? stderr.trim()
    : codeOf(error) === "ENOENT"
    ? "sbatch is not on the PATH."
    : `${systemCause(error)}.`;
  throw new MestreError(`The job was not submitted: ${cause}\nIts script is ${script}`);
}

export const command: Command = {
  usage: "LEVELS... --out DIR [FLAGS]",
  about: `Writes a Slurm array job that sweeps the levels in shards, and prints the script's path.
The script and the logs go in DIR/slurm. Submitting it again finishes what is missing.
DIR and mestre itself must be at the same paths on every node.

${LEVELS_HELP}`,
  flags: {
    ...SWEEP_FLAGS,
    shards: { value: "N", help: `the tasks of the array (default ${DEFAULT_SHARDS})` },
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
    const levels = await levelOperands(args);
    if (levels.length === 0) throw new InputError("There is no prime among those levels.");
    const out = resolve(outFolder(args));
    const settings = sweepSettings({ out, ...formOptions(args), decompose: args.has("decompose") });
    const shards = Math.min(count("shards", MAX_SHARDS) ?? DEFAULT_SHARDS, levels.length);
    const text = slurmScript({
      launcher: await host.launcher(),
      sweep: ["--levels-file", planOf(out, levels).path, "--out", out, ...settingsFlags(settings)],
      logs: join(out, "slurm"),
      shards,
      cores: count("cores", MAX_JOBS) ?? 1,
      partition: args.text("partition"),
      account: args.text("account"),
      time: args.text("time"),
      mem: args.text("mem"),
    });
    claimStore(out, settings);
    writePlan(out, levels);
    const script = join(out, "slurm", `sweep-${checksum(text)}.sh`);
    replaceFile(script, text);
    const job = `${counted(levels.length, "level")} in ${counted(shards, "shard")}`;
    note(
      args.has("submit")
        ? `${submit(script).trim()}\nIt has ${job}. Its script is:`
        : `Wrote a job of ${job}. Add --submit, or give this script to sbatch:`,
    );
    print(`${script}\n`);
    return 0;
  },
};
