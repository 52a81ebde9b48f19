/**
 * The quadratic base cases of polynomial arithmetic modulo a prime q < 2³⁰. Arrays hold residues
 * 0…q−1, and are read and written in whole vectors: each needs three zeros after its end.
 */
import { below, fold, foldRun, invMod, mulMod, mulShoup, shoupOf } from "./lanes";
import {
  centred,
  companion,
  inverse,
  loadResidues,
  modulus,
  narrowTables,
  NU,
  offset,
  reduce,
  slope,
  storeResidues,
  times,
} from "./narrow";

/** Adds c times n residues to `to`. */
function addMultiple(to: usize, from: usize, n: usize, c: u32, prime: u32): void {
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

/** Takes e₀/e₁ times `length` cells from those at `to`, at 0 and at `gap`, and `left` at `residual`. */
// @inline
function cancel<Cell>(
  to: usize,
  from: usize,
  gap: usize,
  residual: usize,
  length: u32,
  left: u32,
  e0: i32,
  e1: i32,
  q: u32,
): void {
  if (sizeof<Cell>() == 4) {
    const c = q - mulMod(e0, invMod(e1, q), q);
    addMultiple(to, from, length, c, q);
    addMultiple(to + gap, from + gap, length, c, q);
    addMultiple(to + residual, from + residual, left, c, q);
  } else {
    const c = centred(-e0 * inverse(e1)), w = i16x8.splat(<i16> c), wc = i16x8.splat(companion(c));
    addNarrow(to + residual, from + residual, left, w, wc);
    addNarrow(to, from, length, w, wc);
    addNarrow(to + gap, from + gap, length, w, wc);
  }
}

// @inline
function addNarrow(to: usize, from: usize, n: usize, w: v128, wc: v128): void {
  const nu = modulus(), m = slope(), c = offset();
  for (const end = to + 2 * n; to < end; to += 16, from += 16) {
    v128.store(to, reduce(i16x8.add(v128.load(to), times(v128.load(from), w, wc, nu)), nu, m, c));
  }
}

function basisSteps<Cell>(rows: usize, stride: usize, order: u32, degrees: usize, q: u32): void {
  const cell = sizeof<Cell>(), gap: usize = cell * stride;
  let row0 = rows + cell * order, row1 = row0 + 3 * gap;
  let degree0 = load<i32>(degrees), degree1 = load<i32>(degrees, 4);
  let length0: u32 = 1, length1: u32 = 1;
  for (let k: u32 = 0; k < order; k++) {
    const residual: usize = 2 * gap + cell * k;
    const e0 = <i32> load<Cell>(row0 + residual), e1 = <i32> load<Cell>(row1 + residual);
    if (e0 == 0 && e1 == 0) continue;
    const first = e0 != 0 && (e1 == 0 || degree0 <= degree1);
    if (e0 != 0 && e1 != 0) {
      const pivot = first ? row0 : row1, other = first ? row1 : row0;
      const length = first ? length0 : length1, own = first ? e0 : e1;
      cancel<Cell>(other, pivot, gap, residual, length, order - k, e0 + e1 - own, own, q);
      if (first) length1 = max(length0, length1);
      else length0 = max(length0, length1);
    }
    if (first) row0 -= cell, degree0++, length0++;
    else row1 -= cell, degree1++, length1++;
  }
  store<i32>(degrees, degree0);
  store<i32>(degrees, degree1, 4);
}

/**
 * Finds the 2 × 2 order basis of two series, one coefficient at a time.
 *
 * `rows` holds six arrays, `stride` ≥ 2·order + 8 residues apart: u, v and the residual of row 0,
 * then of row 1. Each has its constant term at index `order`, and zeros before it, so moving its
 * start back multiplies it by x. `degrees` holds the two rows' degrees, and rises by the shifts.
 * The stride is a multiple of 4.
 */
export function orderBasisSteps(
  rows: usize,
  stride: usize,
  order: u32,
  degrees: usize,
  q: u32,
): void {
  if (q != NU) return basisSteps<u32>(rows, stride, order, degrees, q);
  narrowTables();
  const bytes: usize = 12 * stride, nu = modulus();
  for (let p: usize = 0; p < bytes; p += 16) v128.store(rows + p, loadResidues(rows + 2 * p));
  basisSteps<i16>(rows, stride, order, degrees, q);
  for (let p = bytes; p > 0;) storeResidues(rows + 2 * (p -= 16), v128.load(rows + p), nu);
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
