/** Checks a store by means that owe nothing to the graph. */
import { MAX_TERMS } from "../../limits.ts";
import { newforms } from "../../newforms.ts";
import { checkFunctionalEquation } from "../../qexp/functional_equation.ts";
import { formFromRecord } from "../../qexp/newform.ts";
import type { Newform } from "../../qexp/types.ts";
import type { NewformRecord } from "../../record.ts";
import { stringifyExact } from "../store/json.ts";
import type { LevelFailure, Store } from "../store/store.ts";
import type { StoredRecord } from "../store/stored_record.ts";
import { messageOf } from "../words.ts";
import { checkTraces, checkWeilBound, equationReach } from "./coefficients.ts";
import { checkLabels, checkLengths, checkRing, checkSpaces, confirm } from "./structure.ts";

/** What was checked, at the levels that passed. */
export interface Tally {
  levels: number;
  forms: number;
  /** The forms that were computed again to more terms, for the functional equation. */
  extended: number;
  certificates: number;
  /** The stored a_ℓ, all of which meet the Weil bound. */
  eigenvalues: number;
  /** The aₙ up to each form's `terms`. */
  coefficients: number;
  /** Those of them that the functional equation reaches. */
  reached: number;
}

export interface VerifyOptions {
  /** Extends every form, so that the functional equation reaches all its stored terms. */
  readonly deep?: boolean;
  readonly onFailure: (failure: LevelFailure) => void;
  readonly onProgress?: (fraction: number, levels: number) => void;
}

/** The functional equation reaches over 1/2.3 of the terms, at any length up to `MAX_TERMS`. */
const EXTENSION = 2.3;

/** Whether `long` is `short` with more terms. */
function continues(long: NewformRecord, short: NewformRecord): boolean {
  const ap = long.ap.slice(0, short.ap.length);
  const traces = long.traces.slice(0, short.traces.length);
  return stringifyExact({ ...long, maxp: short.maxp, ap, traces }) === stringifyExact(short);
}

/** Only the terms that were added come from the graph, and the equation checks them too. */
function extend(stored: Newform, { level, terms, max_dim }: StoredRecord): readonly Newform[] {
  const wanted = Math.max(checkFunctionalEquation(stored).needed, Math.ceil(EXTENSION * terms));
  return newforms(level, { maxDim: max_dim, terms: Math.min(wanted, MAX_TERMS) });
}

function checkRecord(record: StoredRecord, deep: boolean): Tally {
  const { level, terms, spaces } = record;
  const forms = record.newforms.length;
  const certificates = spaces.filter((space) => space.certificate).length;
  const coefficients = forms * terms;
  const tally = {
    levels: 1,
    forms,
    extended: 0,
    certificates,
    eigenvalues: 0,
    coefficients,
    reached: 0,
  };
  let longer: readonly Newform[] | undefined;
  checkSpaces(record);
  checkLabels(record);
  record.newforms.forEach((stored, i) => {
    try {
      checkLengths(stored, record);
      checkRing(stored);
      const form = formFromRecord(level, terms, stored);
      checkWeilBound(form);
      let reach = equationReach(form);
      checkTraces(form);
      if (reach === 0 || deep) {
        const long = (longer ??= extend(form, record))[i];
        confirm(long && continues(long.record, stored), "it differs from the form computed again");
        reach = equationReach(long);
        confirm(reach > 0, "it could not be checked against the functional equation");
        tally.extended++;
      }
      tally.eigenvalues += stored.ap.length;
      tally.reached += Math.min(reach, terms);
    } catch (error) {
      throw new Error(`${stored.label}: ${messageOf(error)}`, { cause: error });
    }
  });
  return tally;
}

/** Checks each stored level. One that cannot be checked is a failure like any other. */
export function verify(
  store: Store,
  { deep = false, onFailure, onProgress }: VerifyOptions,
): Tally {
  const total: Tally = {
    levels: 0,
    forms: 0,
    extended: 0,
    certificates: 0,
    eigenvalues: 0,
    coefficients: 0,
    reached: 0,
  };
  // The work at a level is about proportional to it.
  const work = store.levels.reduce((sum, level) => sum + level, 0);
  let done = 0;
  store.levels.forEach((level, i) => {
    let record: StoredRecord | undefined;
    try {
      record = store.record(level);
      const tally = checkRecord(record, deep);
      for (const key of Object.keys(total) as (keyof Tally)[]) total[key] += tally[key];
    } catch (error) {
      const where = record ? ` Its record is in ${store.path(level)}.` : "";
      onFailure({ level, reason: messageOf(error) + where });
    }
    onProgress?.((done += level) / work, i + 1);
  });
  return total;
}
