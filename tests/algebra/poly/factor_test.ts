import * as fc from "fast-check";
import { type Factor, factorMod, multiplicitiesIn } from "../../../lib/algebra/poly/factor.ts";
import { product } from "../../../lib/algebra/poly/mul.ts";
import { monic, polyFrom } from "../../../lib/algebra/poly/poly.ts";
import { assert, assertEquals } from "../../assert.ts";
import { PRIMES, randomPoly, slowIsIrreducible } from "./oracle.ts";

const expand = (factors: Factor[], q: number) =>
  product(factors.flatMap(({ poly, multiplicity }) => new Array(multiplicity).fill(poly)), q);

Deno.test("factors are irreducible and distinct, multiply back, and ignore the seed", async () => {
  const parts = fc.array(fc.tuple(fc.nat(40), fc.integer({ min: 1, max: 4 })), { maxLength: 7 });
  await fc.assert(
    fc.property(
      fc.constantFrom(...PRIMES),
      fc.nat(),
      parts,
      fc.nat(20),
      (q, seed, shape, bound) => {
        const known = shape.map(([d, multiplicity], i) => ({
          poly: randomPoly(d + 1, q, seed + i),
          multiplicity,
        }));
        const f = expand(known, q), factors = factorMod(f, q, { seed });
        assertEquals(expand(factors, q), monic(f, q));
        assert(factors.every(({ poly }) => slowIsIrreducible(poly, q)));
        assertEquals(new Set(factors.map(({ poly }) => poly.join())).size, factors.length);
        assertEquals(
          factorMod(f, q, { maxDegree: bound + 1 }),
          factors.filter(({ poly }) => poly.length <= bound + 2),
        );
      },
    ),
    { seed: 2, numRuns: 60 },
  );
});

Deno.test("xⁿ − 1 splits as the orbits of q on ℤ/n", () => {
  for (const [n, q] of [[1023, 2], [2003, 3], [1201, 3329], [3001, 7340033], [1500, 1073741789]]) {
    const seen = new Set(), sizes = [];
    for (let k = 0; k < n; k++) {
      const before = seen.size;
      for (let at = k; !seen.has(at); at = at * q % n) seen.add(at);
      if (seen.size > before) sizes.push(seen.size - before);
    }
    const f = polyFrom([-1, ...new Array(n - 1).fill(0), 1], q), factors = factorMod(f, q);
    assertEquals(factors.map(({ poly }) => poly.length - 1), sizes.sort((a, b) => a - b));
    assertEquals(expand(factors, q), f);
  }
});

Deno.test("several multiplicities at once are those that the polynomial was made with", () => {
  const count = fc.oneof(fc.nat(3), fc.integer({ min: 14, max: 18 }), fc.nat(140));
  fc.assert(
    fc.property(fc.array(count, { maxLength: 6 }), fc.nat(800), (counts, rest) => {
      // −11 is no square modulo q, so x² + 11 has no root.
      const q = 12289, factors = counts.map((_, a) => polyFrom([a, 1], q));
      const f = expand([
        ...factors.map((poly, i) => ({ poly, multiplicity: counts[i] })),
        { poly: polyFrom([11, 0, 1], q), multiplicity: rest },
      ], q);
      assertEquals(multiplicitiesIn(f, factors, q), counts);
    }),
    { seed: 1, numRuns: 60 },
  );
});
