/** The primes whose squares divide an integer of any size, within a fixed amount of work. */
import { bitLength, gcd, isqrt } from "../integer/bigint.ts";
import { primesUpTo } from "../primes.ts";
import { curveDivisors } from "./ecm.ts";
import { factorPartly, MILLER_LIMIT, passesMiller, power } from "./factor_integer.ts";

const TRIAL_LIMIT = 2 ** 16;
/** Up to here Pollard's ρ is the faster, and a curve would find every factor at once. */
const RHO_LIMIT = 2n ** 56n;
/** A longer part seldom splits completely, and its proof would take seconds. */
const MOST_BITS = 400;
/** The bound, the curves, and the most bits of a part that gets them. They aim at 9, 15 and 18 digits. */
const ROUNDS = [[200, 6, MOST_BITS], [2000, 25, MOST_BITS], [11000, 15, 200]] as const;

/**
 * If p² divides n, each a with aⁿ⁻¹ ≡ 1 is one of the p − 1 roots of xᵖ⁻¹ = 1 modulo p². But the primes
 * up to (ln n)² have more products than that below p² (H. W. Lenstra's test).
 */
export function isProvedSquarefree(n: bigint): boolean {
  return primesUpTo(Math.ceil(bitLength(n) ** 2 * 0.4805))
    .every((a) => power(BigInt(a), n - 1n, n) === 1n);
}

function properFactor(n: bigint): bigint | undefined {
  const root = isqrt(n), bits = bitLength(n);
  if (root * root === n) return root;
  if (bits > MOST_BITS || passesMiller(n)) return undefined;
  if (n < RHO_LIMIT) return factorPartly(n).primes[0];
  for (const [bound, curves, most] of ROUNDS) {
    if (bits > most) break;
    for (const found of curveDivisors(n, bound, curves)) if (found > 1n && found < n) return found;
  }
}

/**
 * Numbers whose squares divide n ≥ 1, and whether it is proved that no other prime's does. Each is a prime, or else is
 * squarefree with no small factor. The primes of `hint` are told apart from the others at no cost.
 */
export function squareDivisors(n: bigint, hint = 1n): { divisors: bigint[]; complete: boolean } {
  const primes: bigint[] = [],
    others: bigint[] = [],
    factors = new Map<bigint, bigint | undefined>();
  for (const p of primesUpTo(TRIAL_LIMIT)) {
    const divisor = BigInt(p);
    for (; n % divisor === 0n; n /= divisor) primes.push(divisor);
    if (p * p > n) break;
  }
  for (const parts = n > 1n ? [n] : []; parts.length > 0;) {
    const part = parts.pop()!, common = gcd(part, hint);
    const isPrime = part < TRIAL_LIMIT ** 2 || part < MILLER_LIMIT && passesMiller(part);
    if (!isPrime && !factors.has(part)) {
      factors.set(part, common > 1n && common < part ? common : properFactor(part));
    }
    const factor = factors.get(part);
    if (factor) parts.push(factor, part / factor);
    else (isPrime ? primes : others).push(part);
  }
  const repeats = (
    list: bigint[],
  ): bigint[] => [...new Set(list.filter((p, i) => list.indexOf(p) < i))];
  const large = [...new Set(others)], squared = repeats(others);
  const complete = large.every((part) => bitLength(part) <= MOST_BITS && passesMiller(part)) &&
    large.every((part) =>
      (squared.includes(part) || gcd(part, n / part) === 1n) && isProvedSquarefree(part)
    );
  return { divisors: [...repeats(primes), ...complete ? squared : []], complete };
}
