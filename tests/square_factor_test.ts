import { leastDimension, signPatterns } from "../lib/graph/level.ts";
import { InputError, levelRecord, newforms } from "../mod.ts";
import { assertEquals, assertThrows } from "./assert.ts";
import { compareCurves, compareForms, formLevels } from "./compare_square_factor.ts";
import * as mestre from "../mod.ts";

Deno.test("levels with a square factor match PARI, with old forms from many levels", () => {
  for (const level of formLevels) {
    if (level < 130 || [216, 243, 256, 361, 512, 529, 576, 625, 648, 675].includes(level)) {
      compareForms(level);
    }
  }
});

Deno.test("the rational forms of a cube and a square are Cremona's classes", () => {
  [1728, 2304].forEach(compareCurves);
});

Deno.test("neither a small ν nor the seed changes the forms", () => {
  for (const level of [121, 216, 576, 675]) {
    for (const nu of [5, 7, 101, 1073741789]) compareForms(level, { nu, seed: nu });
  }
  // So the ν that is given is the one that is used.
  assertThrows(() => newforms(121, { nu: 3 }), mestre.MestreError, "χ mod 3 cannot be computed");
});

function stepwise(level: number, nu?: number) {
  const graph = Number.isInteger(Math.sqrt(level))
    ? mestre.cartanGraph(level)
    : mestre.ternaryGraph(level);
  return signPatterns(level).flatMap((signs) => {
    const space = mestre.atkinLehnerSpace(graph as mestre.CartanGraph, signs);
    const chi = mestre.charpolyMod(mestre.heckeOperator(space, graph.ell), { nu });
    if (nu) assertEquals(chi.nu, nu);
    return mestre.liftOrbits(space, chi, mestre.smallFactors(chi));
  });
}

Deno.test("the steps give the forms of newforms, from orbits that do not depend on ν", () => {
  for (const level of [27, 36, 169, 432, 900]) {
    const orbits = stepwise(level), bases = (list: typeof orbits) => list.map(({ basis }) => basis);
    assertEquals(bases(stepwise(level, 101)), bases(orbits));
    // A copy has no caches, and an orbit without its seal is found again.
    const copies = orbits.map((orbit) => ({ ...structuredClone(orbit), seal: undefined }));
    for (const list of [orbits, copies]) {
      const forms = mestre.labelForms(list.map((orbit) => mestre.qExpansion(orbit)));
      assertEquals(levelRecord(forms).newforms, levelRecord(newforms(level)).newforms);
    }
  }
});

Deno.test("far coefficients are those of PARI's ellap, on both kinds of space", () => {
  const traces = (label: string) =>
    [100003, 4 * 9 * 121].map((n) => mestre.heckeEigenvalue(mestre.newform(label), n).trace);
  assertEquals(["36.2.a.a", "121.2.a.d", "27.2.a.a"].map(traces), [[632n, 0n], [556n, 0n], [
    -337n,
    0n,
  ]]);
});

Deno.test("each graph refuses the levels of the other, and names it", () => {
  assertThrows(() => mestre.ternaryGraph(36), InputError, "cartanGraph");
  assertThrows(() => mestre.cartanGraph(27), InputError, "ternaryGraph");
  assertThrows(() => mestre.supersingularGraph(121), InputError, "cartanGraph");
  assertThrows(() => mestre.cartanGraph(36, { ell: 3 }), InputError, "does not divide");
  assertThrows(() => mestre.cartanGraph(5657 ** 2), InputError, "limit");
  assertThrows(() => mestre.cartanGraph(3463 ** 2, { ell: 199 }), InputError, "entries");
});

Deno.test("a high power of a prime leaves no small orbit, and no more are ruled out than that", () => {
  // The greatest exponents of 2, 3, 5, 7 and 11 at dimensions 1 to 10, from Martin's table.
  const table = [
    [8, 5, 2, 2, 2],
    [10, 5, 4, 2, 2],
    [8, 7, 2, 4, 2],
    [12, 5, 4, 2, 2],
    [8, 5, 2, 2, 4],
    [10, 7, 4, 4, 2],
    [8, 5, 2, 2, 2],
    [14, 5, 4, 2, 2],
    [8, 9, 2, 4, 2],
    [10, 5, 6, 2, 4],
  ];
  table.forEach((exponents, i) =>
    [2, 3, 5, 7, 11].forEach((q, k) => {
      const allows = (e: number) => (i + 1) % leastDimension(q ** e) === 0;
      assertEquals([allows(exponents[k]), allows(exponents[k] + 1)], [true, false]);
    })
  );
  // The steps do not use the bound.
  for (const level of [125, 343, 512, 1458, 2048]) {
    assertEquals(Math.min(...stepwise(level).map(({ dim }) => dim)), leastDimension(level));
  }
  // PARI's mffields gives the dimensions 2, 2 and 4 at level 125.
  const dims = (maxDim: number) => newforms(125, { maxDim, terms: 5 }).map(({ dim }) => dim);
  assertEquals([1, 2].map(dims), [[], [2, 2]]);
  assertEquals(
    levelRecord(newforms(2 ** 17, { maxDim: 20 })).spaces.map((s) => s.remaining_dim),
    mestre.dimensions(2 ** 17).spaces.map((s) => s.dim),
  );
});
