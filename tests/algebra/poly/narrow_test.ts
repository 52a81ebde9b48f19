/** The 16-bit products modulo 12289, at the bounds that their comments claim. */
import { mul } from "../../../lib/algebra/poly/mul.ts";
import { fitsNarrow } from "../../../lib/algebra/poly/narrow_plan.ts";
import { Transform } from "../../../lib/algebra/poly/transform.ts";
import { allocate, kernels, read, scoped, upload } from "../../../lib/kernels/memory.ts";
import { assert, assertEquals } from "../../assert.ts";
import { largest, NU, residue } from "../block/lanes.ts";
import { randomPoly, slowMul } from "./oracle.ts";

const put = (lanes: Int16Array) => upload(new Uint32Array(lanes.buffer));
const lanesAt = (at: number, count: number) => new Int16Array(read(at, count / 2).buffer);

Deno.test("every 16-bit lane is reduced to at most 6,146", () => {
  scoped(() => {
    const all = Int32Array.from({ length: 2 ** 16 }, (_, i) => i - 2 ** 15);
    const from = upload(all), to = allocate(2 * all.length);
    // A transform of size 16 has no layer, and only reduces.
    for (let i = 0; i < all.length; i += 16) kernels.narrowForward(to + 2 * i, from + 4 * i, 16);
    const reduced = lanesAt(to, all.length);
    assert(largest(reduced) <= 6146);
    assert(all.every((x, i) => (x - reduced[i]) % NU === 0));
  });
});

Deno.test("a sum of products modulo xⁿ + 1 is right at every size of the narrow transform", () => {
  for (let n = 16; fitsNarrow(n, NU); n *= 2) {
    const [f, g, h] = [1, 2, 3].map((seed) => randomPoly(n, NU, seed + n));
    const found = scoped(() => {
      const transform = new Transform(n, NU, 2),
        [a, b, c] = [f, g, h].map((x) => transform.forward(x));
      return transform.product([a, b, a, c]);
    });
    for (const k of [0, 1, 7, 8, 15, n / 2 - 1, n - 2, n - 1]) {
      const term = (sum: number, c: number, i: number) =>
        sum + (i > k ? -c : c) * (g[k - i & n - 1] + h[k - i & n - 1]);
      assertEquals(found[k] ?? 0, residue(f.reduce(term, 0)), `coefficient ${k} of ${n}`);
    }
  }
  const worst = new Uint32Array(700).fill(NU - 1);
  assertEquals([...mul(worst, worst, NU)], slowMul(worst, worst, NU));
});

Deno.test("the leaves' products are exact where every term is as large as it can be", () => {
  kernels.narrowTables();
  // At the largest size a leaf has 128 coefficients, and its last is a sum in which nothing wraps.
  for (const [n, r] of [[2 ** 14, 8], [2 ** 18, 128]]) {
    for (const sign of [1, -1]) {
      scoped(() => {
        const [a, b] = [6146, sign * 6146].map((value) => put(new Int16Array(n).fill(value)));
        const to = put(new Int16Array(n).fill(sign * 6400)), term = sign * 6146 ** 2;
        kernels.narrowMultiply(to, a, b, n, 1);
        const sums = lanesAt(to, n);
        assert(largest(sums) <= 6400);
        // Each step down a leaf trades one plain term for one that ζ multiplies.
        for (let leaf = 0; leaf < n; leaf += r) {
          assertEquals(residue(sums[leaf + r - 1]), residue(r * term + sign * 6400));
          const step = residue(sums[leaf] - sums[leaf + 1]);
          const each = sums.subarray(leaf, leaf + r - 1);
          assert(each.every((x, k) => residue(x - sums[leaf + k + 1]) === step));
        }
      });
    }
  }
});
