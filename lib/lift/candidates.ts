/** The products of factors modulo ν that could be irreducible factors over ℤ (section 6.1 of the paper). */
import { polyDivRem } from "../algebra/integer/poly.ts";
import { centred, mod } from "../algebra/modular.ts";
import { product } from "../algebra/poly/mul.ts";
import { equal, type Poly, polyFrom } from "../algebra/poly/poly.ts";
import type { Candidate, ModularFactor } from "./types.ts";
import { decidedSums, hasWeilRoots, passesWeilTest, polyFromWeilSums, weilSums } from "./weil.ts";

/**
 * The sub-multisets of `factors` of degree at most `maxDegree` that pass the Weil test, by degree
 * and then by Weil sums. The reduction of an irreducible polynomial with roots in [−2√ℓ, 2√ℓ] is
 * never left out.
 */
export function findCandidates(
  factors: readonly ModularFactor[],
  nu: number,
  maxDegree: number,
  ell: number,
): Candidate[] {
  const count = decidedSums(1, nu, ell),
    sumsOf = factors.map(({ poly }) => weilSums(poly, count, nu, ell));
  const passed: { degree: number; sums: number[]; parts: Poly[] }[] = [];
  const visit = (from: number, degree: number, sums: number[], parts: Poly[]): void => {
    if (degree > 0 && passesWeilTest(sums, degree, ell)) passed.push({ degree, sums, parts });
    for (let i = from; i < factors.length; i++) {
      const { poly, multiplicity } = factors[i], next = degree + poly.length - 1;
      if (next > maxDegree || parts.filter((f) => f === poly).length === multiplicity) continue;
      visit(i, next, sums.map((s, k) => centred(mod(s + sumsOf[i][k], nu), nu)), [...parts, poly]);
    }
  };
  visit(0, 0, new Array<number>(count).fill(0), []);
  passed.sort((a, b) => a.degree - b.degree || a.sums.reduce((c, s, k) => c || s - b.sums[k], 0));

  const candidates: Candidate[] = [];
  for (const { degree, sums, parts } of passed) {
    const residues = product(parts, nu), decided = sums.slice(0, decidedSums(degree, nu, ell));
    let poly: bigint[] | null = null;
    if (decided.length >= degree) {
      const only = poly = polyFromWeilSums(decided.slice(0, degree), ell);
      if (!only || !equal(polyFrom(only, nu), residues)) continue;
      if (candidates.some((c) => c.poly && polyDivRem(only, c.poly)[1].length === 0)) continue;
      if (!hasWeilRoots(only, ell)) continue;
    }
    candidates.push({ degree, residues, weilSums: decided, poly });
  }
  return candidates;
}
