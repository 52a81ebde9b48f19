/** Combinations of vectors modulo 12289, for `algebra/block/combiner.ts`. */
import { rowsTimesStrip, stage } from "./block_product";
import { modulus, reduce, shrink, slope } from "./narrow";

/**
 * Writes or adds `count` combinations of 8, 16 or 32 vectors, `pitch` bytes apart. For each eight of the `cells`,
 * `from` has those of each vector in turn. Each combination has a row of `factors`. All are reduced.
 */
export function narrowCombinations(
  to: usize,
  pitch: usize,
  cells: usize,
  from: usize,
  factors: usize,
  count: usize,
  width: usize,
  add: bool,
): void {
  for (const end = to + 2 * cells; to < end; to += 16) {
    for (let k: usize = 0; k < width; k += 2, from += 32) {
      stage(k, v128.load(from), v128.load(from, 16));
    }
    rowsTimesStrip(to, false, pitch, factors, 2 * width, count, width, add);
  }
}

/** Adds reduced cells to as many others, eight at a time. */
export function narrowAddCells(x: usize, from: usize, cells: usize): void {
  const nu = modulus(), m = slope(), c = shrink();
  for (const end = x + 2 * cells; x < end; x += 16, from += 16) {
    v128.store(x, reduce(i16x8.add(v128.load(x), v128.load(from)), nu, m, c));
  }
}
