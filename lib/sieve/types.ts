/** The results of the sieve, and the certificate that is stored with them. */
import type { CharacterKeys, Integer } from "../base/record.ts";
import type { AnySpace, AtkinLehnerSpace } from "../graph/types.ts";

/** An irreducible factor of χ over ℤ, whose kernel was verified exactly. */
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

/** The irreducible factors of χ modulo one prime. A repeated one is listed each time. */
export interface Reduction {
  /** The prime ν. */
  readonly nu: number;
  /** The degree of each factor. */
  readonly degrees: readonly number[];
  /** The first few Weil sums s₁, s₂, … of each factor, as centred residues. */
  readonly weil_sums: readonly (readonly number[])[];
}

/** Factors modulo one prime of a set of newforms with a character: those at some eigenvalues of its generator. */
export interface Block {
  /** The prime ν. */
  readonly nu: number;
  /** The number of those eigenvalues. */
  readonly eigenvalues: number;
  /** The degree of each irreducible factor. Those that were too large to be of use may stand as one. */
  readonly degrees: readonly number[];
}

/** The traces of one Hecke operator over some factors. */
export interface TraceTest {
  /** That over a union of orbits is an integer of at most this size. */
  readonly bound: Integer;
  /** Centred residues. */
  readonly values: readonly Integer[];
}

/** The proof that a union of Galois orbits with a character is one orbit. */
export interface OrbitProof {
  /** Its dimension over ℚ. */
  readonly dim: number;
  /** In words, what cut it from the space. */
  readonly cuts: readonly string[];
  /** The degree over ℚ of its generator: an operator whose values on it are all conjugate. */
  readonly field_degree: number;
  /** The generator's minimal polynomial, unless that is the character's root of unity. */
  readonly poly?: readonly Integer[];
  /** Factorisations that rule out the dimensions of smaller orbits. */
  readonly blocks: readonly Block[];
  /** The discriminants of twists that are proved to keep the orbit, if each degree in the blocks is that of a class of factors under them. */
  readonly inner_twists?: readonly number[];
  /** If the blocks leave any dimension: traces over the factors modulo some primes, which no proper set of them keeps small. */
  readonly traces?: { readonly modulus: Integer; readonly tests: readonly TraceTest[] };
}

/**
 * What `checkCertificate` needs to redo the proof of a space's orbit dimensions. If the whole space was
 * factored over ℤ, it has `split_by` and `orbit_polys`, and `proved` and `primes` are empty.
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
  /** Pairs [ℓ, c], by increasing ℓ, for which Σ c·T_ℓ has distinct eigenvalues on the newforms. */
  readonly split_by?: readonly (readonly [number, number])[];
  /** The minimal polynomial of that operator on each orbit, by degree and then by coefficients. */
  readonly orbit_polys?: readonly (readonly Integer[])[];
  /** With a character, the proof for each orbit, by dimension. Then `proved` and `primes` are empty. */
  readonly orbits?: readonly OrbitProof[];
}

/** The proved dimensions of the Galois orbits in one Atkin–Lehner space, as plain data. */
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
  /** The degrees still possible after that. If the last prime leaves any, the space is factored. */
  readonly possibleDegrees: readonly number[];
}

/**
 * The proved decomposition of a space, and how the sieve reached it. `checkCertificate` accepts it.
 */
export interface DegreeSieve<S extends AnySpace = AtkinLehnerSpace> {
  /** Tells results apart. */
  readonly kind: "sieve";
  /** The space that was decomposed. */
  readonly space: S;
  /** The dimension of each Galois orbit, in increasing order. */
  readonly orbitDims: readonly number[];
  /** One for each prime that was used, in order. There are none if 16 or an odd square divides the level. */
  readonly steps: readonly SieveStep[];
  /** The caller's primes modulo which χ could not be found, and why. */
  readonly skipped: readonly { readonly nu: number; readonly reason: string }[];
  /** The proof. */
  readonly certificate: Certificate;
}

/** The decomposition of one level, as `decompose --json` prints it. */
export interface DecompositionRecord extends Partial<CharacterKeys> {
  /** The version of this layout. */
  readonly format: 1;
  /** The level N. */
  readonly level: number;
  /** Above weight 2 or with a character, the LMFDB's label of the space, such as 5.4.a. */
  readonly space?: string;
  /** The weight, wherever `space` is given. */
  readonly weight?: number;
  /** The dimension of the newforms. */
  readonly dim: number;
  /** A space for each pattern of signs, in lexicographic order with +1 first. A character has one space. */
  readonly spaces: readonly SpaceDecomposition[];
}
