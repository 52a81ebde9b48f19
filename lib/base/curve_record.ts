/** The records that `curves` gives. Their keys follow the LMFDB's tables. */
import type { Integer } from "./record.ts";

/**
 * One elliptic curve over ℚ.
 *
 * @example
 * ```ts
 * import { type CurveRecord, curves } from "@mestre/mestre";
 * const curve: CurveRecord = curves(11).classes[0].curves[2];
 * console.log(curve.label, curve.ainvs); // 11.a3 [0, -1, 1, 0, 0]
 * ```
 */
export interface CurveRecord {
  /** The LMFDB's label, such as `11.a1`. */
  readonly label: string;
  /** [a₁, a₂, a₃, a₄, a₆] of the reduced minimal model. */
  readonly ainvs: readonly Integer[];
  /** The discriminant of that model. */
  readonly discriminant: Integer;
  /** The orders of the cyclic factors of the torsion, increasing: `[]`, `[5]` or `[2, 4]`. */
  readonly torsion_structure: readonly number[];
  /** The product of the Tamagawa numbers c_q. */
  readonly tamagawa_product: number;
}

/**
 * One isogeny class over ℚ: all the curves of one rational newform.
 *
 * @example
 * ```ts
 * import { type ClassRecord, curves } from "@mestre/mestre";
 * const [first]: readonly ClassRecord[] = curves(37).classes;
 * console.log(first.label, first.analytic_rank); // 37.a 1
 * ```
 */
export interface ClassRecord {
  /** The LMFDB's label, such as `11.a`. */
  readonly label: string;
  /** The label of its form, such as `11.2.a.a`. */
  readonly newform: string;
  /** The order of the L-function at s = 1. It is proved to be at most this, and of this parity. */
  readonly analytic_rank: number;
  /** False from rank 2 on, where the rank rests on a value that is only numerically zero. */
  readonly analytic_rank_proved: boolean;
  /** Every curve of the class, in lexicographic order of `ainvs`. */
  readonly curves: readonly CurveRecord[];
  /** The least degree of an isogeny between each pair of them. */
  readonly isogeny_matrix: readonly (readonly number[])[];
}

/**
 * All the elliptic curves of one conductor, with the keys of `mestre curves --json`.
 *
 * @example
 * ```ts
 * import { curves, type CurvesRecord } from "@mestre/mestre";
 * const record: CurvesRecord = curves(37);
 * console.log(record.classes.length); // 2
 * ```
 */
export interface CurvesRecord {
  /** The conductor N. */
  readonly conductor: number;
  /** The isogeny classes, in the order of their labels. */
  readonly classes: readonly ClassRecord[];
}
