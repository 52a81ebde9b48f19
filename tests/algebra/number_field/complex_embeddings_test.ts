import * as fc from "fast-check";
import { abs, isqrt } from "../../../lib/algebra/integer/bigint.ts";
import { polyProduct } from "../../../lib/algebra/integer/poly.ts";
import { fixedComplexEmbeddings } from "../../../lib/algebra/number_field/complex_embeddings.ts";
import { assert, assertEquals } from "../../assert.ts";

const PLACES = 100n;

/** The roots a ± √−b, which must be found in order and within three units, and one more for `isqrt`. */
function checkRoots(pairs: [bigint, bigint][]): void {
  const f = polyProduct(pairs.map(([a, b]) => [a * a + b, -2n * a, 1n]));
  const expected = pairs.flatMap(([a, b]) =>
    [-1n, 1n].map((sign) => [a << PLACES, sign * isqrt(b << 2n * PLACES)])
  ).sort(([a, b], [c, d]) => (a === c ? b < d : a < c) ? -1 : 1).flat();
  const found = fixedComplexEmbeddings(f, [[0n, 1n]], [1n], PLACES).flat(2);
  assertEquals(found.length, expected.length);
  found.forEach((x, i) => assert(abs(x - expected[i]) <= 4n, `${pairs}`));
}

Deno.test("complex roots are found in order, be they huge, close together or above one another", () => {
  const huge = 2n ** 150n;
  const real = fc.oneof(fc.bigInt(-2n, 2n), fc.bigInt(huge, huge + 2n), fc.bigInt(-huge, huge));
  const square = fc.oneof(fc.bigInt(1n, 9n), fc.bigInt(huge, huge + 2n));
  const pairs = fc.uniqueArray(fc.tuple(real, square), {
    minLength: 1,
    maxLength: 4,
    selector: String,
  });
  fc.assert(fc.property(pairs, checkRoots), { seed: 7, numRuns: 25 });
  checkRoots(Array.from({ length: 10 }, (_, i) => [BigInt(i % 3), BigInt(i + 1)]));
});

Deno.test("an element keeps its places through heavy cancellation, and a repeated root gives no values", () => {
  // At the roots 2²⁰⁰ ± i, the element (2³⁰⁰·x − 2⁵⁰⁰)/2³⁰⁰ is ±i.
  const [a, scale, one] = [2n ** 200n, 2n ** 300n, 1n << PLACES];
  const found = fixedComplexEmbeddings(
    [a * a + 1n, -2n * a, 1n],
    [[-a * scale, scale]],
    [scale],
    PLACES,
  );
  assertEquals(found.length, 2);
  found.flat(2).forEach((x, i) => assert(abs(x - [0n, -one, 0n, one][i]) <= 3n));
  assertEquals(fixedComplexEmbeddings([1n, 0n, 2n, 0n, 1n], [[1n]], [1n], PLACES), []);
});
