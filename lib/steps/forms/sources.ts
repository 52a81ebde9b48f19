/** The a_ℓ of finished forms at any primes: from their records if they can be, or from their handles. */
import { type StepOptions, ticker } from "../../base/progress.ts";
import type { Coefficients, Source } from "../../invariants/source.ts";
import { readPrimes } from "../../qexp/handle.ts";
import { arithmeticIn, coefficientsIn } from "../../qexp/record_ring.ts";
import { handlesOf } from "./find_again.ts";
import { formName } from "./form_text.ts";
import type { TrustedForm } from "./trusted_form.ts";

/** The sources of some forms of one level. What one computes, it computes for all that lack it. */
export function sourcesOf(forms: readonly TrustedForm[], options: StepOptions): Source[] {
  const computed = new Map(forms.map((form): [TrustedForm, Coefficients[]] => [form, []]));
  const at = (form: TrustedForm, primes: readonly number[]): Coefficients => {
    // With no trusted term, the field is not trusted either, and even a₁ needs the handle.
    const last = primes.at(-1) ?? 1, own = computed.get(form)!;
    if (form.reach >= last) return coefficientsIn(form.record, last, arithmeticIn(form).character);
    const held = own.find(({ atPrimes }) => primes.every((ell) => atPrimes.has(ell)));
    if (held) return held;
    const short = forms.filter(({ reach }) => reach < last),
      carried = handlesOf(short, primes, options);
    readPrimes(carried.map(({ handle }) => handle), primes, ticker("q-expansion", options)).forEach(
      (atPrimes, i) =>
        computed.get(short[i])!.push({
          order: carried[i].handle.order,
          basis: carried[i].basis,
          atPrimes,
          root: carried[i].handle.root,
        }),
    );
    return own.at(-1)!;
  };
  return forms.map((form) => ({
    arithmetic: arithmeticIn(form),
    name: formName({ ...form, label: form.record.label }),
    fieldPoly: form.record.field_poly.map(BigInt),
    at: (primes) => at(form, primes),
  }));
}
