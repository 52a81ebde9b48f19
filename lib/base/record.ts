/** The records that `newforms` gives. Their keys follow the LMFDB's tables. */

/**
 * An exact integer: a number where that is safe, and a bigint past 2⁵³ − 1.
 *
 * @example
 * ```ts
 * import { type Integer, newforms } from "@mestre/mestre";
 * const poly: readonly Integer[] = newforms(23)[0].record.field_poly;
 * console.log(poly.map(BigInt));
 * ```
 */
export type Integer = number | bigint;

export const asInteger = (x: bigint): Integer => Number.isSafeInteger(Number(x)) ? Number(x) : x;

/**
 * The keys by which a record names its character, if that is not the trivial one.
 *
 * @example
 * ```ts
 * import type { CharacterKeys } from "@mestre/mestre";
 * const sextic: CharacterKeys = { char_order: 6, conrey_index: 4 };
 * ```
 */
export interface CharacterKeys {
  /** The order of the character. */
  readonly char_order: number;
  /** The least Conrey index in its Galois orbit. */
  readonly conrey_index: number;
}

/**
 * A form or a record that may have a character. It is as `T` is, but only the trivial character has signs.
 *
 * @example
 * ```ts
 * import type { OrbitRecord, WithCharacter } from "@mestre/mestre";
 * const orbit: WithCharacter<OrbitRecord> = { label: "13.2.e.a", dim: 2, traces: [2, -3] };
 * ```
 */
export type WithCharacter<T> =
  & {
    [K in keyof T as K extends "fricke" | `${string}_eigenval${string}` ? never : K]: K extends
      "record" ? WithCharacter<T[K]>
      : K extends "spaces" | "newforms" | "orbits"
        ? readonly WithCharacter<T[K] extends readonly (infer Item)[] ? Item : never>[]
      : T[K];
  }
  & { [K in keyof T as K extends "fricke" | `${string}_eigenval${string}` ? K : never]?: T[K] };

/** The most traces in a record. */
export const MAX_TRACES = 1000;

/**
 * One Galois orbit of newforms. Polynomials list the constant term first. Above weight 2 a coefficient may be
 * a bigint, and every level has the keys of a composite one.
 *
 * @example
 * ```ts
 * import { type NewformRecord, newforms } from "@mestre/mestre";
 * const record: NewformRecord = newforms(23)[0].record;
 * console.log(record.field_disc, record.ap[0]);
 * ```
 */
export interface NewformRecord<Coefficient extends Integer = number> {
  /** The LMFDB's label. */
  readonly label: string;
  /** The degree of the Hecke field. */
  readonly dim: number;
  /** The eigenvalue of w_N. */
  readonly fricke_eigenval: 1 | -1;
  /** At a composite level, each prime q of it with the eigenvalue of w_q, by increasing q. */
  readonly atkin_lehner_eigenvals?: readonly (readonly [number, 1 | -1])[];
  /** Defines the Hecke field. Up to degree 6, if `field_disc` is known, it is the polynomial of PARI's `polredabs`. */
  readonly field_poly: readonly Integer[];
  /** The discriminant of the field. Above degree 6 or weight 2 it is null unless proved. */
  readonly field_disc: Integer | null;
  /** The index of ℤ[aₙ] in the ring of integers. It is null when `field_disc` is. */
  readonly hecke_ring_index: Integer | null;
  /** At a composite level: false if the aₙ past those computed might enlarge the ring. */
  readonly hecke_ring_index_proved?: boolean;
  /** The numerators of a reduced basis of ℤ[aₙ], as polynomials in a root of `field_poly`. */
  readonly hecke_ring_numerators: readonly (readonly Integer[])[];
  /** Their denominators. */
  readonly hecke_ring_denominators: readonly Integer[];
  /** With a character: each generator of the units modulo N, with the coordinates of χ's value there in that basis. */
  readonly hecke_ring_character_values?: readonly (readonly [number, readonly Coefficient[]])[];
  /** The last prime in `ap`, or 0 if there is none. */
  readonly maxp: number;
  /** The coordinates of a_ℓ in that basis, for each prime ℓ up to the terms. */
  readonly ap: readonly (readonly Coefficient[])[];
  /** The traces of a₁, a₂, … up to the terms, and at most 1,000. */
  readonly traces: readonly Coefficient[];
}

/**
 * One Atkin–Lehner space of a level.
 *
 * @example
 * ```ts
 * import { levelRecord, newforms, type SpaceRecord } from "@mestre/mestre";
 * const minus: SpaceRecord = levelRecord(newforms(389)).spaces[1];
 * console.log(minus.remaining_dim); // 20
 * ```
 */
export interface SpaceRecord {
  /** The eigenvalue of w_N. */
  readonly fricke_eigenval: 1 | -1;
  /** At a composite level, each prime q of it with the eigenvalue of w_q, by increasing q. */
  readonly atkin_lehner_eigenvals?: readonly (readonly [number, 1 | -1])[];
  /** The dimension of its newforms. */
  readonly dim: number;
  /** The part of that which the listed forms do not cover. */
  readonly remaining_dim: number;
}

/**
 * The newforms of one level, weight and character.
 *
 * @example
 * ```ts
 * import { type LevelRecord, levelRecord, newforms } from "@mestre/mestre";
 * const record: LevelRecord = levelRecord(newforms(389));
 * console.log(record.dim, record.newforms.length); // 32 4
 * ```
 */
export interface LevelRecord<Coefficient extends Integer = number> extends Partial<CharacterKeys> {
  /** The version of these keys. */
  readonly format: 1;
  /** The level N. */
  readonly level: number;
  /** Above weight 2 or with a character, the LMFDB's label of the space, such as 5.4.a. */
  readonly space?: string;
  /** The weight, wherever `space` is given. */
  readonly weight?: number;
  /** The dimension of all the newforms. */
  readonly dim: number;
  /** Every orbit up to this dimension is listed. */
  readonly max_dim: number;
  /** The last n for which aₙ is known. */
  readonly terms: number;
  /** A space for each pattern of signs, in lexicographic order with +1 first. A character has one space. */
  readonly spaces: readonly SpaceRecord[];
  /** The orbits, in the order of their labels. */
  readonly newforms: readonly NewformRecord<Coefficient>[];
}
