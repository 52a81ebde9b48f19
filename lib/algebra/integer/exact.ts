/** Vectors of integers of any size, which are worked in doubles for as long as that is exact. */
import { asInteger, type Integer } from "../../base/record.ts";
import { mod } from "../modular.ts";

/** A typed array holds safe integers. A plain list may hold bigints too, each past 2⁵³ − 1. */
export type Integers = ArrayLike<Integer>;

/** Whether a vector is a typed array. One that is made by `compact` then has entries up to `SMALL`. */
export const isTyped = (v: Integers): v is Int32Array => !Array.isArray(v);

/** The product of two such entries, times 24, is at most 6·2⁵⁰. */
export const SMALL = 2 ** 24;

/** A vector of a lattice. */
export type Compact = Int32Array | Integer[];

export function compact(v: Integers): Compact {
  for (let a = 0; a < v.length; a++) if (v[a] > SMALL || v[a] < -SMALL) return Array.from(v);
  return new Int32Array(v as ArrayLike<number>);
}

export const entriesAt = (v: Compact, places: Int32Array): Compact =>
  isTyped(v) ? places.map((a) => v[a]) : compact(Array.from(places, (a) => v[a]));

export const residueOf = (x: Integer, q: number): number =>
  mod(typeof x === "number" ? x : Number(x % BigInt(q)), q);

/** The pairing of u with the start of v, plus c·x. */
export function exactDot(u: Integers, v: Integers, c: Integer = 0, x: Integer = 0): Integer {
  let sum = Number(c) * Number(x), size = Math.abs(sum);
  for (let k = 0; k < u.length; k++) {
    const term = Number(u[k]) * Number(v[k]);
    sum += term;
    size += Math.abs(term);
  }
  // Adding 0 turns −0 into 0.
  if (size < 2 ** 53) return sum + 0;
  let total = BigInt(c) * BigInt(x);
  for (let k = 0; k < u.length; k++) total += BigInt(u[k]) * BigInt(v[k]);
  return asInteger(total);
}

/** x/d, or nothing if that is not an integer. */
export function exactQuotient(x: Integer, d: Integer): Integer | undefined {
  // A fraction is at least 1/|d| from any integer, and rounding moves it by less. `%` on doubles is a slow call.
  if (typeof x === "number" && typeof d === "number") {
    return Number.isInteger(x / d) ? x / d + 0 : undefined;
  }
  return BigInt(x) % BigInt(d) === 0n ? asInteger(BigInt(x) / BigInt(d)) : undefined;
}

/** The images of any vectors under a linear map that takes only typed ones, by digits in base `SMALL`. */
export function byDigits(
  map: (vectors: readonly ArrayLike<number>[]) => Integers[],
  vectors: readonly Integers[],
): Integers[] {
  if (vectors.every(isTyped)) return map(vectors);
  const whole = vectors.map((v) => Array.from(v, BigInt)), base = BigInt(SMALL);
  const low = map(whole.map((v) => Int32Array.from(v, (x) => Number(x % base))));
  const high = byDigits(map, whole.map((v) => compact(v.map((x) => asInteger(x / base)))));
  return low.map((v, i) => Array.from(v, (x, a) => exactDot([x], [1], SMALL, high[i][a])));
}
