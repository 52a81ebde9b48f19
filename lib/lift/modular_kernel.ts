/** Kernels of small polynomials in T modulo ν (sections 6.2 and 6.3 of the paper). */
import { addMultiple, echelonMod, leftKernelMod, productMod } from "../algebra/modular_matrix.ts";
import { divide, divRem } from "../algebra/poly/divide.ts";
import { gcd } from "../algebra/poly/gcd.ts";
import { mul, product } from "../algebra/poly/mul.ts";
import { degree, type Poly } from "../algebra/poly/poly.ts";
import type { Random } from "../algebra/random.ts";
import type { Tick } from "../base/progress.ts";
import { applyPolynomials, stepMod, type Summand } from "../charpoly/apply.ts";
import type { Chi } from "../charpoly/types.ts";
import { modelOf } from "../graph/space.ts";
import { torsionSampler } from "./relations.ts";
import type { Subspace } from "./short_vectors.ts";
import type { ModularFactor } from "./types.ts";

/** A subspace that T keeps. */
export interface PrimaryPart extends Subspace {
  /** The matrix of T on the rows. */
  readonly matrix: readonly Uint32Array[];
}

/** How many passes may add nothing before the relations are given up, and then the prime. */
const RELATION_MISSES = 2, MISSES = 10;

/** The power of an irreducible f in the polynomial of the whole space, given that in χ. */
function wholePower({ otherPart, nu }: Chi, { poly, multiplicity }: ModularFactor): Poly {
  for (let rest = otherPart; degree(gcd(rest, poly, nu)) > 0; rest = divide(rest, poly, nu)) {
    multiplicity++;
  }
  return product(new Array<Poly>(multiplicity).fill(poly), nu);
}

/**
 * A random multiple of `cofactor`. A start on 64 coordinates makes Horner's rule no dearer than the
 * bare products, and an eigenvector that vanishes on all of them costs only a second try.
 */
function randomMultiple({ operator, nu }: Chi, cofactor: Poly, random: Random): Summand[] {
  return [{ ...modelOf(operator.space).randomVector(nu, random, 64), poly: cofactor }];
}

/**
 * All the vectors of the whole space that a power of one of the `factors` of χ kills. Its dimension
 * is the degree of g, their product with full multiplicities. Where g is squarefree, one pass nearly
 * always spans it.
 */
export function primaryPart(
  chi: Chi,
  factors: readonly ModularFactor[],
  random: Random,
  tick: Tick,
): PrimaryPart | null {
  const { operator, nu, relations } = chi, powers = factors.map((f) => wholePower(chi, f));
  const g = product(powers, nu), dim = degree(g);
  const shortCut = relations && torsionSampler(relations, powers, nu);
  let span = echelonMod([], nu), cofactor: Poly | undefined;
  for (let misses = 0; span.rows.length < dim;) {
    const summands = shortCut && misses < RELATION_MISSES ? shortCut(random) : randomMultiple(
      chi,
      cofactor ??= divRem(mul(chi.coefficients, chi.otherPart, nu), g, nu)[0],
      random,
    );
    const rank = span.rows.length, orbit = [applyPolynomials(operator, summands, nu, tick)];
    while (orbit.length <= dim) orbit.push(stepMod(operator, orbit[orbit.length - 1], nu));
    const image = new Uint32Array(operator.space.size);
    orbit.forEach((v, k) => addMultiple(image, v, g[k], nu));
    if (image.every((x) => x === 0)) {
      span = echelonMod([...span.rows, ...orbit.slice(0, dim - rank)], nu);
    }
    if (span.rows.length === rank && ++misses === MISSES) return null;
  }
  const matrix = span.rows.map((row) => {
    const image = stepMod(operator, row, nu);
    return Uint32Array.from(span.pivots, (a) => image[a]);
  });
  return { nu, ...span, matrix };
}

/** The kernel of f(T) in a primary part. */
export function kernelWithin({ nu, rows, matrix }: PrimaryPart, f: Poly): Subspace {
  let value: Uint32Array[] = matrix.map(() => new Uint32Array(matrix.length));
  for (let k = f.length - 1; k >= 0; k--) {
    value = productMod(value, matrix, nu);
    value.forEach((row, i) => row[i] = (row[i] + f[k]) % nu);
  }
  return { nu, ...echelonMod(productMod(leftKernelMod(value, nu), rows, nu), nu) };
}
