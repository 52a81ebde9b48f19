/** The form that a call is asked about, and how far its record can be trusted. */
import { MAX_DIM } from "../../base/limits.ts";
import type { Integer, WithCharacter } from "../../base/record.ts";
import type { RecordedCurve } from "../../curves/recorded.ts";
import { frickeOf, signsIn } from "../../graph/level.ts";
import { spaceName } from "../../names/labels.ts";
import { isRing } from "../../qexp/record_ring.ts";
import { changedError, checkKind, hasSeal, sealOf } from "../common/seal.ts";
import { checkFunctionalEquation } from "../stages/q_expansion.ts";
import { fitsLevel, NEWFORM } from "./form.ts";
import { labelCharacter } from "./record_facts.ts";
import type { AnyForm, AnyRecord } from "./types.ts";

export interface TrustedForm {
  /** The user's call, which an error names. */
  readonly caller: string;
  readonly level: number;
  readonly weight: number;
  /** The least Conrey index of its orbit, unless it is trivial. */
  readonly character?: number;
  readonly terms: number;
  readonly record: AnyRecord;
  /** The record's a_ℓ are trusted up to here. Later ones are computed, even if it has them. */
  readonly reach: number;
  /** A checksum of the form, unless it cannot change. */
  readonly stamp?: string;
  /** They tell a form with very few terms from the others of its space. */
  readonly labelTraces?: readonly Integer[];
  /** If it is rational, and was stored with all the others of its level. */
  readonly curve?: RecordedCurve;
}

const FORM: typeof NEWFORM = { ...NEWFORM, maker: "newform, newforms or formFromRecord" };

export const changedForm = (caller: string): Error => changedError(caller, FORM.maker);

/** Whether a record has all the parts that are used here, in agreement with each other. */
export function isWellFormed(
  level: number,
  terms: number,
  record: AnyRecord,
  weight?: number,
): boolean {
  if (!fitsLevel(level, terms, record, weight)) return false;
  const signs = signsIn(record);
  return record.dim <= MAX_DIM && signs.every((sign) => sign === 1 || sign === -1) &&
    frickeOf(signs) === (record.fricke_eigenval ?? 1) && isRing(record);
}

/** A sealed form is trusted whole, and any other as far as its functional equation reaches. */
export function trustedForm(caller: string, given: WithCharacter<AnyForm>): TrustedForm {
  checkKind(caller, FORM, given);
  const form = given as AnyForm, { terms, record, labelTraces } = form, space = spaceName(form);
  const { level, weight, character = 1 } = space;
  if (hasSeal(NEWFORM, form)) {
    return { caller, ...space, terms, record, reach: terms, stamp: form.seal, labelTraces };
  }
  if (
    isWellFormed(level, terms, record, weight) && form.label === record.label &&
    form.dim === record.dim && form.fricke === record.fricke_eigenval &&
    character === labelCharacter(level, record)
  ) {
    const { status, reach } = checkFunctionalEquation(form);
    if (status !== "failed") {
      return { caller, ...space, terms, record, reach, stamp: sealOf(NEWFORM, form) };
    }
  }
  throw changedForm(caller);
}
