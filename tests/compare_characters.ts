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
} from "../lib/algebra/integer/matrix.ts";
import { combination, traceForm } from "../lib/algebra/number_field/order.ts";
import { coprimeTo, primesUpTo } from "../lib/algebra/primes.ts";
import { arithmeticIn, coefficientsIn } from "../lib/qexp/record_ring.ts";
import { extendToAll, tableOf } from "../lib/qexp/recursions.ts";
import { cmDiscriminant } from "../lib/steps/invariants/twists.ts";
import * as mestre from "../mod.ts";
import { assert, assertAlmostEquals, assertEquals } from "./assert.ts";

const P = 10n ** 9n + 7n;

const reduced = (x: bigint): number => Number(residue(x, P));

function compareForm(form, rows): void {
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
  assert(record.hecke_ring_index_proved, label);
  if (row.field_disc !== null) {
    assertEquals([record.field_disc, record.hecke_ring_index], [row.field_disc, row.index], label);
  }

  for (const [n, trace] of row.far) {
    assertEquals(reduced(mestre.heckeEigenvalue(form, n).trace), trace, `${label} at ${n}`);
  }

  const values = [2, 3, 5].map((n) => form.complexEmbed(n));
  const found = form.complexEmbeddings().map(({ conrey_index }, i) => [
    conrey_index,
    ...["re", "im"].map((part) => values.reduce((sum, a) => sum + a[i][part], 0)),
  ]);
  assertEquals(found.length, dim);
  for (const [conrey, ...parts] of row.embedded) {
    const [re, im] = parts.map(Number);
    const distances = found.filter(([index]) => index === conrey)
      .map(([, x, y]) => Math.hypot(x - re, y - im) / (1 + Math.hypot(re, im)));
    assertAlmostEquals(Math.min(...distances), 0, 1e-13);
  }
  assertEquals(mestre.checkFunctionalEquation(form).status, "passed", label);
  assertEquals(cmDiscriminant(form) ?? 0, row.cm, label);
}

export function compareWithCharacter({ level, weight, character, forms: rows }): void {
  const forms = mestre.newforms(level, { weight, character, maxDim: 20, terms: 200 });
  assertEquals(forms.length, rows.length, `${level}.${weight}, character ${character}`);
  for (const form of forms) compareForm(form, rows);
}
