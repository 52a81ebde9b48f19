/** Short signed sums of reduced cells modulo 12289, from the lists of `charpoly/sums.ts`. */
import { layoutAt } from "./krylov_layout";
import { modulus, reduce, reduceSum, shrink, slope } from "./narrow";

// @inline
function twoCells(cells: usize, both: u64): v128 {
  return v128.load16_lane(cells + <u32> (both >> 32), v128.load32_zero(cells + <u32> both), 1);
}

/** Eight cells, with their signs. */
// @inline
export function signedPartners(cells: usize, from: usize, signs: usize): v128 {
  const d = load<u64>(from, 24),
    c = load<u64>(from, 16),
    b = load<u64>(from, 8),
    a = load<u64>(from);
  const front = i32x4.shuffle(twoCells(cells, a), twoCells(cells, b), 0, 4, 1, 5);
  const back = i32x4.shuffle(twoCells(cells, c), twoCells(cells, d), 0, 4, 1, 5);
  const v = i64x2.shuffle(front, back, 0, 2);
  return i16x8.mul(v, v128.load8x8_s(signs));
}

/** Four pairs of cells, with their eight signs. */
// @inline
export function signedPairs(cells: usize, from: usize, signs: usize): v128 {
  const b = load<u64>(from + 8), a = load<u64>(from);
  let v = v128.load32_zero(cells + <u32> a);
  v = v128.load32_lane(cells + <u32> (a >> 32), v, 1);
  v = v128.load32_lane(cells + <u32> b, v, 2);
  v = v128.load32_lane(cells + <u32> (b >> 32), v, 3);
  return i16x8.mul(v, v128.load8x8_s(signs));
}

// @inline
function sums(even: usize, odd: usize, x: usize, lists: usize, last: usize, isTwin: bool): void {
  const nu = modulus(), m = slope(), c = shrink();
  const half = i16x8.shr_s(m, 1), twice = i16x8.shl(c, 1);
  while (lists < last) {
    let sum = i16x8.splat(0), count = load<u32>(lists);
    for (lists += 4; count > 0; count -= 2, lists += isTwin ? 48 : 80) {
      if (isTwin) {
        // A cell may be a sum of three here.
        const second = signedPairs(x, lists + 24, lists + 40);
        sum = reduceSum(i16x8.add(sum, second), signedPairs(x, lists, lists + 16), nu, half, twice);
      } else {
        const second = signedPartners(x, lists + 40, lists + 72);
        sum = reduce(
          i16x8.add(sum, i16x8.add(second, signedPartners(x, lists, lists + 32))),
          nu,
          m,
          c,
        );
      }
    }
    const low = load<u64>(lists), high = load<u64>(lists, 8);
    const a = <u32> low, b = <u32> (low >> 32), d = <u32> high, e = <u32> (high >> 32);
    if (!isTwin) {
      const third = load<u64>(lists, 16), fourth = load<u64>(lists, 24);
      v128.store16_lane(even + a, sum, 0), v128.store16_lane(even + b, sum, 1);
      v128.store16_lane(even + d, sum, 2), v128.store16_lane(even + e, sum, 3);
      v128.store16_lane(even + <u32> third, sum, 4);
      v128.store16_lane(even + <u32> (third >> 32), sum, 5);
      v128.store16_lane(even + <u32> fourth, sum, 6);
      v128.store16_lane(even + <u32> (fourth >> 32), sum, 7);
    } else if (odd == even + 2) {
      v128.store32_lane(even + a, sum, 0), v128.store32_lane(even + b, sum, 1);
      v128.store32_lane(even + d, sum, 2), v128.store32_lane(even + e, sum, 3);
    } else {
      v128.store16_lane(even + a, sum, 0), v128.store16_lane(odd + a, sum, 1);
      v128.store16_lane(even + b, sum, 2), v128.store16_lane(odd + b, sum, 3);
      v128.store16_lane(even + d, sum, 4), v128.store16_lane(odd + d, sum, 5);
      v128.store16_lane(even + e, sum, 6), v128.store16_lane(odd + e, sum, 7);
    }
    lists += isTwin ? 16 : 32;
  }
}

/** Writes each sum, reduced, at its offset from `to`. */
export function narrowSums(to: usize, x: usize, lists: usize, last: usize): void {
  sums(to, 0, x, lists, last, false);
}

/** The same for two spaces that share a vector. The second one's sums have the first's offsets. */
export function twinSums(to: usize, twin: usize, x: usize, lists: usize, last: usize): void {
  sums(to, twin, x, lists, last, true);
}

// @inline
export function fillSpares(x: usize, at: usize, isTwin: bool): void {
  const lists = layoutAt(at).fills, last = layoutAt(at).fillsEnd;
  if (isTwin) twinSums(x, x + 2, x, lists, last);
  else narrowSums(x, x, lists, last);
}
