/** Real numbers as integers over 2^bits. A unit is 2^−bits. Every machine gives the same digits. */
import { ratio } from "../algebra/integer/bigint.ts";

/** arctan(1/m), within two units. It is Euler's series m/(m² + 1)·Σ Π 2j/((2j + 1)(m² + 1)), split in halves. */
function arctanOfInverse(m: bigint, bits: bigint): bigint {
  const square = m * m + 1n;
  // The product of the ratios for j from `from` up to `to` is p/q, and the sum of their running products t/q.
  const run = (from: bigint, to: bigint): [p: bigint, q: bigint, t: bigint] => {
    if (to - from === 1n) return [2n * from, (2n * from + 1n) * square, 2n * from];
    const middle = (from + to) / 2n, [p, q, t] = run(from, middle), [r, s, u] = run(middle, to);
    return [p * r, q * s, t * s + p * u];
  };
  const [, q, t] = run(1n, bits / BigInt(square.toString(2).length - 1) + 2n);
  return (m * (q + t) << bits) / (square * q);
}

/** π by Machin's formula, within two units. */
export function pi(bits: bigint): bigint {
  const wide = bits + 32n;
  return (16n * arctanOfInverse(5n, wide) - 4n * arctanOfInverse(239n, wide)) >> 32n;
}

/**
 * The sums of xᵏ/k! over each class of k modulo 4, for x ≥ 0. A term loses at most two units, which
 * the later terms multiply by at most eˣ in all. So K terms are within 2K·eˣ units.
 */
function taylorSums(x: bigint, bits: bigint): bigint[] {
  const sums = [0n, 0n, 0n, 0n];
  for (let k = 0, term = 1n << bits; term > 0n; term = (term * x >> bits) / BigInt(++k)) {
    sums[k % 4] += term;
  }
  return sums;
}

/** eˣ, for x ≥ 0. */
export function exp(x: bigint, bits: bigint): bigint {
  return taylorSums(x, bits).reduce((sum, part) => sum + part);
}

/** cos x and sin x, for a small x ≥ 0. */
export function cosAndSin(x: bigint, bits: bigint): [bigint, bigint] {
  const [a, b, c, d] = taylorSums(x, bits);
  return [a - c, b - d];
}

/** The nearest double. */
export function toDouble(x: bigint, bits: bigint): number {
  return ratio(x, 1n << bits);
}

/** The greatest value that does not exceed a double, for up to 900 bits. */
export function fromDouble(x: number, bits: bigint): bigint {
  return BigInt(Math.floor(x * Number(1n << bits)));
}
