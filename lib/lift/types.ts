/** The results of the lifting stage. */
import type { Compact } from "../algebra/integer/exact.ts";
import type { Integer } from "../base/record.ts";
import type { CharpolyMod, Chi } from "../charpoly/types.ts";
import type { HeckeModule } from "../graph/module.ts";
import type { AnySpace, AtkinLehnerSpace, WeightedSpace } from "../graph/types.ts";

/** An irreducible factor of χ modulo ν. */
export interface ModularFactor {
  /** Residues from 0 to ν − 1, constant term first. The last is 1. */
  readonly poly: Uint32Array;
  /** How many times it divides χ modulo ν. */
  readonly multiplicity: number;
}

/**
 * A divisor of χ modulo ν that passes the Weil test, and so may be an irreducible factor over ℤ.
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

/** The factors of χ modulo ν of small degree, and their products that may come from ℤ. */
export interface SmallFactors<S extends AnySpace = AtkinLehnerSpace> {
  /** Tells results apart. */
  readonly kind: "small factors";
  /** The polynomial that was searched. */
  readonly chi: CharpolyMod<S>;
  /** The bound on the degree. */
  readonly maxDim: number;
  /** All the irreducible factors modulo ν of degree at most `maxDim`. */
  readonly factors: readonly ModularFactor[];
  /** By degree. Every irreducible factor over ℤ of degree at most `maxDim` reduces to one. */
  readonly candidates: readonly Candidate[];
  /** A checksum of the other members, by which a later step knows that they are unchanged. */
  readonly seal?: string;
}

/**
 * All the integer vectors among a space's newforms that ρ(T_ℓ) kills, for an irreducible factor ρ of
 * χ over ℤ. It holds one orbit, or several if ρ is repeated. At a level with a square factor, it is only
 * the part for one orbit.
 */
export interface Kernel<Vector = Int32Array> {
  /** The least prime that does not divide the level. */
  readonly ell: number;
  /** ρ, constant term first. */
  readonly poly: readonly bigint[];
  /** The rank over the degree of ρ. At a squarefree level, that is how many times ρ divides χ. */
  readonly multiplicity: number;
  /** A reduced ℤ-basis. */
  readonly basis: readonly Vector[];
  /** The matrix of T_ℓ on that basis, acting on rows. */
  readonly matrix: readonly (readonly bigint[])[];
}

/**
 * What a search for orbits has proved: the dimensions of all those up to a bound, in some spaces.
 */
export interface Search {
  /** The level. */
  readonly level: number;
  /** The weight, if it is above 2. */
  readonly weight?: number;
  /** The least Conrey index in the character's orbit, if that is not the trivial one. */
  readonly character?: number;
  /** The bound. */
  readonly maxDim: number;
  /** For each space that was searched: its w_q by increasing q, its dimension, and its orbits'. */
  readonly spaces: readonly {
    readonly signs: readonly (1 | -1)[];
    readonly dim: number;
    readonly orbitDims: readonly number[];
  }[];
}

/** One Galois orbit of newforms, as a lattice of divisors on the graph. */
export interface Orbit<S extends AnySpace = AtkinLehnerSpace> {
  /** Tells results apart. */
  readonly kind: "orbit";
  /** The space that holds it. */
  readonly space: S;
  /** The size of the orbit, and the rank of the lattice. */
  readonly dim: number;
  /** A reduced ℤ-basis of the saturated lattice, in the coordinates of `space`. Above weight 2, a vector with large entries is a plain list. */
  readonly basis: readonly (S extends WeightedSpace ? Int32Array | Integer[] : Int32Array)[];
  /** The minimal polynomial of a₂, constant term first. Its degree divides `dim`. */
  readonly a2Minpoly: readonly bigint[];
  /** The matrix, acting on rows, of a sum of Hecke operators that generates the Hecke field. */
  readonly generator: readonly (readonly bigint[])[];
  /** The kernel that it was cut from, which may hold other orbits too. */
  readonly kernel?: Kernel<S extends WeightedSpace ? Int32Array | Integer[] : Int32Array>;
  /** The search of its space that found it. */
  readonly search?: Search;
  /** Its place among the orbits of its space, from 0. */
  readonly place?: number;
  /** A checksum of the other members, by which a later step knows that they are unchanged. */
  readonly seal?: string;
}

/** χ modulo one prime, and irreducible factors of it that include all those of small factors over ℤ. */
export interface Factored {
  readonly chi: Chi;
  readonly factors: readonly ModularFactor[];
}

/** A `Kernel` inside the stages, where its vectors may have any size. */
export type Lattice = Omit<Kernel, "basis"> & { readonly basis: readonly Compact[] };

/** An `Orbit` inside the stages. */
export interface Lifted extends Pick<Orbit, "generator"> {
  readonly module: HeckeModule;
  readonly basis: readonly Compact[];
  /** That from which it was cut. */
  readonly lattice: Lattice;
}
