/** F_p² = F_p(√n) for an odd prime p < 2²⁵, in doubles. */
import { invMod, reduce } from "../../algebra/modular.ts";

/** x/2, for 0 ≤ x ≤ 2p. */
export function half(x: number, p: number): number {
  const h = (x + (x << 31 >> 31 & p) >> 1) - p | 0;
  return h + (h >> 31 & p) | 0;
}

/** The lesser root of each square modulo p, and 0 elsewhere. */
function rootTable(p: number): Int32Array {
  const table = new Int32Array(p);
  for (let x = 1, square = 0; 2 * x < p; x++) {
    square += 2 * x - 1 - p;
    square += square >> 31 & p;
    table[square] = x;
  }
  return table;
}

/** The most roots that are taken at once. */
export const BATCH = 256;

/**
 * Square roots in F_p², from a table of those in F_p: four look-ups, and no inversion. They are taken
 * in batches, in short loops with no unpredictable branch, so that the cache misses overlap.
 */
export class SquareRoots {
  /** Element k of the batch is `re[k]` + `im[k]`·√n. */
  readonly re: Int32Array = new Int32Array(BATCH);
  readonly im: Int32Array = new Int32Array(BATCH);
  readonly #u = new Int32Array(BATCH);
  readonly #v = new Int32Array(BATCH);
  readonly #table: Int32Array;
  readonly #overN: number;

  constructor(readonly p: number, readonly n: number) {
    this.#table = rootTable(p);
    this.#overN = invMod(n, p);
  }

  /** Replaces the first `count` elements by roots, or returns false if one is not a square. */
  extract(count: number): boolean {
    const { p, n, re, im } = this, inverse = 1 / p, table = this.#table, u = this.#u, v = this.#v;
    // (x + y√n)² = a + b√n makes x² and ny² the two values (a ± s)/2, where s² is the norm.
    for (let k = 0; k < count; k++) {
      u[k] = reduce(re[k] * re[k] - reduce(n * im[k], p, inverse) * im[k], p, inverse);
    }
    for (let k = 0; k < count; k++) u[k] = table[u[k]];
    for (let k = 0; k < count; k++) {
      const s = im[k] === 0 ? re[k] : u[k];
      if (s === 0 && im[k] !== 0) return false;
      u[k] = half(re[k] + s, p);
      v[k] = half(re[k] - s + p, p);
    }
    for (let k = 0; k < count; k++) re[k] = table[u[k]];
    for (let k = 0; k < count; k++) {
      const swap = (u[k] ^ v[k]) & re[k] - 1 >> 31;
      u[k] ^= swap;
      v[k] = reduce((v[k] ^ swap) * this.#overN, p, inverse);
    }
    for (let k = 0; k < count; k++) {
      re[k] = table[u[k]];
      v[k] = table[v[k]];
    }
    for (let k = 0; k < count; k++) {
      const wrongSign = 0 - (reduce(2 * re[k] * v[k], p, inverse) ^ im[k]) >> 31;
      im[k] = v[k] + (p - 2 * v[k] & wrongSign);
    }
    return true;
  }
}
