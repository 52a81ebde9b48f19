/** The supersingular j-invariants, found and numbered by a walk along 2-isogenies. */
import { invMod, leastNonResidue, mod, mulMod, powMod, reduce } from "../../algebra/modular.ts";
import { UnprovedError } from "../../base/errors.ts";
import type { SupersingularGraph } from "../types.ts";
import { BATCH, half, SquareRoots } from "./field.ts";
import { modularPolynomial } from "./modular_polynomial.ts";

/**
 * The 2-isogeny graph. Vertex 0 is in F_p, a conjugate pair has consecutive numbers, and the first
 * neighbour of every later vertex comes before it.
 */
export type Walk = Omit<SupersingularGraph, "kind" | "ell">;

/** The number of supersingular j-invariants, by Eichler's class number formula. */
export function supersingularCount(p: number): number {
  if (p <= 3) return 1;
  return Math.floor(p / 12) + (p % 3 === 2 ? 1 : 0) + (p % 4 === 3 ? 1 : 0);
}

/**
 * Pairs of 2-isogenous j-invariants in F_p, for p > 3, among which one is supersingular: some
 * supersingular curve is defined over F_p, and its p + 1 points include one of order 2.
 */
export function* startingEdges(p: number): Generator<[number, number]> {
  // Complex multiplication by −4, −3, −7 and −8, where p is inert. This serves 15 primes in 16.
  const cm = [[-4, 1728, 1728], [-3, 0, 54000], [-7, -3375, -3375], [-8, 8000, 8000]];
  for (const [disc, j, k] of cm) {
    if (powMod(mod(disc, p), (p - 1) / 2, p) !== 1) yield [mod(j, p), mod(k, p)];
  }
  // Every point of X₀(2) over F_p but the cusps: j = (t + 16)³/t and j′ = (t + 256)³/t².
  for (let t = 1; t < p; t++) {
    const s = invMod(t, p), cube = (x: number): number => powMod(x % p, 3, p);
    yield [mulMod(cube(t + 16), s, p), mulMod(cube(t + 256), mulMod(s, s, p), p)];
  }
}

/** The state of a walk in F_p(√n) that should find `size` vertices. */
export class Walker {
  readonly re: Uint32Array;
  readonly im: Uint32Array;
  readonly conjugate: Int32Array;
  readonly neighbours: Int32Array;
  count = 0;
  /** Open addressing. A slot holds 1 + the vertex of a pair with `im` < p/2, or 0. */
  readonly #slots: Int32Array;
  readonly #shift: number;
  readonly #roots: SquareRoots;
  readonly #phi: Uint32Array[];
  readonly #batch = {
    vertices: new Int32Array(BATCH),
    bRe: new Int32Array(BATCH),
    bIm: new Int32Array(BATCH),
  };

  constructor(readonly p: number, readonly n: number, readonly size: number) {
    // A step starts with at most `size` vertices, and adds at most two pairs.
    const room = size + 4;
    this.re = new Uint32Array(room);
    this.im = new Uint32Array(room);
    this.conjugate = new Int32Array(room);
    this.neighbours = new Int32Array(3 * room);
    this.#shift = Math.clz32(room);
    this.#slots = new Int32Array(2 ** (32 - this.#shift));
    this.#roots = new SquareRoots(p, n);
    this.#phi = modularPolynomial(2, p);
  }

  #home(x: number, y: number): number {
    return (Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca6b)) >>> this.#shift;
  }

  /** The vertex x + y√n, a neighbour of `from`. It is added, with its conjugate, if it is new. */
  #vertex(x: number, y: number, from: number): number {
    const { p, re, im, conjugate, neighbours } = this, slots = this.#slots;
    const second = p - 2 * y >>> 31, low = y + Math.imul(second, p - 2 * y);
    let slot = this.#home(x, low);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const i = slots[slot] - 1;
      if (re[i] === x && im[i] === low) return i + second;
    }
    const i = this.count, last = y === 0 ? i : i + 1;
    slots[slot] = i + 1;
    this.count = last + 1;
    re[i] = re[last] = x;
    im[last] = p - low;
    im[i] = low;
    conjugate[i] = last;
    conjugate[last] = i;
    neighbours[3 * i] = from + Math.imul(second, conjugate[from] - from);
    return i + second;
  }

  /** Puts Φ₂(j, Y)/(Y − k) = Y² + bY + c in the batch, for each j there and its known neighbour k. */
  #quadratics(count: number): void {
    const { p, n, re, im, neighbours } = this, inverse = 1 / p, roots = this.#roots;
    const [, c1, c2] = this.#phi, { vertices, bRe, bIm } = this.#batch;
    for (let at = 0; at < count; at++) {
      const i = vertices[at], known = neighbours[3 * i];
      const x = re[i], y = im[i], kx = re[known], ky = im[known];
      const xx = reduce(x * x + reduce(n * y, p, inverse) * y, p, inverse);
      const xy = reduce(2 * x * y, p, inverse);
      // No sum below has more than four products of residues and one residue, which `reduce` takes.
      const bx = bRe[at] = reduce(c2[2] * xx + c2[1] * x + c2[0] + kx, p, inverse);
      const by = bIm[at] = reduce(c2[2] * xy + c2[1] * y + ky, p, inverse);
      const nby = reduce(n * by, p, inverse);
      const cx = reduce(c1[2] * xx + c1[1] * x + c1[0] + kx * bx + ky * nby, p, inverse);
      const cy = reduce(c1[2] * xy + c1[1] * y + kx * by + ky * bx, p, inverse);
      roots.re[at] = reduce(bx * bx + by * nby - 4 * cx, p, inverse);
      roots.im[at] = reduce(2 * bx * by - 4 * cy, p, inverse);
    }
  }

  /** Joins each vertex of the batch to the roots of its quadratic, while there is room for them. */
  #join(count: number): void {
    const { p, conjugate, neighbours } = this, { vertices, bRe, bIm } = this.#batch;
    for (let at = 0; at < count && this.count <= this.size; at++) {
      const i = vertices[at], x = bRe[at], y = bIm[at];
      const sx = this.#roots.re[at], sy = this.#roots.im[at];
      neighbours[3 * i + 1] = this.#vertex(half(sx - x + p, p), half(sy - y + p, p), i);
      neighbours[3 * i + 2] = this.#vertex(half(2 * p - x - sx, p), half(2 * p - y - sy, p), i);
      if (conjugate[i] === i) continue;
      for (let k = 3 * i; k < 3 * i + 3; k++) neighbours[k + 3] = conjugate[neighbours[k]];
    }
  }

  /**
   * Walks breadth first from the edge j → k, and tells whether it closed up on `size` vertices. That
   * proves them supersingular: an ordinary component is a volcano, and Φ₂ does not split on its floor
   * (Sutherland, "Identifying supersingular elliptic curves", 2012).
   */
  explore(j: number, k: number): boolean {
    const slots = this.#slots;
    for (let i = 0; i < this.count; i = this.conjugate[i] + 1) {
      let slot = this.#home(this.re[i], this.im[i]);
      for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) slots[slot] = 0;
    }
    this.count = 0;
    this.#vertex(j, 0, 0);
    this.neighbours[0] = this.#vertex(k, 0, 0);
    for (let i = 0; i < this.count && this.count <= this.size;) {
      let count = 0;
      for (; i < this.count && count < BATCH; i = this.conjugate[i] + 1) {
        this.#batch.vertices[count++] = i;
      }
      this.#quadratics(count);
      if (!this.#roots.extract(count)) return false;
      this.#join(count);
    }
    return this.count === this.size;
  }
}

/** The 2-isogeny graph of a prime p < 2²⁵. It makes no random choice. */
export function walk(p: number, size = supersingularCount(p)): Walk {
  const nonResidue = p === 2 ? 0 : leastNonResidue(p);
  if (p <= 3) {
    const [re, im] = [Uint32Array.of(0), Uint32Array.of(0)];
    const [conjugate, neighbours] = [Int32Array.of(0), Int32Array.of(0, 0, 0)];
    return { level: p, size, nonResidue, re, im, conjugate, neighbours };
  }
  const walker = new Walker(p, nonResidue, size);
  for (const [j, k] of startingEdges(p)) {
    if (!walker.explore(j, k)) continue;
    return {
      level: p,
      size,
      nonResidue,
      re: walker.re.subarray(0, size),
      im: walker.im.subarray(0, size),
      conjugate: walker.conjugate.subarray(0, size),
      neighbours: walker.neighbours.subarray(0, 3 * size),
    };
  }
  throw new UnprovedError(`No walk found the ${size} supersingular j-invariants of level ${p}.`);
}
