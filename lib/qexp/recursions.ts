/** Every aₙ from the a_ℓ, by the Hecke recursions. */
import { exactDot } from "../algebra/integer/exact.ts";
import type { Order } from "../algebra/number_field/order.ts";
import { smallestFactor } from "../algebra/primes.ts";
import { asInteger, type Integer } from "../base/record.ts";
import type { Arithmetic } from "../graph/arithmetic.ts";

/** An order's multiplication table: entry [k][j] holds coordinate k of bᵢ·bⱼ for each i. */
export type Table = readonly (readonly (readonly Integer[])[])[];

export const tableOf = (order: Order): Table =>
  order.map((_, k) => order.map((_, j) => order.map((m) => asInteger(m[j][k]))));

/** Multiplication by `a`, as a matrix whose row k gives coordinate k. */
const timesMatrix = (table: Table, a: readonly Integer[]): Integer[][] =>
  table.map((row) => row.map((column) => exactDot(column, a)));

const applied = (matrix: readonly Integer[][], a: readonly Integer[]): Integer[] =>
  matrix.map((row) => exactDot(row, a));

export const productIn = (table: Table, a: readonly Integer[], b: readonly Integer[]): Integer[] =>
  applied(timesMatrix(table, a), b);

/** The first `count` of a, ζ·a, ζ²·a, …. By default a is 1. */
export function rootMultiples(
  table: Table,
  root: readonly Integer[],
  count: number,
  a: readonly Integer[] = root.map((_, i) => i > 0 ? 0 : 1),
): (readonly Integer[])[] {
  const matrix = timesMatrix(table, root), multiples = [a];
  while (multiples.length < count) multiples.push(applied(matrix, multiples.at(-1)!));
  return multiples;
}

/** The first aₙ are kept when they are asked for in order, as later ones are made from them. */
const REMEMBERED = 1000;

/** The map n ↦ aₙ, in a basis that starts with 1. A character needs its `root`, as in a handle. */
export function extendToAll(
  { level, norm, character }: Pick<Arithmetic, "level" | "norm" | "character">,
  table: Table,
  atPrime: (ell: number) => readonly Integer[],
  root?: readonly Integer[],
): (n: number) => readonly Integer[] {
  if (character && !root) throw new RangeError("a character needs its root of unity");
  const powers = character && rootMultiples(table, root!, character.order);
  const zero: Integer[] = table.map(() => 0),
    early: (readonly Integer[])[] = [zero, zero.with(0, 1)];
  // For each ℓ, multiplication by a_ℓ, and what T_ℓ² has to spare.
  const steps: { matrix: Integer[][]; spare: Integer }[] = [];
  // And multiplication by χ(ℓ).
  const values: Integer[][][] = [];
  const stepAt = (ell: number, a = atPrime(ell)): (typeof steps)[number] => ({
    matrix: timesMatrix(table, a),
    spare: level % ell === 0 ? 0 : asInteger(-norm(ell)),
  });
  const composite = (ell: number, rest: number): Integer[] => {
    const { matrix, spare } = steps[ell] ??= stepAt(ell), b = at(rest), a = zero.slice();
    let before = rest % ell === 0 ? at(rest / ell) : zero;
    if (character && before !== zero && spare !== 0) {
      before = applied(
        values[ell] ??= timesMatrix(table, powers![character.exponent(ell)]),
        before,
      );
    }
    for (let k = 0; k < a.length; k++) a[k] = exactDot(matrix[k], b, spare, before[k]);
    return a;
  };
  const at = (n: number): readonly Integer[] => {
    if (n < early.length) return early[n];
    const ell = smallestFactor(n), a = ell === n ? atPrime(n) : composite(ell, n / ell);
    if (n === early.length && n <= REMEMBERED) early.push(a);
    return a;
  };
  return at;
}
