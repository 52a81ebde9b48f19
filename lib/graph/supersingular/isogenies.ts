/**
 * The ℓ-isogenies from a vertex, with no root finding. T₂ and T_ℓ commute, so if j is 2-isogenous to
 * j′, each ℓ-neighbour of j is a 2-neighbour of an ℓ-neighbour of j′: there are 3(ℓ + 1) candidates.
 */
import { reduce } from "../../algebra/modular.ts";
import { factorMod } from "../../algebra/poly/factor.ts";
import { UnprovedError } from "../../base/errors.ts";
import { remembered } from "../../base/once.ts";
import type { Tick } from "../../base/progress.ts";
import type { SupersingularGraph } from "../types.ts";
import { half } from "./field.ts";
import { modularPolynomial } from "./modular_polynomial.ts";
import { type Walk, walk } from "./walk.ts";

/** Up to this many vertices, trying them all as roots costs less than factoring. */
const FEW_VERTICES = 2000;
/** The most single rows that are kept for one ℓ. */
const REMEMBERED = 4096;

/** The isogenies of one odd prime degree ℓ ≠ p. */
class Isogenies {
  readonly #phi: Uint32Array[];
  /** The neighbours of vertex 0. */
  readonly #first: Int32Array;
  /** Single rows, since the paths to them share their first steps. */
  readonly #known = new Map<number, Int32Array>();
  /** Two polynomials over F_p², each coefficient as its two parts, constant term first. */
  readonly #scratch: [Int32Array, Int32Array];

  constructor(readonly base: Walk, readonly ell: number) {
    this.#phi = modularPolynomial(ell, base.level);
    this.#scratch = [new Int32Array(2 * ell + 4), new Int32Array(2 * ell + 4)];
    this.#first = this.#roots(0, this.#firstCandidates());
  }

  /** Writes Φ_ℓ(j, Y) to f, for the j of a vertex. */
  #specialise(vertex: number, f: Int32Array, powers: Int32Array): void {
    const { level: p, nonResidue, re, im } = this.base, inverse = 1 / p;
    const x = re[vertex], y = im[vertex], ny = reduce(nonResidue * y, p, inverse);
    powers[0] = 1;
    powers[1] = 0;
    for (let k = 2; k < powers.length; k += 2) {
      powers[k] = reduce(powers[k - 2] * x + powers[k - 1] * ny, p, inverse);
      powers[k + 1] = reduce(powers[k - 2] * y + powers[k - 1] * x, p, inverse);
    }
    for (let b = 0; b < this.#phi.length; b++) {
      const row = this.#phi[b];
      let u = 0, v = 0;
      for (let a = 0; a < row.length; a++) {
        u += row[a] * powers[2 * a];
        v += row[a] * powers[2 * a + 1];
        // `reduce` has room for a residue and four products.
        if ((a & 3) === 3) [u, v] = [reduce(u, p, inverse), reduce(v, p, inverse)];
      }
      f[2 * b] = reduce(u, p, inverse);
      f[2 * b + 1] = reduce(v, p, inverse);
    }
  }

  /**
   * Vertex 0 is in F_p, so its Φ_ℓ(j, Y) has factors of degree 1 and 2 there. Each gives the rational
   * part of its roots, which few vertices share.
   */
  #firstCandidates(): Int32Array {
    const { level: p, re, conjugate } = this.base, [f, powers] = this.#scratch;
    if (re.length < FEW_VERTICES) return conjugate;
    this.#specialise(0, f, powers);
    const overBase = Uint32Array.from({ length: this.ell + 2 }, (_, k) => f[2 * k]);
    const wanted = new Uint8Array(1 << 16), candidates: number[] = [];
    for (const { poly } of factorMod(overBase, p)) {
      const sum = (p - poly[poly.length - 2]) % p;
      wanted[(poly.length === 2 ? sum : half(sum, p)) & 0xffff] = 1;
    }
    for (let i = 0; i < re.length; i++) if (wanted[re[i] & 0xffff]) candidates.push(i);
    return Int32Array.from(candidates);
  }

  /** All ℓ + 1 roots of Φ_ℓ(j, Y), with repeats. Each is divided out, which proves the list. */
  #roots(vertex: number, candidates: Int32Array): Int32Array {
    const { level: p, nonResidue, re, im } = this.base, inverse = 1 / p;
    const roots = new Int32Array(this.ell + 1);
    let [f, quotient] = this.#scratch, degree = this.ell + 1;
    this.#specialise(vertex, f, quotient);
    for (let c = 0; degree > 0;) {
      if (c === candidates.length) {
        throw new UnprovedError(`An isogeny of degree ${this.ell} is missing at level ${p}.`);
      }
      const x = re[candidates[c]], y = im[candidates[c]], ny = reduce(nonResidue * y, p, inverse);
      let u = 1, v = 0;
      for (let k = 2 * degree - 2; k >= 0; k -= 2) {
        quotient[k] = u;
        quotient[k + 1] = v;
        const next = reduce(u * x + v * ny + f[k], p, inverse);
        v = reduce(u * y + v * x + f[k + 1], p, inverse);
        u = next;
      }
      if (u === 0 && v === 0) {
        roots[--degree] = candidates[c];
        [f, quotient] = [quotient, f];
      } else c++;
    }
    return roots;
  }

  /** The neighbours of a vertex, given those of its first 2-neighbour. */
  #follow(vertex: number, before: Int32Array): Int32Array {
    const { neighbours } = this.base, candidates = new Int32Array(3 * before.length);
    for (let k = 0; k < before.length; k++) {
      for (let e = 0; e < 3; e++) candidates[3 * k + e] = neighbours[3 * before[k] + e];
    }
    return this.#roots(vertex, candidates);
  }

  /** One row, along the walk's path from vertex 0, which has O(log p) steps. */
  row(vertex: number): Int32Array {
    let row = vertex === 0 ? this.#first : this.#known.get(vertex);
    if (row) return row;
    row = this.#follow(vertex, this.row(this.base.neighbours[3 * vertex]));
    if (this.#known.size < REMEMBERED) this.#known.set(vertex, row);
    return row;
  }

  all(tick?: Tick): Int32Array {
    const { size, conjugate, neighbours } = this.base, width = this.ell + 1;
    const rows = new Int32Array(size * width);
    rows.set(this.#first);
    for (let i = 1, steps = 0; i < size; i = conjugate[i] + 1) {
      const at = width * neighbours[3 * i], row = this.#follow(i, rows.subarray(at, at + width));
      for (let k = 0; k < width; k++) rows[width * conjugate[i] + k] = conjugate[row[k]];
      rows.set(row, width * i);
      if (++steps % 256 === 0) tick?.(i / size);
    }
    return rows;
  }
}

const cacheOf = remembered((graph: SupersingularGraph) => {
  const base = graph.ell === 2 ? graph : walk(graph.level);
  return { base, isogenies: remembered((ell: number) => new Isogenies(base, ell)) };
}, new WeakMap());

/** The `neighbours` of the ℓ-graph on the vertices of any graph, for a prime ℓ ≠ p. */
export function allNeighbours(graph: SupersingularGraph, ell: number, tick?: Tick): Int32Array {
  if (ell === graph.ell) return graph.neighbours;
  return ell === 2 ? cacheOf(graph).base.neighbours : cacheOf(graph).isogenies(ell).all(tick);
}

/** The ℓ + 1 neighbours of one vertex, for a prime ℓ ≠ p. Φ_ℓ is kept as long as the graph is. */
export function neighboursOf(graph: SupersingularGraph, ell: number, vertex: number): Int32Array {
  if (ell !== 2 && ell !== graph.ell) return cacheOf(graph).isogenies(ell).row(vertex);
  return allNeighbours(graph, ell).subarray((ell + 1) * vertex, (ell + 1) * (vertex + 1));
}

/** The ℓ-isogeny graph, for a prime ℓ other than the level. */
export function buildSupersingular(level: number, ell: number, tick: Tick): SupersingularGraph {
  tick(0);
  const base = walk(level),
    neighbours = ell === 2 ? base.neighbours : new Isogenies(base, ell).all(tick);
  tick(1);
  return { kind: "graph", ...base, ell, neighbours };
}
