/** The Hecke ring that a form's record describes. */
import { type Character, characterOf, unitLogarithms } from "../algebra/dirichlet.ts";
import { lcm } from "../algebra/integer/bigint.ts";
import { identity, matMul, type Matrix, type RationalMatrix } from "../algebra/integer/matrix.ts";
import { embeddingsOf } from "../algebra/number_field/embeddings.ts";
import { combination, type Order, orderOf } from "../algebra/number_field/order.ts";
import { primesUpTo } from "../algebra/primes.ts";
import type { Integer, NewformRecord } from "../base/record.ts";
import { type Arithmetic, arithmeticOf, characterArithmetic } from "../graph/arithmetic.ts";
import { signsIn } from "../graph/level.ts";
import type { AtPrimes } from "./handle.ts";
import { productIn, rootMultiples, tableOf } from "./recursions.ts";

/** A form as its record states it. By default its weight is 2 and its character trivial. */
export interface Stated {
  readonly level: number;
  readonly weight?: number;
  /** The least Conrey index of its orbit. */
  readonly character?: number;
  readonly terms: number;
  readonly record: NewformRecord<Integer>;
}

export function arithmeticIn(
  { level, weight = 2, character = 1, record }: Omit<Stated, "terms">,
): Arithmetic {
  return character > 1
    ? characterArithmetic(characterOf(level, character), weight)
    : arithmeticOf(level, signsIn(record), weight);
}

/** The ring's basis in powers of the root, over one denominator. */
export function basisOf(record: NewformRecord<Integer>): { rows: bigint[][]; denominator: bigint } {
  const denominators = record.hecke_ring_denominators.map(BigInt),
    denominator = denominators.reduce(lcm);
  const rows = record.hecke_ring_numerators.map((row, i) =>
    row.map((c) => BigInt(c) * denominator / denominators[i])
  );
  return { rows, denominator };
}

/** In a high weight a ring takes seconds, and the calls on one form each ask for it. */
let latest: { key: string; ring: Order } | undefined;

/** The Hecke ring, in the record's basis. */
export function ringOf(record: NewformRecord<Integer>): Order {
  const { dim, field_poly, hecke_ring_numerators, hecke_ring_denominators } = record;
  const key = [dim, field_poly, ...hecke_ring_numerators, hecke_ring_denominators].join(";");
  if (latest?.key !== key) latest = { key, ring: ringFrom(record) };
  return latest.ring;
}

function ringFrom(record: NewformRecord<Integer>): Order {
  const { rows, denominator } = basisOf(record), powers: Matrix[] = [identity(record.dim)];
  const companion = [...powers[0].slice(1), record.field_poly.slice(0, -1).map((c) => -BigInt(c))];
  while (powers.length < record.dim) powers.push(matMul(powers.at(-1)!, companion));
  return orderOf(rows.map((row) => combination(powers, row)), denominator);
}

/** Whether the basis starts with 1 and spans a ring, so that a wrong a_ℓ is far off in some embedding. */
export function isRing(record: NewformRecord<Integer>): boolean {
  try {
    return String(ringOf(record)[0]) === String(identity(record.dim));
  } catch {
    return false;
  }
}

/** The ζ for which χ(n) = ζ^exponent(n), in the record's basis. It is `extendToAll`'s root. */
export function rootOf(record: NewformRecord<Integer>, character: Character): readonly Integer[] {
  const { modulus, order, exponent } = character, table = tableOf(ringOf(record));
  let n = 2;
  while (exponent(n) !== 1) n++;
  const logs = unitLogarithms(modulus, n);
  return record.hecke_ring_character_values!
    .map(([, value], i) => rootMultiples(table, value, logs[i] % order + 1).at(-1)!)
    .reduce((a, b) => productIn(table, a, b));
}

/** The ring, its basis, the record's a_ℓ up to `last`, and a character's root. */
export function coefficientsIn(
  record: NewformRecord<Integer>,
  last: number,
  character?: Character,
): { order: Order; basis: RationalMatrix; atPrimes: AtPrimes; root?: readonly Integer[] } {
  const { rows: numerator, denominator } = basisOf(record);
  const atPrimes = new Map(primesUpTo(last).map((ell, k) => [ell, [...record.ap[k]]]));
  const root = character && rootOf(record, character);
  return { order: ringOf(record), basis: { numerator, denominator }, atPrimes, root };
}

/** For each real embedding, the values of the ring's basis, and last that of the root. */
export function embeddedBasis(record: NewformRecord<Integer>): number[][] {
  const { field_poly, hecke_ring_numerators, hecke_ring_denominators } = record;
  return embeddingsOf(
    field_poly.map(BigInt),
    [...hecke_ring_numerators, [0, 1]].map((row) => row.map(BigInt)),
    [...hecke_ring_denominators, 1].map(BigInt),
  );
}
