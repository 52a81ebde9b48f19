/**
 * Operators at the primes q of the level that commute with every T_ℓ. On a newform each acts by a number that depends on
 * its representation at q alone, so that they tell apart the large orbits of a space.
 *
 * Let qᵉ be the power in N and qᶜ that in χ's conductor, and j = min(⌊e/2⌋, e − c). The matrices n(x) = [1, x/qʲ; 0, 1] and
 * n′(y) = [1, 0; y·N/qʲ, 1] normalise a subgroup of Γ₀(N) and χ on it, and so does W_q if c ≤ j. A word in them commutes
 * with the T_ℓ once it is summed over its conjugates by the diagonal matrices [u, 0; 0, 1].
 */
import type { Character } from "../../../algebra/dirichlet.ts";
import { isqrt } from "../../../algebra/integer/bigint.ts";
import { invMod } from "../../../algebra/modular.ts";
import { coprimeTo, primePowers, valuation } from "../../../algebra/primes.ts";

type Matrix = readonly bigint[];

export interface LocalOperator {
  readonly name: string;
  /** Gives `visit` each of its matrices times g, and the power of ζ that goes with it. */
  forEach(g: Matrix, visit: (moved: Matrix, turn: number) => void): void;
  /** The sum of those over this is an operator whose eigenvalues are algebraic integers, of at most `bound` in size. */
  readonly divisor: bigint;
  readonly bound: bigint;
  /** Where it has more eigenvalues than this on the forms of one character, they are of no use. */
  readonly most: number;
}

/** The words of each shape that are tried. */
const WORDS = 16;

const times = ([a, b, c, d]: Matrix, [p, q, r, s]: Matrix): Matrix => [
  a * p + b * r,
  a * q + b * s,
  c * p + d * r,
  c * q + d * s,
];

/** That j. */
export function depthAt({ modulus, conductor }: Character, q: number): number {
  const e = valuation(modulus, q);
  return Math.min(e >> 1, e - valuation(conductor, q));
}

function operatorsAt(character: Character, weight: number, q: number, e: number): LocalOperator[] {
  const { modulus, conductor, exponent } = character, c = valuation(conductor, q);
  const j = depthAt(character, q),
    step = q ** j,
    units = coprimeTo(step),
    power = q ** e,
    rest = modulus / power;
  const upper = (x: number): Matrix => [step, x % step, 0, step].map(BigInt);
  const lower = (y: number): Matrix => [1, 0, y % step * (modulus / step), 1].map(BigInt);
  const over = (u: number): number => step > 1 ? invMod(u, step) : 1;
  const b = invMod(rest % power, power);
  const w = [1 - b * rest, -b, modulus, power].map(BigInt);
  /** The matrices have the determinant q^depth, of which `removed` is divided out as far as it can be. */
  const operator = (
    name: string,
    [depth, removed]: readonly number[],
    most: number,
    words: (u: number) => Matrix[],
    turn = (_: number): number => 0,
  ): LocalOperator => {
    const divisor = BigInt(q) ** BigInt(removed * (weight - 2) >> 1),
      count = BigInt(units.length * words(1).length);
    return {
      name,
      forEach: (g, visit) =>
        units.forEach((u) => words(u).forEach((word) => visit(times(word, g), turn(u)))),
      divisor,
      bound: isqrt(count ** 2n * BigInt(q) ** BigInt(depth * (weight - 2)) / divisor ** 2n - 1n) +
        1n,
      most,
    };
  };
  const found: LocalOperator[] = [], types = 4 * step;
  for (let x = 1; x <= Math.min(step, WORDS); x++) {
    const word = (u: number): Matrix => times(upper(x * u), lower(over(u)));
    if (x < step) {
      found.push(operator(`n(${x})·n′(1) at ${q}`, [2 * j, 2 * j], types, (u) => [word(u)]));
    }
    if (c > j) continue;
    const name = j > 0 ? `W·n(${x})·n′(1) at ${q}` : `W at ${q}`;
    found.push(
      operator(
        name,
        [2 * j + e, 2 * j + e],
        types,
        (u) => [times(w, word(u))],
        (u) => exponent(over(u), q),
      ),
    );
  }
  // A twist of a form whose level has q once keeps the sign of that form's a_q.
  const shifts = Array.from({ length: j > 0 ? q : 0 }, (_, a) => [1, a, 0, q].map(BigInt));
  for (let x = 1; e === 2 * j && x <= Math.min(step - 1, WORDS / 4); x++) {
    const words = (u: number): Matrix[] =>
      shifts.map((shift) => times(times(lower(over(u)), shift), upper(x * u)));
    found.push(operator(`n′(1)·U·n(${x}) at ${q}`, [2 * j + 1, 2 * j], 2, words));
  }
  return found;
}

export const localOperators = (character: Character, weight: number): LocalOperator[] =>
  primePowers(character.modulus).flatMap(([q, e]) => operatorsAt(character, weight, q, e));
