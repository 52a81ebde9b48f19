/** The handle of a curve's form, which counts points. That is far faster than any graph. */
import type { EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { frobeniusTraces } from "../algebra/elliptic/count_points.ts";
import { countingCost, sumOf } from "../base/cost.ts";
import { remembered } from "../base/once.ts";
import type { Arithmetic } from "../graph/arithmetic.ts";
import type { AtPrimes, Handle, Reader } from "../qexp/handle.ts";

interface CurveHandle extends Handle {
  readonly curve: EllipticCurve;
}

const COUNTING: Reader<CurveHandle> = {
  cost: (handles, ells) => handles.length * sumOf(ells.map(countingCost)),
  read(handles, ells, tick): AtPrimes[] {
    const cost = COUNTING.cost(handles, ells);
    // Few values occur, so the primes share their lists.
    const lists = remembered((a: number): number[] => [a]);
    tick(0, cost);
    return handles.map(({ curve }, k) => {
      const atPrimes: AtPrimes = new Map();
      frobeniusTraces(curve, ells).forEach((a, i) => atPrimes.set(ells[i], lists(a)));
      tick((k + 1) / handles.length, cost);
      return atPrimes;
    });
  },
};

export const isCurveHandle = (handle: Handle): handle is CurveHandle => handle.reader === COUNTING;

export function curveHandle(curve: EllipticCurve, arithmetic: Arithmetic): CurveHandle {
  return { arithmetic, order: [[[1n]]], reader: COUNTING, curve };
}
