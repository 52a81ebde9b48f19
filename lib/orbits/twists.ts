/** Quadratic twists and complex multiplication, proved from the complete lists of orbits. */
import { kronecker } from "../algebra/number_field/class_number.ts";
import { divisorsOf, primeDivisors, primeFactors, valuation } from "../algebra/primes.ts";
import { failedCheck } from "../base/errors.ts";
import type { Integer } from "../base/record.ts";
import { sturmBound } from "../graph/level.ts";
import { LABEL_TERMS } from "../qexp/labels.ts";
import type { AnyOrbit } from "./level_orbits.ts";

/**
 * The levels that a twist by D of a form of this level can have. Twisting a form of level M gives a level that
 * divides lcm(M, D²), and twisting again gives the form back.
 */
export const twistLevels = (level: number, D: number): number[] =>
  divisorsOf(level).filter((M) =>
    primeDivisors(level / M).every((q) => valuation(level, q) === 2 * valuation(Math.abs(D), q))
  );

/**
 * More and more terms, until they decide between forms at the indices prime to the level. Without the other
 * indices, a form has a level that divides N².
 */
export function* growingTerms(level: number, weight: number): Generator<number> {
  const last = 2 * LABEL_TERMS + 2 * level * sturmBound(level, weight);
  for (let terms = LABEL_TERMS; terms < last; terms *= 2) yield terms;
}

/**
 * The twist by D of an orbit of this level. `candidates` has all the orbits of its dimension at the `twistLevels`,
 * and so it is the one whose traces are not ruled out, at the indices prime to the level.
 */
export function twistAmong<T extends { readonly label: string; readonly dim: number }>(
  level: number,
  orbit: T,
  D: number,
  candidates: readonly T[],
  tracesOf: (orbit: T, terms: number) => readonly Integer[],
  weight: number,
): T {
  const symbol = (n: number): number =>
    primeFactors(n).reduce((sign, q) => level % q === 0 ? 0 : sign * kronecker(D, q), 1);
  let left = candidates.filter(({ dim }) => dim === orbit.dim);
  for (const terms of growingTerms(level, weight)) {
    const own = tracesOf(orbit, terms), symbols = own.slice(0, terms).map((_, i) => symbol(i + 1));
    left = left.filter((candidate) => {
      const other = tracesOf(candidate, terms);
      return symbols.every((sign, i) => sign === 0 || other[i] === (sign > 0 ? own[i] : -own[i]));
    });
    if (left.length <= 1) break;
  }
  if (left.length === 1) return left[0];
  throw failedCheck(`The twist of ${orbit.label} by ${D}`);
}

/** {@linkcode twistAmong} for the orbits of modules. */
export function twistOf(orbit: AnyOrbit, D: number, candidates: readonly AnyOrbit[]): AnyOrbit {
  const tracesOf = ({ among, place }: AnyOrbit, terms: number): readonly Integer[] =>
    among.traces(place, terms);
  const { level, weight } = orbit.among.module.arithmetic;
  return twistAmong(level, orbit, D, candidates, tracesOf, weight);
}

/**
 * For an orbit that is its own twist by D, whether each form is. The twist of a form is a conjugate, and θ
 * tells those apart. So it is the form itself just when a_ℓ is 0 at each prime of θ where the character is −1.
 */
export function hasMultiplication({ among, place, dim }: AnyOrbit, D: number): boolean {
  const inert = among.theta.map(([ell]) => ell).filter((ell) => kronecker(D, ell) < 0);
  const traces = among.traces(place, LABEL_TERMS), { norm } = among.module.arithmetic;
  // The sum of the squares of a_ℓ rules out most orbits at once.
  const isZero = (ell: number): boolean =>
    ell * ell <= traces.length
      ? BigInt(traces[ell * ell - 1]) + norm(ell) * BigInt(dim) === 0n
      : among.charpolys([place], [ell])[0][0].slice(0, -1).every((c) => c === 0n);
  return inert.every(isZero);
}
