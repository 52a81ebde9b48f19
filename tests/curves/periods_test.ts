import { candidateLattices, curveOfLattices } from "../../lib/curves/lattices.ts";
import { periodsOf } from "../../lib/curves/periods.ts";
import { referenceLevels, referenceSymbols } from "../algebra/elliptic/reference.ts";
import { assert, assertAlmostEquals, assertEquals } from "../assert.ts";
import { assertIsogenous, formOf } from "./forms.ts";

Deno.test("the periods are PARI's modular symbols, within their errors", () => {
  for (const known of referenceSymbols()) {
    for (const terms of [400, 4000]) {
      const periods = periodsOf(formOf(known, terms));
      const shared = known.symbols.flatMap(([a, m, re, im]) =>
        periods.filter((period) => period.a === a && period.m === m).map((period) => {
          assertAlmostEquals(period.re, re, period.error);
          assertAlmostEquals(period.im, im, period.error);
          return period;
        })
      );
      assert(shared.length >= 6 && periods[0].error < 1e-13);
    }
  }
});

Deno.test("a lattice of the periods has the c₄ and c₆ of a curve of the class", () => {
  const forms = referenceLevels().filter(({ level }) => level <= 5077).flatMap(({ forms }) =>
    forms
  );
  for (const known of forms) {
    const form = formOf(known, 1200);
    const { lattice, curve } = curveOfLattices(form, candidateLattices(periodsOf(form)))!;
    assertIsogenous(curve, known.ainvs);
    assertEquals(Math.sign(Number(curve.discriminant)), lattice.basis[1][0] === 0 ? 1 : -1);
    const size = Math.abs(lattice.c4) + Math.abs(lattice.c6) ** (2 / 3);
    assertAlmostEquals(lattice.c4, Number(curve.c4), 1e-6 * size);
    assertAlmostEquals(lattice.c6, Number(curve.c6), 1e-6 * size ** 1.5);
  }
});

Deno.test("the periods lead to the curve with the largest c₄ in Cremona's tables", () => {
  const known = referenceLevels().find(({ level }) => level === 417582)!.forms
    .find(({ ainvs }) => ainvs[3] < -(10n ** 17n))!;
  const form = formOf(known, 6000);
  assertEquals(curveOfLattices(form, candidateLattices(periodsOf(form)))?.curve.ainvs, known.ainvs);
  assertEquals(candidateLattices(periodsOf(formOf(known, 100))), []);
});
