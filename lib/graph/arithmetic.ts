/** What the weight, the level and the signs say of a newform. The stages know no more of them. */
import type { Character } from "../algebra/dirichlet.ts";
import { firstGoodPrime, primeDivisors } from "../algebra/primes.ts";
import { inWeight } from "../base/plain_text.ts";
import {
  badCoefficient,
  hasCompositeKeys,
  type SignKeys,
  signKeys,
  signsText,
  spaceLabel,
  spanningBound,
  sturmBound,
} from "./level.ts";
import type { Signs } from "./types.ts";

export interface Arithmetic {
  readonly level: number;
  readonly weight: number;
  /** None with a character. */
  readonly signs: Signs;
  /** One that is not trivial, with the least index of its orbit. Then a_ℓ² has χ(ℓ) times the norm to spare. */
  readonly character?: Character;
  /** "level 389 with w = +1". */
  readonly name: string;
  /** The least prime ℓ₀ that does not divide the level. */
  readonly baseIndex: number;
  /** The norm of a prime ℓ that does not divide the level, which is a_ℓ² less the coefficient at ℓ². Weil's bound on a_ℓ is twice its root. */
  norm(ell: number): bigint;
  /** a_q, at a prime q of the level. With a character it must be read as any a_ℓ is, and this throws. */
  badEigenvalue(q: number): bigint;
  /** Sturm's bound for a form with these signs. The aₙ up to it span the Hecke ring. */
  readonly sturmBound: number;
  /** The keys by which a record gives the signs, and whether it can mark a ring as not proved. */
  readonly keys: SignKeys;
  readonly marksRings: boolean;
}

/** With trivial character, and an even weight. */
export function arithmeticOf(level: number, signs: Signs, weight = 2): Arithmetic {
  const power = (x: number, k: number): bigint => k === 1 ? BigInt(x) : BigInt(x) ** BigInt(k);
  return {
    level,
    weight,
    signs,
    name: `level ${level}${inWeight(weight)} with ${signsText(level, signs)}`,
    baseIndex: firstGoodPrime(level),
    norm: (ell) => power(ell, weight - 1),
    badEigenvalue: (q) => BigInt(badCoefficient(level, signs, q)) * power(q, weight / 2 - 1),
    sturmBound: spanningBound(level, weight),
    keys: signKeys(level, signs, weight),
    marksRings: hasCompositeKeys(level, weight),
  };
}

export function characterArithmetic(character: Character, weight: number): Arithmetic {
  const { modulus: level, conrey } = character;
  return {
    ...arithmeticOf(level, [], weight),
    character,
    name: `the space ${spaceLabel(level, weight, conrey)}`,
    badEigenvalue(): never {
      throw new RangeError("with a character, the level does not decide a_q");
    },
    sturmBound: sturmBound(level, weight),
    keys: {} as SignKeys,
    marksRings: true,
  };
}

/** Tₙ is `scalar` times the operator of `good`, the part of n that is prime to the level. */
export function factorIndex(
  { level, badEigenvalue }: Arithmetic,
  n: number,
): { scalar: bigint; good: number } {
  let good = n, scalar = 1n;
  for (const q of primeDivisors(level)) {
    for (; good % q === 0; good /= q) scalar *= badEigenvalue(q);
  }
  return { scalar, good };
}
