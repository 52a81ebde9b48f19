/** The records of `orbits` and `jacobian`. */
import type { CharacterKeys, Integer } from "../base/record.ts";

/** One Galois orbit of newforms, of any dimension. Polynomials list the constant term first. */
export interface OrbitRecord<Trace extends Integer = number> {
  /** The LMFDB's label. */
  readonly label: string;
  /** The number of its newforms. */
  readonly dim: number;
  /** The eigenvalue of w_N. */
  readonly fricke_eigenval: 1 | -1;
  /** Each prime q of the level, increasing, with the sign of the involution for its whole power. */
  readonly atkin_lehner_eigenvals: readonly (readonly [number, 1 | -1])[];
  /** The traces of a₁, a₂, … down to ℚ. */
  readonly traces: readonly Trace[];
  /** For each prime ℓ that was asked for, the characteristic polynomial of a_ℓ over ℚ, of degree `dim`. */
  readonly hecke_polys?: readonly (readonly [number, readonly Integer[]])[];
  /** With `ranks`, that of one form of the orbit. Ranks 0 and 1 are those of all. */
  readonly analytic_rank?: number;
  /** False from rank 2 on, where it rests on a value that is only numerically zero. */
  readonly analytic_rank_proved?: boolean;
  /** With `twists`, the discriminant of its complex multiplication, or null if it has none. */
  readonly cm_disc?: number | null;
  /** With `twists` and trivial character, the label of its twist by each fundamental D ≠ 1 whose square divides the level. */
  readonly quadratic_twists?: readonly (readonly [number, string])[];
}

/** Every Galois orbit of newforms of one space. */
export interface OrbitsRecord<Trace extends Integer = number> extends Partial<CharacterKeys> {
  /** The LMFDB's label of the space, such as 389.2.a. */
  readonly space: string;
  /** The level N. */
  readonly level: number;
  /** The weight. */
  readonly weight: number;
  /** The dimension of all the newforms. */
  readonly dim: number;
  /** In the order of their labels. */
  readonly orbits: readonly OrbitRecord<Trace>[];
}

/** The simple factor of a Jacobian that belongs to one orbit. */
export interface JacobianFactor {
  /** The orbit's label. Its level divides the curve's. */
  readonly label: string;
  /** The dimension of the factor, which is the orbit's. */
  readonly dim: number;
  /** How many times it occurs. */
  readonly multiplicity: number;
  /** That of one form of the orbit. The factor's own is `dim` times this. */
  readonly analytic_rank: number;
}

/** The Jacobian of X₀(N), or of an Atkin–Lehner quotient, up to isogeny. */
export interface JacobianRecord {
  /** The level N. */
  readonly level: number;
  /** The genus of the curve. */
  readonly genus: number;
  /** By level, and then by label. */
  readonly factors: readonly JacobianFactor[];
  /** The sum of dimension × multiplicity × rank over the factors. */
  readonly analytic_rank: number;
  /** Whether every term of that sum is proved. */
  readonly analytic_rank_proved: boolean;
}
