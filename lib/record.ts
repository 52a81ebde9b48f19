/** The records that `newforms` and `decompose` give. Their keys follow the LMFDB's tables. */

/** An exact integer: a number where that is safe, and a bigint past 2⁵³ − 1. */
export type Integer = number | bigint;

/** One Galois orbit of newforms. Polynomials list the constant term first. */
export interface NewformRecord {
  readonly label: string;
  readonly dim: number;
  readonly fricke_eigenval: 1 | -1;
  readonly field_poly: readonly Integer[];
  readonly field_disc: Integer | null;
  readonly hecke_ring_index: Integer | null;
  readonly hecke_ring_numerators: readonly (readonly Integer[])[];
  readonly hecke_ring_denominators: readonly Integer[];
  readonly maxp: number;
  readonly ap: readonly (readonly number[])[];
  readonly traces: readonly number[];
}

/** One Atkin–Lehner space of a level. */
export interface SpaceRecord {
  readonly fricke_eigenval: 1 | -1;
  readonly dim: number;
  readonly remaining_dim: number;
}

/** The newforms of one level. */
export interface LevelRecord {
  readonly format: 1;
  readonly level: number;
  readonly dim: number;
  readonly max_dim: number;
  readonly terms: number;
  readonly spaces: readonly SpaceRecord[];
  readonly newforms: readonly NewformRecord[];
}
