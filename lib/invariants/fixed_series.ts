/** The coefficients of a form of any weight in each embedding, in fixed point. */
import { abs, bitLength } from "../algebra/integer/bigint.ts";
import { dot, transpose } from "../algebra/integer/matrix.ts";
import { fixedEmbeddings } from "../algebra/number_field/embeddings.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { fixedConjugates } from "../qexp/record_character.ts";
import { extendToAll, tableOf } from "../qexp/recursions.ts";
import type { Coefficients, Source } from "./source.ts";

type Form = Omit<Source, "name">;

/** The coordinates of a₁, …, a_terms, and how many more places than they the values of the basis need. */
function coordinatesOf(source: Form, terms: number): [Coefficients, bigint[][], bigint] {
  const known = source.at(primesUpTo(terms)), { order, atPrimes, root } = known;
  const at = extendToAll(source.arithmetic, tableOf(order), (ell) => atPrimes.get(ell)!, root);
  const rows = Array.from({ length: terms }, (_, i) => at(i + 1).map(BigInt));
  const largest = rows.reduce((all, row) => row.reduce((all, c) => all | abs(c), all), 0n);
  // There are at most 20 coordinates, and an embedding loses 16 bits.
  return [known, rows, BigInt(Math.max(53, bitLength(largest)) + 27)];
}

/** For each real embedding in turn, a₁, …, a_terms, each within two units. */
export function* fixedSeries(source: Form, terms: number, bits: bigint): Generator<bigint[]> {
  const [{ basis }, rows, spare] = coordinatesOf(source, terms);
  const denominators = basis.numerator.map(() => basis.denominator);
  for (
    const values of fixedEmbeddings(source.fieldPoly, basis.numerator, denominators, bits + spare)
  ) {
    yield rows.map((row) => dot(row, values) >> spare);
  }
}

/** With a character, the real and the imaginary parts of those, and the embedding's `power`. */
export function* complexSeries(
  source: Form,
  terms: number,
  bits: bigint,
): Generator<{ parts: bigint[][]; power: number }> {
  const [known, rows, spare] = coordinatesOf(source, terms), { fieldPoly, arithmetic } = source;
  for (
    const { values, power } of fixedConjugates(
      fieldPoly,
      arithmetic.character!,
      known,
      known.basis,
      bits + spare,
    )
  ) {
    const parts = transpose(values).map((part) => rows.map((row) => dot(row, part) >> spare));
    yield { parts, power };
  }
}
