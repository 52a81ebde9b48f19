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

/** The units x that are tried in each shape of word. */
const UNITS = 8;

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
  const { modulus, conductor, exponent } = character,
    c = valuation(conductor, q),
    j = depthAt(character, q);
  const step = q ** j, power = q ** e, rest = modulus / power, over = invMod(rest % power, power);
  const upper = (x: number): Matrix => [step, x % step, 0, step].map(BigInt);
  const lower = (y: number): Matrix => [1, 0, y % step * (modulus / step), 1].map(BigInt);
  const w = [1 - over * rest, -over, modulus, power].map(BigInt), found: LocalOperator[] = [];
  /** Adds the sum of the conjugates of some words in n(x) and n′(y), where y is a power of q that divides x. */
  const add = (shape: "n" | "W" | "U", x: number, y: number): void => {
    const units = coprimeTo(step / y), depth = 2 * j + (shape === "W" ? e : 0);
    const words = (n: Matrix, m: Matrix): Matrix[] =>
      shape === "U"
        ? Array.from({ length: q }, (_, a) => times(times(m, [1, a, 0, q].map(BigInt)), n))
        : [shape === "W" ? times(w, times(n, m)) : times(n, m)];
    // Each matrix acts as a unitary one times a power of its determinant.
    const square = BigInt(units.length) ** 2n *
      BigInt(q) ** BigInt(shape === "U" ? weight : depth * weight % 2);
    const word = shape === "U"
      ? `n′(${y})·U·n(${x})`
      : `${shape === "W" ? "W·" : ""}n(${x})·n′(${y})`;
    found.push({
      name: `${y < step ? word : "W"} at ${q}`,
      forEach(g, visit): void {
        for (const u of units) {
          const v = step > y ? invMod(u, step) : 1, turn = shape === "W" ? exponent(v, q) : 0;
          for (const each of words(upper(x * u), lower(y * v))) visit(times(each, g), turn);
        }
      },
      divisor: BigInt(q) ** BigInt(depth * (weight - 2) >> 1),
      bound: isqrt(square - 1n) + 1n,
      most: shape === "U" ? 4 : 4 * step,
    });
  };
  // The shorter sums come first, as their polynomials take fewer primes.
  for (let b = j; b >= 0; b--) {
    const y = q ** b, takesW = c <= j - b;
    for (const t of coprimeTo(step / y).slice(0, UNITS)) {
      if (b < j) add("n", t * y, y);
      if (takesW) add("W", t * y, y);
    }
    for (let x = q * y; takesW && x <= step; x *= q) add("W", x, y);
  }
  // A twist of a form whose level has q once keeps the sign of that form's a_q.
  if (e === 2 * j && c <= j) { for (const t of coprimeTo(step).slice(0, 2)) add("U", t, 1); }
  return found;
}

export const localOperators = (character: Character, weight: number): LocalOperator[] =>
  primePowers(character.modulus).flatMap(([q, e]) => operatorsAt(character, weight, q, e));
