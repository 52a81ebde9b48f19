import * as fc from "fast-check";
import { abs, gcd } from "../../../lib/algebra/integer/bigint.ts";
import { longGcd } from "../../../lib/algebra/integer/half_gcd.ts";
import { polyProduct } from "../../../lib/algebra/integer/poly.ts";
import { exactRoot, removeFactor } from "../../../lib/algebra/integer/powers.ts";
import { scaledRationalRoots } from "../../../lib/algebra/integer/rational_roots.ts";
import { assertEquals } from "../../assert.ts";

const runs = { seed: 1, numRuns: 60 };
const upTo = (bits: number) => fc.bigInt(-(1n << BigInt(bits)), 1n << BigInt(bits));

Deno.test("the gcd of long integers is Euclid's", async () => {
  await fc.assert(
    fc.property(upTo(6000), upTo(5000), upTo(3000), (a, b, c) => {
      assertEquals(longGcd(a * c, b * c), gcd(a, b) * abs(c));
      assertEquals(longGcd(b * c, a * c), gcd(a, b) * abs(c));
    }),
    { ...runs, numRuns: 20 },
  );
  assertEquals(longGcd(2n ** 30030n - 1n, 2n ** 29029n - 1n), 2n ** 1001n - 1n);
});

Deno.test("a power has an exact root and exponent, and its neighbours have no root", async () => {
  await fc.assert(
    fc.property(fc.bigInt(2n, 1n << 200n), fc.integer({ min: 2, max: 40 }), (r, k) => {
      const power = r ** BigInt(k);
      assertEquals([-1n, 0n, 1n].map((d) => exactRoot(power + d, k)), [undefined, r, undefined]);
      assertEquals(removeFactor(-power * (r + 1n), r), [k, -r - 1n]);
    }),
    runs,
  );
});

Deno.test("the rational roots of a product are those of its linear factors", async () => {
  const roots = fc.uniqueArray(fc.tuple(upTo(90), fc.bigInt(1n, 200n)), {
    maxLength: 5,
    comparator: ([a, b], [c, d]) => a * d === b * c,
  });
  // This has a root modulo every prime, and none in ℚ.
  const decoy = polyProduct([[-2n, 0n, 1n], [-3n, 0n, 1n], [-6n, 0n, 1n]]);
  await fc.assert(
    fc.property(roots, (roots) => {
      const f = polyProduct([decoy, ...roots.map(([a, b]) => [a, -b])]), lead = f[f.length - 1];
      assertEquals(scaledRationalRoots(f).sort(), roots.map(([a, b]) => lead / b * a).sort());
    }),
    runs,
  );
});
