/** Primes below 2³², by trial division and by the sieve of Eratosthenes. */

/** The least prime factor of an integer n ≥ 2. */
export function smallestFactor(n: number): number {
  if (n % 2 === 0) return 2;
  for (let d = 3; d * d <= n; d += 2) if (n % d === 0) return d;
  return n;
}

export function isPrime(n: number): boolean {
  return Number.isInteger(n) && n >= 2 && smallestFactor(n) === n;
}

/** The prime factors of n ≥ 1, in increasing order and with repeats. */
export function primeFactors(n: number): number[] {
  const factors: number[] = [];
  for (let q; n > 1; n /= q) factors.push(q = smallestFactor(n));
  return factors;
}

/** The same for any safe integer n ≥ 1, or nothing if one of its primes is at least `bound`. */
export function primeFactorsBelow(n: number, bound: number): number[] | undefined {
  const factors: number[] = [];
  for (let d = 2; d * d <= n && d < bound; d += d === 2 ? 1 : 2) {
    for (; n % d === 0; n /= d) factors.push(d);
  }
  return n >= bound ? undefined : n > 1 ? [...factors, n] : factors;
}

/** Whether n ≥ 1 is a product of distinct primes. */
export function isSquarefree(n: number): boolean {
  return primeFactors(n).every((q, i, factors) => q !== factors[i - 1]);
}

/** The least prime above n. */
export function nextPrime(n: number): number {
  do n++; while (!isPrime(n));
  return n;
}

/** The least prime that does not divide n ≥ 1. */
export const firstGoodPrime = (n: number): number => goodPrimes(n, 1)[0];

/** The greatest prime below n, for n ≥ 3. */
export function previousPrime(n: number): number {
  do n--; while (!isPrime(n));
  return n;
}

function sieve(n: number): number[] {
  const composite = new Uint8Array(n + 1), primes: number[] = [];
  for (let k = 2; k <= n; k++) {
    if (composite[k]) continue;
    primes.push(k);
    for (let multiple = k * k; multiple <= n; multiple += k) composite[multiple] = 1;
  }
  return primes;
}

/** Short lists are asked for thousands of times, so the longest so far is kept, up to this. */
const KEPT = 2 ** 16;
let kept = { last: 1, primes: [] as number[] };

/** The primes up to and including n. */
export function primesUpTo(n: number): number[] {
  if (n > KEPT) return sieve(Math.floor(n));
  if (n > kept.last) kept = { last: Math.ceil(2 * n), primes: sieve(Math.ceil(2 * n)) };
  const { primes } = kept;
  let count = 0;
  while (count < primes.length && primes[count] <= n) count++;
  return primes.slice(0, count);
}

/** The distinct primes of n ≥ 1, in increasing order, each with its exponent. */
export function primePowers(n: number): [q: number, e: number][] {
  return primeDivisors(n).map((q) => [q, valuation(n, q)]);
}

export function divisorSum(n: number): number {
  return primePowers(n).reduce((sum, [q, e]) => sum * (q ** (e + 1) - 1) / (q - 1), 1);
}

/** The distinct primes of n ≥ 1, in increasing order. */
export function primeDivisors(n: number): number[] {
  const primes: number[] = [];
  for (let q, last = 0; n > 1; n /= q, last = q) {
    if ((q = smallestFactor(n)) !== last) primes.push(q);
  }
  return primes;
}

export const isSquare = (n: number): boolean => Number.isInteger(Math.sqrt(n));

/** The first primes that do not divide n. */
export function goodPrimes(n: number, count: number): number[] {
  const primes: number[] = [];
  for (let ell = 2; primes.length < count; ell = nextPrime(ell)) {
    if (n % ell !== 0) primes.push(ell);
  }
  return primes;
}

/** The exponent of a prime q in an integer, which is infinite for 0. */
export function valuation(n: number, q: number): number {
  if (n === 0) return Infinity;
  let exponent = 0;
  for (; n % q === 0; n /= q) exponent++;
  return exponent;
}

/** The positive divisors of n ≥ 1, in no fixed order. */
export function divisorsOf(n: number): number[] {
  const divisors = [1];
  for (const [q, e] of primePowers(n)) {
    for (let i = 0, count = e * divisors.length; i < count; i++) divisors.push(q * divisors[i]);
  }
  return divisors;
}

export function gcdOf(a: number, b: number): number {
  while (b !== 0) [a, b] = [b, a % b];
  return Math.abs(a);
}

/** Euler's φ. */
export const totient = (n: number): number =>
  primeDivisors(n).reduce((count, q) => count / q * (q - 1), n);

/** The units modulo n, from 1 up to n. */
export function coprimeTo(n: number): number[] {
  const primes = primeDivisors(n), units: number[] = [];
  for (let k = 1; k <= n; k++) if (primes.every((q) => k % q !== 0)) units.push(k);
  return units;
}
