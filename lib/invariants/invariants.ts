/** Gathers the invariants of a form's page. */
import { primesUpTo } from "../algebra/primes.ts";
import { isShortened } from "../forms.ts";
import { newforms } from "../newforms.ts";
import { checkOptions } from "../options.ts";
import type { StepOptions } from "../progress.ts";
import { formOf, NEWFORM } from "../qexp/newform.ts";
import type { Newform } from "../qexp/types.ts";
import { hasSeal } from "../seal.ts";
import { withSummary } from "../summary.ts";
import { coefficientsAt } from "./coefficients.ts";
import { factsOf, type Invariants, pageText } from "./page.ts";
import { DEPTHS, lFunctionOf } from "./rank.ts";
import { changedForm, type Subject, subjectOf } from "./subject.ts";
import { termsAtDepth } from "./theta.ts";
import { hashPrimes, traceHashes } from "./traces.ts";

/** A copy may have lost its methods. */
function withMethods({ level, terms, record, search, place, labelTraces, seal }: Newform): Newform {
  return Object.assign(formOf(level, terms, record), { search, place, labelTraces, seal });
}

/** The page repeats the label, the field and the ring, which only a new search can vouch for. */
function confirmed(subject: Subject, { seed, onProgress }: StepOptions): Subject {
  const { caller, level, terms, record } = subject;
  const isSame = ({ label, record: found }: Newform): boolean =>
    [label, ""].includes(record.label) && isShortened(record, found) &&
    record.hecke_ring_index_proved === found.hecke_ring_index_proved;
  if (newforms(level, { maxDim: record.dim, terms, seed, onProgress }).some(isSame)) {
    return { ...subject, reach: terms };
  }
  throw changedForm(caller);
}

/** The pages of some forms of one level. One pass finds the a_ℓ that they all need. */
export function invariantsOf(forms: readonly Newform[], options: StepOptions): Invariants[] {
  const given = forms.map((form) => {
    const subject = subjectOf("invariants", form);
    return hasSeal(NEWFORM, form) ? subject : confirmed(subject, options);
  });
  const primes = new Set([...primesUpTo(termsAtDepth(given[0].level, DEPTHS[0])), ...hashPrimes()]);
  const subjects = coefficientsAt(given, [...primes], options).map((ahead, i) => ({
    ...given[i],
    ahead,
  }));
  return traceHashes(subjects, options).map((traceHash, i) =>
    withSummary<Invariants>({
      kind: "invariants",
      form: withMethods(forms[i]),
      lFunction: lFunctionOf(subjects[i], options),
      traceHash,
    }, (page) => pageText(page.form, factsOf(page)))
  );
}

/**
 * A form with its L-function and its trace hash. It prints as a short page, which a notebook typesets.
 *
 * @example
 * ```ts
 * import { invariants, newform } from "@mestre/mestre";
 * console.log(invariants(newform("389.2.a.b")));
 * ```
 */
export function invariants(form: Newform, options: StepOptions = {}): Invariants {
  return invariantsOf([form], checkOptions("invariants", options, {}, arguments[2]))[0];
}
