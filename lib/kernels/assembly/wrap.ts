/** Sums of residues modulo q < 2³⁰, and remainders by xⁿ + 1 for a power of two n ≥ 16. */
import { below } from "./lanes";

/** Sets n residues at `to` to a + b, or to a − b. It does not touch what follows them. */
export function addVectors(to: usize, a: usize, b: usize, n: usize, minus: bool, prime: u32): void {
  const q = i32x4.splat(prime);
  let i: usize = 0;
  for (; i < 4 * (n & ~3); i += 16) {
    const y = v128.load(b + i);
    v128.store(to + i, below(i32x4.add(v128.load(a + i), minus ? i32x4.sub(q, y) : y), q));
  }
  for (; i < 4 * n; i += 4) {
    const y = load<u32>(b + i), sum = load<u32>(a + i) + (minus ? prime - y : y);
    store<u32>(to + i, min(sum, sum - prime));
  }
}

/** Writes f mod xⁿ + 1. If f is no longer than that, it may be at `to` already. */
export function wrapAround(to: usize, n: usize, f: usize, length: usize, q: u32): void {
  const first = min(n, length);
  if (to != f) memory.copy(to, f, 4 * first);
  memory.fill(to + 4 * first, 0, 4 * (n - first));
  for (let at = n; at < length; at += n) {
    addVectors(to, to, f + 4 * at, min(n, length - at), (at & n) != 0, q);
  }
}

/**
 * Turns the remainders a by xⁿ + 1 and then b by xᵏ + 1 into the remainder by their product, for an
 * odd q and k < n. As xⁿ + 1 ≡ 2 modulo xᵏ + 1, that is a + (xⁿ + 1)·(b − a)/2.
 */
export function joinParts(a: usize, n: usize, k: usize, prime: u32): void {
  const b = a + 4 * n, q = i32x4.splat(prime);
  for (let at: usize = 0; at < n; at += k) addVectors(b, b, a + 4 * at, k, (at & k) == 0, prime);
  for (let at = b; at < b + 4 * k; at += 16) {
    const x = v128.load(at), odd = i32x4.shr_s(i32x4.shl(x, 31), 31);
    v128.store(at, i32x4.shr_u(i32x4.add(x, v128.and(odd, q)), 1));
  }
  addVectors(a, a, b, k, false, prime);
}

/** Adds or subtracts `count` rows of `width` residues. On each side, rows are a `stride` apart. */
export function addRows(
  to: usize,
  toStride: usize,
  from: usize,
  fromStride: usize,
  count: u32,
  width: usize,
  minus: bool,
  q: u32,
): void {
  for (; count > 0; count--, to += 4 * toStride, from += 4 * fromStride) {
    addVectors(to, to, from, width, minus, q);
  }
}

/** Copies `count` runs of a multiple of 16 bytes, where each side has its own distance between them. */
export function copyStrided(
  to: usize,
  toStride: usize,
  from: usize,
  fromStride: usize,
  bytes: usize,
  count: u32,
): void {
  for (; count > 0; count--, to += toStride, from += fromStride) {
    for (let p: usize = 0; p < bytes; p += 16) v128.store(to + p, v128.load(from + p));
  }
}
