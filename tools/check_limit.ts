/**
 * `deno task check:limit [--from I] [--part I/N]`: sweeps ten large levels, of every kind, with their curves. Each is a
 * process with one job, must stay within 3 GiB, must pass `verify`, and must have what is known to be there.
 */
import { mestre } from "../bench/peers/process.ts";
import { finish, processorSeconds, timed } from "../bench/processor_time.ts";
import { MestreError } from "../lib/base/errors.ts";
import { counted } from "../lib/base/plain_text.ts";
import { readRecords } from "../lib/batch/mod.ts";
import { inScratch, main } from "./script.ts";
import { runAll, runFlags } from "./seeded_run.ts";

const MOST_MIB = 3072;

interface Case {
  readonly level: number;
  readonly kind: string;
  /** A curve of this conductor, by PARI's `ellglobalred`. */
  readonly curve?: readonly number[];
  /** The traces of some a_ℓ of one form. */
  readonly traces?: Readonly<Record<number, number>>;
}

const CASES: readonly Case[] = [
  { level: 2 ** 24, kind: "a high power" },
  { level: 12001472, kind: "2⁶·7·43·89", curve: [0, 0, 0, 56, 42] },
  { level: 12002075, kind: "5²·59·79·103", curve: [0, 0, 1, 50, 96] },
  { level: 14804790, kind: "eight primes" },
  { level: 31141110, kind: "eight primes, near the limit" },
  { level: 12000151, kind: "271·44281", curve: [1, -1, 0, -58, -23] },
  { level: 19047851, kind: "the prime with a curve of rank 5", curve: [0, 0, 1, -79, 342] },
  { level: 3486 ** 2, kind: "the square of 2·3·7·83" },
  // The Jacobian of y² = x⁶ + 34x⁵ + 313x⁴ + 582x³ + 314x² + 4x − 11, by PARI's `hyperellcharpoly`.
  {
    level: 31881337,
    kind: "a prime near the limit, with a form of dimension 2",
    traces: { 3: -3, 5: -1, 7: -1, 11: 3, 13: -1, 17: -5, 19: -3, 23: -8, 29: 12 },
  },
  { level: 3467 ** 2, kind: "the square of a prime" },
];

/** What a command cost. */
function costOf(...words: string[]): string {
  const { errors } = finish(timed(mestre(...words, "--jobs", "1", "--timings")));
  const memory = Number(errors.match(/peak memory +(\d+)/)![1]);
  if (memory > MOST_MIB) throw new MestreError(`${words[0]} took ${memory} MiB.`);
  return `${processorSeconds(errors).toFixed(1)} s and ${memory} MiB`;
}

function check({ level, curve, traces }: Case, out: string): string {
  const sweep = costOf("sweep", `${level}`, "--curves", "--out", out);
  const verify = costOf("verify", out), [{ newforms, classes }] = readRecords(out);
  const found = classes!.flatMap(({ curves }) => curves.map(({ ainvs }) => `${ainvs}`));
  if (curve && !found.includes(`${curve}`)) throw new MestreError(`It lacks the curve [${curve}].`);
  const fits = (own: readonly number[]): boolean =>
    Object.entries(traces ?? {}).every(([ell, trace]) => own[Number(ell) - 1] === trace);
  if (traces && !newforms.some((form) => fits(form.traces))) {
    throw new MestreError("It lacks the form with the known traces.");
  }
  const counts = `${counted(newforms.length, "form")} and ${counted(found.length, "curve")}`;
  return `${counts} in ${sweep}, verified in ${verify}`;
}

await main(() =>
  inScratch((folder) => {
    const checks = CASES.map((one) =>
      [`${one.level}, ${one.kind}`, () => check(one, `${folder}/${one.level}`)] as const
    );
    console.log(`${counted(runAll(checks, runFlags({})), "level")} passed.`);
  })
);
