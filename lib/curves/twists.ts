/** The forms of a level that are quadratic twists of one whose curve is known. */
import { curveWithin, type EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { quadraticTwist } from "../algebra/elliptic/twist.ts";
import { mod, powMod } from "../algebra/modular.ts";
import { twistDiscriminants } from "../algebra/number_field/discriminants.ts";
import type { RationalForm } from "./form.ts";
import { fitsForm } from "./proof.ts";

/** A twist is tried only if this many a_ℓ agree with it. */
const COMPARED = 20;

/** A twist of the curve of the form `solved` that fits another form of its level. */
export function curveByTwist(
  curve: EllipticCurve,
  solved: RationalForm,
  form: RationalForm,
): EllipticCurve | undefined {
  const first = solved.traces.slice(0, Math.min(COMPARED, form.traces.length));
  if (first.some((a, i) => Math.abs(a) !== Math.abs(form.traces[i]))) return undefined;
  for (const d of twistDiscriminants(form.level)) {
    const agrees = first.every((a, i) => {
      const ell = form.primes[i];
      if (ell === 2) return true;
      return form.traces[i] === (powMod(mod(d, ell), (ell - 1) / 2, ell) === 1 ? a : -a);
    });
    const twist = agrees && curveWithin(quadraticTwist(curve.ainvs, BigInt(d)), form.level);
    if (twist && fitsForm(twist, form)) return twist;
  }
}
