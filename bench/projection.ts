/**
 * Estimates what a sweep of all the primes up to a limit takes on two cores, by stage.
 * Usage: deno task bench:census [LIMIT] [check]
 *
 * Every level pays for the graph, χ and the search for small factors, so those are timed on levels
 * spread evenly through the primes. Few levels have forms, so lifting and q-expansions are timed on
 * levels known to have one, and weighted by the paper's counts. With `check`, the sweep is then run.
 */
import { isPrime, primesUpTo } from "../lib/algebra/primes.ts";
import { sumOf } from "../lib/base/cost.ts";
import type { Seconds } from "../lib/batch/workers/stage_clock.ts";
import { referenceCensus } from "../tests/reference.ts";
import { JOBS, printer, stageSeconds } from "./estimate.ts";
import { sweepSeconds } from "./peers/process.ts";
import { quantiles } from "./quantiles.ts";

const FORM_STAGES = ["lift", "q-expansion"];

interface Census {
  readonly ranges: readonly [number, number][];
  readonly rows: readonly { dim: number; counts: number[]; some_levels: number[] }[];
}

const census: Census = referenceCensus(), top = census.ranges.at(-1)![1];
const limit = Number(Deno.args.find((word) => word !== "check") ?? top);
if (!(limit >= 50_000 && limit <= top)) {
  console.error(`The limit must be from 50000 to ${top}, where the paper's counts end.`);
  Deno.exit(2);
}
const allPrimes = primesUpTo(top), primes = allPrimes.filter((p) => p <= limit);

/** The expected number of forms of a dimension at each prime. In a range it falls like p^(−1/6). */
function density(dim: number): number[] {
  return census.ranges.flatMap(([from, to], k) => {
    const rows = census.rows.filter((row) => Math.min(row.dim, 3) === dim);
    const shape = allPrimes.filter((p) => p > from && p <= to).map((p) => p ** (-1 / 6));
    const scale = sumOf(rows.map((row) => row.counts[k])) / sumOf(shape);
    return shape.map((value) => value * scale);
  }).slice(0, primes.length);
}

/** The nearest prime u² + 64 that is not yet taken. Each has a Neumann–Setzer curve. */
function withCurve(near: number, taken: Set<number>): number {
  const middle = Math.round(Math.sqrt(Math.max(near - 64, 0)));
  for (let step = 0;; step = step > 0 ? -step : 1 - step) {
    const p = (middle + step) ** 2 + 64;
    if (isPrime(p) && !taken.has(p)) return taken.add(p), p;
  }
}

function time(levels: readonly number[], jobs = JOBS): Promise<Seconds> {
  return stageSeconds(levels, { newforms: true, decompose: false }, jobs);
}

/** What a form of this dimension costs in each stage, as a multiple of a rational one. */
async function premium(dim: number): Promise<Seconds> {
  const named = census.rows.filter((row) => row.dim === dim).flatMap((row) => row.some_levels);
  const level = Math.max(...named.filter((p) => p <= limit));
  const [rational, own] = [await time([withCurve(level, new Set())], 1), await time([level], 1)];
  return Object.fromEntries(FORM_STAGES.map((stage) => [stage, own[stage] / rational[stage]]));
}

// Cheaper levels are sampled more densely, so that warming up stays a small part of the time.
const samples = Math.min(primes.length >> 2, Math.round(48 * (top / limit) ** 1.4));
const even = quantiles(primes.map(() => 1), samples).map((i) => primes[i]),
  taken = new Set<number>();
const curves = quantiles(density(1), 16).map((i) => withCurve(primes[i], taken));
const [common, rational] = [await time(even), await time(curves)];
const premiums = [await premium(2), await premium(3)];
const [ones, ...others] = [1, 2, 3].map((dim) => sumOf(density(dim)));

const seconds = Object.keys({ ...common, ...rational }).map((stage): [string, number] => {
  if (!FORM_STAGES.includes(stage)) return [stage, common[stage] / even.length * primes.length];
  const forms = ones + sumOf(others.map((count, k) => count * premiums[k][stage]));
  return [stage, rational[stage] / curves.length * forms];
});
const total = sumOf(seconds.map(([, value]) => value));
const print = printer(total > 7200 * JOBS);

console.log(
  `${primes.length} primes up to ${limit} on ${JOBS} cores, from ${even.length} even levels ` +
    `and ${curves.length + 4} with forms:`,
);
for (const [stage, value] of seconds) print(stage, value);
print("estimate", total);

if (Deno.args.includes("check")) {
  print("real sweep", sweepSeconds([`2..${limit}`, "--jobs", `${JOBS}`], 10 * total) * JOBS);
}
