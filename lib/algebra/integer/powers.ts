/** Powers in integers of any size. */
import { abs, bitLength } from "./bigint.ts";

/** [v, a/pᵛ] for the greatest v, where a ≠ 0 and p ≥ 2. It takes about 2·log₂ v divisions. */
export function removeFactor(a: bigint, p: bigint): [number, bigint] {
  if (a % p !== 0n) return [0, a];
  const [v, rest] = removeFactor(a / p, p * p);
  return rest % p === 0n ? [2 * v + 2, rest / p] : [2 * v + 1, rest];
}

/** The exponent of p in a, which is infinite for 0. */
export function valuation(a: bigint, p: bigint): number {
  return a === 0n ? Infinity : removeFactor(a, p)[0];
}

/** log₂ |a| for a ≠ 0, to a relative error of 2⁻⁵⁰. */
export function log2(a: bigint): number {
  const shift = Math.max(bitLength(a) - 64, 0);
  return shift + Math.log2(Number(abs(a) >> BigInt(shift)));
}

/** The integer r ≥ 0 with rᵏ = a, if there is one. */
export function exactRoot(a: bigint, k: number): bigint | undefined {
  if (a <= 0n) return a === 0n ? 0n : undefined;
  const n = BigInt(k), step = (x: bigint): bigint => ((n - 1n) * x + a / x ** (n - 1n)) / n;
  const size = log2(a) / k, shift = Math.max(Math.floor(size) - 50, 0);
  // One step of Newton's method reaches ⌊a^(1/k)⌋ or more from any start. Later ones descend.
  let x = step(BigInt(Math.ceil(2 ** (size - shift))) << BigInt(shift));
  for (let y = step(x); y < x; y = step(x)) x = y;
  return x ** n === a ? x : undefined;
}

/** Uⱼ and Uⱼ₊₁ for j ≥ 1, in Lucas's sequence 0, 1, t, t² − n, … of x² − t·x + n, whose index can be doubled. */
export function lucasPair(j: number, t: bigint, n: bigint): [bigint, bigint] {
  let u = 1n, next = t;
  for (let bit = 30 - Math.clz32(j); bit >= 0; bit--) {
    const even = u * (2n * next - t * u), odd = next * next - n * u * u;
    if (j >> bit & 1) u = odd, next = t * odd - n * even;
    else u = even, next = odd;
  }
  return [u, next];
}
