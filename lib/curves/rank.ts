/** The invariants of a curve's form, from counting points, which is far faster than the graph. */
import type { EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { frobeniusTrace } from "../algebra/elliptic/count_points.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { lowRank } from "../invariants/low_rank.ts";
import { rankOf } from "../invariants/rank.ts";
import type { Source } from "../invariants/source.ts";
import { MIN_DEPTH, termsAtDepth } from "../invariants/theta.ts";
import { realSeries } from "../qexp/recursions.ts";

/** The a_ℓ of the curve's form, whose Fricke sign is given. Each is counted once. */
export function curveSource(curve: EllipticCurve, fricke: 1 | -1): Source {
  const atPrimes = new Map<number, readonly number[]>();
  return {
    level: curve.conductor,
    name: `the curve [${curve.ainvs.join(", ")}]`,
    fricke,
    fieldPoly: [0n, 1n],
    at(primes) {
      for (const ell of primes) {
        if (!atPrimes.has(ell)) atPrimes.set(ell, [frobeniusTrace(curve, ell)]);
      }
      return { order: [[[1n]]], basis: { numerator: [[1n]], denominator: 1n }, atPrimes };
    },
  };
}

export function analyticRank(curve: EllipticCurve, fricke: 1 | -1): number {
  const level = curve.conductor, terms = termsAtDepth(level, MIN_DEPTH), primes = primesUpTo(terms);
  const source = curveSource(curve, fricke), { atPrimes } = source.at(primes);
  const series = realSeries(level, terms, primes, primes.map((ell) => atPrimes.get(ell)![0]));
  return lowRank(level, fricke, series) ?? rankOf(source);
}
