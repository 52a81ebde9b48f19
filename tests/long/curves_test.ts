import type { Ainvs } from "../../lib/algebra/elliptic/weierstrass.ts";
import { isogenyClass } from "../../lib/algebra/elliptic/isogeny_class.ts";
import { findCurves } from "../../lib/curves/find_curves.ts";
import { primeDivisors } from "../../lib/algebra/primes.ts";
import { newforms } from "../../mod.ts";
import { assertEquals } from "../assert.ts";
import { assertIsogenous, curveOf, sourceOf } from "../curves/forms.ts";
import { referenceCurves, referenceSquarefreeCurves } from "../reference.ts";

Deno.test("every class of the squarefree levels in the fixtures is found from its a_ℓ", () => {
  const levels = new Map<number, { ainvs: Ainvs }[]>();
  for (const entry of [...referenceCurves(), ...referenceSquarefreeCurves()]) {
    for (const { ainvs } of entry.curves ?? [entry]) {
      levels.set(entry.level, [...levels.get(entry.level) ?? [], { ainvs: ainvs.map(BigInt) }]);
    }
  }
  for (const [level, forms] of levels) {
    const signs = forms.map(({ ainvs }) => curveOf(ainvs).reductions.map(({ trace }) => -trace));
    findCurves(level, signs, sourceOf(forms))
      .forEach(({ curve }, i) => assertIsogenous(curve, forms[i].ainvs));
  }
});

// The counts are from Benjamin Matschke's table of curves with good reduction outside 2, 3, …, 17.
Deno.test("the newforms of level 510510 give 460 curves in 172 classes", () => {
  const level = 510510, forms = newforms(level, { maxDim: 1, terms: 700 });
  const signs = forms.map((form) => primeDivisors(level).map((q) => -form.trace(q)));
  const solved = findCurves(
    level,
    signs,
    (indices, primes) => indices.map((i) => primes.map((ell) => forms[i].trace(ell))),
  );
  const curves = solved.flatMap(({ curve }) => isogenyClass(curve).curves);
  assertEquals([solved.length, new Set(curves.map(({ ainvs }) => `${ainvs}`)).size], [172, 460]);
});
