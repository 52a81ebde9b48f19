/**
 * Products of small matrices modulo 12289, eight columns at a time. All entries are reduced, and a sum
 * has at most 32 products and one entry: below 1.32·10⁹, which fits 32 bits.
 */
import {
  blend,
  companion,
  floatRound,
  floatScale,
  modulus,
  reduce,
  reduceSums,
  shrink,
  slope,
  times,
  TWIDDLES,
} from "./narrow";

/**
 * Eight columns of the right factor. For each two rows it has the even columns and then the odd ones,
 * with the rows interleaved. Its address is constant, which spares its loads their bounds checks.
 */
const STRIP = memory.data(16 * 32, 16), UNWANTED = memory.data(16, 16);

/** Makes u and v rows k and k + 1 of the strip, for an even k. */
// @inline
export function stage(k: usize, u: v128, v: v128): void {
  v128.store(STRIP + 16 * k, blend(i32x4.shr_u(u, 16), v), 16);
  v128.store(STRIP + 16 * k, blend(u, i32x4.shl(v, 16)));
}

/** Eight entries of a row times the even or odd columns of eight rows of the strip. */
// @inline
function partial(row: v128, at: usize): v128 {
  const a = i32x4.dot_i16x8_s(v128.load(at), i32x4.shuffle(row, row, 0, 0, 0, 0));
  const b = i32x4.dot_i16x8_s(v128.load(at + 32), i32x4.shuffle(row, row, 1, 1, 1, 1));
  const c = i32x4.dot_i16x8_s(v128.load(at + 64), i32x4.shuffle(row, row, 2, 2, 2, 2));
  const d = i32x4.dot_i16x8_s(v128.load(at + 96), i32x4.shuffle(row, row, 3, 3, 3, 3));
  return i32x4.add(i32x4.add(a, b), i32x4.add(c, d));
}

/**
 * Writes `count` rows of 8, 16 or 32 entries, `pitch` bytes apart, times the strip, or adds them to what
 * is there. They go `shift` apart, or `shift` past each address of a list. Each sum waits a turn to be reduced, so
 * that the processor has work while the products are made.
 */
// @inline
export function rowsTimesStrip(
  to: usize,
  isList: bool,
  shift: usize,
  from: usize,
  pitch: usize,
  count: usize,
  inner: usize,
  add: bool,
): void {
  const scale = floatScale(), round = floatRound(), nu = modulus();
  let even = nu, odd = nu, at = UNWANTED;
  for (const end = from + pitch * count; from < end; from += pitch) {
    let row = v128.load(from);
    v128.store(at, reduceSums(even, odd, scale, round, nu));
    at = isList ? load<usize>(to) + shift : to;
    to += isList ? 4 : shift;
    even = partial(row, STRIP), odd = partial(row, STRIP + 16);
    if (inner > 8) {
      row = v128.load(from + 16);
      even = i32x4.add(even, partial(row, STRIP + 128));
      odd = i32x4.add(odd, partial(row, STRIP + 144));
    }
    if (inner > 16) {
      row = v128.load(from + 32);
      even = i32x4.add(even, partial(row, STRIP + 256));
      odd = i32x4.add(odd, partial(row, STRIP + 272));
      row = v128.load(from + 48);
      even = i32x4.add(even, partial(row, STRIP + 384));
      odd = i32x4.add(odd, partial(row, STRIP + 400));
    }
    if (add) {
      const before = v128.load(at);
      even = i32x4.add(even, i32x4.shr_s(i32x4.shl(before, 16), 16));
      odd = i32x4.add(odd, i32x4.shr_s(before, 16));
    }
  }
  v128.store(at, reduceSums(even, odd, scale, round, nu));
}

/** Writes or adds A·B, where A is `rows` × `inner` with rows `stride` bytes apart, and B is `inner` × `columns`. */
// @inline
function multiply(
  to: usize,
  a: usize,
  stride: usize,
  b: usize,
  rows: usize,
  inner: usize,
  columns: usize,
  add: bool,
): void {
  const pitch = columns << 1;
  for (let column: usize = 0; column < pitch; column += 16) {
    for (let k: usize = 0, at = b + column; k < inner; k += 2, at += 2 * pitch) {
      stage(k, v128.load(at), v128.load(at + pitch));
    }
    rowsTimesStrip(to + column, false, pitch, a, stride, rows, inner, add);
  }
}

function multiplyAdd(
  to: usize,
  a: usize,
  b: usize,
  rows: usize,
  inner: usize,
  columns: usize,
): void {
  if (inner == 16) return multiply(to, a, 32, b, rows, 16, columns, true);
  for (let k: usize = 0; k < inner; k += 32) {
    multiply(to, a + 2 * k, 2 * inner, b + 2 * k * columns, rows, 32, columns, true);
  }
}

// Side by side in one function, the compiler would fold these two into one loop that branches.
function multiplyAll16(to: usize, a: usize, b: usize, n: i32, rows: usize, columns: usize): void {
  for (; n > 0; n--, to += 2 * rows * columns, a += 32 * rows, b += 32 * columns) {
    multiply(to, a, 32, b, rows, 16, columns, false);
  }
}

function multiplyAll32(to: usize, a: usize, b: usize, n: i32, rows: usize, columns: usize): void {
  for (; n > 0; n--, to += 2 * rows * columns, a += 64 * rows, b += 64 * columns) {
    multiply(to, a, 64, b, rows, 32, columns, false);
  }
}

/** The product of two transforms of size n, of matrices with the shapes of `multiply`. `inner` is 16, 32 or 64. */
export function blockProduct(
  to: usize,
  a: usize,
  b: usize,
  n: i32,
  rows: usize,
  inner: usize,
  columns: usize,
): void {
  const size = rows * columns * 2, left = rows * inner * 2, right = inner * columns * 2;
  if (n <= 4096 && inner <= 32) {
    if (inner == 16) multiplyAll16(to, a, b, n, rows, columns);
    else multiplyAll32(to, a, b, n, rows, columns);
    return;
  }
  // Each leaf is a polynomial modulo xʳ − ζ. The terms that wrap around come first, to be scaled.
  const r = max(1, n >> 12), nu = modulus(), m = slope(), c = shrink();
  for (let leaf = 0; leaf < min(n, 4096); leaf++, a += left * r, b += right * r) {
    const zeta = <i32> load<i16>(TWIDDLES + 4 * (leaf >> 1)) * (leaf & 1 ? -1 : 1);
    const w = i16x8.splat(<i16> zeta), wc = i16x8.splat(companion(zeta));
    for (let k = 0; k < r; k++, to += size) {
      memory.fill(to, 0, size);
      for (let i = k + 1; i < r; i++) {
        multiplyAdd(to, a + left * i, b + right * (k + r - i), rows, inner, columns);
      }
      for (let p = to; k + 1 < r && p < to + size; p += 16) {
        v128.store(p, reduce(times(v128.load(p), w, wc, nu), nu, m, c));
      }
      for (let i = 0; i <= k; i++) {
        multiplyAdd(to, a + left * i, b + right * (k - i), rows, inner, columns);
      }
    }
  }
}
