import * as fc from "fast-check";
import { mod, mulMod } from "../../../lib/algebra/modular.ts";
import { composer, GROUP } from "../../../lib/algebra/poly/compose_mod.ts";
import { seriesComposer } from "../../../lib/algebra/poly/compose_series.ts";
import { divRem, invertSeries } from "../../../lib/algebra/poly/divide.ts";
import { digitsFor } from "../../../lib/algebra/poly/fft_plan.ts";
import { fitsPairs, pairsFor } from "../../../lib/algebra/poly/pair_plan.ts";
import { gcd, invertMod } from "../../../lib/algebra/poly/gcd.ts";
import { mul, mulLow, product } from "../../../lib/algebra/poly/mul.ts";
import { fromPowerSums, powerSums } from "../../../lib/algebra/poly/newton.ts";
import { leastRecurrence } from "../../../lib/algebra/poly/order_basis.ts";
import {
  add,
  evaluate,
  monic,
  ONE,
  polyFrom,
  shift,
  trim,
} from "../../../lib/algebra/poly/poly.ts";
import { QuotientRing } from "../../../lib/algebra/poly/quotient_ring.ts";
import { Transform } from "../../../lib/algebra/poly/transform.ts";
import { scoped } from "../../../lib/kernels/memory.ts";
import { assert, assertEquals, assertThrows } from "../../assert.ts";
import {
  hornerCompose,
  PRIMES,
  randomPoly,
  slowBerlekampMassey,
  slowGcd,
  slowMul,
  slowRem,
} from "./oracle.ts";

/** Runs a check on random primes, seeds and three lengths. */
function property(
  name: string,
  max: number,
  check: (q: number, poly: (length: number) => Uint32Array, ...lengths: number[]) => void,
) {
  const length = fc.oneof(fc.nat(max), fc.nat(5), fc.constantFrom(16, 17, 32, 33, 64, 128, 129));
  Deno.test(name, () =>
    fc.assert(
      fc.property(
        fc.constantFrom(...PRIMES),
        fc.nat(),
        length,
        length,
        length,
        (q, seed, a, b, c) => {
          check(q, (size) => randomPoly(size, q, seed++), a, b, c);
        },
      ),
      { seed: 1, numRuns: 120 },
    ));
}

property("mul agrees with the schoolbook product", 700, (q, poly, m, n) => {
  const f = poly(m), g = poly(n);
  assertEquals([...mul(f, g, q)], slowMul(f, g, q));
  assertEquals([...mul(f, f, q)], slowMul(f, f, q));
});

property("divRem gives back the quotient and remainder", 600, (q, poly, m, n) => {
  const quotient = poly(m), g = poly(n + 1), remainder = poly(n);
  assertEquals(divRem(add(mul(quotient, g, q), remainder, q), g, q), [quotient, remainder]);
});

property("invertSeries inverts", 600, (q, poly, m, n) => {
  const f = trim(poly(m + 1).reverse());
  assertEquals(mulLow(f, invertSeries(f, n + 1, q), n + 1, q), ONE);
});

property("gcd agrees with Euclid, and invertMod inverts", 500, (q, poly, m, n, k) => {
  const common = poly(k + 1), f = poly(m), g = poly(n + 2);
  const a = mul(f, common, q), b = mul(g, common, q);
  assertEquals([...gcd(a, b, q)], slowGcd(a, b, q));
  if (slowGcd(f, g, q).length > 1) assertThrows(() => invertMod(f, g, q), RangeError);
  else assertEquals(slowRem(slowMul(f, invertMod(f, g, q), q), g, q), [1]);
});

property(
  "leastRecurrence agrees with Massey on sparse and dense series",
  500,
  (q, poly, m, n, k) => {
    const gap = 1 + k % 40 * (k % 3), sparse = (_: number, i: number) => i % gap === 0 ? _ : 0;
    const denominator = trim(poly(m + 1).reverse().map(sparse)), terms = 2 * Math.max(m, n) + 2;
    const series = mulLow(trim(poly(n).map(sparse)), invertSeries(denominator, terms, q), terms, q);
    const padded = new Uint32Array(terms);
    padded.set(series);
    assertEquals(
      [...monic(leastRecurrence(series, ONE, terms, q), q)],
      slowBerlekampMassey(padded, q),
    );
  },
);

property("products and compositions modulo f agree with Horner's rule", 90, (q, poly, m, n, k) => {
  const f = poly(m + 2), g = poly(Math.min(n, m + 1)), h = poly(m + 1);
  const horner = g.reduceRight(
    (sum, c) => add(Uint32Array.from(slowRem(slowMul(sum, h, q), f, q)), polyFrom([c], q), q),
    new Uint32Array(0) as Uint32Array,
  );
  scoped(() => {
    const ring = new QuotientRing(f, q, GROUP);
    assertEquals([...ring.mul(g, h)], slowRem(slowMul(g, h, q), f, q));
    assertEquals([...ring.powerOfX(k)], slowRem([...new Array(k).fill(0), 1], f, q));
    for (const uses of [0, 1, 50]) assertEquals(composer(ring, h, uses)(g), horner);
  });
});

property("series composition agrees with Horner's rule", 60, (q, poly, m, n, k) => {
  fc.pre(q > 2);
  const fs = [poly(m), poly(k)], g = shift(poly(n), 1);
  const expected = fs.map((f) => hornerCompose(f, g, k + 1, q));
  for (const bytes of [undefined, 0]) {
    // The second use has the grids of the first, and none of its spectra.
    const compose = seriesComposer(g, k + 1, q, undefined, bytes);
    for (const _ of [1, 2]) assertEquals(compose(fs).map((f) => [...f]), expected);
  }
});

Deno.test("transforms in two parts multiply and reduce correctly", () => {
  for (const q of PRIMES) {
    for (const n of [1025, 1089 + q % 450]) {
      const f = randomPoly(n + 1, q, n), g = randomPoly(n, q, 1), h = randomPoly(n, q, 2);
      const expected = slowMul(g, h, q);
      assertEquals([...mul(g, h, q)], expected);
      assertEquals([...scoped(() => new QuotientRing(f, q).mul(g, h))], slowRem(expected, f, q));
    }
  }
});

Deno.test("Newton's identities go both ways", () => {
  const roots = [3, 5, 5, 90], q = 101;
  const f = product(roots.map((r) => polyFrom([-r, 1], q)), q);
  const sums = [1, 2, 3, 4, 5, 6].map((k) => roots.reduce((s, r) => s + r ** k, 0) % q);
  assertEquals([...powerSums(f, 6, q)], sums);
  assertEquals(fromPowerSums(sums, 4, q), f);
});

Deno.test("the complex transform is exact at its bound on the norms", () => {
  const check = (q: number, size: number, c: number) => {
    const square = scoped(() => {
      const transform = new Transform(size, q),
        f = transform.forward(new Uint32Array(size).fill(c));
      return transform.product([f, f]);
    });
    const expected = (i: number) => mulMod(mulMod(c, c, q), mod(2 * i + 2 - size, q), q);
    assert(square.length === size && square.every((value, i) => value === expected(i)), `${q}`);
  };
  // Each is the largest size for its count of digits, with every digit as large as it can be.
  for (
    const [q, size, digits, c] of [[14293, 2 ** 17, 1, 7146], [67108859, 2 ** 17, 2, 33525760]]
  ) {
    assertEquals([digitsFor(size, q, 1), digitsFor(2 * size, q, 1)], [digits, digits + 1]);
    check(q, size, c);
  }
  // The squares among −1, −2 and 2 are −1, −2 and 2 in turn, and each pair is the longest there is.
  for (const q of [16777213, 16777139, 16777199]) {
    assert(fitsPairs(2 ** 18, q, 1) && !fitsPairs(2 ** 20, q, 1));
    const { omega, basis: [a, b, c, d] } = pairsFor(q),
      size = fitsPairs(2 ** 19, q, 1) ? 2 ** 19 : 2 ** 18;
    for (const sign of [1, -1]) {
      check(
        q,
        size,
        mod(Math.trunc(0.499 * (a + sign * c)) + omega * Math.trunc(0.499 * (b + sign * d)), q),
      );
    }
  }
});

Deno.test("long products of the largest residues have the right values", () => {
  for (const q of [7340033, 998244353, 1073741789]) {
    const f = new Uint32Array(70_000).fill(q - 1), g = randomPoly(150_000, q, 1);
    const value = mulMod(evaluate(f, 12345, q), evaluate(g, 12345, q), q);
    assertEquals(evaluate(mul(f, g, q), 12345, q), value);
  }
});
