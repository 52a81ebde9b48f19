import * as fc from "fast-check";
import * as zx from "../../../lib/algebra/integer/poly.ts";
import { polyText } from "../../../lib/algebra/integer/poly_text.ts";
import { assertEquals } from "../../assert.ts";

const runs = { seed: 1, numRuns: 60 };
const of = (...f: number[]) => f.map(BigInt);

const coefficient = fc.oneof(fc.bigInt(-1n, 1n), fc.bigInt(-(2n ** 70n), 2n ** 70n));
const monic = (minLength: number, maxLength: number) =>
  fc.array(coefficient, { minLength, maxLength, size: "max" }).map((f) => [...f, 1n]);

Deno.test("long products agree with the schoolbook's, also when every term is at its largest", async () => {
  const check = (f: bigint[], g: bigint[]) => {
    const h = Array<bigint>(f.length + g.length - 1).fill(0n);
    f.forEach((a, i) => g.forEach((b, k) => h[i + k] += a * b));
    assertEquals(zx.polyMul(f, g), h);
  };
  await fc.assert(fc.property(monic(0, 80), monic(0, 80), check), runs);
  for (const sign of [1n, -1n]) check(Array(64).fill(255n), Array(64).fill(sign * 255n));
});

Deno.test("exact division finds a quotient just when there is one", async () => {
  await fc.assert(
    fc.property(monic(0, 160), monic(1, 160), (f, g) => {
      const h = zx.polyMul(f, g);
      assertEquals(zx.polyDivExact(h, g), f);
      assertEquals(zx.polyDivExact(zx.polyAdd(h, [1n]), g), null);
    }),
    runs,
  );
  // This quotient has larger coefficients than its dividend, and x − 101 hides from the first test.
  const power = (f: bigint[]) => zx.polyProduct(Array(100).fill(f));
  assertEquals(zx.polyDivExact(power(of(-1, 0, 0, 1)), power(of(-1, 1))), power(of(1, 1, 1)));
  assertEquals(zx.polyDivExact(zx.polyAdd(power(of(0, 1)), of(-101, 1)), power(of(0, 1))), null);
});

Deno.test("the squarefree part by primes is the one by Euclid's algorithm", async () => {
  const check = (f: bigint[]) =>
    assertEquals(zx.squarefreePart(f), zx.polyDivRem(f, zx.polyGcd(f, zx.polyDerivative(f)))[0]);
  await fc.assert(
    fc.property(monic(0, 6), monic(0, 3), monic(0, 2), (f, g, h) => {
      check(zx.polyProduct([f, g, g, h, h, h]));
    }),
    runs,
  );
  // Roots that meet modulo some of the first primes past 2²⁰.
  const [p, q, r] = of(1048583, 1048589, 1048601);
  for (const gap of [p, q, p * q, p * q * r]) {
    check(zx.polyProduct([0n, gap, 1n, 1n, 2n, 3n, 4n, 5n, 5n].map((root) => [-root, 1n])));
  }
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
