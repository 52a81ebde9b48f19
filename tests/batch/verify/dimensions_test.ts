import { spaceDimensions } from "../../../lib/batch/verify/dimensions.ts";
import { signPatterns } from "../../../lib/graph/level.ts";
import { atkinLehnerSpace, ternaryGraph } from "../../../mod.ts";
import { assertEquals } from "../../assert.ts";
import { referenceDecompositions, referenceSquarefree } from "../../reference.ts";

Deno.test("the class number formula gives the dimensions of the reference spaces", () => {
  for (const { level, spaces } of referenceDecompositions()) {
    const dims = [0, 0];
    for (const { fricke_eigenval, orbit_dims } of spaces) {
      for (const dim of orbit_dims) dims[fricke_eigenval === 1 ? 0 : 1] += dim;
    }
    assertEquals(spaceDimensions(level), dims, `level ${level}`);
  }
  assertEquals([2, 3].map(spaceDimensions), [[0, 0], [0, 0]]);
});

Deno.test("it gives PARI's dimension for each pattern of signs at the composite levels", () => {
  for (const { level, newforms } of referenceSquarefree()) {
    const patterns = signPatterns(level).map(String), dims = patterns.map(() => 0);
    for (const { dim, atkin_lehner_eigenvals: signs } of newforms) {
      dims[patterns.indexOf(String(signs.map(([, sign]: number[]) => sign)))] += dim;
    }
    assertEquals(spaceDimensions(level), dims, `level ${level}`);
  }
});

Deno.test("it agrees with Birch's graph at larger levels", () => {
  for (const level of [2310, 10154, 15015, 30030, 50001, 51870, 100003 * 3, 510510]) {
    const graph = ternaryGraph(level);
    const dims = signPatterns(level).map((signs) => atkinLehnerSpace(graph, signs).dim);
    assertEquals(spaceDimensions(level), dims, `level ${level}`);
  }
});
