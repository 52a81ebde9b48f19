/** The results of the sieve, and the certificate that is stored with them. */
import type { AtkinLehnerSpace, Space } from "../graph/types.ts";
import type { Integer } from "../record.ts";

/**
 * An irreducible factor of χ over ℤ, whose kernel was verified exactly.
 *
 * @example
 * ```ts
 * import { decompose, type ProvedFactor } from "@mestre/mestre";
 * const factors = decompose(113).spaces[1].certificate.proved;
 * console.log(factors.filter(({ multiplicity }: ProvedFactor) => multiplicity > 1));
 * ```
 */
export interface ProvedFactor {
  /** Its coefficients, constant term first. */
  readonly poly: readonly Integer[];
  /** How many times it divides χ. */
  readonly multiplicity: number;
  /**
   * For a repeated factor: pairs [ℓ, c] for which Σ c·T_ℓ has distinct eigenvalues on the kernel.
   */
  readonly split_by?: readonly (readonly [number, number])[];
  /** For a repeated factor: the minimal polynomial of that operator on each orbit. */
  readonly orbit_polys?: readonly (readonly Integer[])[];
}

/**
 * The irreducible factors of χ modulo one prime. A repeated one is listed each time.
 *
 * @example
 * ```ts
 * import { decompose, type Reduction } from "@mestre/mestre";
 * const { nu, degrees }: Reduction = decompose(389).spaces[1].certificate.primes[0];
 * console.log(nu, degrees);
 * ```
 */
export interface Reduction {
  /** The prime ν. */
  readonly nu: number;
  /** The degree of each factor. */
  readonly degrees: readonly number[];
  /** The first few Weil sums s₁, s₂, … of each factor, as centred residues. */
  readonly weil_sums: readonly (readonly number[])[];
}

/**
 * What `checkCertificate` needs to redo the proof of a space's orbit dimensions.
 *
 * @example
 * ```ts
 * import { type Certificate, decompose } from "@mestre/mestre";
 * const certificate: Certificate = decompose(389).spaces[0].certificate;
 * console.log(JSON.stringify(certificate));
 * ```
 */
export interface Certificate {
  /** Every irreducible factor of χ over ℤ whose degree is at most half the dimension. */
  readonly proved: readonly ProvedFactor[];
  /** The factorisations which show that the rest of χ is irreducible. */
  readonly primes: readonly Reduction[];
  /** The cap η, if the caller set one. */
  readonly eta?: number;
  /** At an even level, the prime ℓ of the operator whose polynomial χ is. Otherwise ℓ is 2. */
  readonly ell?: number;
}

/**
 * The proved dimensions of the Galois orbits in one Atkin–Lehner space, as plain data.
 *
 * @example
 * ```ts
 * import { decompose, type SpaceDecomposition } from "@mestre/mestre";
 * const plus: SpaceDecomposition = decompose(389).spaces[0];
 * console.log(plus.orbit_dims); // [2, 3, 6]
 * ```
 */
export interface SpaceDecomposition {
  /** The eigenvalue of w_N. */
  readonly fricke_eigenval: 1 | -1;
  /** At a composite level, each prime q of it with the eigenvalue of w_q, by increasing q. */
  readonly atkin_lehner_eigenvals?: readonly (readonly [number, 1 | -1])[];
  /** The dimension of the newforms. */
  readonly dim: number;
  /** The dimension of each orbit, in increasing order. */
  readonly orbit_dims: readonly number[];
  /** The proof. */
  readonly certificate: Certificate;
}

/**
 * The sieve's work at one prime. Its lists increase. The last four hold degrees of divisors of the
 * part of χ that is not yet proved, up to half of that part once it is more than half of χ.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(1009), -1);
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * const { steps } = mestre.sieveDegrees(space, chi, [], { primes: [11, 13, 17] });
 * console.log(steps.map((step: mestre.SieveStep) => step.possibleDegrees.length));
 * ```
 */
export interface SieveStep {
  /** The prime ν. */
  readonly nu: number;
  /** The degrees of the irreducible factors of all of χ modulo ν, with repeats. */
  readonly factorDegrees: readonly number[];
  /** The degrees that the earlier primes and this one's subset sums allow. */
  readonly subsetDegrees: readonly number[];
  /** Those of them that the Weil test does not rule out. */
  readonly survivingDegrees: readonly number[];
  /** The degrees of the irreducible factors over ℤ that were then proved, with repeats. */
  readonly provedDegrees: readonly number[];
  /** The degrees still possible after that. There are none after the last prime. */
  readonly possibleDegrees: readonly number[];
}

/**
 * The proved decomposition of a space, and how the sieve reached it. `checkCertificate` accepts it.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(389), -1);
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * const proof: mestre.DegreeSieve = mestre.sieveDegrees(space, chi, []);
 * console.log(proof.orbitDims); // [1, 20]
 * ```
 */
export interface DegreeSieve<S extends Space = AtkinLehnerSpace> {
  /** Tells results apart. */
  readonly kind: "sieve";
  /** The space that was decomposed. */
  readonly space: S;
  /** The dimension of each Galois orbit, in increasing order. */
  readonly orbitDims: readonly number[];
  /** One for each prime that was used, in order. */
  readonly steps: readonly SieveStep[];
  /** The caller's primes modulo which χ could not be found, and why. */
  readonly skipped: readonly { readonly nu: number; readonly reason: string }[];
  /** The proof. */
  readonly certificate: Certificate;
}
