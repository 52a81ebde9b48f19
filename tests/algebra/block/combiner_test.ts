import * as fc from "fast-check";
import { combiner } from "../../../lib/algebra/block/combiner.ts";
import { mod } from "../../../lib/algebra/modular.ts";
import { seededRandom } from "../../../lib/algebra/random.ts";
import { read, scoped, uploadBytes } from "../../../lib/kernels/memory.ts";
import { assert, assertEquals } from "../../assert.ts";

const NU = 12289, REDUCED = 6400;

function check(start: Int16Array, vectors: Int16Array[], factors: number[][], indices: number[]) {
  scoped(() => {
    const add = combiner(vectors, factors);
    for (const index of indices) {
      const at = uploadBytes(start);
      add(at, index);
      const cells = [...new Int16Array(read(at, start.length / 2).buffer)];
      const expected = [...start].map((x, i) =>
        vectors.reduce((sum, v, j) => sum + v[i] * (factors[j][index] ?? 0), x)
      );
      assertEquals(cells.map((x) => mod(x, NU)), expected.map((x) => mod(x, NU)));
      assert(cells.every((x) => Math.abs(x) <= REDUCED));
    }
  });
}

Deno.test("combinations of any number of vectors, in any order, are the plain sums", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 70 }),
      fc.nat(4),
      fc.array(fc.nat(40), { minLength: 1 }),
      fc.nat(),
      (count, blocks, indices, seed) => {
        const random = seededRandom(seed), zeros = new Int16Array(8 + 8 * blocks);
        const vectors = Array.from({ length: count }, () => zeros.map(() => random(NU)));
        const factors = vectors.map(() => Array.from({ length: random(40) }, () => random(NU)));
        check(zeros.map(() => random(2 * REDUCED + 1) - REDUCED), vectors, factors, indices);
      },
    ),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("the sums hold at the largest cells and factors, whatever their residue", () => {
  const start = new Int16Array(2 * REDUCED).map((_, i) => i - REDUCED);
  for (const cell of [6144, 6145, NU - 1]) {
    const vectors = Array(64).fill(start.map(() => cell));
    check(start, vectors, Array(64).fill([6144, 6145, NU - 1]), [0, 1, 2]);
  }
});
