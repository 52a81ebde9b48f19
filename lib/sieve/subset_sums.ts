/**
 * The degrees that a divisor over ℤ can have, from one factorisation (section 8.2 of the paper).
 */
import { centred, mod } from "../algebra/modular.ts";
import { withinWeilBound } from "../lift/weil.ts";
import type { Reduction } from "./types.ts";

/** Up to this many sub-multisets are all tested, unless the caller sets a cap. */
const ALL_SUBSETS = 2 ** 20;
/** The cap past that size. */
const DEFAULT_ETA = 64;
export const MAX_ETA = 1000;

/** Factors with the same degree and Weil sums, which the test cannot tell apart. */
interface Part {
  readonly degree: number;
  readonly sums: readonly number[];
  count: number;
}

export interface Sieved {
  readonly subsetDegrees: number[];
  readonly survivingDegrees: number[];
}

/**
 * Which of the increasing `degrees` belong to a sub-multiset of the factors, and which of those to
 * one that passes the Weil test. A degree with more than η sub-multisets survives untested.
 */
export function sieveAtPrime(
  reduction: Reduction,
  degrees: readonly number[],
  norm: bigint,
  eta?: number,
): Sieved {
  const parts = groupParts(reduction), { nu } = reduction;
  const { ways, lastPart } = countSubsets(parts, degrees[degrees.length - 1] ?? 0);
  const total = parts.reduce((product, { count }) => product * (count + 1), 1);
  const cap = eta ?? (total <= ALL_SUBSETS ? Infinity : DEFAULT_ETA);

  const taken = parts.map(() => 0), sumCount = parts[0]?.sums.length ?? 0;
  const passes = (degree: number): boolean => {
    for (let k = 0; k < sumCount; k++) {
      // Fewer than 2²² factors, each with a sum below 2³⁰.
      let sum = 0;
      for (let i = 0; i < parts.length; i++) sum += taken[i] * parts[i].sums[k];
      if (!withinWeilBound(centred(mod(sum, nu), nu), degree, k + 1, norm)) return false;
    }
    return true;
  };
  const search = (degree: number, from: number, missing: number): boolean => {
    if (missing === 0) return passes(degree);
    let found = false;
    for (let i = from; i <= lastPart[missing] && !found; i++) {
      for (let n = 1; n <= parts[i].count && n * parts[i].degree <= missing && !found; n++) {
        taken[i] = n;
        found = search(degree, i + 1, missing - n * parts[i].degree);
      }
      taken[i] = 0;
    }
    return found;
  };

  const subsetDegrees = degrees.filter((d) => ways[d] > 0);
  const survivingDegrees = subsetDegrees.filter((d) => ways[d] > cap || search(d, 0, d));
  return { subsetDegrees, survivingDegrees };
}

function groupParts({ degrees, weil_sums }: Reduction): Part[] {
  const parts = new Map<string, Part>();
  degrees.forEach((degree, i) => {
    const key = `${degree} ${weil_sums[i]}`;
    if (!parts.has(key)) parts.set(key, { degree, sums: weil_sums[i], count: 0 });
    parts.get(key)!.count++;
  });
  return [...parts.values()].sort((a, b) => b.degree - a.degree);
}

/**
 * For each degree d, the number of sub-multisets, and the last i for which the parts from i on have
 * one. Counts are only added, so one that is past the cap keeps past it every degree that it
 * reaches.
 */
function countSubsets(
  parts: readonly Part[],
  maxDegree: number,
): { ways: Float64Array; lastPart: Int32Array } {
  const ways = new Float64Array(maxDegree + 1), lastPart = new Int32Array(maxDegree + 1).fill(-1);
  ways[0] = 1;
  for (let i = parts.length - 1; i >= 0; i--) {
    const { degree, count } = parts[i];
    for (let d = maxDegree; d >= degree; d--) {
      for (let n = 1; n <= count && n * degree <= d; n++) ways[d] += ways[d - n * degree];
      if (ways[d] > 0 && lastPart[d] < 0) lastPart[d] = i;
    }
  }
  return { ways, lastPart };
}
