/** A curve's conductor if it is within a limit, with no factoring beyond trial division. */
import { abs } from "../integer/bigint.ts";
import { log2, removeFactor } from "../integer/powers.ts";
import { isPrime, primesUpTo } from "../primes.ts";
import { minimalModelAmong } from "./minimal_model.ts";
import { type Reduction, reductionAt } from "./tate.ts";
import { type Ainvs, type Equation, integralModel, invariants } from "./weierstrass.ts";

/** A curve over ℚ, by its reduced minimal model. */
export interface EllipticCurve {
  readonly ainvs: Ainvs;
  readonly c4: bigint;
  readonly c6: bigint;
  readonly discriminant: bigint;
  readonly conductor: number;
  /** At the primes of the conductor, in increasing order. */
  readonly reductions: readonly Reduction[];
}

/** The curve of a reduced minimal model, given all the primes of its discriminant in order. */
export function curveOfModel(ainvs: Ainvs, badPrimes: readonly number[]): EllipticCurve {
  const { c4, c6, discriminant } = invariants(ainvs);
  const reductions = badPrimes.map((q) => reductionAt(ainvs, q));
  const conductor = reductions.reduce((n, { prime, exponent }) => n * prime ** exponent, 1);
  return { ainvs, c4, c6, discriminant, conductor, reductions };
}

export function tamagawaProduct({ reductions }: EllipticCurve): number {
  return reductions.reduce((product, { tamagawa }) => product * tamagawa, 1);
}

/** The prime of at most `limit` < 2³⁰ of which n > 1 is a power, if there is one. */
function primeOfPower(n: bigint, limit: number): number | undefined {
  const size = log2(n);
  for (let k = Math.max(Math.floor(size / 30), 1); k <= size + 1; k++) {
    // A root below 2³⁰ is within 2³⁰·30·2⁻⁴⁹ < 2⁻¹⁰ of this.
    const root = 2 ** (size / k), q = Math.round(root);
    if (q > limit || Math.abs(root - q) > 2 ** -10 || !isPrime(q)) continue;
    if (n % BigInt(q) === 0n) return removeFactor(n, BigInt(q))[1] === 1n ? q : undefined;
  }
}

/**
 * The curve of a nonsingular equation, or undefined if its conductor passes `limit` < 2³⁰. Within
 * the limit, at most one bad prime passes √limit, and its reduction is multiplicative.
 */
export function curveWithin(equation: Equation, limit: number): EllipticCurve | undefined {
  if (!(limit >= 0 && limit < 2 ** 30)) throw new RangeError(`${limit} is not from 0 to 2³⁰ − 1`);
  const small = primesUpTo(Math.floor(Math.sqrt(limit)));
  const ainvs = minimalModelAmong(integralModel(equation), small);
  if (!ainvs) return undefined;
  const badPrimes: number[] = [];
  let rest = abs(invariants(ainvs).discriminant), room = limit;
  for (const q of small) {
    const [v, cofactor] = removeFactor(rest, BigInt(q));
    if (v === 0) continue;
    badPrimes.push(q);
    [rest, room] = [cofactor, Math.floor(room / q)];
    if (room === 0) return undefined;
  }
  if (rest > 1n) {
    const q = primeOfPower(rest, room);
    if (q === undefined) return undefined;
    badPrimes.push(q);
  }
  const curve = curveOfModel(ainvs, badPrimes);
  return curve.conductor <= limit ? curve : undefined;
}
