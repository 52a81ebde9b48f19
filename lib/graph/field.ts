/** F_p² = F_p(√n) for an odd prime p < 2²⁴, in doubles. */
import { invMod, powMod } from "../algebra/modular.ts";

/** The least quadratic non-residue of an odd prime. */
export function leastNonResidue(p: number): number {
  let n = 2;
  while (powMod(n, (p - 1) / 2, p) === 1) n++;
  return n;
}

/**
 * The residue of an integer x with |x| ≤ 2⁵², given `inverse` = 1/p: room for 16 products of
 * residues. The quotient is off by at most 1, and its product with p is exact.
 */
export function reduce(x: number, p: number, inverse: number): number {
  const r = (x - Math.floor(x * inverse) * p) | 0;
  return r < 0 ? r + p : r >= p ? r - p : r;
}

/** x/2, for 0 ≤ x < 2p. */
export function half(x: number, p: number): number {
  const h = (x + (-(x & 1) & p)) >> 1;
  return h >= p ? h - p : h;
}

/** Square roots in F_p², from a table of those in F_p: three or four look-ups, and no inversion. */
export class SquareRoots {
  /** The root that `find` last found is `re` + `im`·√n. */
  re = 0;
  im = 0;
  /** The lesser root of each square, and 0 elsewhere. */
  readonly #table: Int32Array;
  readonly #overN: number;

  constructor(readonly p: number, readonly n: number) {
    const table = this.#table = new Int32Array(p);
    for (let x = 1, square = 0; 2 * x < p; x++) {
      square += 2 * x - 1 - p;
      square += (square >> 31) & p;
      table[square] = x;
    }
    this.#overN = invMod(n, p);
  }

  /** Looks for a root of a + b√n, and tells whether there is one. */
  find(a: number, b: number): boolean {
    const p = this.p, inverse = 1 / p, table = this.#table;
    // (x + y√n)² = a + b√n makes x² and ny² the two values (a ± s)/2, where s² is the norm.
    let u = a, v = 0;
    if (b !== 0) {
      const s = table[reduce(a * a - reduce(this.n * b, p, inverse) * b, p, inverse)];
      if (s === 0) return false;
      u = half(a + s, p);
      v = half(a - s + p, p);
    }
    const swap = table[u] === 0;
    const x = table[swap ? v : u], y = table[reduce((swap ? u : v) * this.#overN, p, inverse)];
    this.re = x;
    this.im = reduce(2 * x * y, p, inverse) === b ? y : p - y;
    return true;
  }
}
