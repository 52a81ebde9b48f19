import * as fc from "fast-check";
import {
  byDigits,
  compact,
  exactDot,
  exactQuotient,
  isTyped,
  residueOf,
  SMALL,
} from "../../../lib/algebra/integer/exact.ts";
import { residuesOf } from "../../../lib/algebra/modular_matrix.ts";
import { assert, assertEquals } from "../../assert.ts";

const RUNS = { seed: 1, numRuns: 1000 };

/** The one way to write an integer. The comparisons tell a number from a bigint, and 0 from −0. */
const written = (x: bigint) => x > -(2n ** 53n) && x < 2n ** 53n ? Number(x) : x;

// The square of 94906266 is the first past 2⁵³, and 2¹¹⁰⁰ is past every double.
const centres = [0n, 3n, 2n ** 24n, 94906266n, 2n ** 31n, 2n ** 52n, 2n ** 53n, 2n ** 1100n];
const integer = fc.oneof(
  fc.tuple(fc.constantFrom(...centres), fc.bigInt(-3n, 3n), fc.constantFrom(1n, -1n))
    .map(([centre, offset, sign]) => sign * (centre + offset)),
  fc.bigInt(-3n, 3n),
  fc.tuple(fc.bigInt(), fc.bigInt(0n, 255n)).map(([x, shift]) => x >> shift),
);

Deno.test("a pairing is that of bigints", () => {
  const pairs = fc.array(fc.tuple(integer, integer), { maxLength: 3 });
  fc.assert(
    fc.property(pairs, integer, integer, (list, c, x) => {
      const [u, v] = [0, 1].map((i) => list.map((pair) => written(pair[i])));
      const sum = list.reduce((sum, [a, b]) => sum + a * b, 0n);
      assertEquals(exactDot(u, [...v, 5]), written(sum));
      assertEquals(exactDot(u, v, written(c), written(x)), written(sum + c * x));
    }),
    RUNS,
  );
  // In doubles, the sum would be rounded on its way up and come back too low.
  assertEquals(exactDot([2 ** 53 - 1, 2, -5], [1, 1, 1]), 2 ** 53 - 4);
});

Deno.test("a quotient is that of bigints, or nothing", () => {
  fc.assert(
    fc.property(integer, integer.filter((d) => d !== 0n), (x, d) => {
      assertEquals(exactQuotient(written(x * d), written(d)), written(x));
      assertEquals(exactQuotient(written(x), written(d)), x % d ? undefined : written(x / d));
    }),
    RUNS,
  );
  for (const x of [2 ** 53 - 1, 2 ** 53 - 2, 1 - 2 ** 53, 2 ** 52 + 1]) {
    for (const d of [2, 3, -7, 6361, 2 ** 26 + 1, 2 ** 52, 2 ** 53 - 2]) {
      assertEquals(exactQuotient(x, d), BigInt(x) % BigInt(d) ? undefined : x / d);
    }
  }
});

Deno.test("a residue is that of bigints", () => {
  fc.assert(
    fc.property(integer, fc.constantFrom(2, 5, 12289, 1073741789), (x, q) => {
      const expected = Number((x % BigInt(q) + BigInt(q)) % BigInt(q)), own = written(x);
      assertEquals(residueOf(own, q), expected);
      assertEquals([...residuesOf([own], q)], [expected]);
      if (typeof own === "number") {
        assertEquals([...residuesOf(Float64Array.of(own), q)], [expected]);
      }
    }),
    RUNS,
  );
});

Deno.test("a vector keeps its entries, and is typed just if they are small", () => {
  fc.assert(
    fc.property(fc.array(integer, { maxLength: 3 }), (v) => {
      const made = compact(v.map(written));
      assertEquals([...made], v.map(written));
      assertEquals(isTyped(made), v.every((x) => x * x <= 2n ** 48n));
    }),
    RUNS,
  );
});

Deno.test("a linear map that takes small vectors gives the images of any", () => {
  const map = (vectors: readonly ArrayLike<number>[]) =>
    vectors.map((v) => {
      assert(Array.from(v).every((x) => Math.abs(x) <= SMALL));
      return Float64Array.of(v[0] - v[1], (2 ** 28 - 1) * v[0] + 7 * v[1]);
    });
  fc.assert(
    fc.property(fc.array(fc.tuple(integer, integer), { maxLength: 3 }), (vectors) => {
      assertEquals(
        byDigits(map, vectors.map((v) => compact(v.map(written)))).map((v) => Array.from(v)),
        vectors.map(([a, b]) => [a - b, (2n ** 28n - 1n) * a + 7n * b].map(written)),
      );
    }),
    { ...RUNS, numRuns: 300 },
  );
});
