/** The analytic rank of a curve, from counting points. */
import type { EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { frobeniusTraces } from "../algebra/elliptic/count_points.ts";
import { ainvsText } from "../algebra/elliptic/weierstrass.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { remembered } from "../base/once.ts";
import type { Arithmetic } from "../graph/arithmetic.ts";
import { lowRank } from "../invariants/low_rank.ts";
import { orderFrom } from "../invariants/rank.ts";
import { realSeries } from "../invariants/real_series.ts";
import { MIN_DEPTH, termsAtDepth, thetaFrom } from "../invariants/theta.ts";

export function analyticRank(curve: EllipticCurve, arithmetic: Arithmetic): number {
  const { level, keys } = arithmetic;
  // As |aₙ| ≤ 2n, the doubles are exact.
  const seriesTo = remembered((terms: number): Float64Array => {
    const primes = primesUpTo(terms);
    return realSeries(level, terms, primes, frobeniusTraces(curve, primes));
  });
  const fixed = (terms: number, bits: bigint): bigint[][] => [
    Array.from(seriesTo(terms).subarray(1), (a) => BigInt(a) << bits),
  ];
  return lowRank(level, keys.fricke_eigenval, seriesTo(termsAtDepth(level, MIN_DEPTH))) ??
    orderFrom(`the curve ${ainvsText(curve)}`, (depth) => thetaFrom(arithmetic, depth, 0, fixed));
}
