/** Gathers the invariants of a form's page. */
import { primesUpTo } from "../../algebra/primes.ts";
import type { StepOptions } from "../../base/progress.ts";
import type { Integer } from "../../base/record.ts";
import { DEPTHS } from "../../invariants/rank.ts";
import { termsAtDepth } from "../../invariants/theta.ts";
import { fillsSpace, hashOf, hashPrimes } from "../../invariants/traces.ts";
import { checkNoCharacter } from "../common/characters.ts";
import { checkOptions } from "../common/options.ts";
import { hasSeal } from "../common/seal.ts";
import { withSummary } from "../common/summary.ts";
import { formOf, NEWFORM } from "../forms/form.ts";
import { isShortened } from "../forms/forms.ts";
import { sourcesOf } from "../forms/sources.ts";
import { changedForm, type TrustedForm, trustedForm } from "../forms/trusted_form.ts";
import type { Newform } from "../forms/types.ts";
import { newforms } from "../stages/levels.ts";
import { lFunctionOf } from "./l_functions.ts";
import { factsOf, type Invariants, pageText } from "./page.ts";
import { Twists } from "./twists.ts";

/** A copy may have lost its methods. */
function withMethods<C extends Integer>(
  { level, weight, terms, record, search, place, labelTraces, seal }: Newform<C>,
): Newform<C> {
  return Object.assign(formOf(level, terms, record, weight), { search, place, labelTraces, seal });
}

/** The page repeats the label, the field and the ring, which only a new search can vouch for. */
function confirmed(form: TrustedForm, { seed, onProgress }: StepOptions): TrustedForm {
  const { caller, level, weight, terms, record } = form;
  const isSame = ({ label, record: found }: Newform<Integer>): boolean =>
    [label, ""].includes(record.label) && isShortened(record, found) &&
    record.hecke_ring_index_proved === found.hecke_ring_index_proved;
  if (newforms(level, { weight, maxDim: record.dim, terms, seed, onProgress }).some(isSame)) {
    return { ...form, reach: terms };
  }
  throw changedForm(caller);
}

/**
 * The pages of some forms of one level and weight. One pass finds the a_ℓ that they all need. `all` saves a search for their
 * twists: it has every form of the level up to their dimensions.
 */
export function invariantsOf<C extends Integer>(
  forms: readonly Newform<C>[],
  options: StepOptions,
  all?: readonly Newform<C>[],
): Invariants<C>[] {
  const given = forms.map((form) => {
    const trusted = trustedForm("invariants", form);
    checkNoCharacter("invariants", form.label, trusted.character);
    return hasSeal(NEWFORM, form) ? trusted : confirmed(trusted, options);
  });
  const sources = sourcesOf(given, options), { level, weight } = given[0];
  const primes = new Set([
    ...primesUpTo(termsAtDepth(level, DEPTHS[0], weight)),
    ...sources.every(fillsSpace) ? [] : hashPrimes(),
  ]);
  for (const source of sources) source.at([...primes]);
  const twists = new Twists(
    options,
    (M) => M === level ? all?.map((f) => trustedForm("invariants", f)) : undefined,
  );
  return sources.map((source, i) =>
    withSummary<Invariants<C>>({
      kind: "invariants",
      form: withMethods(forms[i]),
      lFunction: lFunctionOf(source, given[i].record.label),
      traceHash: hashOf(source),
      cmDisc: twists.cmDiscriminant(given[i]),
      quadraticTwists: twists.quadraticTwists(given[i]),
    }, (page) => pageText(page.form, factsOf(page)))
  );
}

/**
 * The invariants of a form of any weight.
 *
 * @example
 * ```ts
 * import { invariants, newform } from "@mestre/mestre";
 * console.log(invariants(newform("5.4.a.a")));
 * ```
 */
export function invariants<C extends Integer>(
  form: Newform<C>,
  options?: StepOptions,
): Invariants<C>;
/**
 * A form with its L-function, its trace hash, its complex multiplication and its quadratic twists. It prints
 * as a short page, which a notebook typesets.
 *
 * @example
 * ```ts
 * import { invariants, newform } from "@mestre/mestre";
 * console.log(invariants(newform("389.2.a.b")));
 * ```
 */
export function invariants(form: Newform, options?: StepOptions): Invariants;
export function invariants(form: Newform<Integer>, options: StepOptions = {}): Invariants<Integer> {
  return invariantsOf(
    [form],
    checkOptions("invariants", options, {}, arguments[2], form?.weight),
  )[0];
}
