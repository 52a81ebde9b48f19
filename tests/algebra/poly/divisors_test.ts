import * as fc from "fast-check";
import { divRem } from "../../../lib/algebra/poly/divide.ts";
import { DivisorTree } from "../../../lib/algebra/poly/divisor_tree.ts";
import { product } from "../../../lib/algebra/poly/mul.ts";
import { hasNarrowRoot, narrowRoots } from "../../../lib/algebra/poly/narrow_roots.ts";
import { evaluate, monic, type Poly, polyFrom } from "../../../lib/algebra/poly/poly.ts";
import { assert, assertEquals } from "../../assert.ts";
import { rightOrError } from "../../faults.ts";
import { randomPoly } from "./oracle.ts";

const NU = 12289, RESIDUES = [...Array(NU).keys()];
const monicOf = (degree: number, seed: number) => monic(randomPoly(degree + 1, NU, seed), NU);
const shortOnes = (count: number, seed: number) =>
  Array.from({ length: count }, (_, i) => monicOf(1 + (seed + i * i) % 6, seed + i));
const rootsByTrial = (f: Poly) => RESIDUES.filter((x) => evaluate(f, x, NU) === 0);

Deno.test("the tree finds what division by each polynomial finds", () => {
  const sizes = [fc.integer({ min: 1, max: 700 }), fc.nat(3000), fc.nat(1e6)] as const;
  const agrees = fc.property(...sizes, (count, degree, seed) => {
    const polys = shortOnes(count, seed), planted = polys.filter((_, i) => (i + seed) % 37 === 0);
    const f = product([...planted, monicOf(degree, seed - 1)], NU);
    assertEquals(
      new DivisorTree(polys).dividing(f),
      polys.filter((w) => divRem(f, w, NU)[1].length === 0),
    );
  });
  fc.assert(agrees, { seed: 1, numRuns: 25 });
  const all = shortOnes(300, 1);
  assertEquals(new DivisorTree(all).dividing(product(all, NU)), all);
});

Deno.test("a fault on the way down the tree loses no divisor", () => {
  const polys = shortOnes(400, 1), tree = new DivisorTree(polys), f = product(polys.slice(40), NU);
  for (const kernel of ["narrowForward", "narrowMultiply", "narrowInverse"] as const) {
    assert(rightOrError(kernel, () => tree.dividing(f).length, 12) > 0);
  }
});

Deno.test("the roots are those that trial finds", () => {
  const linear = [0, 1, 11, NU - 1].map((root) => polyFrom([-root, 1], NU));
  for (const f of [monicOf(0, 1), monicOf(90, 2), product([...linear, monicOf(30, 3)], NU)]) {
    assertEquals(narrowRoots(f).sort((a, b) => a - b), rootsByTrial(f));
  }
  // x^ν − x is longer than the list of units, and vanishes everywhere.
  const field = new Uint32Array(NU + 1).with(1, NU - 1).with(NU, 1);
  assertEquals(new Set(narrowRoots(field)), new Set(RESIDUES));
  const nonSquare = polyFrom([-11, 0, 1], NU), repeated = product(Array(3).fill(nonSquare), NU);
  for (const f of [...shortOnes(300, 5), ...linear, nonSquare, repeated, product(linear, NU)]) {
    assertEquals(hasNarrowRoot(f), rootsByTrial(f).length > 0, `${f}`);
  }
});
