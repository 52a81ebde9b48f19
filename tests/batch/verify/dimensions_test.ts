import { spaceDimensions } from "../../../lib/batch/verify/dimensions.ts";
import { assertEquals } from "../../assert.ts";
import { referenceDecompositions } from "../../reference.ts";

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
