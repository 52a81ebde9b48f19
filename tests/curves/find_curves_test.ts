import * as fc from "fast-check";
import { curveWithin } from "../../lib/algebra/elliptic/conductor.ts";
import { quadraticTwist } from "../../lib/algebra/elliptic/twist.ts";
import { type Ainvs, invariants } from "../../lib/algebra/elliptic/weierstrass.ts";
import { twistDiscriminants } from "../../lib/algebra/number_field/discriminants.ts";
import { findCurves, type TraceSource } from "../../lib/curves/find_curves.ts";
import { fitsForm } from "../../lib/curves/proof.ts";
import { curveByTwist } from "../../lib/curves/twists.ts";
import { UnprovedError } from "../../lib/base/errors.ts";
import { referenceHardForms, referenceLevels } from "../algebra/elliptic/reference.ts";
import { assert, assertEquals, assertThrows } from "../assert.ts";
import { assertIsogenous, curveOf, formOf, sourceOf } from "./forms.ts";

const levels = referenceLevels();
const formsAt = (level: number) => levels.find((entry) => entry.level === level)!.forms;

/** The source, with the a_ℓ of its last form at one prime moved by 1. */
function spoiled(forms: readonly { ainvs: Ainvs }[], prime: number): TraceSource {
  const source = sourceOf(forms);
  return (indices, primes) =>
    source(indices, primes).map((row, k) =>
      Array.from(row, (a, i) => a + Number(indices[k] === forms.length - 1 && primes[i] === prime))
    );
}

Deno.test("each form gets a curve of its class, from a few hundred terms", () => {
  for (const { level, forms } of [...levels, ...referenceHardForms()]) {
    const source = sourceOf(forms), asked = new Set<string>();
    const solved = findCurves(level, forms.map(({ signs }) => signs), (indices, primes) => {
      for (const key of indices.flatMap((i) => primes.map((ell) => `${i} ${ell}`))) {
        assert(!asked.has(key), `level ${level} asks twice for ${key}`);
        asked.add(key);
      }
      assert(primes.every((ell) => level % ell !== 0 && ell < 700));
      return source(indices, primes);
    });
    assertEquals(solved.length, forms.length);
    solved.forEach(({ curve }, i) => assertIsogenous(curve, forms[i].ainvs));
  }
});

Deno.test("random curves and their twists are found", async () => {
  const small = fc.bigInt(-30n, 30n), bit = fc.bigInt(0n, 1n);
  await fc.assert(
    fc.property(fc.tuple(bit, bit, bit, small, small), small, (ainvs, d) => {
      fc.pre(invariants(ainvs).discriminant !== 0n && d !== 0n);
      const curve = curveWithin(quadraticTwist(ainvs, d), 12_000_000);
      fc.pre(curve !== undefined);
      const { conductor, reductions } = curve!;
      // The sign at an additive prime is not read.
      const signs = reductions.map(({ trace }) => -trace || 1);
      assertIsogenous(findCurves(conductor, [signs], sourceOf([curve!]))[0].curve, curve!.ainvs);
    }),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("a curve fits a form only with its level, its signs and every a_ℓ", () => {
  const [known] = formsAt(162), form = formOf(known, 200), curve = curveOf(known.ainvs);
  assert(fitsForm(curve, form));
  assert(!fitsForm(curve, { ...form, level: 486 }));
  assert(!fitsForm(curve, { ...form, signs: form.signs.map((w) => -w) }));
  form.traces.forEach((a, i) => {
    assert(!fitsForm(curve, { ...form, traces: form.traces.with(i, a + 1) }));
  });
});

Deno.test("a form that has no curve is an error, never a near miss", () => {
  // The sieve reads neither the signs nor a₂, and at level 81 it finds a curve of conductor 27.
  const lookups = [
    () => findCurves(81, [[-1]], sourceOf(formsAt(27))),
    () => findCurves(11, [[1]], sourceOf(formsAt(11))),
    () => findCurves(11, [[-1]], spoiled(formsAt(11), 2)),
  ];
  for (const lookup of lookups) assertThrows(lookup, UnprovedError, "found no elliptic curve");
  assertThrows(() => findCurves(11, [[-1]], () => [[0]]), RangeError, "one a_ℓ for each prime");
});

Deno.test("forms that agree at first are compared further, and do not share a curve", () => {
  const [known] = formsAt(5077), source = spoiled([known, known], 601);
  class StillOpen extends Error {}
  const run = () =>
    findCurves(5077, [known.signs, known.signs], (indices, primes) => {
      if (`${indices}` === "1") throw new StillOpen();
      return source(indices, primes);
    });
  assertThrows(run, StillOpen);
  assertThrows(
    () => findCurves(5077, [known.signs, known.signs], sourceOf([known, known])),
    UnprovedError,
    "the same coefficients",
  );
});

Deno.test("a twist of a solved form needs no search, and is checked like any curve", () => {
  assertEquals(twistDiscriminants(14400).length, 15);
  assertEquals(twistDiscriminants(2 ** 5 * 7 ** 2 * 11), [-7, -4, 28]);
  // 121a and 121c are twists by −11, and 121b has complex multiplication.
  const [a, b, c] = formsAt(121), curve = curveOf(a.ainvs), solved = formOf(a, 200);
  const form = formOf(c, 200);
  assertIsogenous(curveByTwist(curve, solved, form)!, c.ainvs);
  assertEquals(curveByTwist(curve, solved, formOf(b, 200)), undefined);
  const traces = form.traces.with(-1, form.traces.at(-1)! + 1);
  assertEquals(curveByTwist(curve, solved, { ...form, traces }), undefined);
});
