/** Kernels of small polynomials in T₂ modulo ν (sections 6.2 and 6.3 of the paper). */
import { echelonMod, leftKernelMod, productMod } from "../algebra/modular_matrix.ts";
import { divRem } from "../algebra/poly/divide.ts";
import type { Poly } from "../algebra/poly/poly.ts";
import type { Random } from "../algebra/random.ts";
import { applyPolynomial, stepMod } from "../charpoly/apply.ts";
import type { CharpolyMod } from "../charpoly/types.ts";
import type { Tick } from "../progress.ts";
import type { Subspace } from "./short_vectors.ts";

/** A subspace that T₂ keeps. */
export interface PrimaryPart extends Subspace {
  /** The matrix of T₂ on the rows. */
  readonly t2: readonly Uint32Array[];
}

/** How many passes may add nothing before the prime is given up. */
const MISSES = 8;

/**
 * The kernel of g(T₂), for a divisor g of χ that is prime to χ/g. It has dimension deg g, and is
 * the image of (χ/g)(T₂). Where g is squarefree, one pass nearly always spans it.
 */
export function primaryPart(
  { operator, nu, coefficients }: CharpolyMod,
  g: Poly,
  random: Random,
  tick: Tick,
): PrimaryPart | null {
  const [cofactor] = divRem(coefficients, g, nu), dim = g.length - 1;
  let span = echelonMod([], nu);
  for (let misses = 0; span.rows.length < dim;) {
    const rank = span.rows.length, orbit = [applyPolynomial(operator, cofactor, nu, random, tick)];
    while (rank + orbit.length < dim) orbit.push(stepMod(operator, orbit[orbit.length - 1], nu));
    span = echelonMod([...span.rows, ...orbit], nu);
    if (span.rows.length === rank && ++misses === MISSES) return null;
  }
  const t2 = span.rows.map((row) => {
    const image = stepMod(operator, row, nu);
    return Uint32Array.from(span.pivots, (a) => image[a]);
  });
  return { nu, ...span, t2 };
}

/** The kernel of f(T₂) in a primary part. */
export function kernelWithin({ nu, rows, t2 }: PrimaryPart, f: Poly): Subspace {
  let value: Uint32Array[] = t2.map(() => new Uint32Array(t2.length));
  for (let k = f.length - 1; k >= 0; k--) {
    value = productMod(value, t2, nu);
    value.forEach((row, i) => row[i] = (row[i] + f[k]) % nu);
  }
  return { nu, ...echelonMod(productMod(leftKernelMod(value, nu), rows, nu), nu) };
}
