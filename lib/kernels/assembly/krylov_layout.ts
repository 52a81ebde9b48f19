/**
 * The operator as `charpoly/krylov.ts` lays it out. A vector keeps row i in cell i + 1. The first and
 * last rows are zero, and so are 16 cells on either side, after which come the spare cells. Where two
 * spaces share a vector, each of its cells and signs is a pair.
 */

@unmanaged
export class Layout {
  /** A multiple of 8. */
  rows: usize;
  /** The partners of a row. Each 8 rows list their first ones, then their second, and so on. */
  width: usize;
  /** For each row and 16 more, the byte offset of the cell before each partner's. */
  partners: usize;
  /** The sign of each of those partners, as an i8. */
  signs: usize;
  firstSpare: usize;
  spares: usize;
  /** What fills the spare cells, as `charpoly/spares.ts` writes it for each kernel. */
  fills: usize;
  fillsEnd: usize;
  /** The weight of a row in the pairing, unless `weights` lists it. It is at most 48. */
  plainWeight: i32;
  /** Pairs of a row and its weight less the plain one. */
  weights: usize;
  weightsEnd: usize;
  /** Room for the lists of `charpoly/staging.ts`, or 0. With it, `partners` has offsets in that room. */
  staging: usize;
  counts: usize;
  places: usize;
}

export function layoutAt(at: usize): Layout {
  return changetype<Layout>(at);
}
