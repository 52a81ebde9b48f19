import { signPatterns } from "../../lib/graph/level.ts";
import { moduleOf } from "../../lib/graph/space.ts";
import { characterOf } from "../../lib/graph/ternary/signed_space.ts";
import { scoped } from "../../lib/kernels/memory.ts";
import { RowSums } from "../../lib/qexp/row_sums.ts";
import { atkinLehnerSpace, ternaryGraph } from "../../mod.ts";
import { assertEquals } from "../assert.ts";

const graph = ternaryGraph(4290);
const spaces = signPatterns(4290).slice(-11).map((signs) => ({
  space: atkinLehnerSpace(graph, signs),
  character: characterOf(graph, signs),
}));

function assertSums(entry: (a: number, lane: number) => number, edges: Uint32Array): void {
  // With many vectors of one module, the edges are first added up by their ends.
  for (const more of [0, 27]) {
    assertSumsIn([...spaces, ...Array(more).fill(spaces[0])], entry, edges);
  }
}

function assertSumsIn(
  chosen: typeof spaces,
  entry: (a: number, lane: number) => number,
  edges: Uint32Array,
): void {
  const vectors = chosen.map(({ space }, lane) => (
    {
      space,
      module: moduleOf(space),
      vector: Int32Array.from(space.vertices, (_, a) => entry(a, lane)),
    }
  ));
  const plain = vectors.map(({ space: { vertices, weights }, vector }, lane) => {
    const values = new Array(graph.size).fill(0);
    vector.forEach((x, a) => values[vertices[a]] = weights[a] * x);
    return edges.reduce((sum, e) => sum + chosen[lane].character[e & 255] * values[e >> 8], 0);
  });
  scoped(() => {
    const sums = new RowSums(vectors, edges.length);
    for (let row = 0; row < 2; row++) {
      sums.add(edges);
      assertEquals([...sums.take()], plain);
    }
  });
}

Deno.test("the sums over a row are the plain sums, for any number of vectors and edges", () => {
  for (const length of [0, 1, 7, 2 ** 14, 2 ** 15 + 3]) {
    const edges = Uint32Array.from({ length }, (_, i) => i * i % graph.size << 8 | i % 29);
    assertSums((a, lane) => (a * a + 5 * lane) % 41 - 20, edges);
  }
});

Deno.test("the largest entries do not overflow, on a long row to the heaviest class", () => {
  const heaviest = graph.automorphisms.indexOf(Math.max(...graph.automorphisms));
  for (const end of [heaviest, graph.size - 1]) {
    const edges = new Uint32Array(100_000).fill(end << 8);
    assertSums((_, lane) => lane % 2 === 0 ? 2 ** 24 : -(2 ** 24), edges);
  }
});
