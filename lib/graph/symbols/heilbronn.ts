/**
 * T_ℓ on a symbol, as a sum over Heilbronn's matrices of determinant ℓ (Cremona, "Algorithms for Modular
 * Elliptic Curves", chapter 2). They are [1, 0; 0, ℓ], and for each |r| < ℓ/2 the matrix [ℓ, −r; 0, 1]
 * times each run of the first steps [0, −1; 1, k] in the continued fraction of −ℓ/r.
 */
import { mod } from "../../algebra/modular.ts";
import { remembered } from "../../base/once.ts";
import type { Edges } from "../signed_edges.ts";
import type { SymbolSet } from "./symbol_set.ts";

const AT_TWO = [[1, 0, 0, 2], [2, 0, 0, 1], [2, 1, 0, 1], [1, 0, 1, 2]];

/** About the most edges in one run. A continued fraction adds fewer than 64 to it. */
const RUN = 2 ** 14;

/**
 * The matrices from one r on, modulo n, as far as they fit a run. A start is written as ~r, and a step as
 * its k. Gives the next r too.
 */
function stepsFrom(r: number, ell: number, n: number): { steps: Int32Array; next: number } {
  const steps = new Int32Array(Math.min(RUN, 24 * ell) + 64);
  let count = 0;
  for (
    let shift = mod(r, n);
    2 * r < ell && count < RUN;
    r++, shift = shift + 1 < n ? shift + 1 : 0
  ) {
    steps[count++] = ~shift;
    for (let top = -ell, bottom = r; bottom !== 0;) {
      const quotient = Math.floor(top / bottom + 0.5) | 0,
        rest = top - Math.imul(quotient, bottom) | 0;
      const k = quotient > -n && quotient < n ? quotient : quotient % n;
      steps[count++] = k + (k >> 31 & n);
      top = -bottom | 0;
      bottom = rest;
    }
  }
  return { steps: steps.subarray(0, count), next: r };
}

/** The matrices themselves, whose entries are at most ℓ in size. For ℓ = 1 there is only the identity. */
export function forEachMatrix(
  ell: number,
  visit: (a: number, b: number, c: number, d: number) => void,
): void {
  if (ell === 2) return AT_TWO.forEach(([a, b, c, d]) => visit(a, b, c, d));
  visit(1, 0, 0, ell);
  for (let r = -(ell >> 1); ell > 1 && 2 * r < ell; r++) {
    for (let a = ell, b = -r, c = 0, d = 1, top = -ell, bottom = r;;) {
      visit(a, b, c, d);
      if (bottom === 0) break;
      const k = Math.floor(top / bottom + 0.5),
        rest = top - k * bottom,
        x = k * b - a,
        y = k * d - c;
      top = -bottom, bottom = rest, a = b, b = x, c = d, d = y;
    }
  }
}

/** The edge for [1, 0; 0, ℓ]. */
const firstEdge = (symbols: SymbolSet, ell: number, orbit: number): number =>
  symbols.moved(orbit, [1, 0, 0, ell % symbols.modulus]);

/** All the matrices but the first, for an ℓ below 2,000, where they fit one run. */
export function allSteps(ell: number, n: number): Int32Array {
  const { steps, next } = stepsFrom(-(ell >> 1), ell, n);
  if (2 * next < ell) throw new RangeError(`the matrices of T_${ell} do not fit one run`);
  return steps;
}

/** The edges of T_ℓ from each of some orbits in turn, for such an ℓ. */
export function edgesFrom(symbols: SymbolSet, ell: number, orbits: ArrayLike<number>): Edges {
  const steps = allSteps(ell, symbols.modulus), degree = edgeCount(ell);
  const out = new Uint32Array(degree * orbits.length);
  for (let i = 0; i < orbits.length; i++) {
    if (ell === 2) {
      for (let k = 0; k < degree; k++) out[degree * i + k] = symbols.moved(orbits[i], AT_TWO[k]);
    } else {
      out[degree * i] = firstEdge(symbols, ell, orbits[i]);
      symbols.follow(ell, orbits[i], steps, out, degree * i + 1);
    }
  }
  return out;
}

/** Gives `visit` the edges from one orbit, in runs that it may not keep, for any ℓ below 2²⁴. */
export function forEachRun(
  symbols: SymbolSet,
  ell: number,
  orbit: number,
  visit: (edges: Edges) => void,
): void {
  if (ell === 2) return visit(edgesFrom(symbols, ell, [orbit]));
  const run = new Uint32Array(Math.min(RUN, 24 * ell) + 65);
  run[0] = firstEdge(symbols, ell, orbit);
  for (let r = -(ell >> 1), at = 1; 2 * r < ell; at = 0) {
    const { steps, next } = stepsFrom(r, ell, symbols.modulus);
    symbols.follow(ell, orbit, steps, run, at);
    visit(run.subarray(0, at + steps.length));
    r = next;
  }
}

/** The number of Heilbronn's matrices, which depends on ℓ alone. */
export const edgeCount = remembered((ell: number): number =>
  ell === 2 ? AT_TWO.length : allSteps(ell, 1).length + 1
);
