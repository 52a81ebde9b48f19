import { residuesOf } from "../../../../lib/algebra/modular_matrix.ts";
import { goodPrimes } from "../../../../lib/algebra/primes.ts";
import { seededRandom } from "../../../../lib/algebra/random.ts";
import { edgeCount, edgesFrom } from "../../../../lib/graph/symbols/heilbronn.ts";
import { symbolsOf } from "../../../../lib/graph/symbols/cartan/cartan_graph.ts";
import { CartanSymbols } from "../../../../lib/graph/symbols/cartan/symbols.ts";
import { sumsOverEdges } from "../../../../lib/graph/symbols/cartan/whole_image.ts";
import { imagesMod } from "../../../../lib/graph/hecke_operator.ts";
import { signPatterns } from "../../../../lib/graph/level.ts";
import { characterFrom } from "../../../../lib/graph/signed_vertices.ts";
import { moduleOf, spacesOf } from "../../../../lib/graph/space.ts";
import { denseVector, readAll } from "../../../../lib/graph/sparse_matrix.ts";
import type { CartanSpace } from "../../../../lib/graph/types.ts";
import { assertEquals } from "../../../assert.ts";

Deno.test("a whole image is what the readings give", () => {
  for (const n of [2, 3, 4, 9, 11, 12, 30, 49, 64, 105]) {
    const random = seededRandom(n);
    for (const space of spacesOf(n * n, signPatterns(n), {}) as CartanSpace[]) {
      const { images, edges } = moduleOf(space), { graph, vertices, signs } = space;
      const all = vertices.map((_, a) => a), character = characterFrom([...signs, -1]);
      const v = all.map(() => random(2 ** 30) - random(2 ** 30));
      const byOrbit = new Int32Array(graph.size);
      vertices.forEach((orbit, a) => byOrbit[orbit] = v[a]);
      for (const ell of [...goodPrimes(2 * n, 4), 211]) {
        const expected = readAll(edges!.readings(ell, all), v), name = `${n}², ℓ = ${ell}`;
        assertEquals(symbolsOf(graph).sums(ell, vertices, byOrbit, character), expected, name);
        assertEquals(images([v], ell), [expected], name);
      }
    }
  }
});

Deno.test("an image modulo ν that is completed from the free coordinates is what the readings give", () => {
  for (const n of [2, 3, 4, 7, 9, 11, 12, 13, 30, 49, 64, 105]) {
    const random = seededRandom(n);
    for (const space of spacesOf(n * n, signPatterns(n), {})) {
      const module = moduleOf(space), all = module.edges!.vertices.map((_, a) => a);
      // Many vectors take their edges from a list, and a few from the kernel.
      for (const [nu, count] of [[5, 1], [12289, 7], [2 ** 30 - 35, 1]]) {
        const draw = () => denseVector(module.randomVector(nu, random), module.size, nu);
        const vectors = Array.from({ length: count }, draw);
        for (const ell of [...goodPrimes(n, 2), 211]) {
          const rows = module.edges!.readings(ell, all);
          assertEquals(
            imagesMod(module, vectors, ell, nu),
            vectors.map((v) => residuesOf(readAll(rows, v), nu)),
            `${n}², ℓ = ${ell}, ν = ${nu}`,
          );
        }
      }
    }
  }
});

Deno.test("the lanes and the sums hold at the largest square and the largest ℓ", () => {
  const symbols = new CartanSymbols(5656 ** 2), { size } = symbols.orbits;
  const orbits = Int32Array.from({ length: 21 }, (_, i) => Math.floor((size - 1) * i / 20));
  const byOrbit = new Int32Array(size).map((_, i) => 2 ** 30 - i % 1009);
  const valueAt = (edge: number) => byOrbit[edge >> 8], character = new Int8Array(256).fill(1);
  // Modulo 5656, the inverse of 1697 is within 5 of the largest factor.
  for (const ell of [1697, 1999]) {
    const edges = edgesFrom(symbols, ell, orbits), degree = edgeCount(ell);
    const expected = Float64Array.from(
      orbits,
      (_, i) =>
        edges.subarray(degree * i, degree * (i + 1)).reduce((sum, e) => sum + valueAt(e), 0),
    );
    assertEquals(sumsOverEdges(symbols, ell, orbits, byOrbit, character), expected);
  }
});
