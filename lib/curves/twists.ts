/** The forms of a level that are quadratic twists of one whose curve is known. */
import { curveWithin, type EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { quadraticTwist } from "../algebra/elliptic/twist.ts";
import { mod, powMod } from "../algebra/modular.ts";
import { primePowers } from "../algebra/primes.ts";
import type { RationalForm } from "./form.ts";
import { fitsForm } from "./proof.ts";

/** A twist is tried only if this many a_ℓ agree with it. */
const COMPARED = 20;

/** The fundamental discriminants d ≠ 1 with d² dividing the level. Any other changes the level. */
export function twistingDiscriminants(level: number): number[] {
  let all = [1];
  for (const [prime, exponent] of primePowers(level)) {
    if (exponent < 2) continue;
    const parts = prime === 2 ? [-4, 8, -8] : [prime % 4 === 1 ? prime : -prime];
    all = all.flatMap((d) => [d, ...parts.map((part) => d * part)]);
  }
  return all.filter((d) => d !== 1 && level % (d * d) === 0);
}

/** A twist of the curve of the form `solved` that fits another form of its level. */
export function curveByTwist(
  curve: EllipticCurve,
  solved: RationalForm,
  form: RationalForm,
): EllipticCurve | undefined {
  const first = solved.traces.slice(0, Math.min(COMPARED, form.traces.length));
  if (first.some((a, i) => Math.abs(a) !== Math.abs(form.traces[i]))) return undefined;
  for (const d of twistingDiscriminants(form.level)) {
    const agrees = first.every((a, i) => {
      const ell = form.primes[i];
      if (ell === 2) return true;
      return form.traces[i] === (powMod(mod(d, ell), (ell - 1) / 2, ell) === 1 ? a : -a);
    });
    const twist = agrees && curveWithin(quadraticTwist(curve.ainvs, BigInt(d)), form.level);
    if (twist && fitsForm(twist, form)) return twist;
  }
}
