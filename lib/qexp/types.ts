/** The results of the q-expansion stage. */
import type { NewformRecord } from "../record.ts";

/**
 * One Galois orbit of newforms, with its coefficients in the Hecke ring ℤ[aₙ].
 *
 * @example
 * ```ts
 * import { type Newform, newforms } from "@mestre/mestre";
 * const f: Newform = newforms(23)[0];
 * console.log(f.record.field_poly, f.coefficient(6), f.embed(2));
 * ```
 */
export interface Newform {
  /** Tells results apart. */
  readonly kind: "newform";
  /** The prime p. */
  readonly level: number;
  /** The LMFDB's label. It is empty until `labelForms` has seen both spaces. */
  readonly label: string;
  /** The degree of the Hecke field. */
  readonly dim: number;
  /** The eigenvalue of w_p, which is −a_p. */
  readonly fricke: 1 | -1;
  /** The last n for which aₙ is known. */
  readonly terms: number;
  /** The field, the Hecke ring, the a_ℓ and the traces, as the command's JSON gives them. */
  readonly record: NewformRecord;
  /** The coordinates of aₙ in the basis of the Hecke ring, for n from 1 to `terms`. */
  coefficient(n: number): number[];
  /** aₙ as a polynomial in a root of `field_poly`, constant term first, over a denominator. */
  polynomial(n: number): { numerator: bigint[]; denominator: bigint };
  /** The trace of aₙ down to ℚ. */
  trace(n: number): number;
  /** The real embeddings, as the roots of `field_poly` in increasing order. */
  embeddings(): number[];
  /** The value of aₙ in each of the real embeddings, in the same order. */
  embed(n: number): number[];
}
