/** A form to compute with, made from its record. */
import { content, gcd, lcm } from "../algebra/integer/bigint.ts";
import { identity, matMul, type Matrix, vecMat } from "../algebra/integer/matrix.ts";
import { embeddingsOf } from "../algebra/number_field/embeddings.ts";
import { combination, orderOf } from "../algebra/number_field/order.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { InputError } from "../errors.ts";
import { checkLevel, checkTerms } from "../limits.ts";
import type { NewformRecord } from "../record.ts";
import { withSummary } from "../summary.ts";
import { tableOf } from "./eigenvalues.ts";
import { formSummary } from "./form_text.ts";
import { extendToAll, type Table } from "./recursions.ts";
import type { Newform } from "./types.ts";

function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => (made ??= { value: make() }).value;
}

/** The ring's basis in powers of the root, over one denominator. */
function basisOf(record: NewformRecord): { rows: Matrix; denominator: bigint } {
  const denominators = record.hecke_ring_denominators.map(BigInt),
    denominator = denominators.reduce(lcm);
  const rows = record.hecke_ring_numerators.map((row, i) =>
    row.map((c) => BigInt(c) * denominator / denominators[i])
  );
  return { rows, denominator };
}

function multiplicationTable(record: NewformRecord): Table {
  const { rows, denominator } = basisOf(record), powers: Matrix[] = [identity(record.dim)];
  const companion = [...powers[0].slice(1), record.field_poly.slice(0, -1).map((c) => -BigInt(c))];
  while (powers.length < record.dim) powers.push(matMul(powers.at(-1)!, companion));
  return tableOf(orderOf(rows.map((row) => combination(powers, row)), denominator));
}

/** For each real embedding, the values of the ring's basis, and last that of the root. */
export function embeddedBasis(record: NewformRecord): number[][] {
  const { field_poly, hecke_ring_numerators, hecke_ring_denominators } = record;
  return embeddingsOf(
    field_poly.map(BigInt),
    [...hecke_ring_numerators, [0, 1]].map((row) => row.map(BigInt)),
    [...hecke_ring_denominators, 1].map(BigInt),
  );
}

/**
 * The form that a record describes, given the `level` and `terms` of the level's record.
 *
 * @example
 * ```ts
 * import { formFromRecord, levelRecord, newforms } from "@mestre/mestre";
 * const { level, terms, newforms: [stored] } = levelRecord(newforms(23));
 * console.log(formFromRecord(level, terms, stored).coefficient(12));
 * ```
 */
export function formFromRecord(level: number, terms: number, record: NewformRecord): Newform {
  checkLevel(level);
  checkTerms(terms);
  if (
    !Array.isArray(record?.ap) || record.ap.length !== primesUpTo(terms).length ||
    !(record.label === "" || String(record.label).startsWith(`${level}.`))
  ) {
    throw new InputError(
      "formFromRecord needs the level and terms of a level's record, and one of its newforms.",
    );
  }
  const table = once(() => multiplicationTable(record)), values = once(() => embeddedBasis(record));
  const traces = once(() => table().map((m) => m.reduce((sum, row, k) => sum + row[k], 0)));
  const at = once(() => {
    const places = new Map(primesUpTo(terms).map((ell, k) => [ell, k]));
    return extendToAll(level, table(), (ell) => record.ap[places.get(ell)!]);
  });
  const coefficient = (n: number): number[] => {
    if (Number.isInteger(n) && n >= 1 && n <= terms) return at()(n);
    throw new InputError(
      `n must be a whole number from 1 to ${terms}, not ${
        String(n)
      }. For more, ask for more terms.`,
    );
  };
  const pairing = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((sum, c, i) => sum + c * b[i], 0);
  const { label, dim, fricke_eigenval: fricke } = record;
  return withSummary<Newform>({
    kind: "newform",
    level,
    label,
    dim,
    fricke,
    terms,
    record,
    coefficient,
    polynomial(n): { numerator: bigint[]; denominator: bigint } {
      const { rows, denominator } = basisOf(record),
        scaled = vecMat(coefficient(n).map(BigInt), rows);
      const common = gcd(content(scaled), denominator);
      return { numerator: scaled.map((c) => c / common), denominator: denominator / common };
    },
    trace: (n) => pairing(coefficient(n), traces()),
    embeddings: () => values().map((row) => row[dim]),
    embed: (n) => values().map((row) => pairing(coefficient(n), row)),
  }, formSummary);
}
