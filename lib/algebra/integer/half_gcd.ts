/** The gcd of very long integers in less than quadratic time, after Knuth and Schönhage. */
import { abs, bitLength, gcd } from "./bigint.ts";

/** A value, and the cofactors that give it from the first pair. */
type Row = readonly [value: bigint, x: bigint, y: bigint];

/** Below this many bits, single steps of Euclid's algorithm are the faster. */
const SHORT = 256;
const LONG = 1n << 2048n;

function combine(x: bigint, a: Row, y: bigint, b: Row): Row {
  const value = x * a[0] + y * b[0];
  return value < 0n ? combine(-x, a, -y, b) : [value, x * a[1] + y * b[1], x * a[2] + y * b[2]];
}

/**
 * Takes a ≥ b ≥ 0 to a pair of about half the length. The leading 2k bits of a pair decide the
 * steps that shorten it by k. Every step is unimodular, so a poor one costs time and keeps the gcd.
 */
function halve(first: bigint, second: bigint): [Row, Row] {
  // With 32 bits to spare, the cofactors stay far below the remainders.
  const half = bitLength(first) >> 1, goal = 1n << BigInt(half + 32);
  let a: Row = [first, 1n, 0n], b: Row = [second, 0n, 1n];
  while (b[0] > goal) {
    const length = half > SHORT ? bitLength(a[0]) : 0;
    if (length - half > SHORT) {
      const shift = BigInt(length - Math.min(2 * (length - half - 32), half));
      const [c, d] = halve(a[0] >> shift, b[0] >> shift).map(([, x, y]) => combine(x, a, y, b));
      if (c[0] <= a[0] && d[0] <= c[0]) [a, b] = [c, d];
    }
    if (b[0] > goal) [a, b] = [b, combine(1n, a, -(a[0] / b[0]), b)];
  }
  return [a, b];
}

/** The non-negative greatest common divisor. */
export function longGcd(a: bigint, b: bigint): bigint {
  [a, b] = [abs(a), abs(b)];
  while (b > LONG) {
    [[a], [b]] = halve(b, a % b);
    if (b > 0n) [a, b] = [b, a % b];
  }
  return gcd(a, b);
}
