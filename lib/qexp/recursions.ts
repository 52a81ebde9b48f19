/** Every aₙ from the a_ℓ, by the Hecke recursions. */
import { smallestFactor } from "../algebra/primes.ts";

/** An order's multiplication table in doubles: entry [i][j] holds the coordinates of bᵢ·bⱼ. */
export type Table = readonly (readonly (readonly number[])[])[];

/** The first aₙ are kept when they are asked for in order, as later ones are made from them. */
const REMEMBERED = 1000;

/** Multiplication by a, as a flat matrix whose row k gives coordinate k of a product. */
function multiplier(table: Table, a: readonly number[]): number[] {
  const matrix: number[] = [];
  for (let k = 0; k < a.length; k++) {
    for (let j = 0; j < a.length; j++) {
      let sum = 0;
      for (let i = 0; i < a.length; i++) sum += a[i] * table[i][j][k];
      matrix.push(sum);
    }
  }
  return matrix;
}

/**
 * The map n ↦ aₙ, in a reduced basis that starts with 1. Coordinates are then within a small factor
 * of d(n)·√n < 2¹⁹, and a table's entries are small too, so all the sums are far below 2⁵³.
 */
export function extendToAll(
  level: number,
  table: Table,
  atPrime: (ell: number) => readonly number[],
): (n: number) => readonly number[] {
  const dim = table.length, zero = table.map(() => 0), multipliers: number[][] = [];
  const early: (readonly number[])[] = [zero, zero.with(0, 1)];
  const composite = (ell: number, rest: number): number[] => {
    const matrix = multipliers[ell] ??= multiplier(table, atPrime(ell)), b = at(rest);
    const before = rest % ell === 0 && level % ell !== 0 ? at(rest / ell) : zero, a = zero.slice();
    for (let k = 0; k < dim; k++) {
      let sum = 0 - ell * before[k];
      for (let j = 0; j < dim; j++) sum += matrix[dim * k + j] * b[j];
      a[k] = sum;
    }
    return a;
  };
  const at = (n: number): readonly number[] => {
    if (n < early.length) return early[n];
    const ell = smallestFactor(n), a = ell === n ? atPrime(n) : composite(ell, n / ell);
    if (n === early.length && n <= REMEMBERED) early.push(a);
    return a;
  };
  return at;
}

/** a₀ = 0, a₁, …, a_terms in one real embedding, given the values at the primes up to `terms`. */
export function realSeries(
  level: number,
  terms: number,
  primes: readonly number[],
  values: readonly number[],
): Float64Array {
  const a = new Float64Array(terms + 1);
  a[1] = 1;
  // Each n is reached once, from its least prime ℓ, as in Euler's linear sieve.
  primes.forEach((ell, k) => a[ell] = values[k]);
  for (let rest = 2; 2 * rest <= terms; rest++) {
    for (const ell of primes) {
      if (ell * rest > terms) break;
      a[ell * rest] = a[ell] * a[rest];
      if (rest % ell !== 0) continue;
      if (level % ell !== 0) a[ell * rest] -= ell * a[rest / ell];
      break;
    }
  }
  return a;
}
