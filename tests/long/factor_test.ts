import { assertFactors, swinnertonDyer } from "../algebra/integer/known_factors.ts";

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23];

Deno.test("factoring copes with 200 to 400 factors modulo every prime", () => {
  for (const [count, roots] of [[100, 2], [25, 4], [7, 6], [1, 9], [100, 3]]) {
    const primes = PRIMES.slice(0, roots);
    assertFactors(
      Array.from({ length: count }, (_, i) => swinnertonDyer(primes, i - (count >> 1))),
    );
  }
});
