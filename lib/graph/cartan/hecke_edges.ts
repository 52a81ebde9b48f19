/**
 * T_ℓ on a symbol, as a sum over Heilbronn's matrices of determinant ℓ (Cremona, "Algorithms for Modular
 * Elliptic Curves", chapter 2). They are [1, 0; 0, ℓ], and for each |r| < ℓ/2 the matrix [ℓ, −r; 0, 1]
 * times each run of the first steps [0, −1; 1, k] in the continued fraction of −ℓ/r.
 */
import { mod } from "../../algebra/modular.ts";
import type { Edges } from "../model.ts";
import { Symbols } from "./symbols.ts";

const AT_TWO = [[1, 0, 0, 2], [2, 0, 0, 1], [2, 1, 0, 1], [1, 0, 1, 2]];

/** Each step at least halves the remainder, and on average there are fewer than ln ℓ. */
const roomFor = (ell: number): number => Math.ceil((ell + 4) * (Math.log(ell) + 1));

/** The most edges that `visit` is given at once. */
const RUN = 2 ** 16;

/** Gives `visit` the edges of T_ℓ from the first symbol of an orbit, in runs that it may not keep. */
export function edgeWriter(
  symbols: Symbols,
  ell: number,
  visit: (edges: Edges, length: number) => void,
): (orbit: number) => void {
  const { n, starts, edges, orbits } = symbols,
    run = new Uint32Array(Math.min(RUN, roomFor(ell)) + 64);
  const residue = ell % n, over = symbols.inverses[residue], last = run.length - 64;
  return (orbit) => {
    const a = orbits.symbols[2 * orbit], c = orbits.symbols[2 * orbit + 1];
    if (ell === 2) {
      AT_TWO.forEach((h, i) => run[i] = symbols.moved(a, c, h));
      return visit(run, 4);
    }
    const b = symbols.corner(a, c), lower = c * residue % n;
    let count = 0;
    run[count++] = edges[starts[c * over % n] + a];
    for (
      let r = -(ell >> 1), shift = mod(r, n);
      2 * r < ell;
      r++, shift = shift + 1 < n ? shift + 1 : 0
    ) {
      let x = (a + shift * c) % n, z = lower;
      let y = (b + (n - shift) * (a + x + n - 1)) % n * over % n;
      run[count++] = edges[starts[z] + x];
      for (let top = -ell, bottom = r; bottom !== 0;) {
        const quotient = Math.round(top / bottom) | 0, rest = top - Math.imul(quotient, bottom) | 0;
        top = -bottom;
        bottom = rest;
        let k = quotient > -n && quotient < n ? quotient : quotient % n;
        k += k >> 31 & n;
        const next = (n + 1 - x + k * y) % n, corner = (k * (next + n - x) + n - z) % n;
        x = next, z = n - y, y = corner;
        run[count++] = edges[starts[z] + x];
      }
      if (count >= last) visit(run, count), count = 0;
    }
    visit(run, count);
  };
}

/** The number of Heilbronn's matrices. */
export function edgeCount(symbols: Symbols, ell: number): number {
  let count = 0;
  edgeWriter(symbols, ell, (_, length) => count += length)(0);
  return count;
}
