/**
 * The number-theoretic transform for products modulo xⁿ + 1 and a prime q < 2³⁰ with 2n | q − 1.
 *
 * xⁿ + 1 splits along a binary tree, x²ʰ − ζ² = (xʰ − ζ)(xʰ + ζ). The four nodes at depth 2 take
 * one lane each, so below them no value crosses a lane. Entry k of the table holds the four ζ of
 * node k, whose children are 2k and 2k + 1, and then their Shoup factors. Entry 0 holds the three ζ
 * above the lanes. Values stay below 4q < 2³² (Harvey's lazy butterflies).
 */
import { below, mulHigh, mulMod, mulShoup, shoupOf } from "./lanes";

/** Vectors that a subtree may span and still be done level by level inside the first cache. */
const LEAF: usize = 256;

/** Where the scalar node at this depth and position keeps its ζ. */
function slot(table: usize, depth: u32, position: u32): usize {
  if (depth < 2) return table + 4 * (depth + position);
  const width: u32 = 1 << (depth - 2);
  return table + 32 * (width + position % width) + 4 * (position / width);
}

/** Fills n/4 entries. `roots` holds compatible roots of unity of orders 1, 2, 4, …, 2n. */
export function nttTable(table: usize, n: u32, roots: usize, q: u32): void {
  for (let depth: u32 = 0; <u32> 1 << depth < n; depth++) {
    for (let position: u32 = 0; position < <u32> 1 << depth; position++) {
      let zeta = load<u32>(roots + 4 * (depth + 2));
      if (position > 0) {
        const bit = 31 - clz(position);
        const earlier = load<u32>(slot(table, depth, position - (1 << bit)));
        zeta = mulMod(earlier, load<u32>(roots + 4 * (bit + 2)), q);
      }
      store<u32>(slot(table, depth, position), zeta);
      store<u32>(slot(table, depth, position), shoupOf(zeta, q), 16);
    }
  }
}

/** Stores four vectors as the columns of a 4 × 4 block whose rows are `stride` bytes apart. */
function storeTransposed(to: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): void {
  const ab = i32x4.shuffle(a, b, 0, 4, 1, 5), cd = i32x4.shuffle(c, d, 0, 4, 1, 5);
  const ab2 = i32x4.shuffle(a, b, 2, 6, 3, 7), cd2 = i32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to, i64x2.shuffle(ab, cd, 0, 2));
  v128.store(to + stride, i64x2.shuffle(ab, cd, 1, 3));
  v128.store(to + 2 * stride, i64x2.shuffle(ab2, cd2, 0, 2));
  v128.store(to + 3 * stride, i64x2.shuffle(ab2, cd2, 1, 3));
}

/** Splits one node, `half` bytes to a child. */
function split2(at: usize, half: usize, w: v128, s: v128, q: v128): void {
  const q2 = i32x4.add(q, q);
  for (const end = at + half; at < end; at += 16) {
    const x = below(v128.load(at), q2), t = mulShoup(v128.load(at + half), w, s, q);
    v128.store(at, i32x4.add(x, t));
    v128.store(at + half, i32x4.sub(i32x4.add(x, q2), t));
  }
}

/** Undoes `split2`, times 2, given −1/ζ. Values stay below 2q. */
function merge2(at: usize, half: usize, w: v128, s: v128, q: v128): void {
  const q2 = i32x4.add(q, q);
  for (const end = at + half; at < end; at += 16) {
    const x = v128.load(at), y = v128.load(at + half);
    v128.store(at, below(i32x4.add(x, y), q2));
    v128.store(at + half, mulShoup(i32x4.sub(i32x4.add(y, q2), x), w, s, q));
  }
}

/** Splits `count` nodes in a row, and their children, `step` bytes to a grandchild. */
function split4(at: usize, step: usize, table: usize, node: usize, count: usize, q: v128): void {
  const q2 = i32x4.add(q, q);
  for (const last = node + count; node < last; node++, at += 3 * step) {
    const parent = table + 32 * node, children = table + 64 * node;
    const w = v128.load(parent), s = v128.load(parent, 16);
    const w0 = v128.load(children), s0 = v128.load(children, 16);
    const w1 = v128.load(children, 32), s1 = v128.load(children, 48);
    for (const end = at + step; at < end; at += 16) {
      const a = below(v128.load(at), q2), b = below(v128.load(at + step), q2);
      const c = mulShoup(v128.load(at + 2 * step), w, s, q);
      const d = mulShoup(v128.load(at + 3 * step), w, s, q);
      const x0 = below(i32x4.add(a, c), q2), x1 = below(i32x4.sub(i32x4.add(a, q2), c), q2);
      const t0 = mulShoup(i32x4.add(b, d), w0, s0, q);
      const t1 = mulShoup(i32x4.sub(i32x4.add(b, q2), d), w1, s1, q);
      v128.store(at, i32x4.add(x0, t0));
      v128.store(at + step, i32x4.sub(i32x4.add(x0, q2), t0));
      v128.store(at + 2 * step, i32x4.add(x1, t1));
      v128.store(at + 3 * step, i32x4.sub(i32x4.add(x1, q2), t1));
    }
  }
}

/** −1/ζ at a node is ζ at its mirror image in the tree, so the inverse needs no second table. */
function mirror(node: usize): usize {
  return node ^ ((1 << (31 - clz(node))) - 1);
}

function loadMirrored(at: usize): v128 {
  const v = v128.load(at);
  return i32x4.shuffle(v, v, 3, 2, 1, 0);
}

/** Undoes `split4`, times 4. Values stay below 2q. */
function merge4(at: usize, step: usize, table: usize, node: usize, count: usize, q: v128): void {
  const q2 = i32x4.add(q, q);
  for (let image = mirror(node); count > 0; count--, image--, at += 3 * step) {
    const parent = table + 32 * image, children = table + 64 * image;
    const w = loadMirrored(parent), s = loadMirrored(parent + 16);
    const w1 = loadMirrored(children), s1 = loadMirrored(children + 16);
    const w0 = loadMirrored(children + 32), s0 = loadMirrored(children + 48);
    for (const end = at + step; at < end; at += 16) {
      const a = v128.load(at), b = v128.load(at + step);
      const c = v128.load(at + 2 * step), d = v128.load(at + 3 * step);
      const x0 = below(i32x4.add(a, b), q2), x1 = below(i32x4.add(c, d), q2);
      const y0 = mulShoup(i32x4.sub(i32x4.add(b, q2), a), w0, s0, q);
      const y1 = mulShoup(i32x4.sub(i32x4.add(d, q2), c), w1, s1, q);
      v128.store(at, below(i32x4.add(x0, x1), q2));
      v128.store(at + step, below(i32x4.add(y0, y1), q2));
      v128.store(at + 2 * step, mulShoup(i32x4.sub(i32x4.add(x1, q2), x0), w, s, q));
      v128.store(at + 3 * step, mulShoup(i32x4.sub(i32x4.add(y1, q2), y0), w, s, q));
    }
  }
}

function splitTree(at: usize, vectors: usize, table: usize, node: usize, q: v128): void {
  if (ctz(vectors) & 1) {
    split2(at, 8 * vectors, v128.load(table + 32 * node), v128.load(table + 32 * node, 16), q);
    splitTree(at, vectors / 2, table, 2 * node, q);
    splitTree(at + 8 * vectors, vectors / 2, table, 2 * node + 1, q);
  } else if (vectors > LEAF) {
    split4(at, 4 * vectors, table, node, 1, q);
    for (let k: usize = 0; k < 4; k++) {
      splitTree(at + 4 * vectors * k, vectors / 4, table, 4 * node + k, q);
    }
  } else {
    for (let count: usize = 1; count < vectors; count *= 4) {
      split4(at, 4 * vectors / count, table, node * count, count, q);
    }
  }
}

function mergeTree(at: usize, vectors: usize, table: usize, node: usize, q: v128): void {
  if (ctz(vectors) & 1) {
    mergeTree(at, vectors / 2, table, 2 * node, q);
    mergeTree(at + 8 * vectors, vectors / 2, table, 2 * node + 1, q);
    const image = table + 32 * mirror(node);
    merge2(at, 8 * vectors, loadMirrored(image), loadMirrored(image + 16), q);
  } else if (vectors > LEAF) {
    for (let k: usize = 0; k < 4; k++) {
      mergeTree(at + 4 * vectors * k, vectors / 4, table, 4 * node + k, q);
    }
    merge4(at, 4 * vectors, table, node, 1, q);
  } else {
    for (let count = vectors / 4; count > 0; count /= 4) {
      merge4(at, 4 * vectors / count, table, node * count, count, q);
    }
  }
}

/** Transforms n ≥ 16 residues, and overwrites them on the way. */
export function nttForward(to: usize, from: usize, n: usize, table: usize, prime: u32): void {
  const q = i32x4.splat(prime);
  split2(from, 2 * n, v128.load32_splat(table), v128.load32_splat(table, 16), q);
  split2(from, n, v128.load32_splat(table, 4), v128.load32_splat(table, 20), q);
  split2(from + 2 * n, n, v128.load32_splat(table, 8), v128.load32_splat(table, 24), q);
  for (let i: usize = 0; i < n; i += 16) {
    const a = v128.load(from + i), b = v128.load(from + i + n);
    storeTransposed(to + 4 * i, 16, a, b, v128.load(from + i + 2 * n), v128.load(from + i + 3 * n));
  }
  splitTree(to, n / 4, table, 1, q);
}

/** Sets `to` to a·b/2³² pointwise (Montgomery's product), or adds that to it. The sum is below 2q. */
export function nttMultiply(to: usize, a: usize, b: usize, n: usize, add: bool, prime: u32): void {
  let inverse = prime; // Right to 3 bits, and each of Newton's steps doubles that.
  for (let i = 0; i < 4; i++) inverse *= 2 - prime * inverse;
  const q = i32x4.splat(prime), q2 = i32x4.add(q, q), qInverse = i32x4.splat(inverse);
  for (let i: usize = 0; i < 4 * n; i += 16) {
    const x = below(v128.load(a + i), q2), y = below(v128.load(b + i), q2);
    const multiple = i32x4.mul(i32x4.mul(x, y), qInverse);
    const product = i32x4.sub(i32x4.add(mulHigh(x, y), q), mulHigh(multiple, q));
    v128.store(to + i, add ? below(i32x4.add(product, v128.load(to + i)), q2) : product);
  }
}

/** Takes a result of `nttMultiply` back to n residues, and overwrites it on the way. */
export function nttInverse(to: usize, from: usize, n: usize, table: usize, prime: u32): void {
  const q = i32x4.splat(prime);
  mergeTree(from, n / 4, table, 1, q);
  const scale = <u32> ((<u64> 1 << 32) / n % prime);
  const w = i32x4.splat(scale), s = i32x4.splat(shoupOf(scale, prime));
  for (let i: usize = 0; i < n; i += 16) {
    const at = from + 4 * i, a = v128.load(at), b = v128.load(at, 16);
    storeTransposed(to + i, n, a, b, v128.load(at, 32), v128.load(at, 48));
  }
  merge2(to, n, v128.load32_splat(table, 8), v128.load32_splat(table, 24), q);
  merge2(to + 2 * n, n, v128.load32_splat(table, 4), v128.load32_splat(table, 20), q);
  merge2(to, 2 * n, v128.load32_splat(table), v128.load32_splat(table, 16), q);
  for (let at = to; at < to + 4 * n; at += 16) {
    v128.store(at, below(mulShoup(v128.load(at), w, s, q), q));
  }
}
