/** A rational form of weight 2 reads its curve, whichever call asks. The values are PARI's `ellap`. */
import { search, sweep } from "../../../lib/batch/mod.ts";
import { recordedCurves } from "../../../lib/curves/recorded.ts";
import * as mestre from "../../../mod.ts";
import { assert, assertEquals, assertThrows } from "../../assert.ts";
import { folderTest } from "../../cli/harness.ts";

const { formFromRecord, heckeEigenvalue, InputError, newform, newforms } = mestre;

/** Past the limit on rows, and a prime. */
const terms = 200_003, FAR = 16_777_213;

/** Hears the stages, and the rough seconds of the longest. */
function listener() {
  const heard = { stages: new Set<string>(), seconds: 0 };
  const onProgress = ({ stage, seconds = 0 }: mestre.Progress) => {
    heard.stages.add(stage);
    heard.seconds = Math.max(heard.seconds, seconds);
  };
  return { heard, onProgress };
}

Deno.test("at a composite level, only a rational form passes the limit on rows", () => {
  const [f] = newforms(35, { maxDim: 1, terms });
  assertEquals(f.trace(terms), 339);
  assertEquals(newform("35.2.a.a", { terms }).record, f.record);
  assertEquals(mestre.qExpansion(mestre.orbitOf(f), { terms }).record.ap, f.record.ap);
  assertEquals(mestre.labelForms([formFromRecord(35, terms, f.record)])[0].record, f.record);
  const g = newform("35.2.a.b"), message = "limit of 200000 for a form of dimension 2";
  assertThrows(() => newform(g.label, { terms }), InputError, message);
  assertThrows(() => mestre.qExpansion(mestre.orbitOf(g), { terms }), InputError, message);
});

Deno.test("a named form with more than the usual terms is the one that newforms lists", () => {
  for (const level of [389, 273, 1225]) {
    for (
      const { label, record, labelTraces, place } of newforms(level, { terms: 1500 }).slice(-2)
    ) {
      const form = newform(label, { terms: 1500 });
      assertEquals([form.record, form.labelTraces, form.place], [record, labelTraces, place]);
    }
  }
});

Deno.test("a far coefficient takes no row, from a form with few terms or a copy either", () => {
  const [f] = newforms(14), [short] = newforms(14, { terms: 10 });
  for (const form of [f, short, formFromRecord(14, f.terms, structuredClone(f.record))]) {
    const { heard, onProgress } = listener();
    assertEquals(heckeEigenvalue(form, FAR, { onProgress }).trace, 4940n);
    assert(heard.seconds < 0.01);
  }
});

Deno.test("a form's curve comes from the records as they were found", () => {
  const [f, g] = newforms(26);
  Object.assign(g.record.ap, f.record.ap);
  assertEquals(heckeEigenvalue(f, FAR), heckeEigenvalue(newforms(26, { terms: 10 })[0], FAR));
  assertEquals(recordedCurves(26, 100, [f.record])[0](), undefined);
});

folderTest("a search takes the hash of a rational form from its curve", async (out) => {
  // The records of 37 are too short to give the curves, and those of 858 and 5077 are not.
  await sweep([37, 858, 5077], { out, jobs: 1 });
  for (const level of [37, 858, 5077]) {
    const { label, record } = newforms(level, { maxDim: 1 }).at(-1)!;
    const byRows = mestre.orbitOf(newform(label));
    const traceHash = mestre.traceHash(mestre.qExpansion(byRows, { terms: 8192 }));
    assertEquals([...search(out, { traceHash, dim: 1 })].map(({ ap }) => ap), [record.ap]);
  }
});
