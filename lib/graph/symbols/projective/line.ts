/**
 * The Manin symbols of Γ₀(N): the points (c : d) of the projective line modulo N. A function on them has
 * f(uc, ud) = χ(u)·f(c, d), and is kept by the reflection and negated by S. So it is known from one point of each orbit.
 */
import type { Character } from "../../../algebra/dirichlet.ts";
import { invMod, mod, mulMod } from "../../../algebra/modular.ts";
import { primePowers } from "../../../algebra/primes.ts";
import { FOLDS } from "../moves.ts";

/** The line modulo qᵉ has the points (x : 1), and then the (1 : q·y). */
interface LocalLine {
  readonly q: number;
  readonly power: number;
  readonly count: number;
  /** 0 for a residue that is not a unit. */
  readonly inverses: Int32Array;
  readonly exponents: Int32Array;
}

/** The sign that a function takes under each of the `FOLDS`. */
export const FOLD_SIGNS = [1, -1, 1, -1];

export class ProjectiveLine {
  /** The coordinates of each point. */
  readonly c: Int32Array;
  readonly d: Int32Array;
  /** The first point of each orbit. */
  readonly leaders: number[] = [];
  readonly #order: number;
  readonly #locals: LocalLine[];
  /** For each point, the edge to its orbit. */
  readonly #edges: Int32Array;

  constructor({ modulus, order, exponent }: Character) {
    this.#order = order;
    this.#locals = primePowers(modulus).map(([q, e]) => {
      const power = q ** e, residues = new Int32Array(power).map((_, x) => x);
      const inverses = residues.map((x) => x % q && invMod(x, power));
      return {
        q,
        power,
        count: power + power / q,
        inverses,
        exponents: residues.map((x) => exponent(x, q)),
      };
    });
    const points = this.#locals.reduce((product, { count }) => product * count, 1);
    const c = this.c = new Int32Array(points), d = this.d = new Int32Array(points);
    let stride = points;
    for (const { q, power, count } of this.#locals) {
      const unit = modulus / power * invMod(modulus / power % power, power);
      stride /= count;
      for (let point = 0; point < points; point++) {
        const x = Math.floor(point / stride) % count;
        c[point] = (c[point] + unit * (x < power ? x : 1)) % modulus;
        d[point] = (d[point] + unit * (x < power ? 1 : q * (x - power))) % modulus;
      }
    }
    this.#edges = new Int32Array(points);
    for (let point = 0; point < points; point++) {
      const images = FOLDS.map(([p, q, r, s]) =>
        this.locate(c[point] * p + d[point] * r, c[point] * q + d[point] * s)
      );
      const least = Math.min(...images), leader = Math.floor(least / order);
      this.#edges[point] = leader === point
        ? 4 * order * (this.leaders.push(point) - 1)
        : this.#edges[leader] + 4 * (least % order) + images.indexOf(least);
    }
  }

  /** order·point + turn, where f(c, d) is ζ^turn times the value at the point. It is −1 if (c, d) is no point. */
  locate(c: number, d: number): number {
    let point = 0, turn = 0;
    for (const { q, power, count, inverses, exponents } of this.#locals) {
      const x = mod(c, power), y = mod(d, power), unit = inverses[y] !== 0 ? y : x;
      if (inverses[unit] === 0) return -1;
      point = point * count +
        (unit === y ? mulMod(x, inverses[y], power) : power + mulMod(y, inverses[x], power) / q);
      turn += exponents[unit];
    }
    return point * this.#order + turn % this.#order;
  }

  /**
   * 4·(order·orbit + turn) + fold, or −1 if (c, d) is no point. The value there at a polynomial P is the fold's sign
   * times ζ^turn times the orbit's value at P∘fold.
   */
  edge(c: number, d: number): number {
    const order = this.#order, place = this.locate(c, d);
    if (place < 0) return -1;
    const edge = this.#edges[place / order | 0], turn = place % order;
    return edge + 4 * ((edge >> 2) % order + turn < order ? turn : turn - order);
  }

  /** The edge from an orbit by a matrix. */
  moved(orbit: number, [p, q, r, s]: readonly number[]): number {
    const point = this.leaders[orbit], c = this.c[point], d = this.d[point];
    return this.edge(c * p + d * r, c * q + d * s);
  }

  orbitOf(edge: number): number {
    return (edge >> 2) / this.#order | 0;
  }

  turnOf(edge: number): number {
    return (edge >> 2) % this.#order;
  }
}
