/** The form that a call is asked about, and how far its record can be trusted. */
import { identity, type RationalMatrix } from "../algebra/integer/matrix.ts";
import type { Order } from "../algebra/number_field/order.ts";
import { isSquarefree } from "../algebra/primes.ts";
import { frickeOf, signsIn } from "../graph/signs.ts";
import { MAX_DIM } from "../limits.ts";
import { checkFunctionalEquation } from "../qexp/functional_equation.ts";
import { fitsLevel, NEWFORM, ringOf } from "../qexp/newform.ts";
import type { Newform } from "../qexp/types.ts";
import type { NewformRecord } from "../record.ts";
import { changedError, checkKind, hasSeal } from "../seal.ts";

/** Some a_ℓ of a form, in an order that holds them. It may be larger than the record's ring. */
export interface Coefficients {
  readonly order: Order;
  /** The order's basis, in powers of the root of the record's `field_poly`. */
  readonly basis: RationalMatrix;
  readonly atPrimes: ReadonlyMap<number, readonly number[]>;
}

export interface Subject {
  /** The user's call, which an error names. */
  readonly caller: string;
  readonly level: number;
  readonly terms: number;
  readonly record: NewformRecord;
  /** The record's a_ℓ are trusted up to here. Later ones are computed, even if it has them. */
  readonly reach: number;
  /** They tell a form with very few terms from the others of its space. */
  readonly labelTraces?: readonly number[];
  /** Some a_ℓ that were computed ahead of their use, along with those of other forms. */
  readonly ahead?: Coefficients;
}

const FORM: typeof NEWFORM = { ...NEWFORM, maker: "newform, newforms or formFromRecord" };

export const changedForm = (caller: string): Error => changedError(caller, FORM.maker);

/** Whether the basis starts with 1 and spans a ring, so that a wrong a_ℓ is far off in some embedding. */
function spansRing(record: NewformRecord): boolean {
  try {
    return String(ringOf(record)[0]) === String(identity(record.dim));
  } catch {
    return false;
  }
}

/** Whether a record has all the parts that are used here, in agreement with each other. */
export function isWellFormed(level: number, terms: number, record: NewformRecord): boolean {
  if (!fitsLevel(level, terms, record) || !isSquarefree(level)) return false;
  const signs = signsIn(record);
  return record.dim <= MAX_DIM && signs.every((sign) => sign === 1 || sign === -1) &&
    frickeOf(signs) === record.fricke_eigenval && spansRing(record);
}

/** A sealed form is trusted whole, and any other as far as its functional equation reaches. */
export function subjectOf(caller: string, form: Newform): Subject {
  checkKind(caller, FORM, form);
  const { level, terms, record, labelTraces } = form;
  if (hasSeal(NEWFORM, form)) return { caller, level, terms, record, reach: terms, labelTraces };
  if (
    isWellFormed(level, terms, record) && form.label === record.label &&
    form.dim === record.dim && form.fricke === record.fricke_eigenval
  ) {
    const { status, reach } = checkFunctionalEquation(form);
    if (status !== "failed") return { caller, level, terms, record, reach };
  }
  throw changedForm(caller);
}
