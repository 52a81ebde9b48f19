/**
 * The average time of the composite squarefree levels in a range, beside that of its primes.
 * Usage: deno task bench:squarefree. It fails if the ratio is above 2.
 */
import { isPrime, primeFactors } from "../lib/algebra/primes.ts";
import { newforms } from "../mod.ts";

const FROM = 1_000_000, TO = 1_000_100, CEILING = 2;

const primes: number[] = [], composites: number[] = [];
// One level of each kind is run first, so that neither pays for compiling.
for (const level of [999_983, 999_987]) newforms(level);
for (let level = FROM; level <= TO; level++) {
  if (primeFactors(level).some((p) => level % (p * p) === 0)) continue;
  const start = performance.now();
  newforms(level);
  (isPrime(level) ? primes : composites).push((performance.now() - start) / 1000);
}
const [prime, composite] = [primes, composites].map((times) =>
  times.reduce((a, b) => a + b) / times.length
);
console.log(
  `${FROM}..${TO}: ${composites.length} composite levels take ${
    composite.toFixed(2)
  } s each, and ` +
    `${primes.length} primes ${prime.toFixed(2)} s. The ratio is ${
      (composite / prime).toFixed(2)
    }.`,
);
if (composite > CEILING * prime) Deno.exitCode = 1;
