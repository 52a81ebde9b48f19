/**
 * Manin's relation f(X) + f(Xτ) + f(Xτ²) = 0. The relations are the triangles of a surface, and the
 * coordinates are its edges, so each is in at most two. A spanning tree of the triangles then solves
 * them in linear time: each gives the value at the edge to its parent.
 */
import { invMod, mod, mulMod, reduce } from "../../algebra/modular.ts";
import { UnprovedError } from "../../base/errors.ts";
import { once } from "../../base/once.ts";
import { allOf, type BoundCoordinate } from "../signed_edges.ts";
import { coordinatesAmong } from "../signed_vertices.ts";
import type { SymbolSet } from "./symbol_set.ts";

/** The identity, τ and τ², and then S times each. */
export const TRIANGLES = [
  [[1, 0, 0, 1], [0, -1, 1, -1], [-1, 1, -1, 0]],
  [[0, -1, 1, 0], [-1, 1, 0, -1], [1, 0, -1, 1]],
];

export class ManinRelations {
  /** The dimension of the functions that satisfy them, over ℚ and modulo any prime from 5 on. */
  readonly dimension: number;
  /** Three coordinates for each relation, and their factors: ±1, ±2, or 0 for a place not in use. */
  readonly #terms: Int32Array;
  readonly #factors: Int8Array;
  #count = 0;
  /** The places in `#terms` of each coordinate, two to each, or −1. */
  readonly #places: Int32Array;
  /** The place of the coordinate that each relation is solved for, with parents before children. */
  readonly #tree: number[] = [];
  /** For each root that does not follow from its tree, a free coordinate that it depends on. */
  readonly #roots: { relation: number; coordinate: number }[] = [];

  /** The coordinate of each orbit, or −1. */
  readonly coordinates: Int32Array;

  /** The functions have a coordinate at each of `vertices`, and a set of signs counts for its `character`. */
  constructor(
    readonly symbols: SymbolSet,
    readonly vertices: Int32Array,
    readonly character: Int8Array,
  ) {
    const size = vertices.length,
      coordinates = this.coordinates = coordinatesAmong(symbols.size, vertices);
    this.#terms = new Int32Array(6 * size + 3);
    this.#factors = new Int8Array(6 * size + 3);
    this.#places = new Int32Array(2 * size).fill(-1);
    for (let a = 0; a < size; a++) {
      for (const triangle of TRIANGLES) {
        // Earlier coordinates may have brought both of its relations.
        if (this.#places[2 * a + 1] >= 0) break;
        for (const h of triangle) {
          const edge = symbols.moved(vertices[a], h), b = coordinates[edge >> 8];
          if (b >= 0) this.#addTerm(b, character[edge & 255]);
        }
        this.#endRelation();
      }
    }
    this.#terms = this.#terms.slice(0, 3 * this.#count);
    this.#factors = this.#factors.slice(0, 3 * this.#count);
    this.#span();
    this.dimension = size - this.#tree.length - this.#roots.length;
  }

  #addTerm(coordinate: number, factor: number): void {
    let place = 3 * this.#count;
    while (this.#factors[place] !== 0 && this.#terms[place] !== coordinate) place++;
    this.#terms[place] = coordinate;
    this.#factors[place] += factor;
    // Only a second term can cancel the first, or a third an earlier one.
    if (this.#factors[place] === 0 && this.#factors[place + 1] !== 0) {
      this.#terms[place] = this.#terms[place + 1];
      this.#factors[place] = this.#factors[place + 1];
      this.#factors[place + 1] = 0;
    }
  }

  /** Keeps the relation that is being written, unless it is empty or a multiple of an earlier one. */
  #endRelation(): void {
    const terms = this.#terms, factors = this.#factors, places = this.#places, at = 3 * this.#count;
    if (factors[at] === 0) return;
    if (factors[at + 1] === 0) factors[at] = 1;
    const repeats = (place: number): boolean => {
      const other = place - place % 3;
      for (let i = 0; i < 3; i++) {
        const own = this.#factorIn(other, terms[at + i]);
        if ((factors[at + i] === 0) !== (factors[other + i] === 0)) return false;
        if (factors[at + i] !== 0 && own * factors[at] !== factors[at + i] * factors[place]) {
          return false;
        }
      }
      return true;
    };
    const one = places[2 * terms[at]], two = places[2 * terms[at] + 1];
    if ((one >= 0 && repeats(one)) || (two >= 0 && repeats(two))) {
      return void factors.fill(0, at, at + 3);
    }
    for (let place = at; place < at + 3 && factors[place] !== 0; place++) {
      const slot = 2 * terms[place];
      if (places[slot + 1] >= 0) {
        throw new UnprovedError("A Manin symbol is in more than two relations.");
      }
      places[places[slot] < 0 ? slot : slot + 1] = place;
    }
    this.#count++;
  }

  #factorIn(at: number, coordinate: number): number {
    let factor = 0;
    for (let place = at; place < at + 3; place++) {
      if (this.#terms[place] === coordinate) factor += this.#factors[place];
    }
    return factor;
  }

  /** Each relation gets the multiplier, ± a power of 2, at which the edge to its parent cancels. */
  #span(): void {
    const terms = this.#terms, factors = this.#factors, places = this.#places;
    const multipliers = new Float64Array(this.#count);
    for (let root = 0; root < this.#count; root++) {
      if (multipliers[root] !== 0) continue;
      multipliers[root] = 1;
      let loose = -1;
      const queue = [root];
      for (const relation of queue) {
        for (let place = 3 * relation; place < 3 * relation + 3 && factors[place] !== 0; place++) {
          const slot = 2 * terms[place],
            other = places[slot] === place ? places[slot + 1] : places[slot];
          const own = multipliers[relation] * factors[place], next = Math.floor(other / 3);
          if (other >= 0 && multipliers[next] === 0) {
            multipliers[next] = -own / factors[other];
            this.#tree.push(other);
            queue.push(next);
          } else if (loose < 0 && (other < 0 || own + multipliers[next] * factors[other] !== 0)) {
            loose = terms[place];
          }
        }
      }
      if (loose >= 0) this.#roots.push({ relation: root, coordinate: loose });
    }
  }

  #sum(relation: number, v: ArrayLike<number>): number {
    let sum = 0;
    for (let place = 3 * relation; place < 3 * relation + 3; place++) {
      sum += this.#factors[place] * v[this.#terms[place]];
    }
    return sum;
  }

  /** What each relation leaves of a vector. */
  at(v: ArrayLike<number>): Float64Array {
    const left = new Float64Array(this.#count);
    for (let relation = 0; relation < left.length; relation++) {
      left[relation] = this.#sum(relation, v);
    }
    return left;
  }

  /** The edges of the tree that follow from their relations with no division, children first. */
  bound(): BoundCoordinate[] {
    const terms = this.#terms, factors = this.#factors;
    return this.#tree.filter((place) => Math.abs(factors[place]) === 1).reverse().map((place) => ({
      coordinate: terms[place],
      terms: [0, 1, 2].map((i) => place - place % 3 + i).filter((k) => k !== place && factors[k])
        .map((k) => [terms[k], -factors[k] * factors[place]]),
    }));
  }

  /** The coordinates outside the tree. They decide a function, over ℚ and modulo any odd prime. */
  readonly free = once((): Int32Array => {
    const places = allOf(0, this.vertices.length);
    for (const place of this.#tree) places[this.#terms[place]] = -1;
    return places.filter((a) => a >= 0);
  });

  /** The function modulo ν that has these residues at the free coordinates, if there is one. */
  completed(residues: Uint32Array, nu: number): Uint32Array {
    const v = new Int32Array(this.vertices.length), free = this.free();
    for (let i = 0; i < free.length; i++) v[free[i]] = residues[i];
    this.#fillTree(v, nu);
    return new Uint32Array(v.buffer);
  }

  #fillTree(v: Int32Array, nu: number): void {
    for (let i = this.#tree.length - 1, over = 1 / nu; i >= 0; i--) {
      const place = this.#tree[i], a = this.#terms[place], factor = this.#factors[place];
      v[a] = 0;
      const sum = this.#sum(place / 3 | 0, v);
      // An odd sum is halved with the help of ν.
      v[a] = reduce(factor & 1 ? -factor * sum : (sum + (sum & 1) * nu) / -factor, nu, over);
    }
  }

  /** Overwrites some coordinates of a vector modulo ν, so that it satisfies the relations. */
  solve(v: Int32Array, nu: number): void {
    const leftAtRoots = (): number[] => {
      this.#fillTree(v, nu);
      return this.#roots.map(({ relation }) => mod(this.#sum(relation, v), nu));
    };
    // What is left at a root is a linear function of its loose coordinate.
    const [atZero, atOne] = [0, 1].map((value) => {
      for (const { coordinate } of this.#roots) v[coordinate] = value;
      return leftAtRoots();
    });
    this.#roots.forEach(({ coordinate }, i) =>
      v[coordinate] = mulMod(atZero[i], invMod(mod(atZero[i] - atOne[i], nu), nu), nu)
    );
    leftAtRoots();
  }
}
