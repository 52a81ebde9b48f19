/**
 * Products modulo xⁿ + 1 and ν = 12289, for a power of two n from 16 on, by `block_transform.ts` from its
 * node 1. Eight coefficients make a block, so the tree stops at factors xʳ − ζ with r ≥ 8.
 */
import { backward, forward } from "./block_transform";
import {
  centred,
  companion,
  floatRound,
  floatScale,
  inverse,
  loadResidues,
  modulus,
  narrowTables,
  reduce,
  reduceSums,
  shrink,
  slope,
  storeResidues,
  times,
  TWIDDLES,
} from "./narrow";

/** There are only 2¹¹ leaves below node 1, and a transform needs a depth of 2. */
function depthOf(n: usize): i32 {
  return n < 32 ? 0 : min(<i32> ctz(n) - 3, 11);
}

/** Transforms n residues. */
export function narrowForward(to: usize, from: usize, n: usize): void {
  narrowTables();
  const nu = modulus(), m = slope(), c = shrink();
  for (let i: usize = 0; i < 2 * n; i += 16) {
    v128.store(to + i, reduce(loadResidues(from + 2 * i), nu, m, c));
  }
  if (n >= 32) forward(to, 2 * n, 1, depthOf(n));
}

/** A block with each two lanes exchanged, which is how `evenSums` and `oddSums` take their first. */
// @inline
function exchanged(a: v128): v128 {
  return v128.or(i32x4.shr_u(a, 16), i32x4.shl(a, 16));
}

// @inline
function dots(a: v128, first: v128, second: v128, third: v128, fourth: v128): v128 {
  const p = i32x4.dot_i16x8_s(first, i32x4.shuffle(a, a, 0, 0, 0, 0));
  const q = i32x4.dot_i16x8_s(second, i32x4.shuffle(a, a, 1, 1, 1, 1));
  const r = i32x4.dot_i16x8_s(third, i32x4.shuffle(a, a, 2, 2, 2, 2));
  const s = i32x4.dot_i16x8_s(fourth, i32x4.shuffle(a, a, 3, 3, 3, 3));
  return i32x4.add(i32x4.add(p, q), i32x4.add(r, s));
}

/** The even ones among coefficients 8 to 15 of the product of a block with two blocks. */
// @inline
function evenSums(a: v128, low: v128, high: v128): v128 {
  return dots(
    a,
    i16x8.shuffle(low, high, 7, 8, 9, 10, 11, 12, 13, 14),
    i16x8.shuffle(low, high, 5, 6, 7, 8, 9, 10, 11, 12),
    i16x8.shuffle(low, high, 3, 4, 5, 6, 7, 8, 9, 10),
    i16x8.shuffle(low, high, 1, 2, 3, 4, 5, 6, 7, 8),
  );
}

// @inline
function oddSums(a: v128, low: v128, high: v128): v128 {
  return dots(
    a,
    high,
    i32x4.shuffle(low, high, 3, 4, 5, 6),
    i32x4.shuffle(low, high, 2, 3, 4, 5),
    i32x4.shuffle(low, high, 1, 2, 3, 4),
  );
}

/** ζ times the second factor of one leaf and then that factor, and the first factor exchanged. */
const WRAPPED = memory.data(4 * 128, 16), FIRST = memory.data(2 * 128, 16);

/**
 * Sets `to` to the product of two transforms with n ≤ 2¹⁸, or adds that to it. A lane of a transform is
 * at most 6,146, and so ζ times it is at most 0.6ν. Then 24 products add up to less than 1.1·10⁹.
 */
export function narrowMultiply(to: usize, a: usize, b: usize, n: usize, add: bool): void {
  const depth = depthOf(n),
    bytes: usize = n << 1 >> depth,
    nu = modulus(),
    m = slope(),
    c = shrink();
  const zero = i16x8.splat(0), scale = floatScale(), round = floatRound();
  for (let leaf: usize = 1 << depth; leaf < <usize> 2 << depth; leaf++) {
    const sign = i16x8.splat(<i16> (1 - 2 * (leaf & 1))), twiddle = TWIDDLES + 4 * (leaf >> 1);
    const w = i16x8.mul(v128.load16_splat(twiddle), sign);
    const wc = i16x8.mul(v128.load16_splat(twiddle + 2), sign);
    if (bytes == 16) {
      const first = exchanged(v128.load(a)), high = v128.load(b), low = times(high, w, wc, nu);
      const block = reduceSums(
        evenSums(first, low, high),
        oddSums(first, low, high),
        scale,
        round,
        nu,
      );
      v128.store(to, add ? reduce(i16x8.add(block, v128.load(to)), nu, m, c) : block);
    } else {
      for (let p: usize = 0; p < bytes; p += 16) {
        const own = v128.load(b + p);
        v128.store(WRAPPED + p, times(own, w, wc, nu));
        v128.store(WRAPPED + bytes + p, own);
        v128.store(FIRST + p, exchanged(v128.load(a + p)));
      }
      for (let p: usize = 0; p < bytes; p += 16) {
        let block = add ? v128.load(to + p) : zero, at = WRAPPED + bytes + p, high = v128.load(at);
        for (let from = FIRST; from < FIRST + bytes;) {
          let even = zero, odd = zero;
          for (const end = min(from + 48, FIRST + bytes); from < end; from += 16) {
            const first = v128.load(from), low = v128.load(at -= 16);
            even = i32x4.add(even, evenSums(first, low, high));
            odd = i32x4.add(odd, oddSums(first, low, high));
            high = low;
          }
          block = reduce(i16x8.add(block, reduceSums(even, odd, scale, round, nu)), nu, m, c);
        }
        v128.store(to + p, block);
      }
    }
    to += bytes, a += bytes, b += bytes;
  }
}

/** Takes a result of `narrowMultiply` back to n residues, and overwrites it on the way. */
export function narrowInverse(to: usize, from: usize, n: usize): void {
  const depth = depthOf(n), scale = inverse(centred(1 << depth)), nu = modulus();
  const w = i16x8.splat(<i16> scale), wc = i16x8.splat(companion(scale));
  backward(from, 2 * n, 1, depth);
  for (let i: usize = 0; i < 2 * n; i += 16) {
    storeResidues(to + 2 * i, times(v128.load(from + i), w, wc, nu), nu);
  }
}
