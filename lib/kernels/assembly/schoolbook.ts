/**
 * The quadratic base cases of polynomial arithmetic modulo a prime q < 2³⁰. Arrays hold residues
 * 0…q−1, and are read and written in whole vectors: each needs three zeros after its end.
 */
import { below, fold, foldRun, invMod, mulMod, mulShoup, shoupOf } from "./lanes";

/** Adds c times n residues to `to`. */
export function addMultiple(to: usize, from: usize, n: usize, c: u32, prime: u32): void {
  const q = i32x4.splat(prime), w = i32x4.splat(c), s = i32x4.splat(shoupOf(c, prime));
  for (let i: usize = 0; i < 4 * n; i += 16) {
    const product = below(mulShoup(v128.load(from + i), w, s, q), q);
    v128.store(to + i, below(i32x4.add(v128.load(to + i), product), q));
  }
}

/** Adds f·g to `to`. It is fastest when f is the shorter. */
export function mulSchoolbook(to: usize, f: usize, m: usize, g: usize, n: usize, q: u32): void {
  for (let i: usize = 0; i < m; i++) addMultiple(to + 4 * i, g, n, load<u32>(f + 4 * i), q);
}

/** Divides f by g, with m ≥ n coefficients, and leaves the remainder in f. */
export function divideSchoolbook(
  quotient: usize,
  f: usize,
  m: i32,
  g: usize,
  n: i32,
  q: u32,
): void {
  const inverse = invMod(load<u32>(g + 4 * (n - 1)), q);
  for (let i = m - n; i >= 0; i--) {
    const c = mulMod(load<u32>(f + 4 * (i + n - 1)), inverse, q);
    store<u32>(quotient + 4 * i, c);
    if (c != 0) addMultiple(f + 4 * i, g, n, q - c, q);
  }
}

function storeReduced(at: usize, sum: v128, q: u64): void {
  store<u32>(at, <u32> (<u64> i64x2.extract_lane(sum, 0) % q));
  store<u32>(at, <u32> (<u64> i64x2.extract_lane(sum, 1) % q), 4);
}

/**
 * One strip of a matrix product. `strip` holds `count` rows of 8 residues. Each of `outputs` rows
 * of `scalars` combines them into 8 residues at `to`, and these are `stride` residues apart.
 */
export function combineRows(
  to: usize,
  stride: usize,
  scalars: usize,
  outputs: u32,
  strip: usize,
  count: u32,
  q: u32,
): void {
  const run = foldRun(q);
  const wrap = i32x4.splat(<u32> ((<u64> 1 << 32) % q));
  for (; outputs > 0; outputs--, to += 4 * stride) {
    let s0 = i64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
    for (let at = strip, left = count; left > 0; left -= min(run, left)) {
      for (const end = at + 32 * min(run, left); at < end; at += 32, scalars += 4) {
        const c = v128.load32_splat(scalars), x = v128.load(at), y = v128.load(at, 16);
        s0 = i64x2.add(s0, i64x2.extmul_low_i32x4_u(x, c));
        s1 = i64x2.add(s1, i64x2.extmul_high_i32x4_u(x, c));
        s2 = i64x2.add(s2, i64x2.extmul_low_i32x4_u(y, c));
        s3 = i64x2.add(s3, i64x2.extmul_high_i32x4_u(y, c));
      }
      s0 = fold(s0, wrap), s1 = fold(s1, wrap), s2 = fold(s2, wrap), s3 = fold(s3, wrap);
    }
    storeReduced(to, s0, q);
    storeReduced(to + 8, s1, q);
    storeReduced(to + 16, s2, q);
    storeReduced(to + 24, s3, q);
  }
}

/** Deals a row out to `strips` strips of 8 residues, which are `gap` bytes apart. */
export function spreadRow(to: usize, gap: usize, row: usize, strips: u32): void {
  for (; strips > 0; strips--, to += gap, row += 32) {
    v128.store(to, v128.load(row));
    v128.store(to, v128.load(row, 16), 16);
  }
}
