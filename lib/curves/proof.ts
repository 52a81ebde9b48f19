/**
 * The proof that a curve belongs to a form. A curve of conductor N is modular, and so belongs to
 * one of the rational newforms of level N. If it fits this one, and this one differs from each of
 * the others in an a_ℓ that is known for both, then it belongs to this one.
 */
import type { EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { frobeniusTraces } from "../algebra/elliptic/count_points.ts";
import { badTraces, type RationalForm } from "./form.ts";

/** Whether the conductor is the level, and every known a_ℓ and a_q is the form's. */
export function fitsForm(curve: EllipticCurve, form: RationalForm): boolean {
  return curve.conductor === form.level &&
    badTraces(form).every((a, i) => curve.reductions[i].trace === a) &&
    frobeniusTraces(curve, form.primes).every((a, i) => a === form.traces[i]);
}

/**
 * The indices of the forms, all known to the same terms, that share every a_ℓ and a_q with another.
 */
export function tiedForms(forms: readonly RationalForm[]): number[] {
  const keys = forms.map((form) => `${badTraces(form)} ${form.traces}`);
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...keys.keys()].filter((i) => counts.get(keys[i])! > 1);
}
