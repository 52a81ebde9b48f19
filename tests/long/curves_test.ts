import * as fc from "fast-check";
import { curveWithin } from "../../lib/algebra/elliptic/conductor.ts";
import { quadraticTwist } from "../../lib/algebra/elliptic/twist.ts";
import { type Ainvs, invariants } from "../../lib/algebra/elliptic/weierstrass.ts";
import { parseExact } from "../../lib/batch/store/json.ts";
import { findCurves } from "../../lib/curves/find_curves.ts";
import { curves } from "../../mod.ts";
import { assert, assertEquals } from "../assert.ts";
import { output } from "../cli/harness.ts";
import { assertIsogenous, curveOf, sourceOf } from "../curves/forms.ts";
import { assertTabled, referenceConductors } from "../curves/tables.ts";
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
Deno.test("conductor 510510 has 460 curves in 172 classes, on one job or shared out", async () => {
  const record = curves(510510), all = record.classes.flatMap((each) => each.curves);
  assertEquals([record.classes.length, new Set(all.map(({ ainvs }) => `${ainvs}`)).size], [
    172,
    460,
  ]);
  assertEquals(parseExact(await output("curves", "510510", "--json", "--jobs", "2")), record);
});

Deno.test("the hardest conductors of Cremona's tables, and the isogenies of degree 163", () => {
  for (
    const { conductor, tabled } of referenceConductors().filter((row) => row.conductor > 10_000)
  ) {
    assertTabled(curves(conductor), tabled);
  }
});

Deno.test("a random curve, or a twist of one, is in the list of its conductor", async () => {
  const small = fc.bigInt(-12n, 12n), bit = fc.bigInt(0n, 1n);
  const twists = fc.constantFrom(1n, -1n, 2n, -2n, -3n, 3n, 5n, -7n);
  await fc.assert(
    fc.property(fc.tuple(bit, fc.bigInt(-1n, 1n), bit, small, small), twists, (ainvs, d) => {
      fc.pre(invariants(ainvs).discriminant !== 0n);
      const curve = curveWithin(quadraticTwist(ainvs, d), 60_000);
      fc.pre(curve !== undefined);
      const listed = curves(curve!.conductor).classes.flatMap((each) => each.curves);
      assert(listed.some((each) => `${each.ainvs}` === `${curve!.ainvs}`));
    }),
    { seed: 1, numRuns: 40 },
  );
});
