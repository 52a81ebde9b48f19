/** The a_ℓ of finished forms at any primes: from their records if they can be, or from a graph. */
import { isPrime, primesUpTo } from "../algebra/primes.ts";
import type { TernarySpace } from "../graph/types.ts";
import type { Orbit } from "../lift/types.ts";
import { type StepOptions, ticker } from "../progress.ts";
import { primesByRows } from "../qexp/by_rows.ts";
import { basisOf, ringOf } from "../qexp/newform.ts";
import { eigenvaluesOf } from "../qexp/q_expansion.ts";
import { keptOrbits, locate } from "./orbits.ts";
import type { Coefficients, Subject } from "./subject.ts";

/** Up to this many primes, a row for each costs less than the series as far as the last. */
const FEW_PRIMES = 16;

export function usesRows(level: number, primes: readonly number[]): boolean {
  return !isPrime(level) || primes.length <= FEW_PRIMES;
}

function fromRecord({ record }: Subject, last: number): Coefficients {
  const { rows: numerator, denominator } = basisOf(record);
  const atPrimes = new Map(primesUpTo(last).map((ell, k) => [ell, record.ap[k].map(Number)]));
  return { order: ringOf(record), basis: { numerator, denominator }, atPrimes };
}

function fromGraph(
  subjects: readonly Subject[],
  primes: readonly number[],
  options: StepOptions,
): Coefficients[] {
  const { level } = subjects[0], byRows = usesRows(level, primes);
  const known = keptOrbits(level, byRows, options), tick = ticker("q-expansion", options);
  const located = subjects.map((each) => locate(each, known, options));
  const orbits = located.map(({ orbit }) => orbit);
  const values = byRows
    ? primesByRows(orbits as Orbit<TernarySpace>[], primes, tick)
    : eigenvaluesOf(orbits, primes.at(-1)!, tick);
  return values.map(({ order, atPrimes }, i) => ({ order, basis: located[i].basis, atPrimes }));
}

/** For forms of one level, a_ℓ at distinct increasing primes below 2²⁴. The forms share the work. */
export function coefficientsAt(
  subjects: readonly Subject[],
  primes: readonly number[],
  options: StepOptions,
): Coefficients[] {
  // With no trusted term, the field is not trusted either, and even a₁ needs the graph.
  const last = primes.at(-1) ?? 1;
  const held = subjects.map((each) => {
    if (each.reach >= last) return fromRecord(each, last);
    return primes.every((ell) => each.ahead?.atPrimes.has(ell)) ? each.ahead : undefined;
  });
  const short = subjects.filter((_, i) => !held[i]);
  const found = short.length > 0 ? fromGraph(short, primes, options) : [];
  return held.map((each) => each ?? found.shift()!);
}
