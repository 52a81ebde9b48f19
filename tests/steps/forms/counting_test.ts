/** A rational form of weight 2 reads its curve, whichever call asks. The values are PARI's `ellap`. */
import { sweep } from "../../../lib/batch/mod.ts";
import { searchStore } from "../../../lib/batch/search/search.ts";
import { Store } from "../../../lib/batch/store/store.ts";
import { recordedCurves } from "../../../lib/curves/recorded.ts";
import * as mestre from "../../../mod.ts";
import { assert, assertEquals, assertThrows } from "../../assert.ts";
import { folderTest } from "../../cli/harness.ts";

const { formFromRecord, heckeEigenvalue, InputError, newform, newforms } = mestre;

/** Past the limit on rows, and a prime. */
const terms = 200_003, FAR = 16_777_213;

Deno.test("at a composite level, only a rational form passes the limit on rows", () => {
  const [f] = newforms(35, { maxDim: 1, terms });
  assertEquals(f.trace(terms), 339);
  assertEquals(newform("35.2.a.a", { terms }).record, f.record);
  assertEquals(mestre.qExpansion(mestre.orbitOf(f), { terms }).record.ap, f.record.ap);
  assertEquals(mestre.labelForms([formFromRecord(35, terms, f.record)])[0].record, f.record);
  assertThrows(() => newforms(2310, { maxDim: 1, terms: 5e6 }), InputError, "each of 22 forms");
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
    const onProgress = ({ seconds = 0 }: mestre.Progress) => assert(seconds < 0.01);
    assertEquals(heckeEigenvalue(form, FAR, { onProgress }).trace, 4940n);
  }
});

Deno.test("a form's curve comes from the records as they were found", () => {
  const [f, g] = newforms(26);
  Object.assign(g.record.ap, f.record.ap);
  assertEquals(heckeEigenvalue(f, FAR), heckeEigenvalue(newforms(26, { terms: 10 })[0], FAR));
});

Deno.test("records that are too short or damaged give no curve", () => {
  const [{ record }] = newforms(14),
    curveOf = (terms: number, ap = record.ap) =>
      recordedCurves(14, terms, [{ ...record, ap }])[0]();
  assertEquals([curveOf(100)!.conductor, curveOf(50)], [14, undefined]);
  for (const error of [1, 2, 6, 1000]) {
    assertEquals(curveOf(1000, record.ap.with(20, [record.ap[20][0] + error])), undefined);
  }
});

folderTest("a search counts the points of a stored form's curve, with no graph", async (out) => {
  await sweep([14, 35, 11], { out, jobs: 1 });
  for (
    const [label, trace] of [["11.2.a.a", -3346], ["14.2.a.a", 4940], ["35.2.a.a", -1297]] as const
  ) {
    const seconds = {}, filter = { dim: 1, ap: { [FAR]: trace } };
    const found = [...searchStore(new Store(out), filter, {}, { seconds })];
    assertEquals(found.map((match) => match.label), [label]);
    assert(!("graph" in seconds));
  }
});
