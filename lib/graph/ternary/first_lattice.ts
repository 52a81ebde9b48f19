/** One lattice of a level, from which the walk starts, and the mass of all of them. */
import { mod, powMod } from "../../algebra/modular.ts";
import { isPrime } from "../../algebra/primes.ts";

/** A definite quaternion algebra ramifies at an odd number of primes: here all, or all but the last. */
export function isRamified(primes: readonly number[], i: number): boolean {
  return primes.length % 2 === 1 || i < primes.length - 1;
}

/** 24·Σ 1/|SO(L)| over the classes, by Eichler's mass formula. */
export function scaledMass(primes: readonly number[]): number {
  return primes.reduce((mass, q, i) => mass * (isRamified(primes, i) ? q - 1 : q + 1) / 2, 2);
}

/**
 * The form x² + xy + (D + 1)/4·y² + t·yz + (N + t²)/D·z², for the least prime D ≡ 3 mod 4 that is
 * prime to N, and for which just the ramified primes are inert in ℚ(√−D). By reciprocity −N is then
 * a square t² modulo D. The orientation is the last row of the adjugate, which D makes primitive.
 */
export function firstLattice(
  level: number,
  primes: readonly number[],
): { gram: number[]; orientation: number[] } {
  const inert = (d: number, q: number): boolean =>
    q === 2 ? d % 8 === 3 : powMod(mod(-d, q), (q - 1) / 2, q) === q - 1;
  const suits = (d: number): boolean =>
    level % d !== 0 && isPrime(d) && primes.every((q, i) => inert(d, q) === isRamified(primes, i));
  let d = 3, t = 0;
  while (!suits(d)) d += 4;
  while ((level + t * t) % d !== 0) t++;
  return {
    gram: [2, (d + 1) / 2, 2 * (level + t * t) / d, 1, 0, t],
    orientation: [t, -2 * t, d],
  };
}
