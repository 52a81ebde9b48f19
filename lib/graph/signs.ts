/** Patterns of Atkin–Lehner signs. */
import { primeFactors } from "../algebra/primes.ts";
import type { Signs } from "./types.ts";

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
  if (signs.length === 1) return { fricke_eigenval };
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
