/** The newform that a user holds. */
import type { Integer, NewformRecord } from "../../base/record.ts";
import type { Search } from "../../lift/types.ts";

/**
 * One Galois orbit of newforms, with its coefficients in the Hecke ring ℤ[aₙ]. Above weight 2 it is a
 * `Newform<Integer>`: a coordinate or a trace is a number up to 2⁵³ − 1, and a bigint past that.
 *
 * @example
 * ```ts
 * import { type Newform, newforms } from "@mestre/mestre";
 * const f: Newform = newforms(23)[0];
 * console.log(f.record.field_poly, f.coefficient(6), f.embed(2));
 * ```
 */
export interface Newform<Coefficient extends Integer = number> {
  /** Tells results apart. */
  readonly kind: "newform";
  /** The level N. */
  readonly level: number;
  /** The weight k. */
  readonly weight: number;
  /** The least Conrey index in the orbit of its character, unless that is trivial. */
  readonly character?: number;
  /** The LMFDB's label. It is empty until `labelForms` has seen the whole level. */
  readonly label: string;
  /** The degree of the Hecke field. */
  readonly dim: number;
  /** The eigenvalue of w_N. At a prime level p it is −a_p/p^(k/2 − 1). */
  readonly fricke: 1 | -1;
  /** The last n for which aₙ is known. */
  readonly terms: number;
  /** The field, the Hecke ring, the a_ℓ and the traces, as the command's JSON gives them. */
  readonly record: NewformRecord<Coefficient>;
  /** The search that found it, unless it was made from a record. */
  readonly search?: Search;
  /** Its place among the orbits of its space, from 0. */
  readonly place?: number;
  /** The first traces, which decide its label however few its `terms` are. */
  readonly labelTraces?: readonly Coefficient[];
  /** A checksum of the other members, by which a later step knows that they are unchanged. */
  readonly seal?: string;
  /** The coordinates of aₙ in the basis of the Hecke ring, for n from 1 to `terms`. */
  coefficient(n: number): Coefficient[];
  /** The Hecke field ℚ(a). It prints as a line of text. */
  field(): {
    /** The minimal polynomial of a, constant term first: the record's `field_poly`. */
    polynomial: bigint[];
    /** The discriminant of the field, or null if it is not proved. */
    discriminant: bigint | null;
  };
  /** aₙ as a polynomial in a, constant term first, over a denominator. It prints as `(a + 1)/2`. */
  polynomial(n: number): { numerator: bigint[]; denominator: bigint };
  /** The trace of aₙ down to ℚ. */
  trace(n: number): Coefficient;
  /** The value χ(n) of its character at any integer, as `polynomial` gives aₙ. It is 0 unless n is prime to N. */
  characterValue(n: number): { numerator: bigint[]; denominator: bigint };
  /** The real embeddings, as the roots of `field_poly` in increasing order. A field that has none is refused. */
  embeddings(): number[];
  /** The value of aₙ in each of the real embeddings, in the same order. One past 10³⁰⁸ is refused. */
  embed(n: number): number[];
  /**
   * All the embeddings: the value of a in each, and the Conrey index of the character that the form has there.
   * They go by that index, and then by the real and the imaginary part.
   */
  complexEmbeddings(): { re: number; im: number; conrey_index: number }[];
  /** The value of aₙ in each of those, in the same order. One past 10³⁰⁸ is refused. */
  complexEmbed(n: number): { re: number; im: number }[];
}

/** A form, and a record, of any weight. With a character they lack the signs, which `signsIn` then gives as none. */
export type AnyForm = Newform<Integer>;
export type AnyRecord = NewformRecord<Integer>;

export type HeckeField = ReturnType<Newform["field"]>;

/** An element of a Hecke field, in powers of its root. */
export interface FieldElement {
  readonly numerator: readonly bigint[];
  readonly denominator: bigint;
}
