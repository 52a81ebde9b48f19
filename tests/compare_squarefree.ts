/** Comparisons of a composite level with the reference values. */
import {
  checkCertificate,
  checkFunctionalEquation,
  decompose,
  levelRecord,
  type NewformRecord,
  newforms,
} from "../mod.ts";
import { assert, assertEquals } from "./assert.ts";
import { compareWithCurves } from "./compare.ts";
import { referenceSquarefree, referenceSquarefreeCurves } from "./reference.ts";

const forms = new Map(referenceSquarefree().map((row) => [row.level, row]));
const curves = new Map(referenceSquarefreeCurves().map((row) => [row.level, row.curves]));

export const formLevels: number[] = [...forms.keys()], curveLevels: number[] = [...curves.keys()];

/** Every orbit: up to dimension 20 as a form, and all of them by their dimensions and signs. */
export function compareOrbits(level: number): void {
  const reference = forms.get(level), all: NewformRecord[] = reference.newforms;
  const found = newforms(level, { maxDim: 20, terms: 100 }), record = levelRecord(found);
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
  for (const form of found) {
    assertEquals(form.record.traces.map((_, i) => form.trace(i + 1)), form.record.traces);
  }
  const { spaces } = decompose(level),
    signs = (f: object) => String((f as NewformRecord).atkin_lehner_eigenvals);
  assertEquals(spaces.map(signs), record.spaces.map(signs));
  for (const space of spaces) {
    const dims = all.filter((f) => signs(f) === signs(space)).map(({ dim }) => dim);
    assertEquals([space.orbit_dims, checkCertificate(space)], [dims, dims], `level ${level}`);
  }
}

export function compareCurves(level: number): void {
  const found = newforms(level, {
    maxDim: 1,
    terms: Math.max(100, Math.ceil(5 * Math.sqrt(level))),
  });
  compareWithCurves(level, found.map((f) => f.record), curves.get(level));
  for (const form of found) {
    assertEquals(checkFunctionalEquation(form).status, "passed", form.label);
  }
}
