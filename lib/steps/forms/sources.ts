/** The a_ℓ of finished forms at any primes: from their records if they can be, or from their handles. */
import { rationalSearchCost, rowCost, sumOf } from "../../base/cost.ts";
import { remembered } from "../../base/once.ts";
import { type StepOptions, ticker } from "../../base/progress.ts";
import { edgeSeconds, hasSeries } from "../../graph/level.ts";
import type { Coefficients, Source } from "../../invariants/source.ts";
import { byContinuation, continuationTo } from "../../qexp/by_continuation.ts";
import { readPrimes } from "../../qexp/handle.ts";
import { arithmeticIn, coefficientsIn } from "../../qexp/record_ring.ts";
import { handlesOf, knownCurve } from "./find_again.ts";
import { formName } from "./form_text.ts";
import type { TrustedForm } from "./trusted_form.ts";

/** The traces of those of some forms that are better continued from their records than read on a graph. */
function continuedTraces(
  forms: readonly TrustedForm[],
  primes: readonly number[],
): Map<TrustedForm, bigint[] | undefined> {
  const [{ level, weight, character }] = forms, last = primes.at(-1) ?? 1;
  const short = forms.filter((form) => form.reach < last && !knownCurve(form));
  if (short.length === 0 || !hasSeries(level, weight, character)) return new Map();
  const plan = continuationTo(level, Math.max(...short.map(({ record }) => record.dim)), last);
  const byRows = sumOf(primes.map((ell) => rowCost(ell, short.length, edgeSeconds(level))));
  if (!plan || plan.seconds > byRows + rationalSearchCost(level / 24)) return new Map();
  const known = short.filter(({ reach }) => reach >= plan.known);
  if (known.length === 0) return new Map();
  const found = byContinuation(plan, known.map(({ record }) => record));
  return new Map(found.map((at, i) => [known[i], at && primes.map((ell) => BigInt(at(ell)))]));
}

/** The sources of some forms of one level. What one computes, it computes for all that lack it and would get it in the same way. */
export function sourcesOf(forms: readonly TrustedForm[], options: StepOptions): Source[] {
  const computed = new Map(forms.map((form): [TrustedForm, Coefficients[]] => [form, []]));
  const at = (form: TrustedForm, primes: readonly number[]): Coefficients => {
    // With no trusted term, the field is not trusted either, and even a₁ needs the handle.
    const last = primes.at(-1) ?? 1, own = computed.get(form)!;
    if (form.reach >= last) return coefficientsIn(form.record, last, arithmeticIn(form).character);
    const held = own.find(({ atPrimes }) => primes.every((ell) => atPrimes.has(ell)));
    if (held) return held;
    const short = forms.filter((each) =>
        each.reach < last && !knownCurve(each) === !knownCurve(form)
      ),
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
  const continued = remembered(
    (primes: readonly number[]) => continuedTraces(forms, primes),
  );
  const isHeld = (form: TrustedForm): boolean => computed.get(form)!.length > 0;
  return forms.map((form) => ({
    arithmetic: arithmeticIn(form),
    name: formName({ ...form, label: form.record.label }),
    fieldPoly: form.record.field_poly.map(BigInt),
    at: (primes) => at(form, primes),
    traces: (primes) => isHeld(form) ? undefined : continued(primes).get(form),
  }));
}
