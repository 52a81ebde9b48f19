/**
 * The Manin symbols of the non-split Cartan curve of level n, whose Jacobian holds the newforms of each
 * level d² with d | n (Chen; de Smit and Edixhoven). A symbol is a matrix X = [a, b; c, 1 − a] modulo n
 * with an irreducible polynomial x² − x + k. So c is a unit, and a matrix h sends X to h⁻¹Xh.
 *
 * As n² < 2²⁵, a sum of a few products of two residues fits 31 bits. A sum of four products of four
 * is below 2⁵², which `reduce` takes. There are about n²/8 orbits at most, and an edge has room for 2²³.
 */
import { invMod, reduce } from "../../../algebra/modular.ts";
import { primeDivisors, primePowers } from "../../../algebra/primes.ts";
import type { Tick } from "../../../base/progress.ts";
import type { Edges } from "../../signed_edges.ts";
import type { CartanGraph } from "../../types.ts";
import type { SymbolSet } from "../symbol_set.ts";
import { sumsOverEdges } from "./whole_image.ts";

/** The orbit of each symbol, and the moves that lead to it from the orbit's first. */
export class CartanSymbols implements SymbolSet {
  readonly orbits: Omit<CartanGraph, "kind" | "ell" | "degree" | "neighbours" | "edgeSigns">;
  readonly modulus: number;
  readonly size: number;
  readonly foldBit: number;
  readonly flips: Uint8Array;
  /** The inverse of each unit, and 0 at the other residues. */
  readonly inverses: Int32Array;
  /** For each unit c, where its symbols start in `edges`. */
  readonly starts: Int32Array;
  /** At `starts[c]` + a: 256 times the symbol's orbit, plus the signs of those moves. */
  readonly edges: Int32Array;
  readonly #norm: number;
  readonly #overN: number;

  /** Only a weight above 2 needs to know which moves reflect. */
  constructor(level: number, tick?: Tick, marksReflection = false) {
    // Held as a double, it would make every remainder a slow one.
    const n = this.modulus = Math.sqrt(level) | 0, primes = primeDivisors(n);
    const hasRoot = (k: number, q: number): boolean =>
      new Int32Array(q).some((_, x) => (x * x - x + k) % q === 0);
    let norm = 1, count = 0;
    while (primes.some((q) => hasRoot(norm, q))) norm++;
    this.#norm = norm;
    this.#overN = 1 / n;
    const isUnit = (c: number): boolean => primes.every((q) => c % q !== 0);
    this.inverses = new Int32Array(n).map((_, c) => isUnit(c) ? invMod(c, n) : 0);
    this.starts = this.inverses.map((_, c) => isUnit(c) ? n * count++ : -1);
    this.foldBit = primes.length;
    this.edges = new Int32Array(n * count).fill(-1);
    this.orbits = {
      level,
      primes,
      norm,
      ...this.#fold(marksReflection ? 2 << primes.length : 0, tick),
    };
    this.flips = this.orbits.flips;
    this.size = this.orbits.size;
  }

  #residue(x: number): number {
    return reduce(x, this.modulus, this.#overN);
  }

  /** The b of a symbol, by its determinant. */
  corner(a: number, c: number): number {
    return this.#residue((a * (1 - a) - this.#norm) * this.inverses[c]);
  }

  moved(orbit: number, h: readonly number[]): number {
    const a = this.orbits.symbols[2 * orbit], c = this.orbits.symbols[2 * orbit + 1];
    const p = h[0], q = h[1], r = h[2], s = h[3];
    const over = this.inverses[this.#residue(p * s - q * r)];
    const top = a * p + this.corner(a, c) * r, bottom = c * p + (1 - a) * r;
    const newA = this.#residue((s * top - q * bottom) * over);
    return this.edges[this.starts[this.#residue((p * bottom - r * top) * over)] + newA];
  }

  follow(ell: number, orbit: number, steps: Int32Array, out: Edges, at: number): void {
    const { starts, edges, orbits } = this, n = this.modulus | 0, over = this.inverses[ell % n];
    const a = orbits.symbols[2 * orbit], c = orbits.symbols[2 * orbit + 1];
    const b = this.corner(a, c), lower = c * (ell % n) % n | 0;
    // The symbol is [x, y; z, 1 − x]. Each step waits for the last, and there `%` is faster than `reduce`.
    for (let i = 0, x = 0, y = 0, z = 0; i < steps.length; i++) {
      const k = steps[i];
      if (k < 0) {
        x = (a + Math.imul(~k, c) | 0) % n | 0;
        y = (b + Math.imul(n - ~k, a + x + n - 1) | 0) % n | 0;
        y = Math.imul(y, over) % n | 0;
        z = lower;
      } else {
        const next = (n + 1 - x + Math.imul(k, y) | 0) % n | 0;
        const corner = (Math.imul(k, next + n - x) + n - z | 0) % n | 0;
        x = next, z = n - y | 0, y = corner;
      }
      out[at + i] = starts[z] + x | 0;
    }
    // In a loop of their own, the look-ups wait for memory together.
    for (let i = at, end = at + steps.length; i < end; i++) out[i] = edges[out[i]];
  }

  sums(ell: number, orbits: Int32Array, byOrbit: Int32Array, character: Int8Array): Float64Array {
    return sumsOverEdges(this, ell, orbits, byOrbit, character);
  }

  /** S, the reflection and the w_q commute, and are involutions. */
  #fold(reflection: number, tick?: Tick): Pick<CartanGraph, "size" | "symbols" | "flips"> {
    const { modulus: n, starts, edges } = this, powers = primePowers(n).map(([q, e]) => q ** e);
    // For each set of primes, the residue that is 1 at them and 0 at the others.
    const units = powers.reduce((sums, m) => {
      const one = n / m * invMod(n / m % m, m);
      return [...sums, ...sums.map((sum) => (sum + one) % n)];
    }, [0]);
    const symbols: number[] = [], flips: number[] = [];
    let first = 0, second = 0;
    const mark = (a: number, c: number, signs: number): void => {
      const place = starts[c] + a;
      if (edges[place] < 0) edges[place] = 128 * symbols.length + signs;
      const flip = edges[place] & 255 ^ signs;
      if (first === 0) first = flip;
      else if (second === 0 && flip !== first) second = flip;
    };
    for (let c = 0; c < n; c++) {
      for (let a = 0; a < n && starts[c] >= 0; a++) {
        if (edges[starts[c] + a] >= 0) continue;
        // The w_q move every symbol, so the moves that fix one are at most two generators' worth.
        first = second = 0;
        for (let set = 0; set < units.length; set++) {
          const x = (a + units[set] * (2 * n + 1 - 2 * a)) % n,
            y = (c + 2 * units[set] * (n - c)) % n;
          const b = this.corner(x, y), turned = (n + 1 - x) % n;
          mark(x, y, set), mark(x, (n - y) % n, set + reflection);
          mark(turned, b, set + units.length + reflection);
          mark(turned, (n - b) % n, set + units.length);
        }
        symbols.push(a, c);
        flips.push(first, second);
      }
      if (c % 64 === 63) tick?.(c / n);
    }
    return {
      size: flips.length / 2,
      symbols: new Int32Array(symbols),
      flips: new Uint8Array(flips),
    };
  }
}
