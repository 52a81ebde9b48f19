/** Forms that a search has just found, with more terms. */
import { primesUpTo } from "../../algebra/primes.ts";
import type { StepOptions } from "../../base/progress.ts";
import { expand } from "../../qexp/q_expansion.ts";
import { checkTermsOf } from "../common/checks.ts";
import { handlesOf } from "./find_again.ts";
import { foundForm } from "./form.ts";
import { trustedForm } from "./trusted_form.ts";
import type { AnyForm } from "./types.ts";

/** For some forms of one space, those that `newforms` would have given with these terms. */
export function withTerms(
  forms: readonly AnyForm[],
  terms: number,
  options: StepOptions,
): AnyForm[] {
  if (forms.length === 0) return [];
  const trusted = forms.map((form) => trustedForm("newform", form));
  const handles = handlesOf(trusted, primesUpTo(terms), options).map(({ handle }) => handle);
  checkTermsOf(handles, terms);
  return expand(handles, { ...options, terms }).map(({ basis, record, labelTraces }, i) => {
    const { label, search, place } = forms[i], form = { record: { ...record, label }, labelTraces };
    return foundForm(terms, form, search!, place!, { handle: handles[i], basis });
  });
}
