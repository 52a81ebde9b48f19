/** What the search knows of a rational newform. */
import { primePowers, primesUpTo } from "../algebra/primes.ts";

export interface RationalForm {
  readonly level: number;
  /** The sign of the involution of the whole power of each prime of the level, by increasing q. */
  readonly signs: readonly number[];
  /** The number of aₙ that follow from `traces`. */
  readonly terms: number;
  /** The primes up to `terms` that do not divide the level. */
  readonly primes: readonly number[];
  /** a_ℓ at each of them. */
  readonly traces: readonly number[];
}

export function goodPrimesUpTo(level: number, terms: number): number[] {
  return primesUpTo(terms).filter((ell) => level % ell !== 0);
}

/** a_q at each prime of the level: −w_q, or 0 if q² divides it. */
export function badTraces({ level, signs }: RationalForm): number[] {
  return primePowers(level).map(([, exponent], i) => exponent > 1 ? 0 : -signs[i]);
}
