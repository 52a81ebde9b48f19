/** Forms whose a_ℓ are counted on known curves. */
import { curveWithin, type EllipticCurve } from "../../lib/algebra/elliptic/conductor.ts";
import { frobeniusTraces } from "../../lib/algebra/elliptic/count_points.ts";
import { isogenyClass } from "../../lib/algebra/elliptic/isogeny_class.ts";
import type { Ainvs } from "../../lib/algebra/elliptic/weierstrass.ts";
import type { TraceSource } from "../../lib/curves/find_curves.ts";
import { goodPrimesUpTo, type RationalForm } from "../../lib/curves/form.ts";
import type { ReferenceForm } from "../algebra/elliptic/reference.ts";
import { assert } from "../assert.ts";

export const curveOf = (ainvs: Ainvs): EllipticCurve => curveWithin(ainvs, 32_000_000)!;

export function formOf({ ainvs, signs }: ReferenceForm, terms: number): RationalForm {
  const curve = curveOf(ainvs), level = curve.conductor, primes = goodPrimesUpTo(level, terms);
  return { level, signs, terms, primes, traces: frobeniusTraces(curve, primes) };
}

export function sourceOf(forms: readonly { ainvs: Ainvs }[]): TraceSource {
  const curves = forms.map(({ ainvs }) => curveOf(ainvs));
  return (indices, primes) => indices.map((i) => frobeniusTraces(curves[i], primes));
}

export function assertIsogenous(curve: EllipticCurve, ainvs: Ainvs): void {
  const members = isogenyClass(curve).curves.map((member) => `${member.ainvs}`);
  assert(members.includes(`${ainvs}`), `[${curve.ainvs}] is not isogenous to [${ainvs}]`);
}
