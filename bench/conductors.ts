/**
 * Estimates what a sweep of the curves of every conductor up to a limit takes on two cores.
 * Usage: deno task bench:conductors [LIMIT] [check]
 *
 * Each kind of level is cut into parts of equal modelled cost, and the middle level of each part is
 * timed. So the dear levels are sampled most. With `check`, the sweep is then run.
 */
import { isPrime, isSquare, isSquarefree, primePowers } from "../lib/algebra/primes.ts";
import { sumOf } from "../lib/base/cost.ts";
import { levelCost } from "../lib/batch/workers/cost.ts";
import { JOBS, printer, stageSeconds } from "./estimate.ts";
import { sweepSeconds } from "./peers/process.ts";
import { quantiles } from "./quantiles.ts";

const TOP = 500_000;

/** A level is of the first kind that it fits. The number is the size of its sample. */
const KINDS: readonly [string, (level: number) => boolean, number][] = [
  ["primes", isPrime, 16],
  ["squares", isSquare, 8],
  ["smooth, to 31", (level) => primePowers(level).at(-1)![0] <= 31, 32],
  ["other squarefree", isSquarefree, 96],
  ["the rest", () => true, 128],
];

const limit = Number(Deno.args.find((word) => word !== "check") ?? TOP);
if (!(Number.isInteger(limit) && limit >= 2000 && limit <= TOP)) {
  console.error(`The limit must be a whole number from 2000 to ${TOP}.`);
  Deno.exit(2);
}

const costOf = (level: number): number => levelCost(level, { decompose: false });

/** Seconds of one core, on this thread, which stays warm. */
async function time(level: number): Promise<number> {
  const start = performance.now();
  await stageSeconds([level], { newforms: true, decompose: false, curves: true, maxDim: 1 }, 1);
  return (performance.now() - start) / 1000;
}

const print = printer(limit > 50_000);
for (const level of [5077, 2310, 1728, 1225, 4998, 5550]) await time(level);
const all = Array.from({ length: limit - 1 }, (_, i) => i + 2);
const byKind = Map.groupBy(all, (level) => KINDS.find(([, fits]) => fits(level))!);
console.log(`The curves of the conductors up to ${limit}, on ${JOBS} cores:`);
let total = 0;
for (const kind of KINDS) {
  const levels = byKind.get(kind)!, costs = levels.map(costOf);
  const sample = quantiles(costs, kind[2]).map((i) => levels[i]);
  let ratios = 0;
  for (const level of sample) ratios += await time(level) / costOf(level);
  const seconds = sumOf(costs) * ratios / sample.length;
  print(kind[0], seconds, `, from ${sample.length} of ${levels.length} levels`);
  total += seconds;
}
print("estimate", total);

if (Deno.args.includes("check")) {
  const words = [`2..${limit}`, "--all", "--curves", "--max-dim", "1", "--jobs", `${JOBS}`];
  print("real sweep", sweepSeconds(words, 10 * total) * JOBS);
}
