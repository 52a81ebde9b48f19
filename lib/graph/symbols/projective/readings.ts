/** Functionals on the functions of the projective line, which hold for every prime and every ζ. */
import type { Embedding } from "../../../algebra/cyclotomic.ts";
import type { Character } from "../../../algebra/dirichlet.ts";
import { extendedGcd } from "../../../algebra/integer/bigint.ts";
import { residueOf } from "../../../algebra/integer/exact.ts";
import { invMod, mod, mulMod } from "../../../algebra/modular.ts";
import { residuesOf } from "../../../algebra/modular_matrix.ts";
import { gcdOf, primePowers, valuation } from "../../../algebra/primes.ts";
import type { Random } from "../../../algebra/random.ts";
import { asInteger, type Integer } from "../../../base/record.ts";
import { newWords } from "../../../base/words.ts";
import { forEachMatrix } from "../heilbronn.ts";
import { addMonomials, binomialsOf, FOLDS } from "../moves.ts";
import { FOLD_SIGNS, type ProjectiveLine } from "./line.ts";
import type { LocalOperator } from "./local_operators.ts";

/** `factor` times the value at the symbol (c : d) and the polynomial (x·X + y·Y)^(k−2). */
export interface Spot {
  readonly c: number;
  readonly d: number;
  readonly x: number;
  readonly y: number;
  readonly factor: number;
}

/** The coordinates are coprime and short, so that the paths from them are short too. */
export function randomSpots(count: number, random: Random): Spot[] {
  return Array.from({ length: count }, () => {
    const [c, d, x, y] = [0, 0, 0, 0].map(() => 1 + random(2 ** 10)), common = gcdOf(c, d);
    return { c: c / common, d: d / common, x, y, factor: 1 + random(2 ** 20) };
  });
}

/** A sum of spots, each times a power of ζ. */
export class Reading {
  /** The place of each orbit that it reads. */
  readonly #places = new Map<number, number>();
  /** The place, the turn and the factor of each term. */
  readonly #terms: number[] = [];
  readonly #points: Integer[] = [];

  constructor(private readonly line: ProjectiveLine, private readonly rank: number) {}

  add(c: number, d: number, x: Integer, y: Integer, factor: number, turn = 0): void {
    const { line } = this, edge = line.edge(c, d);
    if (edge < 0) return;
    const orbit = line.orbitOf(edge), places = this.#places;
    if (!places.has(orbit)) places.set(orbit, places.size);
    this.#terms.push(places.get(orbit)!, line.turnOf(edge) + turn, FOLD_SIGNS[edge & 3] * factor);
    if (this.rank === 1) return;
    const [p, q, r, s] = FOLDS[edge & 3];
    this.#points.push(p ? p > 0 ? x : -x : r > 0 ? y : -y, s ? y : q > 0 ? x : -x);
  }

  get length(): number {
    return this.#terms.length / 3;
  }

  /** The orbits that it reads, and what it multiplies each of their coordinates by. */
  residues({ nu, powers }: Embedding): { orbits: number[]; residues: Uint32Array } {
    const { rank } = this, terms = this.#terms, points = this.#points, values = newWords(rank);
    const residues = newWords(rank * this.#places.size);
    for (let k = 0; 3 * k < terms.length; k++) {
      const factor = mulMod(
        mod(terms[3 * k + 2], nu),
        powers[terms[3 * k + 1] % powers.length],
        nu,
      );
      const x = rank > 1 ? residueOf(points[2 * k], nu) : 0,
        y = rank > 1 ? residueOf(points[2 * k + 1], nu) : 0;
      addMonomials(residues, rank * terms[3 * k], values, factor, x, y, nu);
    }
    const binomials = residuesOf(binomialsOf(rank), nu);
    for (let a = 0; rank > 2 && a < residues.length; a++) {
      residues[a] = mulMod(residues[a], binomials[a % rank], nu);
    }
    return { orbits: [...this.#places.keys()], residues };
  }
}

/** Adds the spots' values on f·T_ℓ, for 1 or any prime. At one of the level that is U_ℓ. */
export function addHecke(reading: Reading, spots: readonly Spot[], ell: number): void {
  forEachMatrix(ell, (p, q, r, s) => {
    for (const { c, d, x, y, factor } of spots) {
      reading.add(c * p + d * r, c * q + d * s, x * p + y * r, x * q + y * s, factor);
    }
  });
}

/** Adds their values on the image under matrices that act from the left. Continued fractions cut each moved path into symbols. */
export function addLocal(
  reading: Reading,
  spots: readonly Spot[],
  operator: LocalOperator,
  level: number,
): void {
  const modulus = BigInt(level);
  for (const { c, d, x, y, factor } of spots) {
    const [, top, right] = extendedGcd(BigInt(d), BigInt(c));
    operator.forEach([top, -right, BigInt(c), BigInt(d)], ([p, q, r, s], turn) => {
      const u = BigInt(x) * s - BigInt(y) * r, v = BigInt(y) * p - BigInt(x) * q;
      for (let [a, b, sign] of [[p, r, 1n], [q, s, -1n]]) {
        // The convergents of a/b, of which each two in a row bound a symbol.
        for (let [g, h, i, j] = [1n, 0n, 0n, 1n], flip = -1n; b !== 0n; flip = -flip) {
          const k = a / b;
          [a, b, g, h, i, j] = [b, a - k * b, k * g + h, g, k * i + j, i];
          reading.add(
            Number(flip * i % modulus),
            Number(j % modulus),
            asInteger(flip * (u * g + v * i)),
            asInteger(u * h + v * j),
            Number(sign) * factor,
            turn,
          );
        }
      }
    });
  }
}

/** Adds random values of the traces down to each level N/q that has the character. They vanish on the newforms alone. */
export function addTraces(
  reading: Reading,
  { modulus, conductor }: Character,
  random: Random,
): void {
  for (const [q, e] of primePowers(modulus)) {
    if (valuation(conductor, q) === e) continue;
    const lower = modulus / q;
    for (const spot of randomSpots(Math.min(128, 16 * lower), random)) {
      const { x, y, factor } = spot, [c, d] = spot.d % q ? [spot.c, spot.d] : [spot.d, spot.c];
      for (let t = 0; t < q; t++) reading.add(c + t * lower, d, x, y, factor);
      if (e > 1) continue;
      // There is one more point above it, which is (1 : 0) at q.
      const unit = lower * invMod(lower % q, q);
      reading.add(c + (1 - c) * unit, d - d * unit, x, y, factor);
    }
  }
}
