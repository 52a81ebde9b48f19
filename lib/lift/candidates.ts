/** The products of factors modulo ν that could be irreducible factors over ℤ (section 6.1 of the paper). */
import { polyDivRem } from "../algebra/integer/poly.ts";
import { product } from "../algebra/poly/mul.ts";
import { equal, type Poly, polyFrom } from "../algebra/poly/poly.ts";
import type { Part } from "./subset_cut.ts";
import { forEachSubset, PLACES, subsetCost } from "./subsets.ts";
import type { Candidate, ModularFactor } from "./types.ts";
import { decidedSums, hasWeilRoots, polyFromWeilSums, weilBounds, weilSums } from "./weil.ts";

/** A product whose first two sums pass costs as much as this many that fail at the second. */
const FULL_TEST = 8;

/** The factors, with the Weil sums that ν decides. */
export function weilParts(factors: readonly ModularFactor[], nu: number, norm: bigint): Part[] {
  const count = decidedSums(1, nu, norm);
  return factors.map(({ poly, multiplicity }) => ({
    degree: poly.length - 1,
    multiplicity,
    sums: weilSums(poly, count, nu, norm),
  }));
}

/** The work of the search at one degree, in tests of a product, or Infinity if it would not fit. */
export function searchWork(
  parts: readonly Part[],
  degree: number,
  nu: number,
  norm: bigint,
): number {
  const { listed, sought, subsets } = subsetCost(parts, degree);
  const [near, secondNear] = weilBounds(degree, 2, norm).map((bound) => (2 * bound + 1) / nu);
  const tested = subsets * Math.min(1, near) * Math.min(1, FULL_TEST * secondNear);
  return listed > PLACES ? Infinity : 4 * (listed + sought) + tested;
}

/** A candidate, and the factors that it is the product of. */
export type Product = Candidate & { readonly parts: readonly Poly[] };

/**
 * The sub-multisets of `factors` of degree at most `maxDegree` that pass the Weil test, by degree
 * and then by Weil sums. The reduction of an irreducible polynomial with its roots within Weil's bound is
 * never left out, if it has a factor that `isWanted` takes. `searchWork` must be finite.
 */
export function findCandidates(
  factors: readonly ModularFactor[],
  nu: number,
  maxDegree: number,
  norm: bigint,
  isWanted: (place: number) => boolean = () => true,
): Product[] {
  const all = weilParts(factors, nu, norm), count = decidedSums(1, nu, norm);
  const passed: { degree: number; sums: number[]; parts: Poly[] }[] = [];
  for (let degree = 1; degree <= maxDegree && factors.length > 0; degree++) {
    forEachSubset(all, degree, nu, weilBounds(degree, count, norm), (places, sums) => {
      if (places.some(isWanted)) {
        passed.push({
          degree,
          sums,
          parts: places.map((i) => factors[i].poly),
        });
      }
    });
  }
  passed.sort((a, b) => a.degree - b.degree || a.sums.reduce((c, s, k) => c || s - b.sums[k], 0));

  const candidates: Product[] = [];
  for (const { degree, sums, parts } of passed) {
    const residues = product(parts, nu), decided = sums.slice(0, decidedSums(degree, nu, norm));
    let poly: bigint[] | null = null;
    if (decided.length >= degree) {
      const only = poly = polyFromWeilSums(decided.slice(0, degree), norm);
      if (!only || !equal(polyFrom(only, nu), residues)) continue;
      if (candidates.some((c) => c.poly && polyDivRem(only, c.poly)[1].length === 0)) continue;
      if (!hasWeilRoots(only, norm)) continue;
    }
    candidates.push({ degree, residues, weilSums: decided, poly, parts });
  }
  return candidates;
}
