/** Small forms with a character, from their handles to their records. */
import { primesUpTo } from "../../lib/algebra/primes.ts";
import { testEquation } from "../../lib/invariants/functional_equation.ts";
import * as mestre from "../../mod.ts";
import { assert, assertEquals, assertThrows } from "../assert.ts";
import { compareWithCharacter } from "../compare_characters.ts";
import { referenceCharacters } from "../reference.ts";

Deno.test("fields, rings, coefficients and character values are PARI's in a few spaces", () => {
  // Among them are imprimitive characters, a totally real field, and a_q that are 0 or not real.
  const sample = ["13.2.4", "26.2.25", "32.2.5", "35.2.4", "81.2.28", "23.3.22", "14.4.9", "5.9.2"];
  const spaces = referenceCharacters()
    .filter(({ level, weight, character }) => sample.includes(`${level}.${weight}.${character}`));
  assertEquals(spaces.length, sample.length);
  spaces.forEach(compareWithCharacter);
});

Deno.test("the record does not depend on the seed, the terms or the largest dimension", () => {
  const records = [{ seed: 1, terms: 5, maxDim: 8 }, { seed: 2, terms: 150, maxDim: 20 }].map((
    options,
  ) =>
    mestre.newforms(32, { character: 5, ...options }).map(({ record }) => (
      { ...record, maxp: 5, ap: record.ap.slice(0, 3), traces: record.traces.slice(0, 5) }
    ))
  );
  assertEquals(records[0].map(({ dim }) => dim), [4, 8]);
  assertEquals(records[0], records[1]);
});

Deno.test("with a character, the functional equation shows any wrong a_ℓ within its reach, and a wrong character", () => {
  for (const label of ["13.2.e.a", "5.5.c.a", "14.4.c.a"]) {
    const form = mestre.newform(label, { terms: 60 }), { record } = form;
    const statusWith = (keys: object) =>
      testEquation({ ...form, record: { ...record, ...keys } } as never).status;
    const { status, reach } = mestre.checkFunctionalEquation(form);
    assert(status === "passed" && reach >= 30, label);
    primesUpTo(reach).forEach((ell, k) => {
      for (const i of [0, 1]) {
        const ap = record.ap.with(k, record.ap[k].with(i, Number(record.ap[k][i]) + 1));
        assertEquals(statusWith({ ap }), "failed", `${label} at ${ell}`);
      }
    });
    const values = record.hecke_ring_character_values!.map(([g]) => [g, [1, 0]]);
    assertEquals(statusWith({ hecke_ring_character_values: values }), "failed", label);
  }
});

Deno.test("a single aₙ has the values of the form's embeddings, and L-values are refused", () => {
  const form = mestre.newform("35.2.j.a", { terms: 100 });
  const { values, complexValues } = mestre.heckeEigenvalue(form, 54);
  assertEquals([values.length, complexValues!.length], [0, 4]);
  form.complexEmbed(54).forEach(({ re, im }, i) =>
    assert(Math.hypot(re - complexValues![i].re, im - complexValues![i].im) < 1e-13)
  );
  for (const call of [mestre.lFunction, mestre.criticalLine, mestre.invariants]) {
    assertThrows(() => call(form as never), mestre.InputError, "only forms of trivial character");
  }
});
