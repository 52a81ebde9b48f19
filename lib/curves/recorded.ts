/** The curves of a level's rational forms from their records alone, with no graph. */
import type { EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { once } from "../base/once.ts";
import type { Integer, NewformRecord } from "../base/record.ts";
import { signsIn } from "../graph/level.ts";
import { findCurvesWithin, FIRST_TERMS, type TraceSource } from "./find_curves.ts";

/** These serve the largest curve in Cremona's tables, and end a search on a damaged record in time. */
export const RECORDED_TERMS = 4 * FIRST_TERMS;

/** Gives nothing if the records have too few terms, or fit no curves. */
export type RecordedCurve = () => EllipticCurve | undefined;

/**
 * For each of all the rational forms of a level in weight 2, a call that gives its curve. The first call
 * finds them all, from the a_ℓ that the records had when they were given here.
 */
export function recordedCurves(
  level: number,
  terms: number,
  records: readonly NewformRecord<Integer>[],
): RecordedCurve[] {
  const most = Math.min(terms, RECORDED_TERMS),
    known = primesUpTo(most),
    signs = records.map(signsIn);
  const rows = records.map(({ ap }) => known.map((_, k) => Number(ap[k][0])));
  const source: TraceSource = (indices, primes) => {
    const places = primes.map((ell) => known.indexOf(ell));
    return indices.map((i) => places.map((k) => rows[i][k]));
  };
  const solved = once(() =>
    rows.every((row) => row.every((a, k) => a * a <= 4 * known[k]))
      ? findCurvesWithin(level, signs, source, most)
      : undefined
  );
  return rows.map((_, i) => () => solved()?.[i].curve);
}
