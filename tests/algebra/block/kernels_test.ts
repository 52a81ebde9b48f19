/** The 16-bit kernels at the ends of their stated ranges. */
import { cyclicProduct, newSeries, transform } from "../../../lib/algebra/block/matrix_series.ts";
import { seededRandom } from "../../../lib/algebra/random.ts";
import { kernels, scoped } from "../../../lib/kernels/memory.ts";
import { assert, assertEquals } from "../../assert.ts";
import { lanesOf, largest, NU, residue, seriesOf } from "./lanes.ts";

Deno.test("every 16-bit value is reduced to at most 6,400, with its residue kept", () => {
  scoped(() => {
    // The inverse transform of (x, 0, 0, 0) starts with the reduction of x.
    const series = seriesOf(4, 1, 65536, (k, _, j) => k === 0 ? j - 32768 : 0);
    kernels.blockBackward(series.at, 4, 2 * 65536);
    const reduced = lanesOf(series).subarray(0, 65536);
    assert(largest(reduced) <= 6400);
    assert(reduced.every((x, j) => residue(x) === residue(j - 32768)));
  });
});

Deno.test("the transforms are exact on lanes at their limits, and keep their bounds", () => {
  const random = seededRandom(1);
  for (const n of [8, 16, 32, 512, 4096, 8192]) {
    for (const count of [n, n / 2]) {
      scoped(() => {
        const ends = [-32768, 32767, -16385, 16383, 20478, -6400, 6400, 0];
        const series = seriesOf(count, 8, 8, (_, i) => ends[i < 7 ? random(i + 2) : 1]),
          given = lanesOf(series);
        const spectrum = transform(series, newSeries(n, 8, 8));
        assert(largest(lanesOf(spectrum)) <= 6400);
        // The same residues, as large as the inverse transform allows.
        const values = lanesOf(spectrum).map((x) =>
          Math.abs(x) < 512 ? x + (x < 0 ? -NU : NU) : x - Math.sign(x) * NU
        );
        const wide = seriesOf(n, 8, 8, (k, i, j) => values[64 * k + 8 * i + j]);
        kernels.blockBackward(wide.at, n, 128);
        const back = lanesOf(wide);
        assert(largest(back) <= 12800);
        assert(
          back.every((x, i) => residue(x) === residue(Math.min(n, 4096) * (given[i] ?? 0))),
          `size ${n}`,
        );
      });
    }
  }
});

Deno.test("products of matrices are exact, and reduced, with the largest entries", () => {
  const random = seededRandom(2);
  for (const inner of [16, 32, 64]) {
    for (
      const entry of [
        () => 6400,
        (_: number, i: number) => i % 2 ? 6400 : -6400,
        () => 6400 - random(40),
        () => random(12801) - 6400,
      ]
    ) {
      scoped(() => {
        const [a, b] = [
          seriesOf(16, 8, inner, entry),
          seriesOf(16, inner, 16, (k, _, j) => entry(k, j)),
        ];
        const product = newSeries(16, 8, 16), [x, y] = [a, b].map(lanesOf);
        kernels.blockProduct(product.at, a.at, b.at, 16, 8, inner, 16);
        assert(largest(lanesOf(product)) <= 6400);
        lanesOf(product).forEach((value, n) => {
          const row = n >> 4, k = row >> 3;
          let sum = 0;
          for (let t = 0; t < inner; t++) {
            sum += x[row * inner + t] * y[(k * inner + t) * 16 + n % 16];
          }
          assertEquals(residue(value), residue(sum));
        });
      });
    }
  }
});

Deno.test("a cyclic product is right on both sides of 4,096 coefficients", () => {
  const random = seededRandom(3);
  for (const n of [16, 4096, 16384]) {
    scoped(() => {
      const [a, b] = [seriesOf(n, 2, 16, () => random(NU)), seriesOf(n, 16, 8, () => random(NU))],
        [x, y] = [a, b].map(lanesOf);
      const product = lanesOf(cyclicProduct(transform(a, a), transform(b, b), newSeries(n, 2, 8)));
      for (const k of [0, 1, 2, 3, n - 1, random(n)]) {
        let sum = 0;
        for (let s = 0; s < n; s++) {
          for (let t = 0; t < 16; t++) {
            sum += x[32 * s + 16 + t] * y[128 * ((k - s + n) % n) + 8 * t + 5];
          }
        }
        assertEquals(residue(product[16 * k + 13]), residue(residue(sum) * Math.min(n, 4096)));
      }
    });
  }
});
