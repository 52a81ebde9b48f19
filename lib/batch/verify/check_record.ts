/** All the checks on one level's record, in order. */
import { messageOf } from "../../base/errors.ts";
import type { StepOptions } from "../../base/progress.ts";
import { defaultTerms, maxTerms } from "../../graph/level.ts";
import { termsToReach } from "../../invariants/functional_equation.ts";
import { termsForSigns } from "../../invariants/sign_equations.ts";
import { spaceOfRecord } from "../../names/labels.ts";
import type { AnyStored } from "../store/stored_record.ts";
import { StageClock } from "../workers/stage_clock.ts";
import type { Task, TaskResult } from "../workers/task.ts";
import { checkCoefficients, equationReach } from "./coefficients.ts";
import { about } from "./confirm.ts";
import { checkCurves } from "./curves.ts";
import { checkOrbitsAgain, formsAgain } from "./recompute.ts";
import { checkRing, isFlagSettled, spanningTerms } from "./ring.ts";
import { checkLabels, checkLengths, checkSpaces, orderingTerms } from "./structure.ts";

export interface CheckTask extends Task {
  readonly stored: AnyStored;
  /**
   * "stored" computes the level again only if its terms are too few to settle a check. "again" always
   * does, and "deep" goes on until the functional equation reaches all the stored terms and signs.
   */
  readonly depth: "stored" | "again" | "deep";
}

/** What was checked. */
export interface Counts {
  levels: number;
  /** The levels that were computed again. */
  recomputed: number;
  forms: number;
  /** The forms that were computed to more terms, for the functional equation. */
  extended: number;
  /** The forms that had too few terms for a test of every Atkin–Lehner sign. */
  unsigned: number;
  /** The elliptic curves. */
  curves: number;
  certificates: number;
  /** The certificates whose orbits were not computed again. */
  trusted: number;
  /** The stored a_ℓ, all of which meet the Weil bound. */
  eigenvalues: number;
  /** The aₙ up to each form's `terms`. */
  coefficients: number;
  /** Those of them that the functional equation reaches. */
  reached: number;
  /** Those that it does not reach, and that were not computed again either. */
  unchecked: number;
}

/** A level that passes has `passed`, and any other has an `error`. */
export interface CheckResult extends TaskResult {
  readonly passed?: { readonly counts: Counts; readonly complete: boolean };
}

/** Past both this and the default, terms may cost far more than the estimate of a level. */
const CHEAP_TERMS = 1000;

/** Returns the reach of the functional equation, and whether the other checks rest only on that. */
function checkStored(record: AnyStored): { reach: number; settled: boolean } {
  const { terms } = record;
  checkSpaces(record);
  checkLabels(record);
  let reach = terms, used = 0;
  for (const stored of record.newforms) {
    about(stored.label, () => {
      checkLengths(stored, record);
      const form = { ...spaceOfRecord(record), terms, record: stored };
      reach = Math.min(reach, checkCoefficients(form, checkRing(form)));
      used = Math.max(used, spanningTerms(form), isFlagSettled(form) ? 0 : Infinity);
    });
  }
  return { reach, settled: Math.max(used, orderingTerms(record)) <= reach };
}

/** Only the terms that are added come from the graph, and the equation checks them too. */
function extendedReach(record: AnyStored, terms: number, step: StepOptions): number {
  const reaches = formsAgain(record, terms, step)
    .map((form) => about(form.label, () => equationReach(form)));
  return Math.min(record.terms, ...reaches);
}

function checkRecord(
  { stored: record, depth }: CheckTask,
  step: StepOptions,
): CheckResult["passed"] {
  const { level, weight, character } = spaceOfRecord(record);
  const { terms, spaces, newforms } = record, forms = newforms.length;
  const certificates = spaces.filter((space) => space.certificate).length;
  const stored = checkStored(record);
  checkCurves(record);
  const extend = forms > 0 && (depth === "deep" || !stored.settled);
  const forSigns = termsForSigns(level, weight, character);
  let reach = stored.reach, compared = 0, tested = terms;
  if (extend) {
    // The signs can need N^(3/4) terms, which only a deep check pays for.
    const wanted = Math.max(
      termsToReach(level, terms, weight, character),
      depth === "deep" ? forSigns : 0,
    );
    tested = Math.min(wanted, maxTerms(level, weight, character, newforms.at(-1)!.dim));
    [reach, compared] = [extendedReach(record, tested, step), terms];
  } else if (depth !== "stored") {
    compared = Math.min(terms, Math.max(defaultTerms(level, weight, character), CHEAP_TERMS));
    formsAgain(record, compared, step);
  }
  if (certificates > 0 && depth !== "stored") checkOrbitsAgain(record, step);
  return {
    complete: compared > 0 || spaces.every((space) => space.remaining_dim === 0),
    counts: {
      levels: 1,
      recomputed: compared > 0 ? 1 : 0,
      forms,
      extended: extend ? forms : 0,
      unsigned: tested < forSigns ? forms : 0,
      curves: record.classes?.reduce((sum, { curves }) => sum + curves.length, 0) ?? 0,
      certificates,
      trusted: depth === "stored" ? certificates : 0,
      eigenvalues: newforms.reduce((sum, form) => sum + form.ap.length, 0),
      coefficients: forms * terms,
      reached: forms * reach,
      unchecked: forms * (terms - Math.max(reach, compared)),
    },
  };
}

/** It never throws: a level that cannot be checked is a failure like any other. */
export function runCheck(task: CheckTask): CheckResult {
  const clock = new StageClock(), step = { seed: task.request.seed, onProgress: clock.onProgress };
  try {
    return { passed: checkRecord(task, step), seconds: clock.stop() };
  } catch (error) {
    return { error: messageOf(error), seconds: clock.stop() };
  }
}
