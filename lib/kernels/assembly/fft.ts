/**
 * The complex transform in doubles, for integer products modulo xⁿ + 1.
 *
 * ℝ[x]/(xⁿ + 1) is ℂ[x]/(x^(n/2) − i), which splits along a binary tree as in `ntt.ts`. The two nodes
 * at depth 1 take one lane each. An element is 32 bytes: the real parts, then the imaginary ones.
 * Entry k of the table holds √ζ for node k. `fft_plan.ts` states the bound that makes it exact.
 */
import { lessProduct, plusProduct } from "./relaxed";

/** Elements that a subtree may span and still be done level by level inside the first cache. */
const LEAF: usize = 256;

/** Fills n/8 entries. */
export function fftTable(table: usize, n: u32): void {
  for (let node: u32 = 1; node < n / 8; node++) {
    const depth: u32 = 31 - clz(node);
    let reversed: u32 = 0;
    for (let bit: u32 = 0; bit < depth; bit++) reversed = reversed << 1 | (node >> bit & 1);
    for (let lane: u32 = 0; lane < 2; lane++) {
      const angle = Math.PI * (<f64> (1 + 4 * (2 * reversed + lane)) / <f64> (16 << depth));
      store<f64>(table + 32 * node + 8 * lane, Math.cos(angle));
      store<f64>(table + 32 * node + 8 * lane, Math.sin(angle), 16);
    }
  }
}

/** a·b − c·d, and a·b + c·d below: the two parts of a complex product. */
function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return lessProduct(f64x2.mul(a, b), c, d);
}

function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return plusProduct(f64x2.mul(a, b), c, d);
}

function put(at: usize, re: v128, im: v128): void {
  v128.store(at, re);
  v128.store(at, im, 16);
}

/** Splits node 1, `half` bytes to a child. */
function split2(at: usize, half: usize, table: usize): void {
  const c = v128.load(table, 32), s = v128.load(table, 48);
  const wr = cross(c, c, s, s), wi = dot(c, s, c, s);
  for (const end = at + half; at < end; at += 32) {
    const xr = v128.load(at), xi = v128.load(at, 16);
    const yr = v128.load(at + half), yi = v128.load(at + half, 16);
    const tr = cross(yr, wr, yi, wi), ti = dot(yr, wi, yi, wr);
    put(at, f64x2.add(xr, tr), f64x2.add(xi, ti));
    put(at + half, f64x2.sub(xr, tr), f64x2.sub(xi, ti));
  }
}

/** Undoes `split2`, times 2. */
function merge2(at: usize, half: usize, table: usize): void {
  const c = v128.load(table, 32), s = v128.load(table, 48);
  const wr = cross(c, c, s, s), wi = dot(c, s, c, s);
  for (const end = at + half; at < end; at += 32) {
    const xr = v128.load(at), xi = v128.load(at, 16);
    const yr = v128.load(at + half), yi = v128.load(at + half, 16);
    const tr = f64x2.sub(xr, yr), ti = f64x2.sub(xi, yi);
    put(at, f64x2.add(xr, yr), f64x2.add(xi, yi));
    put(at + half, dot(tr, wr, ti, wi), cross(ti, wr, tr, wi));
  }
}

/** Splits `count` nodes in a row, and their children, `step` bytes to a grandchild. */
function split4(at: usize, step: usize, table: usize, node: usize, count: usize): void {
  for (let entry = table + 32 * node; count > 0; count--, entry += 32, at += 3 * step) {
    const r1 = v128.load(entry), i1 = v128.load(entry, 16);
    const r2 = cross(r1, r1, i1, i1), i2 = dot(r1, i1, r1, i1);
    const r3 = cross(r1, r2, i1, i2), i3 = dot(r1, i2, i1, r2);
    for (const end = at + step; at < end; at += 32) {
      const b = at + step, c = b + step, d = c + step;
      let re = v128.load(b), im = v128.load(b, 16);
      const br = cross(re, r1, im, i1), bi = dot(re, i1, im, r1);
      re = v128.load(d), im = v128.load(d, 16);
      const dr = cross(re, r3, im, i3), di = dot(re, i3, im, r3);
      const ur = f64x2.add(br, dr), ui = f64x2.add(bi, di);
      const vr = f64x2.sub(br, dr), vi = f64x2.sub(bi, di);
      re = v128.load(c), im = v128.load(c, 16);
      const cr = cross(re, r2, im, i2), ci = dot(re, i2, im, r2);
      re = v128.load(at), im = v128.load(at, 16);
      const xr = f64x2.add(re, cr), xi = f64x2.add(im, ci);
      const yr = f64x2.sub(re, cr), yi = f64x2.sub(im, ci);
      put(at, f64x2.add(xr, ur), f64x2.add(xi, ui));
      put(b, f64x2.sub(xr, ur), f64x2.sub(xi, ui));
      put(c, f64x2.sub(yr, vi), f64x2.add(yi, vr));
      put(d, f64x2.add(yr, vi), f64x2.sub(yi, vr));
    }
  }
}

/** Undoes `split4`, times 4. */
function merge4(at: usize, step: usize, table: usize, node: usize, count: usize): void {
  for (let entry = table + 32 * node; count > 0; count--, entry += 32, at += 3 * step) {
    const r1 = v128.load(entry), i1 = v128.load(entry, 16);
    const r2 = cross(r1, r1, i1, i1), i2 = dot(r1, i1, r1, i1);
    const r3 = cross(r1, r2, i1, i2), i3 = dot(r1, i2, i1, r2);
    for (const end = at + step; at < end; at += 32) {
      const b = at + step, c = b + step, d = c + step;
      const ar = v128.load(at), ai = v128.load(at, 16), br = v128.load(b), bi = v128.load(b, 16);
      const xr = f64x2.add(ar, br), xi = f64x2.add(ai, bi);
      const ur = f64x2.sub(ar, br), ui = f64x2.sub(ai, bi);
      const cr = v128.load(c), ci = v128.load(c, 16), dr = v128.load(d), di = v128.load(d, 16);
      const yr = f64x2.add(cr, dr), yi = f64x2.add(ci, di);
      const vr = f64x2.sub(ci, di), vi = f64x2.sub(dr, cr);
      put(at, f64x2.add(xr, yr), f64x2.add(xi, yi));
      let re = f64x2.sub(xr, yr), im = f64x2.sub(xi, yi);
      put(c, dot(re, r2, im, i2), cross(im, r2, re, i2));
      re = f64x2.add(ur, vr), im = f64x2.add(ui, vi);
      put(b, dot(re, r1, im, i1), cross(im, r1, re, i1));
      re = f64x2.sub(ur, vr), im = f64x2.sub(ui, vi);
      put(d, dot(re, r3, im, i3), cross(im, r3, re, i3));
    }
  }
}

function splitTree(at: usize, elements: usize, table: usize, node: usize): void {
  if (ctz(elements) & 1) {
    split2(at, 16 * elements, table);
    splitTree(at, elements / 2, table, 2);
    splitTree(at + 16 * elements, elements / 2, table, 3);
  } else if (elements > LEAF) {
    split4(at, 8 * elements, table, node, 1);
    for (let k: usize = 0; k < 4; k++) {
      splitTree(at + 8 * elements * k, elements / 4, table, 4 * node + k);
    }
  } else {
    for (let count: usize = 1; count < elements; count *= 4) {
      split4(at, 8 * elements / count, table, node * count, count);
    }
  }
}

function mergeTree(at: usize, elements: usize, table: usize, node: usize): void {
  if (ctz(elements) & 1) {
    mergeTree(at, elements / 2, table, 2);
    mergeTree(at + 16 * elements, elements / 2, table, 3);
    merge2(at, 16 * elements, table);
  } else if (elements > LEAF) {
    for (let k: usize = 0; k < 4; k++) {
      mergeTree(at + 8 * elements * k, elements / 4, table, 4 * node + k);
    }
    merge4(at, 8 * elements, table, node, 1);
  } else {
    for (let count = elements / 4; count > 0; count /= 4) {
      merge4(at, 8 * elements / count, table, node * count, count);
    }
  }
}

/** Writes signed digit `index` of `count`, in base 2^`bits`, of each of n centred residues. */
export function fftDigit(
  to: usize,
  from: usize,
  n: usize,
  prime: u32,
  bits: i32,
  index: i32,
  count: i32,
): void {
  let carry = 0;
  for (let k = 1; k < count; k++) carry = carry << bits | 1 << (bits - 1);
  const top = index == count - 1;
  const q = i32x4.splat(prime), half = i32x4.splat(prime >> 1), bias = i32x4.splat(carry);
  const mask = i32x4.splat(top ? -1 : (1 << bits) - 1),
    middle = i32x4.splat(top ? 0 : 1 << (bits - 1));
  for (let i: usize = 0; i < 4 * n; i += 16) {
    const x = v128.load(from + i), centred = i32x4.sub(x, v128.and(i32x4.gt_s(x, half), q));
    const digit = v128.and(i32x4.shr_s(i32x4.add(centred, bias), bits * index), mask);
    v128.store(to + i, i32x4.sub(digit, middle));
  }
}

/**
 * Writes each of n residues as u + v·ω, with u at `to` and v after all of those. The pair is what is
 * left of (x, 0) by the nearest combination of the rows (a, b) and (c, d), whose determinant is q.
 */
export function fftPairs(
  to: usize,
  from: usize,
  n: usize,
  q: f64,
  a: i32,
  b: i32,
  c: i32,
  d: i32,
): void {
  const first = f32x4.splat(<f32> (d / q)), second = f32x4.splat(<f32> (-b / q));
  // Adding 1.5·2²³ rounds a small float to an integer, in its low bits.
  const rounder = f32x4.splat(12582912), a4 = i32x4.splat(a), b4 = i32x4.splat(-b);
  const c4 = i32x4.splat(c), d4 = i32x4.splat(-d);
  for (let i: usize = 0; i < 4 * n; i += 16) {
    const x = v128.load(from + i), float = f32x4.convert_i32x4_s(x);
    const j = i32x4.sub(f32x4.add(f32x4.mul(float, first), rounder), rounder);
    const k = i32x4.sub(f32x4.add(f32x4.mul(float, second), rounder), rounder);
    v128.store(to + 4 * n + i, i32x4.add(i32x4.mul(j, b4), i32x4.mul(k, d4)));
    v128.store(to + i, i32x4.sub(x, i32x4.add(i32x4.mul(j, a4), i32x4.mul(k, c4))));
  }
}

function loadPair(at: usize): v128 {
  return f64x2.convert_low_i32x4_s(v128.load64_zero(at));
}

/** Transforms n ≥ 16 signed integers. */
export function fftForward(to: usize, from: usize, n: usize, table: usize): void {
  const root = f64x2.splat(Math.SQRT1_2);
  for (let i: usize = 0; i < n; i += 8) {
    const xr = loadPair(from + i), xi = loadPair(from + i + 2 * n);
    const yr = loadPair(from + i + n), yi = loadPair(from + i + 3 * n);
    const tr = f64x2.mul(f64x2.sub(yr, yi), root), ti = f64x2.mul(f64x2.add(yr, yi), root);
    const ar = f64x2.add(xr, tr), ai = f64x2.add(xi, ti);
    const br = f64x2.sub(xr, tr), bi = f64x2.sub(xi, ti);
    put(to + 8 * i, f64x2.shuffle(ar, br, 0, 2), f64x2.shuffle(ai, bi, 0, 2));
    put(to + 8 * i + 32, f64x2.shuffle(ar, br, 1, 3), f64x2.shuffle(ai, bi, 1, 3));
  }
  splitTree(to, n / 4, table, 1);
}

/** Sets `to` to a·b pointwise, or adds that to it. */
export function fftMultiply(to: usize, a: usize, b: usize, n: usize, add: bool): void {
  for (let i: usize = 0; i < 8 * n; i += 32) {
    const ar = v128.load(a + i), ai = v128.load(a + i, 16);
    const br = v128.load(b + i), bi = v128.load(b + i, 16);
    const re = cross(ar, br, ai, bi), im = dot(ar, bi, ai, br);
    if (add) put(to + i, f64x2.add(re, v128.load(to + i)), f64x2.add(im, v128.load(to + i, 16)));
    else put(to + i, re, im);
  }
}

/** The same for u + v·ω, where ω² = e. Each operand is the transform of u and then that of v. */
export function fftMultiplyPairs(to: usize, a: usize, b: usize, n: usize, e: f64, add: bool): void {
  const square = f64x2.splat(e), next = n << 3;
  for (const end = to + next; to < end; to += 32, a += 32, b += 32) {
    const si = v128.load(a + next, 16),
      sr = v128.load(a + next),
      ri = v128.load(a, 16),
      rr = v128.load(a);
    const vi = v128.load(b + next, 16),
      vr = v128.load(b + next),
      ui = v128.load(b, 16),
      ur = v128.load(b);
    let xr = f64x2.add(cross(rr, ur, ri, ui), f64x2.mul(square, cross(sr, vr, si, vi)));
    let xi = f64x2.add(dot(rr, ui, ri, ur), f64x2.mul(square, dot(sr, vi, si, vr)));
    let yr = f64x2.add(cross(rr, vr, ri, vi), cross(sr, ur, si, ui));
    let yi = f64x2.add(dot(rr, vi, ri, vr), dot(sr, ui, si, ur));
    if (add) {
      yi = f64x2.add(yi, v128.load(to + next, 16)), yr = f64x2.add(yr, v128.load(to + next));
      xi = f64x2.add(xi, v128.load(to, 16)), xr = f64x2.add(xr, v128.load(to));
    }
    put(to, xr, xi);
    put(to + next, yr, yi);
  }
}

/**
 * 1.5·2⁵². Adding it rounds a small double to an integer, and leaves that in the low word. It is
 * loaded from memory, because a constant would be built again in every turn of a loop.
 */
const ROUNDER = memory.data<f64>([6755399441055744.0]);

/**
 * Stores the residues of two values below 2⁴⁸, each within 0.48 of the integer that it stands for.
 * The multiple of q is exact, and taking it off adds no error.
 */
function storeResidues(
  at: usize,
  value: v128,
  q: v128,
  inverse: v128,
  rounder: v128,
  prime: v128,
): void {
  const multiple = f64x2.mul(f64x2.nearest(f64x2.mul(value, inverse)), q);
  const words = f64x2.add(f64x2.sub(value, multiple), rounder);
  const centred = i32x4.shuffle(words, words, 0, 2, 0, 2);
  v128.store64_lane(at, i32x4.min_u(centred, i32x4.add(centred, prime)), 0);
}

/**
 * Takes a product back to n integers, and overwrites it on the way. Each becomes the next digit, in
 * base `base`, of a residue at `to`. The base times the prime must be below 2⁴⁷, and 0 starts afresh.
 */
export function fftInverse(
  to: usize,
  from: usize,
  n: usize,
  table: usize,
  prime: u32,
  base: i32,
): void {
  mergeTree(from, n / 4, table, 1);
  const scale = f64x2.splat(2 / <f64> n), rootScale = f64x2.splat(Math.SQRT2 / <f64> n);
  const radix = f64x2.splat(<f64> base),
    q = f64x2.splat(<f64> prime),
    r = f64x2.splat(1 / <f64> prime);
  const rounder = v128.load64_splat(ROUNDER), lanes = i32x4.splat(prime);
  for (const end = to + n; to < end; to += 8, from += 64) {
    const r0 = v128.load(from),
      i0 = v128.load(from, 16),
      r1 = v128.load(from, 32),
      i1 = v128.load(from, 48);
    const ar = f64x2.shuffle(r0, r1, 0, 2), ai = f64x2.shuffle(i0, i1, 0, 2);
    const br = f64x2.shuffle(r0, r1, 1, 3), bi = f64x2.shuffle(i0, i1, 1, 3);
    const tr = f64x2.sub(ar, br), ti = f64x2.sub(ai, bi);
    let v0 = f64x2.mul(f64x2.add(ar, br), scale), v1 = f64x2.mul(f64x2.add(tr, ti), rootScale);
    let v2 = f64x2.mul(f64x2.add(ai, bi), scale), v3 = f64x2.mul(f64x2.sub(ti, tr), rootScale);
    if (base != 0) {
      v0 = f64x2.add(v0, f64x2.mul(loadPair(to), radix));
      v1 = f64x2.add(v1, f64x2.mul(loadPair(to + n), radix));
      v2 = f64x2.add(v2, f64x2.mul(loadPair(to + 2 * n), radix));
      v3 = f64x2.add(v3, f64x2.mul(loadPair(to + 3 * n), radix));
    }
    storeResidues(to, v0, q, r, rounder, lanes);
    storeResidues(to + n, v1, q, r, rounder, lanes);
    storeResidues(to + 2 * n, v2, q, r, rounder, lanes);
    storeResidues(to + 3 * n, v3, q, r, rounder, lanes);
  }
}
