import * as fc from "fast-check";
import { combiner } from "../../../lib/algebra/block/combiner.ts";
import { mod } from "../../../lib/algebra/modular.ts";
import { seededRandom } from "../../../lib/algebra/random.ts";
import { read, scoped, uploadBytes } from "../../../lib/kernels/memory.ts";
import { assert, assertEquals } from "../../assert.ts";

const NU = 12289, REDUCED = 6400;

function check(start: Int16Array, vectors: Int16Array[], factors: number[]) {
  const cells = scoped(() => {
    const at = uploadBytes(start);
    combiner(vectors)(at, factors);
    return [...new Int16Array(read(at, start.length / 2).buffer)];
  });
  const expected = [...start].map((x, i) => vectors.reduce((s, v, j) => s + v[i] * factors[j], x));
  assertEquals(cells.map((x) => mod(x, NU)), expected.map((x) => mod(x, NU)));
  assert(cells.every((x) => Math.abs(x) <= REDUCED));
}

Deno.test("a combination of any number of vectors is the plain sum", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 33 }), fc.nat(4), fc.nat(), (count, blocks, seed) => {
      const random = seededRandom(seed);
      const upTo = (most: number) =>
        new Int16Array(8 + 8 * blocks).map(() => random(2 * most + 1) - most);
      const vectors = Array.from({ length: count }, () => upTo(NU - 1));
      check(upTo(REDUCED), vectors, vectors.map(() => random(NU)));
    }),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("the sums hold at the largest cells and factors, whatever their residue", () => {
  const start = new Int16Array(2 * REDUCED).map((_, i) => i - REDUCED);
  for (const cell of [NU - 1, 1 - NU]) {
    const vectors = Array(32).fill(start.map(() => cell));
    for (const factor of [6144, 6145]) check(start, vectors, Array(32).fill(factor));
  }
});
