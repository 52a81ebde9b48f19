/** The checks on a form's field and Hecke ring. Each throws at the first fault. */
import { abs, roundDiv } from "../../algebra/integer/bigint.ts";
import { factorOverZ } from "../../algebra/integer/factor.ts";
import { hnf } from "../../algebra/integer/hnf.ts";
import {
  determinant,
  matMul,
  type Matrix,
  transpose,
  type Vector,
} from "../../algebra/integer/matrix.ts";
import { polyBits, rootBits, sturmSequence } from "../../algebra/integer/poly.ts";
import { fixedComplexEmbeddings } from "../../algebra/number_field/complex_embeddings.ts";
import { maximalOrder } from "../../algebra/number_field/maximal_order.ts";
import { type Order, traceForm, withHermitian } from "../../algebra/number_field/order.ts";
import { totient } from "../../algebra/primes.ts";
import { DEFAULT_MAX_DIM } from "../../base/limits.ts";
import { fitsDoubles } from "../../invariants/defects.ts";
import { integersOf } from "../../qexp/hecke_ring.ts";
import { hasCharacter } from "../../qexp/record_character.ts";
import { arithmeticIn, coefficientsIn, ringOf, type Stated } from "../../qexp/record_ring.ts";
import { extendToAll, rootMultiples, tableOf } from "../../qexp/recursions.ts";
import type { AnyRecord } from "../../steps/forms/types.ts";
import { about, confirm } from "./confirm.ts";

/** The tr(bᵢ·b̄ⱼ). They are rational just if conjugation is a linear map of the field, which is then totally real or CM. */
function hermitianOf(poly: Vector, numerators: Matrix, denominators: Vector): Matrix {
  const places = BigInt(polyBits(numerators.flat()) + poly.length * (rootBits(poly) + 1) + 80);
  const parts = fixedComplexEmbeddings(poly, numerators, denominators, places).flatMap(transpose);
  return matMul(transpose(parts), parts).map((row) =>
    row.map((x) => {
      const nearest = roundDiv(x, 1n << 2n * places), error = x - (nearest << 2n * places);
      confirm(abs(error) >> 2n * places - 64n === 0n, "its field is neither totally real nor CM");
      return nearest;
    })
  );
}

/** The ring that the stored basis spans, in the field of `field_poly`. Only a character allows a complex one. */
function storedRing(form: AnyRecord, mayBeComplex: boolean): Order {
  const poly = form.field_poly.map(BigInt);
  const numerators = form.hecke_ring_numerators.map((row) => row.map(BigInt));
  const denominators = form.hecke_ring_denominators.map(BigInt);
  confirm(poly.at(-1) === 1n, "field_poly is not monic");
  confirm(factorOverZ(poly)[0].poly.length === poly.length, "field_poly is not irreducible");
  confirm(
    mayBeComplex || sturmSequence(poly).filter((f) => f.at(-1)! > 0n).length === poly.length,
    "its field is not totally real",
  );
  confirm(denominators.every((d) => d > 0n), "a denominator of the Hecke ring is not positive");
  confirm(determinant(numerators) !== 0n, "the basis of the Hecke ring is not independent");
  confirm(
    numerators[0].every((c, i) => c === (i === 0 ? denominators[0] : 0n)),
    "the basis of the Hecke ring does not start with 1",
  );
  const ring = about("the basis of the Hecke ring spans no ring", () => ringOf(form));
  return mayBeComplex ? withHermitian(ring, hermitianOf(poly, numerators, denominators)) : ring;
}

/** Null if it is not proved with the effort that the record may have needed. */
function fieldDiscriminant(form: Stated, ring: Order): bigint | null {
  if (!fitsDoubles(form)) return integersOf(ring, form.weight ?? 2).disc;
  const maximal = maximalOrder(ring);
  return maximal && determinant(traceForm(maximal.order));
}

/** `field_disc` is that of the ring of integers, in which the ring has index `hecke_ring_index`. */
function checkDiscriminant(form: Stated, ring: Order): void {
  const { dim, field_disc, hecke_ring_index: index } = form.record;
  if (field_disc === null || index === null) {
    confirm(field_disc === index, "only one of field_disc and hecke_ring_index is null");
    // Above weight 2 or with a character, a small field too may have a discriminant that is not factored.
    const isOpen = dim > DEFAULT_MAX_DIM ||
      (!fitsDoubles(form) && fieldDiscriminant(form, ring) === null);
    confirm(isOpen, "its discriminant and its index are absent");
    return;
  }
  confirm(
    index > 0 && determinant(traceForm(ring)) === BigInt(field_disc) * BigInt(index) ** 2n,
    "field_disc and hecke_ring_index do not match the basis of the Hecke ring",
  );
  const disc = fieldDiscriminant(form, ring);
  confirm(
    disc === BigInt(field_disc),
    `the discriminant of its field is ${disc ?? "beyond proof"}, not ${field_disc}`,
  );
}

/** The field, the ring and any character's values in it. It returns the ring. */
export function checkRing(form: Stated): Order {
  const { character } = arithmeticIn(form), ring = storedRing(form.record, character !== undefined);
  checkDiscriminant(form, ring);
  confirm(
    !character || hasCharacter(form.record, character),
    "hecke_ring_character_values are not those of the space's character",
  );
  return ring;
}

/**
 * The least n for which a₁, …, aₙ span the whole of the stored ring, over the values of the character. Sturm's bound is
 * always enough, so only a form with fewer terms can leave the question open, and then it is Infinity.
 */
export function spanningTerms(form: Stated): number {
  const arithmetic = arithmeticIn(form), { sturmBound: bound, character } = arithmetic;
  const last = Math.min(form.terms, bound),
    { order, atPrimes, root } = coefficientsIn(form.record, last, character);
  const table = tableOf(order),
    at = extendToAll(arithmetic, table, (ell) => atPrimes.get(ell)!, root);
  let span: Matrix = [];
  for (let n = 1; n <= last; n++) {
    const rows = root ? rootMultiples(table, root, totient(character!.order), at(n)) : [at(n)];
    span = hnf([...span, ...rows.map((row) => row.map(BigInt))]);
    if (span.length === order.length && span.every((row, i) => row[i] === 1n)) return n;
  }
  confirm(form.terms < bound, "its basis is that of a larger ring than its coefficients span");
  return Infinity;
}

/**
 * Whether the record itself bears out its `hecke_ring_index_proved`. No later aₙ can enlarge a ring
 * that is maximal, or that holds all those up to Sturm's bound. Any other proof is in the graph.
 */
export function isFlagSettled(form: Stated): boolean {
  const { hecke_ring_index: index, hecke_ring_index_proved: proved } = form.record;
  if (proved === undefined) return true;
  const settled = index === 1 || form.terms >= arithmeticIn(form).sturmBound;
  confirm(proved || !settled, "its ring is marked as not proved, but no later term can enlarge it");
  return settled || !proved;
}
