import { hnf } from "../../lib/algebra/integer/hnf.ts";
import { inverse, matMul, solveLeft, vecMat } from "../../lib/algebra/integer/matrix.ts";
import { maximalOrder } from "../../lib/algebra/number_field/maximal_order.ts";
import { combination, multiplierRing } from "../../lib/algebra/number_field/order.ts";
import { lastDecided } from "../../lib/qexp/decode.ts";
import { expand } from "../../lib/qexp/q_expansion.ts";
import { handleOfOrbit } from "../../lib/steps/stages/orbits.ts";
import * as mestre from "../../mod.ts";
import { assert, assertEquals } from "../assert.ts";

Deno.test("the record does not depend on the lattice, even one with more endomorphisms", () => {
  // At level 997, one Hecke ring has index 2. Its lattice times the ring of integers is still stable.
  const graph = mestre.supersingularGraph(997);
  const orbits = ([1, -1] as const).flatMap((fricke) => {
    const space = mestre.atkinLehnerSpace(graph, fricke),
      chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
    return mestre.liftOrbits(space, chi, mestre.smallFactors(chi));
  });
  assert(orbits.some((orbit) => mestre.qExpansion(orbit).record.hecke_ring_index === 2));
  for (const orbit of orbits) {
    const { matrices, order } = multiplierRing(orbit.generator),
      { inclusion } = maximalOrder(order)!;
    const rows = hnf(inverse(inclusion).numerator.flatMap((c) => combination(matrices, c)))
      .reverse();
    const vectors = orbit.basis.map((v) => Array.from(v, BigInt));
    const other = {
      ...orbit,
      basis: rows.map((row) => Int32Array.from(vecMat(row, vectors), Number)),
      generator: solveLeft(rows, matMul(rows, orbit.generator))!.numerator,
    };
    const { record } = mestre.qExpansion(orbit, { terms: 5 });
    assertEquals(expand([handleOfOrbit(other)], { terms: 5 })[0].record, record);
    assertEquals(mestre.qExpansion(other, { terms: 5 }).record, record);
  }
});

Deno.test("a residue decides a rational a_ℓ just while 4√ℓ < p", () => {
  assertEquals([11, 37, 101].map((p) => lastDecided({ order: [[[1n]]] }, p)), [7n, 85n, 637n]);
});
