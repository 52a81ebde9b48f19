import * as fc from "fast-check";
import { polyAdd, polyMul, polyProduct } from "../../../lib/algebra/integer/poly.ts";
import { hasRootsWithin } from "../../../lib/algebra/integer/real_roots.ts";
import { assert, assertEquals } from "../../assert.ts";
import { referenceIntegerFactors } from "../../reference.ts";
import { swinnertonDyer } from "./known_factors.ts";

Deno.test("it agrees with the quadratic formula on products of quadratics", async () => {
  const small = fc.integer({ min: -6, max: 6 });
  // (x − centre)² − square, with at most one pair of complex roots.
  const pairs = fc.array(fc.tuple(small, fc.nat(30)), { maxLength: 25, size: "max" });
  await fc.assert(
    fc.property(pairs, fc.tuple(small, small), fc.nat(13), (real, last, bound) => {
      const all = [...real, last];
      const f = polyProduct(all.map(([c, square]) => [c * c - square, -2 * c, 1].map(BigInt)));
      const within = (most: number): boolean =>
        all.every(([c, square]) => square >= 0 && Math.abs(c) + Math.sqrt(square) <= most);
      for (const most of [bound, 12]) {
        assertEquals(hasRootsWithin(f, BigInt(most ** 2)), within(most));
      }
    }),
    { seed: 1, numRuns: 80 },
  );
});

Deno.test("it tells two close real roots from a complex pair that is as close", () => {
  const close = (sign: bigint): bigint[] => {
    const f = polyProduct(
      Array.from({ length: 11 }, (_, k) => [-BigInt(2 * 100 ** (k + 9)), 0n, 1n]),
    );
    return polyAdd(polyMul(f, [1n, -2n, 1n]), [sign]);
  };
  // f(1) < 0, so adding 1 splits the double root along the real line, and taking 1 away across it.
  assert(hasRootsWithin(close(1n), 10n ** 50n) && !hasRootsWithin(close(-1n), 10n ** 50n));
  assert(!hasRootsWithin([1n, ...Array(39).fill(0n), 1n], 4n) && hasRootsWithin([1n], 0n));
});

Deno.test("it finds where the roots of long polynomials end", () => {
  // (√2 + √3 + √5 + √7 + √11 + √13)² is 223.5…
  const f = swinnertonDyer([2, 3, 5, 7, 11, 13]);
  assert(hasRootsWithin(f, 224n) && !hasRootsWithin(f, 223n));
  const { factors } = referenceIntegerFactors().find(({ name }) => name.startsWith("2T_420"));
  const chebyshev = polyProduct(factors.map(([g]: [number[]]) => g.map(BigInt)));
  assert(hasRootsWithin(chebyshev, 4n) && !hasRootsWithin(polyAdd(chebyshev, [10n ** 6n]), 9n));
});
