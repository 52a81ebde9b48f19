import { MAX_ROW_TERMS } from "../lib/base/limits.ts";
import { signPatterns, spanningBound } from "../lib/graph/level.ts";
import { labelled, spaceForms } from "../lib/newforms.ts";
import { eigenvaluesOf } from "../lib/qexp/handle.ts";
import { closure, spanOf } from "../lib/qexp/hecke_ring.ts";
import { handleOfOrbit } from "../lib/steps/stages/orbits.ts";
import { decompose, InputError, levelRecord, newforms, UnprovedError } from "../mod.ts";
import { assert, assertEquals, assertThrows } from "./assert.ts";
import { compareCurves, compareOrbits, formLevels } from "./compare_squarefree.ts";
import { orbitsOnTernary } from "./lift/stages.ts";
import { referenceCompositeRings } from "./reference.ts";
import * as mestre from "../mod.ts";

Deno.test("the composite levels below 330 match PARI, and so do some with old forms or large orbits", () => {
  formLevels.filter((level) => level < 330 || [437, 703, 858, 995].includes(level)).forEach(
    compareOrbits,
  );
  for (const level of [6, 10, 22]) assertEquals(newforms(level), []);
});

Deno.test("eigenvectors whose common factors hide in a few coordinates are lifted", () => {
  // The rational forms are those of Cremona's 33949a1 and 53581a1.
  const forms = newforms(33949, { terms: 12 }), [other] = newforms(53581, { terms: 12, maxDim: 1 });
  assertEquals(forms.map(({ dim, record }) => [dim, record.field_disc]), [[1, 1], [2, 17]]);
  assertEquals(forms[0].record.traces, [1, -1, 0, -1, 1, 0, -5, 3, -3, -1, 6, 0]);
  assertEquals(other.record.traces, [1, -2, 3, 2, -3, -6, -4, 0, 6, 6, 1, 6]);
});

Deno.test("the rational forms are Cremona's classes, and level 51870 has 100", () => {
  [1001, 1002, 2310, 2627, 10154, 51870, 100002].forEach(compareCurves);
});

Deno.test("the indices of the Hecke rings match PARI", () => {
  for (const { level, forms } of referenceCompositeRings()) {
    const found = newforms(level, { terms: 1 }).map((
      { dim, record },
    ) => [dim, record.field_disc, record.hecke_ring_index]);
    assertEquals(found.map(String).sort(), forms.map(String).sort(), `level ${level}`);
  }
});

Deno.test("the record of a composite level has its signs, and all its spaces in order", () => {
  const { terms, spaces, newforms: [form] } = levelRecord(newforms(15));
  assertEquals(terms, 1000);
  assertEquals(
    spaces.map((s) => [s.atkin_lehner_eigenvals!.flat(), s.fricke_eigenval, s.dim]),
    [[[3, 1, 5, 1], 1, 0], [[3, 1, 5, -1], -1, 1], [[3, -1, 5, 1], -1, 0], [[3, -1, 5, -1], 1, 0]],
  );
  assertEquals([form.atkin_lehner_eigenvals, form.hecke_ring_index_proved], [
    [[3, 1], [5, -1]],
    true,
  ]);
  assertEquals(newforms(100002, { maxDim: 1 })[0].terms, 1582);
  assert(!("atkin_lehner_eigenvals" in newforms(11)[0].record));
});

Deno.test("neither a small ν, the seed nor the terms change a composite level's forms", () => {
  let compared = 0;
  for (const level of [210, 437, 1001, 1155, 3003, 12346]) {
    const expected = levelRecord(newforms(level, { terms: 50 })), proof = decompose(level);
    for (const [seed, nu] of [13, 101, 4099, 998244353].entries()) {
      assertEquals(
        levelRecord(newforms(level, { nu, seed, terms: 50 })),
        expected,
        `${level}, ν = ${nu}`,
      );
      compared += expected.newforms.length;
    }
    assertEquals(decompose(level, { seed: 5 }), proof);
    const cut = (f: mestre.Newform) => ({
      ...f.record,
      maxp: 47,
      ap: f.record.ap.slice(0, 15),
      traces: f.record.traces.slice(0, 50),
    });
    assertEquals(newforms(level).map(cut), expected.newforms);
  }
  assert(compared > 100);
});

Deno.test("the steps on Birch's graph give what newforms gives, at a prime too", () => {
  for (const level of [389, 997, 10169, 858, 1221]) {
    const forms = orbitsOnTernary(level).map((orbit) => mestre.qExpansion(orbit, { terms: 150 }));
    assertEquals(
      levelRecord(mestre.labelForms(forms)).newforms,
      levelRecord(newforms(level, { terms: 150 })).newforms,
    );
  }
  const [orbit] = orbitsOnTernary(14);
  assertEquals([orbit.a2Minpoly, orbit.kernel!.poly], [[1n, 1n], [2n, 1n]]);
  assertEquals(
    Deno.inspect(orbit),
    "Orbit of dimension 1 at level 14, w_2 = +1, w_7 = −1: a_3 is a root of x + 2",
  );
});

Deno.test("forms that agree in the traces compared are told apart by more", () => {
  const spaces = spaceForms(858, signPatterns(858), { terms: 1, labelTerms: 1 });
  const expected = newforms(858, { terms: 1 }).map((f) => [f.record, f.place]);
  assertEquals(labelled(858, spaces, 6).map((f) => [f.record, f.place]), expected);
});

Deno.test("a tie that the records' own traces settle needs no second search", () => {
  const spaces = spaceForms(858, signPatterns(858), { terms: 50, labelTerms: 1 });
  const expected = newforms(858, { terms: 50 }).map((f) => f.record);
  assertEquals(labelled(858, spaces, 6, 2, 1, 0).map((f) => f.record), expected);
});

Deno.test("the aₙ up to the spanning bound span the whole Hecke ring", () => {
  let smaller = 0;
  for (const level of formLevels.filter((n) => n > 900)) {
    const orbits = orbitsOnTernary(level).filter(({ dim }) => dim > 1);
    for (const values of eigenvaluesOf(orbits.map(handleOfOrbit), 400)) {
      const span = spanOf(values, spanningBound(level));
      assertEquals([span.basis, closure(values, span).basis], [
        spanOf(values, 400).basis,
        span.basis,
      ]);
      smaller += +!span.whole;
    }
  }
  assert(smaller > 0);
});

Deno.test("a certificate at an even level names its ℓ, and fails with a smaller one", () => {
  const space = decompose(998).spaces.find(({ dim }) => dim > 10)!;
  assertEquals(space.certificate.ell, 3);
  const forged = {
    ...space,
    certificate: { proved: [], primes: [{ nu: 7340033, degrees: [space.dim], weil_sums: [[0]] }] },
    orbit_dims: [space.dim],
  };
  assertThrows(() => mestre.checkCertificate(forged), UnprovedError, "not that of T_2");
});

Deno.test("too many terms of a form that is not rational are refused before any is computed", () => {
  assertThrows(
    () =>
      newforms(35, {
        terms: MAX_ROW_TERMS + 1,
        onProgress: ({ stage }) => assert(stage !== "q-expansion"),
      }),
    InputError,
    "limit of 200000 for a form of dimension 2 at a composite level",
  );
  assertThrows(
    () => mestre.qExpansion(orbitsOnTernary(23)[0], { terms: 300_000 }),
    InputError,
    "supersingularGraph",
  );
});
