/** The rules that depend on the level alone: its terms, its patterns of signs and its record's keys. */
import { isPrime, primeFactors } from "../algebra/primes.ts";
import { MAX_ROW_TERMS, MAX_TERMS } from "../base/limits.ts";
import type { Signs } from "./types.ts";

/** Forms of weight 2 and squarefree level that agree up to this index are equal. */
export function sturmBound(level: number): number {
  return Math.floor(primeFactors(level).reduce((index, q) => index * (q + 1), 1) / 6);
}

/** Whether Mestre's formula gives the level's coefficients, in time nearly linear in their number. */
export const hasSeries = (level: number): boolean => isPrime(level);

/** The number of terms given when the caller names none. */
export function defaultTerms(level: number): number {
  return hasSeries(level)
    ? Math.max(100, sturmBound(level))
    : Math.max(1000, Math.ceil(5 * Math.sqrt(level)));
}

/** The most terms at a level. */
export function maxTerms(level: number): number {
  return hasSeries(level) ? MAX_TERMS : MAX_ROW_TERMS;
}

/** Whether records list each w_q, and may mark a ring as not proved. Those of a prime level do neither. */
export const hasCompositeKeys = (level: number): boolean => !isPrime(level);

/** All the patterns of a squarefree level, in lexicographic order with +1 first. */
export function signPatterns(level: number): Signs[] {
  return primeFactors(level).reduce<Signs[]>(
    (patterns) => patterns.flatMap((signs) => [[...signs, 1], [...signs, -1]]),
    [[]],
  );
}

export function frickeOf(signs: Signs): 1 | -1 {
  return signs.reduce<number>((product, sign) => product * sign, 1) as 1 | -1;
}

/** The keys by which a record names a space. At a prime level the Fricke sign says it all. */
export interface SignKeys {
  readonly fricke_eigenval: 1 | -1;
  readonly atkin_lehner_eigenvals?: readonly (readonly [number, 1 | -1])[];
}

export function signKeys(level: number, signs: Signs): SignKeys {
  const fricke_eigenval = frickeOf(signs);
  if (!hasCompositeKeys(level)) return { fricke_eigenval };
  const atkin_lehner_eigenvals = primeFactors(level).map((q, i) => [q, signs[i]] as const);
  return { fricke_eigenval, atkin_lehner_eigenvals };
}

export function signsIn({ fricke_eigenval, atkin_lehner_eigenvals }: SignKeys): Signs {
  return atkin_lehner_eigenvals?.map(([, sign]) => sign) ?? [fricke_eigenval];
}

/** "w = +1" at a prime level, and "w_2 = +1, w_7 = −1" at another. */
export function signsText(level: number, signs: Signs, minus = "−"): string {
  return primeFactors(level)
    .map((q, i) => `w${q === level ? "" : `_${q}`} = ${signs[i] > 0 ? "+" : minus}1`).join(", ");
}
