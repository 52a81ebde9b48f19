import { signPatterns } from "../../../lib/graph/level.ts";
import { forEachRow } from "../../../lib/graph/ternary/genus.ts";
import { characterOf } from "../../../lib/graph/ternary/signed_space.ts";
import { atkinLehnerSpace, ternaryGraph } from "../../../mod.ts";
import { assert, assertEquals } from "../../assert.ts";

/**
 * Checks T_ℓ to be self-adjoint in every space, between the class with the longest third vector and
 * the commonest end of its edges. Its lattice has the largest coordinates that the kernel can meet.
 */
export function assertRowsAgree(level: number, ell: number): void {
  const graph = ternaryGraph(level), { gram, automorphisms } = graph;
  const a = automorphisms.reduce(
    (best, _, i) => gram[6 * i + 2] > gram[6 * best + 2] ? i : best,
    0,
  );
  assert(gram[6 * a + 2] > level / 4);
  const row = (start: number) => {
    let edges = new Uint32Array();
    forEachRow(graph, [ell], [start], (found) => edges = found as never);
    return edges;
  };
  const from = row(a), counts = new Int32Array(graph.size);
  for (const edge of from) if (edge >> 8 !== a) counts[edge >> 8]++;
  const b = counts.reduce((best, count, i) => count > counts[best] ? i : best, 0), back = row(b);
  let compared = 0;
  for (const signs of signPatterns(level)) {
    const { vertices } = atkinLehnerSpace(graph, signs), character = characterOf(graph, signs);
    if (!vertices.includes(a) || !vertices.includes(b)) continue;
    const entry = (edges: Uint32Array, end: number) =>
      edges.reduce((sum, edge) => edge >> 8 === end ? sum + character[edge & 255] : sum, 0);
    assertEquals(entry(from, b) * automorphisms[b], entry(back, a) * automorphisms[a]);
    compared++;
  }
  assert(compared > 0 && counts[b] > 0);
}
