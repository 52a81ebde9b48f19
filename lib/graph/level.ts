/** The rules that depend on the level and the weight alone: the terms, the patterns of signs and a record's keys. */
import { characterOf, orbitIndices } from "../algebra/dirichlet.ts";
import { powMod } from "../algebra/modular.ts";
import { isPrime, isSquare, primeDivisors, primePowers } from "../algebra/primes.ts";
import { circuitSeconds, NEIGHBOUR_SECONDS } from "../base/cost.ts";
import { MAX_ROW_TERMS, MAX_TERMS } from "../base/limits.ts";
import { letters } from "../base/plain_text.ts";
import type { CharacterKeys } from "../base/record.ts";
import type { Signs } from "./types.ts";

/** Forms of this level and weight that agree up to this index are equal. */
export function sturmBound(level: number, weight = 2): number {
  const index = primeDivisors(level).reduce((index, q) => index / q * (q + 1), level);
  return Math.floor(weight * index / 12);
}

/**
 * The aₙ up to here span the Hecke ring. Otherwise some integral form g with the same signs would
 * vanish further modulo a prime. As g is ± itself at all 2^ω cusps, its norm to level 1 would vanish
 * 2^ω times as far, which is past Sturm's bound.
 */
export function spanningBound(level: number, weight = 2): number {
  return Math.floor(sturmBound(level, weight) / 2 ** primeDivisors(level).length);
}

/** Whether Mestre's formula gives the level's coefficients, in time nearly linear in their number. */
export const hasSeries = (level: number, weight = 2, character = 1): boolean =>
  hasCurves(weight, character) && isPrime(level);

/** Roughly what an edge of a long row of T_ℓ will cost. Only Birch's graph has circuits. */
export function edgeSeconds(level: number): number {
  return isSquare(level) ? NEIGHBOUR_SECONDS : circuitSeconds(3);
}

/**
 * The fewest terms with which a functional equation can be checked. The terms are largest near n = k·√N/4π, and
 * at these they have fallen below 10⁻⁷ of the form's size.
 */
export const equationTerms = (level: number, weight = 2): number =>
  Math.ceil(Math.max(5, (weight + 22) / 6) * Math.sqrt(level));

/** The number of terms given when the caller names none. */
export function defaultTerms(level: number, weight = 2, character = 1): number {
  return hasSeries(level, weight, character)
    ? Math.max(100, sturmBound(level))
    : Math.max(1000, equationTerms(level, weight));
}

/** Whether the rational forms of a space belong to elliptic curves over ℚ. */
export const hasCurves = (weight = 2, character = 1): boolean => weight === 2 && character === 1;

/** The most terms of a form of this dimension. Without one, of any form. */
export function maxTerms(level: number, weight = 2, character = 1, dim?: number): number {
  const isFast = hasSeries(level, weight, character) || (dim === 1 && hasCurves(weight, character));
  return isFast ? MAX_TERMS : MAX_ROW_TERMS;
}

/** Whether records list each w_q, and may mark a ring as not proved. Those of a prime level in weight 2 do neither. */
export const hasCompositeKeys = (level: number, weight = 2): boolean =>
  weight > 2 || !isPrime(level);

/** All the patterns of a level, in lexicographic order with +1 first. */
export function signPatterns(level: number): Signs[] {
  return primeDivisors(level).reduce<Signs[]>(
    (patterns) => patterns.flatMap((signs) => [[...signs, 1], [...signs, -1]]),
    [[]],
  );
}

export function frickeOf(signs: Signs): 1 | -1 {
  return signs.reduce<number>((product, sign) => product * sign, 1) as 1 | -1;
}

/** The LMFDB's label of a space, such as 13.2.e. A character goes by the least Conrey index of its orbit. */
export const spaceLabel = (level: number, weight = 2, character = 1): string =>
  `${level}.${weight}.${letters(character > 1 ? orbitIndices(level).indexOf(character) : 0)}`;

/** The keys by which a record names its character. The trivial one has none. */
export const characterKeys = (level: number, character = 1): Partial<CharacterKeys> =>
  character > 1 ? { char_order: characterOf(level, character).order, conrey_index: character } : {};

/** The keys by which a record of a level names its weight and its character. Those of 2 and 1 have none. */
export const weightKeys = (
  level: number,
  weight = 2,
  character = 1,
): { space?: string; weight?: number } & Partial<CharacterKeys> =>
  weight === 2 && character === 1
    ? {}
    : { space: spaceLabel(level, weight, character), weight, ...characterKeys(level, character) };

/** The keys by which a record names a space. At a prime level the Fricke sign says it all. */
export interface SignKeys {
  readonly fricke_eigenval: 1 | -1;
  readonly atkin_lehner_eigenvals?: readonly (readonly [number, 1 | -1])[];
}

export function signKeys(level: number, signs: Signs, weight = 2): SignKeys {
  const fricke_eigenval = frickeOf(signs);
  if (!hasCompositeKeys(level, weight)) return { fricke_eigenval };
  const atkin_lehner_eigenvals = primeDivisors(level).map((q, i) => [q, signs[i]] as const);
  return { fricke_eigenval, atkin_lehner_eigenvals };
}

/** The sign of the L-function's functional equation: (−1)^(k/2)·w_N. */
export const rootNumber = ({ fricke_eigenval }: SignKeys, weight: number): 1 | -1 =>
  (weight % 4 === 0) === (fricke_eigenval > 0) ? 1 : -1;

/** A record with a character has none. */
export function signsIn({ fricke_eigenval, atkin_lehner_eigenvals }: Partial<SignKeys>): Signs {
  return atkin_lehner_eigenvals?.map(([, sign]) => sign) ??
    (fricke_eigenval ? [fricke_eigenval] : []);
}

/** "w = +1" at a prime level, and "w_2 = +1, w_7 = −1" at another. */
export function signsText(level: number, signs: Signs, minus = "−"): string {
  if (level === 1) return "w = +1";
  return primeDivisors(level)
    .map((q, i) => `w${q === level ? "" : `_${q}`} = ${signs[i] > 0 ? "+" : minus}1`).join(", ");
}

/** In weight 2, a_q at a prime q of the level: −w_q, or 0 if q² divides it. */
export function badCoefficient(level: number, signs: Signs, q: number): number {
  return level % (q * q) === 0 ? 0 : -signs[primeDivisors(level).indexOf(q)];
}

/**
 * The values at n of the quadratic characters whose twists stay within the level, as bits that are 1
 * for −1. A squarefree level has none.
 */
export function twistSigns(level: number, n: number): number {
  const odd = primeDivisors(level).filter((q) => q > 2 && level % (q * q) === 0);
  return [
    ...level % 16 === 0 ? [n % 4 === 3] : [],
    ...level % 64 === 0 ? [n % 8 === 3 || n % 8 === 5] : [],
    ...odd.map((q) => powMod(n % q, (q - 1) / 2, q) !== 1),
  ].reduce((bits, negative) => 2 * bits + Number(negative), 0);
}

/** Whether there is such a character. Then a space has several large orbits, one at least for each local type. */
export function hasTwists(level: number): boolean {
  return primePowers(level).some(([q, e]) => e >= (q === 2 ? 4 : 2));
}

/**
 * No orbit of weight 2 at the level is smaller. A high power of q puts a real cyclotomic field in every Hecke field
 * (Martin, "Local conductor bounds for modular abelian varieties", arXiv 2302.13127).
 */
export function leastDimension(level: number): number {
  const degrees = primePowers(level).map(([q, e]) => {
    const free = q === 2 ? 8 : q === 3 ? 5 : 2, steps = Math.ceil((e - free) / 2);
    return steps <= 0 ? 1 : q <= 3 ? q ** steps : (q - 1) / 2 * q ** (steps - 1);
  });
  return Math.max(1, ...degrees);
}
