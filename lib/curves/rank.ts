/** The analytic rank of a curve, from counting points. */
import type { EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { frobeniusTraces } from "../algebra/elliptic/count_points.ts";
import { primesUpTo } from "../algebra/primes.ts";
import type { Arithmetic } from "../graph/arithmetic.ts";
import { lowRank } from "../invariants/low_rank.ts";
import { rankOf } from "../invariants/rank.ts";
import { realSeries } from "../invariants/real_series.ts";
import { RATIONAL } from "../invariants/source.ts";
import { MIN_DEPTH, termsAtDepth } from "../invariants/theta.ts";
import { readPrimes } from "../qexp/handle.ts";
import { curveHandle } from "./curve_handle.ts";

export function analyticRank(curve: EllipticCurve, arithmetic: Arithmetic): number {
  const { level, keys } = arithmetic,
    terms = termsAtDepth(level, MIN_DEPTH),
    primes = primesUpTo(terms);
  const series = realSeries(level, terms, primes, frobeniusTraces(curve, primes));
  const handle = curveHandle(curve, arithmetic);
  return lowRank(level, keys.fricke_eigenval, series) ?? rankOf({
    arithmetic,
    name: `the curve [${curve.ainvs.join(", ")}]`,
    fieldPoly: [0n, 1n],
    at: (primes) => ({
      order: handle.order,
      basis: RATIONAL,
      atPrimes: readPrimes([handle], primes)[0],
    }),
  });
}
