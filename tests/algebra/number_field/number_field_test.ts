import * as fc from "fast-check";
import { isqrt } from "../../../lib/algebra/integer/bigint.ts";
import { polyBits, polyProduct } from "../../../lib/algebra/integer/poly.ts";
import {
  determinant,
  identity,
  matMul,
  polyAtMatrix,
  transpose,
} from "../../../lib/algebra/integer/matrix.ts";
import { lll } from "../../../lib/algebra/integer/lll.ts";
import { scaledLll } from "../../../lib/algebra/integer/scaled_lll.ts";
import { embeddingsOf, fixedEmbeddings } from "../../../lib/algebra/number_field/embeddings.ts";
import { factorPartly } from "../../../lib/algebra/number_field/factor_integer.ts";
import { enlarged, maximalOrder } from "../../../lib/algebra/number_field/maximal_order.ts";
import { lengthForm, multiplierRing, traceForm } from "../../../lib/algebra/number_field/order.ts";
import { reducedPolynomial } from "../../../lib/algebra/number_field/reduced_polynomial.ts";
import {
  isProvedSquarefree,
  squareDivisors,
} from "../../../lib/algebra/number_field/square_divisors.ts";
import { nextPrime } from "../../../lib/algebra/primes.ts";
import { assert, assertEquals } from "../../assert.ts";
import { referenceFields } from "../../reference.ts";

Deno.test("discriminants, reduced polynomials and their roots agree with PARI", () => {
  for (const { poly, disc, reduced, automorphisms } of referenceFields()) {
    const companion = [
      ...identity(poly.length - 1).slice(1),
      poly.slice(0, -1).map((c: number) => -BigInt(c)),
    ];
    const { order } = maximalOrder(multiplierRing(companion).order)!,
      found = reducedPolynomial(order);
    assertEquals(
      [determinant(traceForm(order)), found.poly, found.roots.length],
      [BigInt(disc), reduced.map(BigInt), automorphisms],
      String(poly),
    );
  }
});

Deno.test("a CM field is measured by tr(x·x̄), which follows a change of order", () => {
  // 3ζ₅ + 1 and its conjugate, on ℤ[ζ₅]. The shortest elements there are the roots of unity.
  const zeta = [...identity(4).slice(1), [-1n, -1n, -1n, -1n]];
  const { order } = multiplierRing(
    polyAtMatrix([1n, 3n], zeta),
    polyAtMatrix([1n, 0n, 0n, 0n, 3n], zeta),
  );
  for (const each of [order, maximalOrder(order)!.order]) {
    assertEquals(lengthForm(each).map((row, i) => row[i]), [4n, 4n, 4n, 4n]);
    assertEquals([determinant(lengthForm(each)), determinant(traceForm(each))], [125n, 125n]);
  }
  assertEquals(reducedPolynomial(order).poly, [1n, -1n, 1n, -1n, 1n]);
});

Deno.test("products of known primes are factored", async () => {
  const primes = fc.array(
    fc.oneof(fc.nat(100), fc.nat(1e5), fc.nat(1e8)).map((n) => BigInt(nextPrime(n))),
    { maxLength: 6 },
  );
  await fc.assert(
    fc.property(primes, (list) => {
      const { primes: found, rest } = factorPartly(list.reduce((a, b) => a * b, 1n));
      assertEquals([found.sort(), rest], [list.toSorted(), 1n]);
    }),
    { seed: 5, numRuns: 100 },
  );
});

Deno.test("a large prime is proved, and what cannot be factored is left over", () => {
  const [m61, m89] = [2n ** 61n - 1n, 2n ** 89n - 1n];
  assertEquals(factorPartly(6n * m89), { primes: [2n, 3n, m89], rest: 1n });
  assertEquals(factorPartly(2n * m61 * m89), { primes: [2n], rest: m61 * m89 });
  // The least composite that passes Miller's test to the first 13 prime bases.
  assert(!factorPartly(3317044064679887385961981n).primes.includes(3317044064679887385961981n));
});

Deno.test("embeddings survive heavy cancellation", () => {
  // With x = √2, this numerator is (1 − √2)⁶⁰.
  let [a, b] = [1n, 0n];
  for (let i = 0; i < 60; i++) [a, b] = [a - 2n * b, b - a];
  const [[root, large], [, small]] = embeddingsOf([-2n, 0n, 1n], [[0n, 1n], [a, b]], [1n, 1n]);
  assertEquals(root, -Math.SQRT2);
  assert(Math.abs(large / (1 + Math.SQRT2) ** 60 - 1) < 1e-13 && Math.abs(small) < 1e-20);
});

Deno.test("a discriminant that is hard to factor, or has a large square factor, is still found", () => {
  const fieldDisc = (n: bigint, effort?: number) => {
    const maximal = maximalOrder([identity(2), [[0n, 1n], [n, 0n]]], effort);
    return maximal && determinant(traceForm(maximal.order));
  };
  // Both factors are prime, and their product is 3 modulo 4.
  const hard = 1000000000039n * 3000000000121n;
  assertEquals([fieldDisc(hard), fieldDisc(hard, Infinity)], [null, 4n * hard]);
  assertEquals(fieldDisc(5n * (2n ** 31n - 1n) ** 2n), 5n);
});

// Primes, by PARI's nextprime.
const [p30, p40] = [10n ** 30n + 57n, 10n ** 40n + 121n];

Deno.test("square divisors are found, and their list is complete only with a proof", () => {
  const [p11, p13] = [10n ** 11n + 3n, 10n ** 13n + 37n];
  assertEquals(squareDivisors(24n * p11 ** 2n * p13 * p40), {
    divisors: [2n, p11],
    complete: true,
  });
  for (const hard of [p30 * p40, p30 * p40 ** 2n, (p30 * p40) ** 2n, 2n ** 521n - 1n]) {
    assertEquals(squareDivisors(9n * hard), { divisors: [3n], complete: false });
  }
  assertEquals(squareDivisors(p30 * p40 ** 2n, p40), { divisors: [p40], complete: true });
  // The square of 1093 passes Fermat's test to the base 2.
  assertEquals([1093n ** 2n, p40].map(isProvedSquarefree), [false, true]);
});

Deno.test("a reduced polynomial is found beside the many short elements of a subfield", () => {
  // Multiplication by √5 + √p. The polynomial is that of PARI's polredabs.
  const ofSum = enlarged(
    multiplierRing([[0n, 1n, 1n, 0n], [5n, 0n, 0n, 1n], [p40, 0n, 0n, 1n], [0n, p40, 5n, 0n]])
      .order,
    [2n],
  );
  const { poly, roots } = reducedPolynomial(ofSum.order);
  assertEquals([poly, roots.length], [[((p40 - 5n) / 4n) ** 2n, 0n, -(p40 + 5n) / 2n, 0n, 1n], 4]);
});

Deno.test("roots are rounded up exactly, be they huge, close together or whole", async () => {
  const roots = fc.uniqueArray(fc.oneof(fc.bigInt(-9n, 9n), fc.bigInt(-(2n ** 200n), 2n ** 200n)), {
    minLength: 1,
    maxLength: 5,
  });
  await fc.assert(
    fc.property(roots, fc.bigInt(1n, 2n ** 300n), (whole, n) => {
      const square = 4n * n + 2n,
        f = polyProduct([[-square, 0n, 1n], ...whole.map((r) => [-r, 1n])]);
      const root = isqrt(square << 200n),
        expected = [root, -root - 1n, ...whole.map((r) => r << 100n)];
      const found = fixedEmbeddings(f, [[0n, 1n]], [1n], 100n).flat();
      assertEquals(found, expected.sort((a, b) => a < b ? -1 : 1));
    }),
    { seed: 7, numRuns: 30 },
  );
  assertEquals(embeddingsOf([-(2n ** 2001n), 0n, 1n], [[0n, 1n]], [1n])[1], [
    Math.SQRT2 * 2 ** 1000,
  ]);
});

Deno.test("a ring is reduced from a generator of thousands of bits, and rough LLL does nearly all of it", () => {
  // A long element of ℤ[2·cos(2π/11)], whose discriminant is 11⁴.
  const root = [...identity(5).slice(1), [-1n, -3n, 3n, 4n, -1n]];
  const a = polyAtMatrix([0n, 3n ** 700n, 5n ** 500n, 7n ** 400n, 11n ** 300n], root);
  const gram = traceForm(multiplierRing(a).order);
  assertEquals([determinant(gram), gram[0][0]], [14641n, 5n]);
  assert(gram.every((row, i) => row[i] < 20n));

  const knapsack = identity(6).map((
    row,
    i,
  ) => [...row, 3n ** BigInt(i) * 7n ** BigInt(900 + 37 * i) % 5n ** 1000n]);
  const change = scaledLll(matMul(knapsack, transpose(knapsack)));
  assertEquals(determinant(change) ** 2n, 1n);
  assert(polyBits(matMul(change, knapsack).flat()) <= polyBits(lll(knapsack).flat()) + 3);
});
