/** Short signed sums of reduced cells modulo 12289, from the lists of `charpoly/sums.ts`. */
import { layoutAt } from "./krylov_layout";
import { modulus, reduce, shrink, slope } from "./narrow";

const LANES = memory.data(16, 16);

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

/** Four pairs of cells, with the eight signs that follow their offsets. */
// @inline
function signedPairs(cells: usize, from: usize): v128 {
  const b = load<u64>(from + 8), a = load<u64>(from);
  let v = v128.load32_zero(cells + <u32> a);
  v = v128.load32_lane(cells + <u32> (a >> 32), v, 1);
  v = v128.load32_lane(cells + <u32> b, v, 2);
  v = v128.load32_lane(cells + <u32> (b >> 32), v, 3);
  return i16x8.mul(v, v128.load8x8_s(from + 16));
}

// @inline
function putTwo(even: usize, odd: usize, offsets: usize, j: usize): void {
  const two = load<u64>(offsets + 8 * j), values = load<u32>(LANES + 4 * j);
  store<i16>(even + <u32> two, values);
  store<i16>(odd + <u32> (two >> 32), values >> 16);
}

/** Writes each sum, reduced, at its offset from `even` or `odd` in turn. A twin's are the odd ones. */
export function narrowSums(
  even: usize,
  odd: usize,
  x: usize,
  lists: usize,
  last: usize,
  isTwin: bool,
): void {
  const nu = modulus(), m = slope(), c = shrink();
  for (; lists < last; lists += 32) {
    let sum = i16x8.splat(0), count = load<u32>(lists);
    for (lists += 4; isTwin && count > 0; count -= 2, lists += 48) {
      const both = i16x8.add(signedPairs(x, lists), signedPairs(x, lists + 24));
      sum = reduce(i16x8.add(sum, both), nu, m, c);
    }
    for (; count > 0; count -= 2, lists += 80) {
      const second = signedPartners(x, lists + 40, lists + 72);
      const both = i16x8.add(signedPartners(x, lists, lists + 32), second);
      sum = reduce(i16x8.add(sum, both), nu, m, c);
    }
    v128.store(LANES, sum);
    putTwo(even, odd, lists, 0), putTwo(even, odd, lists, 1);
    putTwo(even, odd, lists, 2), putTwo(even, odd, lists, 3);
  }
}

export function fillSpares(x: usize, at: usize, isTwin: bool): void {
  narrowSums(x, x, x, layoutAt(at).fills, layoutAt(at).fillsEnd, isTwin);
}
