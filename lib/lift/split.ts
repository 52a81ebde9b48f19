/** Splits the kernel of a repeated factor of χ into Galois orbits (section 6.3 of the paper). */
import { factorInteger } from "../algebra/integer/factor.ts";
import { charpoly, matAdd, type Matrix } from "../algebra/integer/matrix.ts";
import { type IntPoly, squarefreePart } from "../algebra/integer/poly.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { UnprovedError } from "../errors.ts";
import type { AtkinLehnerSpace } from "../graph/types.ts";
import { heckeMatrix } from "./hecke_matrix.ts";
import type { Basis } from "./lattice.ts";

/** All the integer vectors that ρ(T₂) kills, for an irreducible factor ρ of χ over ℤ. */
export interface Kernel {
  readonly poly: IntPoly;
  readonly multiplicity: number;
  readonly basis: Basis;
  /** The matrix of T₂. */
  readonly t2: Matrix;
}

/** A Hecke operator with distinct eigenvalues on a kernel. */
export interface Splitting {
  /** Pairs [ℓ, c], for the operator Σ c·T_ℓ. */
  readonly terms: [number, number][];
  readonly matrix: Matrix;
  /** The irreducible factors of its characteristic polynomial: one for each orbit. */
  readonly polys: IntPoly[];
}

/** Orbits that agree at all the primes up to here are reported as unproved. */
const LAST_ELL = 50;

/** By multiplicity one, some sum of Hecke operators tells all the newforms in a kernel apart. */
export function splitKernel(space: AtkinLehnerSpace, kernel: Kernel): Splitting {
  const { basis, poly } = kernel, terms: [number, number][] = [[2, 1]];
  if (kernel.multiplicity === 1) return { terms, matrix: kernel.t2, polys: [poly] };
  let matrix = kernel.t2, distinct = poly.length - 1;
  for (const ell of primesUpTo(LAST_ELL).slice(1)) {
    const hecke = heckeMatrix(space, basis, ell), before = matrix;
    let best = 0;
    for (let c = 1; c <= 4; c++) {
      const sum = matAdd(before, hecke, BigInt(c)), chi = charpoly(sum);
      const count = squarefreePart(chi).length - 1;
      if (count === basis.length) {
        const polys = factorInteger(chi).map(({ poly }) => poly);
        return { terms: [...terms, [ell, c]], matrix: sum, polys };
      }
      if (count > distinct) [matrix, distinct, best] = [sum, count, c];
    }
    if (best > 0) terms.push([ell, best]);
  }
  throw new UnprovedError(
    `At level ${space.level}, the Hecke operators up to ${LAST_ELL} do not separate the ` +
      `${basis.length} newforms that share a factor of χ.`,
  );
}
