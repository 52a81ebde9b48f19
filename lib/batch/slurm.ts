/** A sweep as a Slurm array job. Slurm schedules the shards, and the store lets them resume. */
import { join } from "node:path";
import { InputError } from "../errors.ts";
import { quoted } from "./words.ts";

export interface SlurmJob {
  /** The words that start mestre on a node. */
  readonly launcher: readonly string[];
  /** The arguments of `sweep`, but for the shard. */
  readonly sweep: readonly string[];
  /** The absolute path of the folder for the logs. */
  readonly logs: string;
  readonly shards: number;
  readonly cores: number;
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly mem?: string;
}

const NAME = { pattern: /^\w[\w.,+-]*$/, example: "a name of letters, digits and . , + - _" };

/** These go into `#SBATCH` lines as they are, so each must be one plain word. */
const DIRECTIVES = {
  partition: NAME,
  account: NAME,
  time: {
    pattern: /^(\d+-)?\d+(:\d+){0,2}$/,
    example: "a time as Slurm writes it, such as 90 (minutes), 12:00:00 or 2-00:00:00",
  },
  mem: { pattern: /^\d+([KMGT]B?)?$/i, example: "a size such as 2G or 512M" },
} as const;

/** A word that the shell takes as text. */
function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** sbatch reads quotes much as a shell does, and then expands % in the name of a log. */
function logPattern(folder: string): string {
  // deno-lint-ignore no-control-regex
  if (/[\x00-\x1f\\]/.test(folder)) {
    throw new InputError(
      "Slurm cannot put its logs in a path with a backslash or a line break. Choose another --out.",
    );
  }
  return `"${join(folder.replaceAll("%", "%%").replaceAll('"', '\\"'), "%A_%a.log")}"`;
}

/** The text of the job script. */
export function slurmScript(job: SlurmJob): string {
  const directives = [
    "job-name=mestre",
    `array=1-${job.shards}`,
    "ntasks=1",
    `cpus-per-task=${job.cores}`,
    `output=${logPattern(job.logs)}`,
  ];
  for (const [name, { pattern, example }] of Object.entries(DIRECTIVES)) {
    const value = job[name as keyof typeof DIRECTIVES];
    if (value === undefined) continue;
    if (!pattern.test(value)) {
      throw new InputError(`--${name} must be ${example}, not ${quoted(value)}.`);
    }
    directives.push(`${name}=${value}`);
  }
  const command = [...job.launcher, "sweep", ...job.sweep].map(shellWord).join(" ");
  return [
    "#!/bin/sh",
    ...directives.map((directive) => `#SBATCH --${directive}`),
    "",
    "# Submit this again to finish the levels that are missing.",
    `exec ${command} --shard "$SLURM_ARRAY_TASK_ID/${job.shards}"`,
    "",
  ].join("\n");
}
