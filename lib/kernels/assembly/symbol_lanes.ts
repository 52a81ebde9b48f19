/**
 * Sums of cells modulo four primes below 2³⁰ at once, with no product for each term. A vertex has `span` pairs of cells,
 * for ±ζᵗ times its value. A factor is four residues and then their `shoupOf`.
 */
import { below, mulShoup } from "./lanes";

/** a times the factor at an address, below q. */
// @inline
function scaled(a: v128, factor: usize, q: v128): v128 {
  return below(mulShoup(a, v128.load(factor), v128.load(factor, 16), q), q);
}

/**
 * A sum has the offset of its vertex and 12 idle bytes, and then the offsets of the terms of each group. A group has 80
 * bytes at `groups`: a factor, 2¹⁶ times it, and the bytes of its terms, of which there are a multiple of 4 below 2¹⁶.
 * At `roots` are the primes, and then the factors ζ, ζ², ….
 */
export function symbolLanes(
  to: usize,
  cells: usize,
  at: usize,
  end: usize,
  groups: usize,
  count: usize,
  roots: usize,
  span: usize,
): void {
  const q = v128.load(roots);
  while (at < end) {
    const target = to + load<u32>(at);
    let value = i32x4.splat(0);
    at += 16;
    for (let group = groups; group < groups + 80 * count; group += 80) {
      // The total wraps, but the sum of the high halves tells by how much.
      let total = i32x4.splat(0), high = total;
      for (const stop = at + load<u32>(group, 64); at < stop; at += 16) {
        const back = load<u64>(at, 8), front = load<u64>(at);
        const four = i32x4.add(
          i32x4.add(v128.load(cells + <usize> front), v128.load(cells + <usize> (front >> 32))),
          i32x4.add(v128.load(cells + <usize> back), v128.load(cells + <usize> (back >> 32))),
        );
        total = i32x4.add(total, four);
        high = i32x4.add(high, i32x4.shr_u(four, 16));
      }
      const low = scaled(i32x4.sub(total, i32x4.shl(high, 16)), group, q);
      value = below(i32x4.add(value, below(i32x4.add(low, scaled(high, group + 32, q)), q)), q);
    }
    for (let t: usize = 0; t < span; t++) {
      const turned = t == 0 ? value : scaled(value, roots + 32 * t - 16, q);
      v128.store(target + 32 * t, i32x4.sub(q, turned), 16);
      v128.store(target + 32 * t, turned);
    }
  }
}
