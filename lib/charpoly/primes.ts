/** The auxiliary primes ν. */
import { isPrime } from "../algebra/primes.ts";

/**
 * The default. It suits the 16-bit kernel, and 2¹² + 3 is a cheap exponent in the search for small
 * factors. A false factor passes the Weil test in about one space in 800.
 */
export const NARROW_PRIME = 4099;

/** Every ν is below this. */
export const PRIME_LIMIT = 2 ** 30;

/** Primes of 23 to 30 bits that are 1 modulo 2²⁰, and so have an NTT, in increasing order. */
export function* auxiliaryPrimes(): Generator<number> {
  for (let nu = 7 * 2 ** 20 + 1; nu < PRIME_LIMIT; nu += 2 ** 20) if (isPrime(nu)) yield nu;
}
