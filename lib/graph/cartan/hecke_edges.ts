/**
 * T_ℓ on a symbol, as a sum over Heilbronn's matrices of determinant ℓ (Cremona, "Algorithms for Modular
 * Elliptic Curves", chapter 2). They are [1, 0; 0, ℓ], and for each |r| < ℓ/2 the matrix [ℓ, −r; 0, 1]
 * times each run of the first steps [0, −1; 1, k] in the continued fraction of −ℓ/r.
 */
import { mod, reduce } from "../../algebra/modular.ts";
import type { Edges } from "../model.ts";
import type { Symbols } from "./symbols.ts";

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

/** Writes the edge from an orbit's first symbol for each of the steps, from a place in `out` on. */
function follow(
  symbols: Symbols,
  ell: number,
  orbit: number,
  steps: Int32Array,
  out: Edges,
  at: number,
): void {
  const { starts, edges, orbits } = symbols, n = symbols.n | 0, over = symbols.inverses[ell % n];
  const a = orbits.symbols[2 * orbit], c = orbits.symbols[2 * orbit + 1];
  const b = symbols.corner(a, c), lower = c * (ell % n) % n | 0, overN = 1 / n;
  // The symbol is [x, y; z, 1 − x].
  for (let i = 0, x = 0, y = 0, z = 0; i < steps.length; i++) {
    const k = steps[i];
    if (k < 0) {
      x = reduce(a + Math.imul(~k, c) | 0, n, overN);
      y = reduce(b + Math.imul(n - ~k, a + x + n - 1) | 0, n, overN);
      y = reduce(Math.imul(y, over), n, overN);
      z = lower;
    } else {
      const next = reduce(n + 1 - x + Math.imul(k, y) | 0, n, overN);
      const corner = reduce(Math.imul(k, next + n - x) + n - z | 0, n, overN);
      x = next, z = n - y | 0, y = corner;
    }
    out[at + i] = starts[z] + x | 0;
  }
  // In a loop of their own, the look-ups wait for memory together.
  for (let i = at, end = at + steps.length; i < end; i++) out[i] = edges[out[i]];
}

/** The edge for [1, 0; 0, ℓ], which divides c by ℓ. */
export function firstEdge(
  { n, edges, starts, inverses, orbits: { symbols } }: Symbols,
  ell: number,
  orbit: number,
): number {
  return edges[starts[symbols[2 * orbit + 1] * inverses[ell % n] % n] + symbols[2 * orbit]];
}

/** All the matrices but the first, for an ℓ below 2,000, where they fit one run. */
export function allSteps(ell: number, n: number): Int32Array {
  const { steps, next } = stepsFrom(-(ell >> 1), ell, n);
  if (2 * next < ell) throw new RangeError(`the matrices of T_${ell} do not fit one run`);
  return steps;
}

/** The edges of T_ℓ from each of some orbits in turn, for such an ℓ. */
export function edgesFrom(symbols: Symbols, ell: number, orbits: ArrayLike<number>): Edges {
  const steps = allSteps(ell, symbols.n);
  const degree = ell === 2 ? AT_TWO.length : steps.length + 1;
  const out = new Uint32Array(degree * orbits.length), first = symbols.orbits.symbols;
  for (let i = 0; i < orbits.length; i++) {
    const orbit = orbits[i];
    if (ell === 2) {
      for (let k = 0; k < degree; k++) {
        out[degree * i + k] = symbols.moved(first[2 * orbit], first[2 * orbit + 1], AT_TWO[k]);
      }
      continue;
    }
    out[degree * i] = firstEdge(symbols, ell, orbit);
    follow(symbols, ell, orbit, steps, out, degree * i + 1);
  }
  return out;
}

/** Gives `visit` the edges from one orbit, in runs that it may not keep, for any ℓ below 2²⁴. */
export function forEachRun(
  symbols: Symbols,
  ell: number,
  orbit: number,
  visit: (edges: Edges) => void,
): void {
  if (ell === 2) return visit(edgesFrom(symbols, ell, [orbit]));
  const run = new Uint32Array(Math.min(RUN, 24 * ell) + 65);
  run[0] = firstEdge(symbols, ell, orbit);
  for (let r = -(ell >> 1), at = 1; 2 * r < ell; at = 0) {
    const { steps, next } = stepsFrom(r, ell, symbols.n);
    follow(symbols, ell, orbit, steps, run, at);
    visit(run.subarray(0, at + steps.length));
    r = next;
  }
}

const counts = new Map<number, number>();

/** The number of Heilbronn's matrices, which depends on ℓ alone. */
export function edgeCount(symbols: Symbols, ell: number): number {
  if (!counts.has(ell)) counts.set(ell, edgesFrom(symbols, ell, [0]).length);
  return counts.get(ell)!;
}
