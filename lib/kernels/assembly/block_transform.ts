/**
 * The number-theoretic transform modulo 12289 of a polynomial whose coefficients are blocks of
 * lanes, such as matrices. Node k of the tree splits x^(2n) − w² into xⁿ − w and xⁿ + w, its nodes
 * 2k and 2k + 1. There are only 4,096 roots, so a longer transform stops at factors xʳ − ζ.
 */
import { modulus, reduce, shrink, slope, times, TWIDDLES, UNTWIDDLES } from "./narrow";

/** The depth of the tree for n coefficients, where n is a power of two from 4 on. */
// @inline
function depthOf(n: i32): i32 {
  return min(ctz(n), 12);
}

/** A subtree of at most these bytes is done level by level, inside the first cache. */
const LEAF: usize = 16384;

/**
 * Two layers at once, on any lanes, from `count` nodes in a row. x₀ is reduced, x₁ is brought into
 * [−8190, 20478], and a product is at most ν. So x₁ ± x₃ fits, and so do the results, which are at most
 * 6400 + 2ν.
 */
// @inline
function forwardTwo(p0: usize, quarter: usize, k: usize, count: usize, last: bool): void {
  const nu = modulus(), m = slope(), c = shrink();
  for (const stop = k + count; k < stop; k++, p0 += 3 * quarter) {
    const own = TWIDDLES + 4 * k, next = TWIDDLES + 8 * k;
    const w = v128.load16_splat(own), wc = v128.load16_splat(own + 2);
    const u = v128.load16_splat(next), uc = v128.load16_splat(next + 2);
    const v = v128.load16_splat(next + 4), vc = v128.load16_splat(next + 6);
    for (const end = p0 + quarter; p0 < end; p0 += 16) {
      const p1 = p0 + quarter, p2 = p1 + quarter, p3 = p2 + quarter;
      const x3 = times(v128.load(p3), w, wc, nu), raw = v128.load(p1);
      const x1 = i16x8.sub(raw, i16x8.mul(i16x8.shr_s(raw, 14), nu));
      const high = times(i16x8.add(x1, x3), u, uc, nu), low = times(i16x8.sub(x1, x3), v, vc, nu);
      const x2 = times(v128.load(p2), w, wc, nu), x0 = reduce(v128.load(p0), nu, m, c);
      const sum = i16x8.add(x0, x2), difference = i16x8.sub(x0, x2);
      v128.store(p0, finish(i16x8.add(sum, high), last, nu, m, c));
      v128.store(p1, finish(i16x8.sub(sum, high), last, nu, m, c));
      v128.store(p2, finish(i16x8.add(difference, low), last, nu, m, c));
      v128.store(p3, finish(i16x8.sub(difference, low), last, nu, m, c));
    }
  }
}

// @inline
function finish(x: v128, last: bool, nu: v128, m: v128, c: v128): v128 {
  return last ? reduce(x, nu, m, c) : x;
}

function middleLayers(a: usize, quarter: usize, k: usize, count: usize): void {
  forwardTwo(a, quarter, k, count, false);
}

function lastLayers(a: usize, quarter: usize, k: usize, count: usize): void {
  forwardTwo(a, quarter, k, count, true);
}

/** Splits node k, to a depth of at least 2, and leaves the lanes reduced. */
export function forward(a: usize, bytes: usize, k: usize, depth: i32): void {
  if (depth & 1) {
    const nu = modulus(), m = slope(), c = shrink(), half = bytes >> 1;
    const w = v128.load16_splat(TWIDDLES + 4 * k), wc = v128.load16_splat(TWIDDLES + 4 * k, 2);
    for (let p = a; p < a + half; p += 16) {
      const x1 = times(v128.load(p + half), w, wc, nu), x0 = reduce(v128.load(p), nu, m, c);
      v128.store(p + half, i16x8.sub(x0, x1));
      v128.store(p, i16x8.add(x0, x1));
    }
    forward(a, half, 2 * k, depth - 1);
    forward(a + half, half, 2 * k + 1, depth - 1);
  } else if (bytes > LEAF && depth > 2) {
    middleLayers(a, bytes >> 2, k, 1);
    for (let i: usize = 0; i < 4; i++) {
      forward(a + i * (bytes >> 2), bytes >> 2, 4 * k + i, depth - 2);
    }
  } else {
    let done = 0;
    for (; done + 2 < depth; done += 2) middleLayers(a, bytes >> done + 2, k << done, 1 << done);
    lastLayers(a, bytes >> depth, k << done, 1 << done);
  }
}

/** Writes the reduced transform, of size n ≥ 8, of `count` ≤ n blocks. It may be done in place. */
export function blockForward(to: usize, from: usize, count: i32, n: i32, block: usize): void {
  const used = block * count, bytes = block * n, half = bytes >> 1;
  if (to != from) memory.copy(to, from, used);
  if (used > half) {
    memory.fill(to + used, 0, bytes - used);
    return forward(to, bytes, 0, depthOf(n));
  }
  // With its upper half zero, the polynomial is its own remainder by both factors.
  memory.fill(to + used, 0, half - used);
  memory.copy(to + half, to, half);
  forward(to, half, 0, depthOf(n) - 1);
  forward(to + half, half, 1, depthOf(n) - 1);
}

/** Undoes `forwardTwo`. Lanes are at most 12,800 before and after, so any sum of two fits. */
function backwardTwo(p0: usize, quarter: usize, k: usize, count: usize): void {
  const nu = modulus(), m = slope(), c = shrink();
  for (const stop = k + count; k < stop; k++, p0 += 3 * quarter) {
    const own = UNTWIDDLES + 4 * k, next = UNTWIDDLES + 8 * k;
    const w = v128.load16_splat(own), wc = v128.load16_splat(own + 2);
    const u = v128.load16_splat(next), uc = v128.load16_splat(next + 2);
    const v = v128.load16_splat(next + 4), vc = v128.load16_splat(next + 6);
    for (const end = p0 + quarter; p0 < end; p0 += 16) {
      const p1 = p0 + quarter, p2 = p1 + quarter, p3 = p2 + quarter;
      const x3 = v128.load(p3), x2 = v128.load(p2);
      const y2 = reduce(i16x8.add(x2, x3), nu, m, c), y3 = times(i16x8.sub(x2, x3), v, vc, nu);
      const x1 = v128.load(p1), x0 = v128.load(p0);
      const y0 = reduce(i16x8.add(x0, x1), nu, m, c), y1 = times(i16x8.sub(x0, x1), u, uc, nu);
      v128.store(p0, i16x8.add(y0, y2));
      v128.store(p2, times(i16x8.sub(y0, y2), w, wc, nu));
      v128.store(p1, reduce(i16x8.add(y1, y3), nu, m, c));
      v128.store(p3, times(i16x8.sub(y1, y3), w, wc, nu));
    }
  }
}

/** Undoes `forward`, but for a factor of 2 at each depth. */
export function backward(a: usize, bytes: usize, k: usize, depth: i32): void {
  if (depth & 1) {
    const half = bytes >> 1, own = UNTWIDDLES + 4 * k;
    backward(a, half, 2 * k, depth - 1);
    backward(a + half, half, 2 * k + 1, depth - 1);
    const nu = modulus(), m = slope(), c = shrink();
    const w = v128.load16_splat(own), wc = v128.load16_splat(own, 2);
    for (let p = a; p < a + half; p += 16) {
      const x1 = v128.load(p + half), x0 = v128.load(p);
      v128.store(p + half, times(i16x8.sub(x0, x1), w, wc, nu));
      v128.store(p, reduce(i16x8.add(x0, x1), nu, m, c));
    }
  } else if (bytes > LEAF && depth > 2) {
    for (let i: usize = 0; i < 4; i++) {
      backward(a + i * (bytes >> 2), bytes >> 2, 4 * k + i, depth - 2);
    }
    backwardTwo(a, bytes >> 2, k, 1);
  } else {
    for (let left = depth - 2; left >= 0; left -= 2) {
      backwardTwo(a, bytes >> left + 2, k << left, 1 << left);
    }
  }
}

/** Undoes `blockForward` in place, but for a factor min(n, 4096). */
export function blockBackward(a: usize, n: i32, block: usize): void {
  backward(a, block * n, 0, depthOf(n));
}
