/** Compares a space with a character with `fixtures/characters.jsonl`. */
import { unitLogarithms } from "../lib/algebra/dirichlet.ts";
import { residue } from "../lib/algebra/integer/bigint.ts";
import {
  charpoly,
  determinant,
  identity,
  matAdd,
  matMul,
  type Matrix,
  trace,
} from "../lib/algebra/integer/matrix.ts";
import { combination, traceForm } from "../lib/algebra/number_field/order.ts";
import { coprimeTo, primesUpTo } from "../lib/algebra/primes.ts";
import { testEquation } from "../lib/invariants/functional_equation.ts";
import { characterIn, complexEmbeddings } from "../lib/qexp/record_character.ts";
import { arithmeticIn, coefficientsIn, type Stated } from "../lib/qexp/record_ring.ts";
import { extendToAll, tableOf } from "../lib/qexp/recursions.ts";
import { assert, assertAlmostEquals, assertEquals } from "./assert.ts";

const P = 10n ** 9n + 7n;

const reduced = (x: bigint): number => Number(residue(x, P));

/** Returns the row of a form that has at least 100 terms. */
export function compareRecord(form: Stated, rows) {
  const { level, terms, record } = form, { label, dim } = record;
  const arithmetic = arithmeticIn(form), character = arithmetic.character!;
  const { order, atPrimes, root } = coefficientsIn(record, terms, character);
  const at = extendToAll(arithmetic, tableOf(order), (ell) => atPrimes.get(ell)!, root);
  const matrixOf = (a) => combination(order, a.map(BigInt));
  const chi = (n: number): Matrix =>
    unitLogarithms(level, n).flatMap((log, i) =>
      new Array(log % character.order).fill(matrixOf(record.hecke_ring_character_values![i][1]))
    ).reduce(matMul, identity(dim));

  // One element holds the first 100 aₙ and χ(n), so that they must all be conjugate to PARI's at once.
  let mixed = matrixOf(new Array(dim).fill(0));
  for (let n = 1; n <= 100; n++) {
    mixed = matAdd(mixed, matrixOf(at(n)), BigInt(n));
    if (coprimeTo(level).includes(n % level)) mixed = matAdd(mixed, chi(n), BigInt(n * n));
  }
  const row = rows.find((row) => String(row.mixed) === String(charpoly(mixed).map(reduced)));
  assert(row, label);
  assertEquals([1, 2, 3, 4, 5, 6, 9, 97].map((n) => record.traces[n - 1]), row.traces, label);
  for (const [q, poly] of row.at_level) {
    assertEquals(charpoly(matrixOf(record.ap[primesUpTo(q).length - 1])).map(reduced), poly, label);
  }
  assertEquals(reduced(determinant(traceForm(order))), row.ring_disc_mod, label);
  if (row.field_poly) assertEquals(record.field_poly, row.field_poly, label);
  if (row.field_disc !== null && record.field_disc !== null) {
    assertEquals([record.field_disc, record.hecke_ring_index], [row.field_disc, row.index], label);
  }
  assertEquals(characterIn(level, record), form.character, label);

  const embeddings = complexEmbeddings(record, character);
  const sum = at(2).map((c, i) => Number(c) + Number(at(3)[i]) + Number(at(5)[i]));
  const found = embeddings.map(({ conrey, values }) => [
    conrey,
    ...["re", "im"].map((part) => sum.reduce((total, c, i) => total + c * values[i][part], 0)),
  ]);
  for (const [conrey, ...parts] of row.embedded) {
    const [re, im] = parts.map(Number);
    const distances = found.filter(([index]) => index === conrey)
      .map(([, x, y]) => Math.hypot(x - re, y - im) / (1 + Math.hypot(re, im)));
    assertAlmostEquals(Math.min(...distances), 0, 1e-13);
  }
  assertEquals(embeddings.length, dim);
  assertEquals(testEquation(form).status, "passed", label);
  return row;
}
