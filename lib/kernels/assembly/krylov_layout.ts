/**
 * The operator as `charpoly/krylov.ts` lays it out. A vector keeps row i in cell i + 1. The first and
 * last rows are zero, and so are 16 cells on either side, after which come the spare cells.
 */

/** The weight of a row in the pairing, unless `weights` lists it. */
export const PLAIN_WEIGHT: i64 = 12;

@unmanaged
export class Layout {
  /** A multiple of 8. */
  rows: usize;
  /** For each row and 8 more, the byte offset of the cell before its partner's. */
  partners: usize;
  /** For each row and 8 more, the sign of its partner, as an i8. */
  signs: usize;
  firstSpare: usize;
  spares: usize;
  /** Triples: add to this spare cell, that cell times this coefficient. */
  fills: usize;
  fillsEnd: usize;
  /** Pairs of a row and its weight less `PLAIN_WEIGHT`. */
  weights: usize;
  weightsEnd: usize;
}

export function layoutAt(at: usize): Layout {
  return changetype<Layout>(at);
}
