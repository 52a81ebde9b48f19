/** `mestre sweep`. */
import process from "node:process";
import { InputError } from "../../base/errors.ts";
import { counted, quoted } from "../../base/plain_text.ts";
import { keyOf, nounOf, spacesText } from "../../batch/levels/spaces.ts";
import { runSweep, type SweepOptions } from "../../batch/sweep.ts";
import { MAX_SHARDS } from "../../batch/workers/cost.ts";
import type { Command } from "../command.ts";
import {
  folderOptions,
  outFolder,
  rangeOptions,
  RUN_FLAGS,
  runOptions,
  SPACES_HELP,
  spacesToSweep,
  SWEEP_FLAGS,
} from "../flags.ts";
import { note, warn } from "../output.ts";
import { progressBar } from "../progress_bar.ts";
import { reportTimings } from "../timings.ts";

/** A shell's status for a process that the signal ended. Slurm sends SIGTERM at its time limit. */
const SIGNALS = { SIGINT: 130, SIGTERM: 143 } as const;

function parseShard(text: string | undefined): SweepOptions["shard"] {
  if (text === undefined) return undefined;
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new InputError(
    `--shard must be I/N, such as 1/4, with I from 1 to N and N at most ${MAX_SHARDS}, ` +
      `not ${quoted(text)}.`,
  );
}

export const command: Command = {
  usage: "LEVELS... --out DIR [FLAGS]",
  about: `Computes the levels that DIR lacks, and saves them there every few seconds. After Ctrl-C
or a kill, the same command goes on from there. Several sweeps may share one folder, and it may hold
several weights and characters.

${SPACES_HELP}`,
  flags: {
    ...SWEEP_FLAGS,
    shard: { value: "I/N", help: "do only part I of N parts of equal cost, for I from 1 to N" },
    ...RUN_FLAGS,
  },
  examples: [
    "2..10000 --out results",
    "2..10000 --all --out results",
    "1..500 --all --weight 4..8 --out results",
    "1..100 --all --weight 2,3 --character all --out results",
    "2..10000 --all --curves --max-dim 1 --out tables",
    "--levels-file levels.csv --out results --shard 1/2",
  ],
  async run(args) {
    const options = {
      ...folderOptions(args),
      ...runOptions(args),
      ...rangeOptions(args),
      shard: parseShard(args.text("shard")),
    };
    const keys = await spacesToSweep(args), noun = nounOf(keys);
    const out = outFolder(args);
    if (keys.length === 0) return 0;
    const stop = new AbortController();
    const handlers = Object.entries(SIGNALS)
      .map(([signal, status]) => [signal, () => stop.abort(status)] as const);
    for (const [signal, handler] of handlers) process.on(signal, handler);
    const bar = progressBar(true, noun);
    try {
      const { computed, skipped, failed, seconds } = await runSweep(keys, {
        ...options,
        out,
        signal: stop.signal,
        onProgress: ({ fraction, done, total }) => bar(fraction, done, total),
        onWarning: warn,
      });
      const before = skipped > 0 ? `; ${skipped} more ${skipped > 1 ? "were" : "was"} there` : "";
      note(`Computed ${counted(computed, noun)} into ${out}${before}.`);
      if (args.has("timings")) await reportTimings(seconds);
      if (failed.length === 0) return 0;
      const which = spacesText(failed.map(keyOf));
      warn(`${counted(failed.length, noun)} failed: ${which}. A rerun tries again.`);
      return 1;
    } catch (error) {
      if (!stop.signal.aborted || error !== stop.signal.reason) throw error;
      note(`Stopped. The finished ${noun}s are in ${out}. Run the same command to go on.`);
      return stop.signal.reason;
    } finally {
      for (const [signal, handler] of handlers) process.off(signal, handler);
    }
  },
};
