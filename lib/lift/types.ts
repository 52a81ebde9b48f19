/** The results of the lifting stage. */
import type { CharpolyMod } from "../charpoly/types.ts";
import type { AtkinLehnerSpace } from "../graph/types.ts";

/**
 * An irreducible factor of χ modulo ν.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(389), -1);
 * const { factors } = mestre.smallFactors(mestre.charpolyMod(mestre.heckeOperator(space, 2)));
 * console.log(factors.map(({ poly }: mestre.ModularFactor) => poly.length - 1));
 * ```
 */
export interface ModularFactor {
  /** Residues from 0 to ν − 1, constant term first. The last is 1. */
  readonly poly: Uint32Array;
  /** How many times it divides χ modulo ν. */
  readonly multiplicity: number;
}

/**
 * A divisor of χ modulo ν that passes the Weil test, and so may be an irreducible factor over ℤ.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(23), -1);
 * const { candidates } = mestre.smallFactors(mestre.charpolyMod(mestre.heckeOperator(space, 2)));
 * console.log(candidates.map(({ poly }: mestre.Candidate) => poly)); // x² + x − 1
 * ```
 */
export interface Candidate {
  /** The degree. */
  readonly degree: number;
  /** Its coefficients modulo ν, constant term first. */
  readonly residues: Uint32Array;
  /** The Weil sums s₁, s₂, … that it would have over ℤ, as far as ν decides them. */
  readonly weilSums: readonly number[];
  /** The one polynomial over ℤ that it can come from, or null if ν is too narrow to tell. */
  readonly poly: readonly bigint[] | null;
}

/**
 * The factors of χ modulo ν of small degree, and their products that may come from ℤ.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(389), 1);
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * const small: mestre.SmallFactors = mestre.smallFactors(chi, { maxDim: 3 });
 * console.log(small.candidates.length);
 * ```
 */
export interface SmallFactors {
  /** Tells results apart. */
  readonly kind: "small factors";
  /** The polynomial that was searched. */
  readonly chi: CharpolyMod;
  /** The bound on the degree. */
  readonly maxDim: number;
  /** All the irreducible factors modulo ν of degree at most `maxDim`. */
  readonly factors: readonly ModularFactor[];
  /** By degree. Every irreducible factor over ℤ of degree at most `maxDim` reduces to one. */
  readonly candidates: readonly Candidate[];
}

/**
 * One Galois orbit of newforms, as a lattice of divisors on the graph.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(23), -1);
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * const orbit: mestre.Orbit = mestre.liftOrbits(space, chi, mestre.smallFactors(chi))[0];
 * console.log(orbit.basis, orbit.a2Minpoly);
 * ```
 */
export interface Orbit {
  /** Tells results apart. */
  readonly kind: "orbit";
  /** The space that holds it. */
  readonly space: AtkinLehnerSpace;
  /** The size of the orbit, and the rank of the lattice. */
  readonly dim: number;
  /** A reduced ℤ-basis of the saturated lattice, in the coordinates of `space`. */
  readonly basis: readonly Int32Array[];
  /** The minimal polynomial of a₂, constant term first. Its degree divides `dim`. */
  readonly a2Minpoly: readonly bigint[];
  /** The matrix, acting on rows, of a sum of Hecke operators that generates the Hecke field. */
  readonly generator: readonly (readonly bigint[])[];
}
