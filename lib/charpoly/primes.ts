/** The auxiliary primes ν. */
import { isPrime } from "../algebra/primes.ts";

/** The default, which is the one prime of the 16-bit kernels. */
export { NARROW_PRIME } from "../algebra/block/matrix_series.ts";

/** Every ν is below this. */
export const PRIME_LIMIT = 2 ** 30;

/** Primes of 23 to 30 bits that are 1 modulo 2²⁰, and so have an NTT, in increasing order. */
export function* auxiliaryPrimes(): Generator<number> {
  for (let nu = 7 * 2 ** 20 + 1; nu < PRIME_LIMIT; nu += 2 ** 20) if (isPrime(nu)) yield nu;
}
