/** Combinations of vectors modulo 12289, for `algebra/block/combiner.ts`. */
import { floatRound, floatScale, modulus, reduceSums } from "./narrow";

// @inline
function products(from: usize, a: v128, b: v128, c: v128, d: v128, isOdd: bool): v128 {
  const last = i32x4.dot_i16x8_s(isOdd ? v128.load(from, 112) : v128.load(from, 96), d);
  const third = i32x4.dot_i16x8_s(isOdd ? v128.load(from, 80) : v128.load(from, 64), c);
  const second = i32x4.dot_i16x8_s(isOdd ? v128.load(from, 48) : v128.load(from, 32), b);
  const first = i32x4.dot_i16x8_s(isOdd ? v128.load(from, 16) : v128.load(from), a);
  return i32x4.add(i32x4.add(first, second), i32x4.add(third, last));
}

/**
 * Adds a combination of eight vectors to `count` cells, a multiple of 8. For each eight cells and each
 * two vectors, `from` has their even cells in turn, and then their odd ones. A word of `factors` serves
 * two vectors. The factors are centred, so a sum is below 8·ν·ν/2 + 6400, which `reduceSums` takes.
 */
export function narrowCombination(x: usize, count: usize, from: usize, factors: usize): void {
  const nu = modulus(), scale = floatScale(), round = floatRound();
  const a = v128.load32_splat(factors), b = v128.load32_splat(factors, 4);
  const c = v128.load32_splat(factors, 8), d = v128.load32_splat(factors, 12);
  for (const end = x + 2 * count; x < end; x += 16, from += 128) {
    const cells = v128.load(x);
    const odd = i32x4.add(products(from, a, b, c, d, true), i32x4.shr_s(cells, 16));
    const own = i32x4.shr_s(i32x4.shl(cells, 16), 16);
    const even = i32x4.add(products(from, a, b, c, d, false), own);
    v128.store(x, reduceSums(even, odd, scale, round, nu));
  }
}
