import * as fc from "fast-check";
import { factorInteger } from "../../../lib/algebra/integer/factor.ts";
import * as zx from "../../../lib/algebra/integer/poly.ts";
import { polyText } from "../../../lib/algebra/integer/poly_text.ts";
import { assertEquals } from "../../assert.ts";

const runs = { seed: 1, numRuns: 60 };
const of = (...f: number[]) => f.map(BigInt);

/** Irreducible by Eisenstein's criterion at 2. */
const irreducible = fc.array(fc.bigInt(-1000n, 1000n), { minLength: 1, maxLength: 6 })
  .map(([c, ...rest]) => [4n * c + 2n, ...rest.map((x) => 2n * x), 1n]);

Deno.test("factoring recovers irreducible factors and their multiplicities", async () => {
  const factors = fc.uniqueArray(fc.tuple(irreducible, fc.integer({ min: 1, max: 3 })), {
    maxLength: 4,
    selector: ([f]) => String(f),
  });
  await fc.assert(
    fc.property(factors, (given) => {
      const f = zx.polyProduct(given.flatMap(([g, r]) => Array(r).fill(g)));
      assertEquals(
        factorInteger(f).map(({ poly, multiplicity }) => `${poly} ${multiplicity}`).sort(),
        given.map(([g, r]) => `${g} ${r}`).sort(),
      );
    }),
    runs,
  );
});

Deno.test("the polynomial of √2 + √3 + √5, which splits modulo every prime, is irreducible", () => {
  const f = of(576, 0, -960, 0, 352, 0, -40, 0, 1);
  assertEquals(factorInteger([0n, ...f]).map(({ poly }) => poly), [of(0, 1), f]);
});

Deno.test("power sums and Sturm sequences agree with known roots", async () => {
  await fc.assert(
    fc.property(fc.array(fc.bigInt(-9n, 9n), { minLength: 1, maxLength: 6 }), (roots) => {
      const f = zx.polyProduct(roots.map((r) => [-2n * r, 1n]));
      const sums = of(1, 2, 3, 4).map((k) => roots.reduce((s, r) => s + (2n * r) ** k, 0n));
      assertEquals(zx.polyPowerSums(f, 4), sums);
      const changes = (x: bigint) =>
        zx.sturmSequence(f).map((g) => zx.polyEvaluate(g, x)).filter((y) => y !== 0n)
          .filter((y, i, all) => i > 0 && y * all[i - 1] < 0n).length;
      assertEquals(changes(1n) - changes(99n), new Set(roots.filter((r) => r > 0n)).size);
    }),
    runs,
  );
});

Deno.test("polynomials print as PARI reads them", () => {
  assertEquals(polyText([1, -3, 1]), "x^2 - 3*x + 1");
  assertEquals(polyText(of(-1, 1, 0, -1), "a"), "-a^3 + a - 1");
  assertEquals([polyText([]), polyText([0]), polyText([-2])], ["0", "0", "-2"]);
});
