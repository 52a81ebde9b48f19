/** Comparisons of a level's record with the reference values. */
import { charpoly, identity, matAdd, matMul } from "../lib/algebra/integer/matrix.ts";
import { primesUpTo } from "../lib/algebra/primes.ts";
import { checkFunctionalEquation, levelRecord, type NewformRecord, newforms } from "../mod.ts";
import { assert, assertEquals } from "./assert.ts";
import { referenceCensus, referenceCurves, referenceNewforms } from "./reference.ts";

const forms = new Map(referenceNewforms().map((row) => [row.level, row]));
const curves = referenceCurves();

export const referenceLevels: number[] = [...forms.keys()];

/** The characteristic polynomial of an element, from the record's keys alone. */
function charpolyOf(form: NewformRecord, coordinates: readonly number[]): bigint[] {
  const { dim, field_poly, hecke_ring_numerators, hecke_ring_denominators } = form;
  const scale = hecke_ring_denominators.reduce<bigint>(
    (s, d) => s % BigInt(d) ? s * BigInt(d) : s,
    1n,
  );
  const root = [...identity(dim).slice(1), field_poly.slice(0, dim).map((c) => -BigInt(c))];
  let element = identity(dim).map((row) => row.map(() => 0n));
  for (let k = dim - 1; k >= 0; k--) {
    const c = coordinates.reduce(
      (sum, x, i) =>
        sum +
        BigInt(x) * BigInt(hecke_ring_numerators[i][k]) * scale /
          BigInt(hecke_ring_denominators[i]),
      0n,
    );
    element = matAdd(matMul(element, root), identity(dim), c);
  }
  return charpoly(element).map((c, k) => c / scale ** BigInt(dim - k));
}

/** Checks a level of `newforms.jsonl` up to a dimension, and returns its record. */
export function compareWithPari(level: number, maxDim: number) {
  const reference = forms.get(level),
    found = newforms(level, { maxDim, terms: level < 130 ? 1000 : 100 });
  const record = levelRecord(found);
  const expected = reference.newforms.filter((f: NewformRecord) => f.dim <= maxDim)
    .map((f: { ap_charpolys: number[][] }) => ({
      ...f,
      ap_charpolys: f.ap_charpolys.map((g) => g.map(BigInt)),
    }));
  const actual = record.newforms.map((f) => ({
    label: f.label,
    dim: f.dim,
    fricke_eigenval: f.fricke_eigenval,
    ...f.dim <= 6 ? { field_poly: f.field_poly, field_disc: f.field_disc } : {},
    ap_charpolys: f.ap.slice(0, 6).map((a) => charpolyOf(f, a)),
    traces: f.traces,
  }));
  assertEquals([record.dim, actual], [reference.dim, expected], `level ${level}`);
  for (const form of found) {
    assertEquals(form.record.traces.map((_, i) => form.trace(i + 1)), form.record.traces);
    assert(checkFunctionalEquation(form).status !== "failed", form.label);
  }
  return record;
}

/** ℓ + 1 less the number of points, counted one by one. */
export function curveTrace([a1, a2, a3, a4, a6]: (number | bigint)[], ell: number): number {
  const [b1, b2, b3, b4, b6] = [a1, a2, a3, a4, a6].map((a) => Number(BigInt(a) % BigInt(ell)));
  let points = 1;
  for (let x = 0; x < ell; x++) {
    for (let y = 0; y < ell; y++) {
      if ((y * y + b1 * x * y + b3 * y - x * x * x - b2 * x * x - b4 * x - b6) % ell === 0) {
        points++;
      }
    }
  }
  return ell + 1 - points;
}

/** Checks that the rational forms of a level are Cremona's classes. */
export function compareWithCurves(
  level: number,
  found: readonly NewformRecord[],
  classes = curves.filter((curve) => curve.level === level),
): void {
  const primes = primesUpTo(100);
  const expected = classes
    .map(({ ainvs, rank }) =>
      `${rank % 2 ? 1 : -1}: ${primes.map((ell) => curveTrace(ainvs, ell))}`
    );
  const actual = found.filter((f) => f.dim === 1)
    .map((f) => `${f.fricke_eigenval}: ${f.ap.slice(0, primes.length)}`);
  assertEquals(actual.sort(), expected.sort(), `level ${level}`);
}

/** Checks that a level has each form that the paper names there, and that all its forms are right. */
export function compareWithPaper(level: number): void {
  const found = newforms(level);
  const named = referenceCensus().rows.filter((row: { some_levels: number[] }) =>
    row.some_levels.includes(level)
  );
  assert(named.length > 0);
  for (const { dim, field_disc } of named) {
    assert(
      found.some((f) => f.dim === dim && f.record.field_disc === field_disc),
      `${level}: ${field_disc}`,
    );
  }
  for (const form of found) {
    assertEquals(checkFunctionalEquation(form).status, "passed", form.label);
  }
}
