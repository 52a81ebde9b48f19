/** Every orbit of a character's module, with its traces and its Hecke polynomials. */
import type { Terms } from "../graph/module.ts";
import { isqrt } from "../algebra/integer/bigint.ts";
import { exactDot } from "../algebra/integer/exact.ts";
import { mulMod } from "../algebra/modular.ts";
import { gcdOf, primeDivisors, primesUpTo } from "../algebra/primes.ts";
import { failedCheck } from "../base/errors.ts";
import { remembered } from "../base/once.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import { asInteger, type Integer } from "../base/record.ts";
import type { Conjugate } from "../charpoly/conjugates/conjugate.ts";
import { absoluteTrace, characterTrace } from "../graph/character_traces.ts";
import type { CharacterModule } from "../graph/symbols/projective/character_module.ts";
import type { Piece } from "../sieve/pieces/piece.ts";
import { settledOrbits } from "../sieve/pieces/settle.ts";
import { type Algebra, coefficients, coefficientSquare } from "./algebra.ts";
import { ringAlgebra } from "./by_theta.ts";
import type { Orbits } from "./level_orbits.ts";

const algebraOf = (piece: Piece, conjugate: Conjugate): Algebra => ({
  ...ringAlgebra(piece.ring(conjugate), (ell) => piece.at(ell, conjugate)),
  powers: conjugate.embedding.powers,
});

export class CharacterOrbits implements Orbits {
  readonly dims: readonly number[];
  readonly theta: Terms;
  /** By dimension. */
  readonly pieces: readonly Piece[];
  #traces: Integer[][];

  /** The module must have newforms. */
  constructor(readonly module: CharacterModule, private readonly options: StepOptions) {
    this.pieces = settledOrbits(module, options).map(({ piece }) => piece);
    this.dims = this.pieces.map(({ dim }) => module.conjugates * dim);
    this.theta = this.pieces[0].space.theta;
    this.#traces = this.dims.map(() => []);
  }

  wholeTrace(n: number): bigint {
    const { character, arithmetic: { weight } } = this.module;
    return absoluteTrace(characterTrace(character, weight, n), character.order);
  }

  /** Those of the largest orbit are the formula's, less the others'. The formula has checked each a_ℓ. */
  traces(place: number, terms: number): readonly Integer[] {
    if (this.#traces[place].length >= terms) return this.#traces[place];
    const { arithmetic } = this.module,
      { space } = this.pieces[0],
      tick = ticker("q-expansion", this.options);
    const indices = Array.from({ length: terms }, (_, k) => k + 1),
      others = this.pieces.slice(0, -1);
    const bounds = indices.map((n) => isqrt(coefficientSquare(arithmetic, n)) + 1n);
    const most = bounds.reduce((a, b) => a > b ? a : b);
    if (others.length > 0) space.functionals.want(primesUpTo(terms));
    const found = others.map((piece, i) => {
      tick(i / this.dims.length);
      return space.retrying(() =>
        space.integers(BigInt(this.dims[i]) * most, (all) => {
          const sums = new Uint32Array(terms);
          for (const conjugate of all) {
            const algebra = algebraOf(piece, conjugate),
              at = coefficients(algebra, arithmetic, terms / 2);
            indices.forEach((n, k) => sums[k] = (sums[k] + algebra.trace(at(n))) % conjugate.nu);
          }
          return sums;
        })
      ).map(asInteger);
    });
    const last = indices.map((n, k) => {
      if (k % 64 === 0) tick((others.length + k / terms) / this.dims.length);
      return exactDot(found.map(() => -1), found.map((own) => own[k]), 1, this.wholeTrace(n));
    });
    const isBounded = (own: readonly Integer[], i: number): boolean =>
      own.every((trace, k) => BigInt(trace) ** 2n <= (BigInt(this.dims[i]) * bounds[k]) ** 2n);
    if (![...found, last].every(isBounded)) throw failedCheck(`A trace of ${arithmetic.name}`);
    tick(1);
    return (this.#traces = [...found, last])[place];
  }

  charpolys(places: readonly number[], indices: readonly number[]): bigint[][][] {
    const { arithmetic, character: { exponent } } = this.module,
      { space } = this.pieces[0],
      tick = ticker("q-expansion", this.options);
    space.functionals.want(indices.flatMap(primeDivisors));
    const polys = places.map((place, i) =>
      indices.map((n, k) => {
        const piece = this.pieces[place], radius = isqrt(coefficientSquare(arithmetic, n)) + 1n;
        tick((i + k / indices.length) / places.length);
        return space.retrying(() => {
          const value = remembered((conjugate: Conjugate) =>
            coefficients(algebraOf(piece, conjugate), arithmetic)(n)[0]
          );
          // Where χ(n) is not 0, ā_n is a_n over it.
          const square = (conjugate: Conjugate): number => {
            const ring = piece.ring(conjugate), a = value(conjugate);
            return mulMod(
              ring.trace(ring.times(a, a)),
              conjugate.turned(-exponent(n)),
              conjugate.nu,
            );
          };
          const mean = gcdOf(n, arithmetic.level) > 1
            ? radius
            : space.meanSize(piece.dim, radius, square);
          return space.polynomial(
            piece.dim,
            radius,
            mean,
            (conjugate) => piece.ring(conjugate).charpoly(value(conjugate)),
          );
        });
      })
    );
    tick(1);
    return polys;
  }
}
