/** Comparisons of a level with a square factor with the reference values. */
import {
  checkFunctionalEquation,
  levelRecord,
  type NewformRecord,
  newforms,
  type NewformsOptions,
} from "../mod.ts";
import { assert, assertEquals } from "./assert.ts";
import { compareWithCurves } from "./compare.ts";
import { referenceSquareFactor, referenceSquareFactorCurves } from "./reference.ts";

const forms = new Map(referenceSquareFactor().map((row) => [row.level, row]));
const curves = new Map(referenceSquareFactorCurves().map((row) => [row.level, row.curves]));

export const formLevels: number[] = [...forms.keys()], curveLevels: number[] = [...curves.keys()];

export function compareForms(level: number, options: NewformsOptions = {}): void {
  const reference = forms.get(level), all: NewformRecord[] = reference.newforms;
  const record = levelRecord(newforms(level, { maxDim: 20, terms: 100, ...options }));
  const facts = (f: NewformRecord) => [
    ...[f.label, f.dim, f.atkin_lehner_eigenvals, f.traces],
    ...f.dim <= 6 ? [f.field_poly, f.field_disc] : [],
  ];
  assertEquals(
    [record.dim, record.newforms.map(facts)],
    [reference.dim, all.filter(({ dim }) => dim <= 20).map(facts)],
    `level ${level}`,
  );
  assert(record.newforms.every((f) => f.hecke_ring_index_proved));
}

export function compareCurves(level: number): void {
  const found = newforms(level, { maxDim: 1 });
  compareWithCurves(level, found.map((f) => f.record), curves.get(level));
  for (const form of found) {
    assertEquals(checkFunctionalEquation(form).status, "passed", form.label);
  }
}
