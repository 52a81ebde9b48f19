/** Every aₙ from the a_ℓ, by the Hecke recursions. */
import { smallestFactor } from "../algebra/primes.ts";

/** An order's multiplication table in doubles: entry [i][j] holds the coordinates of bᵢ·bⱼ. */
export type Table = readonly (readonly (readonly number[])[])[];

/** The first aₙ are kept when they are asked for in order, as later ones are made from them. */
const REMEMBERED = 1000;

function times(table: Table, a: readonly number[], b: readonly number[]): number[] {
  const product = a.map(() => 0);
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < a.length; j++) {
      const c = a[i] * b[j], row = table[i][j];
      for (let k = 0; c !== 0 && k < a.length; k++) product[k] += c * row[k];
    }
  }
  return product;
}

/**
 * The map n ↦ aₙ, in a reduced basis that starts with 1. Coordinates are then within a small factor
 * of d(n)·√n < 2¹⁹, and a table's entries are small too, so all the sums are far below 2⁵³.
 */
export function extendToAll(
  level: number,
  table: Table,
  atPrime: (ell: number) => readonly number[],
): (n: number) => number[] {
  const early: number[][] = [[], table.map((_, i) => +(i === 0))];
  const at = (n: number): number[] => {
    if (early[n]) return early[n].slice();
    const ell = smallestFactor(n), rest = n / ell;
    const a = rest === 1 ? [...atPrime(ell)] : times(table, atPrime(ell), at(rest));
    if (rest % ell === 0 && level % ell !== 0) at(rest / ell).forEach((c, i) => a[i] -= ell * c);
    if (n === early.length && n <= REMEMBERED) early.push(a.slice());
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
