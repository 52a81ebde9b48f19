/**
 * The discriminants that a form's a_ℓ allow. Δ is a product of −1 and the primes of the level, and
 * is written as the list of their exponents. The a_ℓ almost decide those modulo 12, as the twelfth
 * root of Δ lies in the field of the 12-torsion, up to roots of unity.
 */
import { primePowers } from "../algebra/primes.ts";
import { type Fibres, logOf } from "./fibres.ts";

export type Exponents = readonly number[];

/** The test that some curve has each a_ℓ and this Δ up to m-th powers, for m dividing 12. */
function allowedModulo(m: number, fibres: readonly Fibres[]): (exponents: Exponents) => boolean {
  const tests = fibres.map((fibre) => ({
    fibre,
    mask: fibre.c4.reduce((mask, c4, k) => c4.length > 0 ? mask | 1 << k % m : mask, 0),
  })).filter(({ mask }) => mask !== (1 << m) - 1);
  return (exponents) => tests.every(({ fibre, mask }) => mask >> logOf(fibre, exponents) % m & 1);
}

/** The lists that pass a test, of those with entry i among choices[i]. */
function select(
  choices: readonly Exponents[],
  test: (exponents: Exponents) => boolean,
): Exponents[] {
  const found: Exponents[] = [], list = choices.map(() => 0);
  const fill = (i: number): void => {
    if (i < list.length) {
      for (list[i] of choices[i]) fill(i + 1);
    } else if (test(list)) found.push(list.slice());
  };
  fill(0);
  return found;
}

/**
 * The classes of Δ modulo twelfth powers, each by its least member that the level divides, as it
 * does by Ogg's formula. Given enough a_ℓ, some curve of the form has its Δ in one of them.
 */
export function discriminantClasses(level: number, fibres: readonly Fibres[]): Exponents[] {
  const least = [0, ...primePowers(level).map(([, exponent]) => exponent)];
  const zero = least.map(() => 0);
  // If 4 divides every count of points, some curve of the class has all its 2-torsion, and a square
  // Δ (Katz, Galois properties of torsion points on abelian varieties, 1981). His lemma over ℚ(√−3)
  // gives a cube in the same way. Just in these cases, the a_ℓ rule out few of the other classes.
  const square = fibres.every(({ ell, trace }) => (ell + 1 - trace) % 4 === 0);
  const cube = fibres.every(({ ell, trace }) => ell % 3 === 2 || (trace ** 2 - 4 * ell) % 9 === 0);
  const test4 = allowedModulo(4, fibres), test12 = allowedModulo(12, fibres);
  const halves = square ? [zero] : select(zero.map(() => [0, 1]), allowedModulo(2, fibres));
  const fourths = halves
    .flatMap((low) => select(low.map((e, i) => i === 0 ? [e] : [e, e + 2]), test4));
  const thirds = cube
    ? [zero]
    : select(zero.map((_, i) => i === 0 ? [0] : [0, 1, 2]), allowedModulo(3, fibres));
  return fourths.flatMap((four) =>
    thirds.map((three) =>
      least.map((e, i) => i === 0 ? four[0] : e + (9 * four[i] + 4 * three[i] + 11 * e) % 12)
    ).filter(test12)
  );
}

/** The members of a class with log |Δ| from `low` to `high`. */
export function discriminantsBetween(
  badPrimes: readonly number[],
  least: Exponents,
  low: number,
  high: number,
): Exponents[] {
  const logs = [0, ...badPrimes.map(Math.log)], found: Exponents[] = [], list = least.slice();
  const fill = (i: number, size: number): void => {
    if (i === 0) {
      if (size >= low) found.push(list.slice());
      return;
    }
    for (list[i] = least[i]; size <= high; list[i] += 12, size += 12 * logs[i]) fill(i - 1, size);
  };
  fill(badPrimes.length, least.reduce((sum, e, i) => sum + e * logs[i], 0));
  return found;
}

export function discriminantOf(badPrimes: readonly number[], exponents: Exponents): bigint {
  return [-1, ...badPrimes].reduce((d, q, i) => d * BigInt(q) ** BigInt(exponents[i]), 1n);
}
