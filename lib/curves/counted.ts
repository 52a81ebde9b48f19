/** The q-expansion of a curve's form, by counting points. */
import type { EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { frobeniusTrace } from "../algebra/elliptic/count_points.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { countingCost } from "../base/cost.ts";
import type { Tick } from "../base/progress.ts";
import type { Eigenvalues } from "../qexp/eigenvalues.ts";
import { extendToAll } from "../qexp/recursions.ts";

export function countedValues(curve: EllipticCurve, terms: number, tick: Tick): Eigenvalues {
  const atPrimes = new Map<number, readonly number[]>();
  primesUpTo(terms).forEach((ell, i) => {
    if (i % 256 === 255) tick(countingCost(ell) / countingCost(terms));
    atPrimes.set(ell, [frobeniusTrace(curve, ell)]);
  });
  const at = extendToAll(curve.conductor, [[[1]]], (ell) => atPrimes.get(ell)!);
  return { order: [[[1n]]], terms, atPrimes, at };
}
