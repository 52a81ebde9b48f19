/**
 * The checks that the proofs rest on. Correct code never trips most of them, so each is shown a
 * fault here, through the inner calls that trust what they are given.
 */
import { SMALL } from "../lib/algebra/integer/exact.ts";
import { factorMod } from "../lib/algebra/poly/factor.ts";
import { mul } from "../lib/algebra/poly/mul.ts";
import { polyFrom } from "../lib/algebra/poly/poly.ts";
import { seededRandom } from "../lib/algebra/random.ts";
import { sumOf } from "../lib/base/cost.ts";
import { charpolyOf } from "../lib/charpoly/charpoly_mod.ts";
import { restByTraces } from "../lib/charpoly/completion.ts";
import { operatorOf } from "../lib/graph/hecke_operator.ts";
import { signPatterns } from "../lib/graph/level.ts";
import { heckeModule } from "../lib/graph/module.ts";
import { moduleOf, modulesOf, spacesOf } from "../lib/graph/space.ts";
import { scalarMatrix } from "../lib/graph/sparse_matrix.ts";
import { modularPolynomial } from "../lib/graph/supersingular/modular_polynomial.ts";
import { startingEdges, walk, Walker } from "../lib/graph/supersingular/walk.ts";
import type { AtkinLehnerSpace, Signs, TernarySpace } from "../lib/graph/types.ts";
import { atomsOf, breaksWeil } from "../lib/lift/atoms.ts";
import { heckeMatrices } from "../lib/lift/hecke_matrix.ts";
import { isSaturated, saturated } from "../lib/lift/lattice.ts";
import { byFactor, smallLattices, smallOrbits } from "../lib/lift/small_orbits.ts";
import { splitLattice } from "../lib/lift/split.ts";
import { verifiedLattice } from "../lib/lift/verify_lattice.ts";
import { labelled, smallHandles } from "../lib/newforms.ts";
import { bySeries } from "../lib/qexp/by_series.ts";
import { eigenvaluesOf, readPrimes } from "../lib/qexp/handle.ts";
import { spanOf } from "../lib/qexp/hecke_ring.ts";
import { orbitHandle } from "../lib/qexp/orbit_handles.ts";
import { describe, expand } from "../lib/qexp/q_expansion.ts";
import { sieveModule } from "../lib/sieve/sieve_degrees.ts";
import { outerOrbits } from "../lib/steps/stages/orbits.ts";
import { levelRecord, newforms, UnprovedError } from "../mod.ts";
import { assert, assertEquals, assertThrows } from "./assert.ts";

const NU = 12289, WIDE = 7340033;
const unproved = (run: () => unknown, text: string) => assertThrows(run, UnprovedError, text);

function stages(level: number, signs: Signs) {
  const [space] = spacesOf(level, [signs], {}), module = moduleOf(space);
  const operator = operatorOf(module), chi = charpolyOf(operator, {});
  const orbits = smallOrbits([module], 6)[0]
    .map((orbit) => ({ ...orbit, basis: orbit.basis as Int32Array[], dim: orbit.basis.length }));
  return { space, module, operator, chi, orbits };
}

const handlesAt = (level: number, maxDim?: number) =>
  smallHandles(modulesOf(level, signPatterns(level)), { maxDim });

Deno.test("a walk that does not close up on the class number is not a graph", () => {
  // An ordinary component can have any of these sizes, but Φ₂ does not split on its floor.
  for (const size of [1, 2, 3, 4, 5, 6, 7, 8, 10]) unproved(() => walk(101, size), "No walk found");
});

Deno.test("a walk from an ordinary curve stops where Φ₂ does not split", () => {
  // The curves that are defined over F₁₀₁(√2) and isogenous to one are far fewer than 2,000.
  const walker = new Walker(101, 2, 2000), { re, im } = walk(101);
  for (const [j, k] of startingEdges(101)) {
    if (re.some((x, i) => x === j && im[i] === 0)) continue;
    assert(!walker.explore(j, k) && walker.count < 101, `${j}: ${walker.count}`);
  }
});

Deno.test("a modular polynomial whose spare poles do not cancel is refused", () => {
  unproved(() => modularPolynomial(4, 101), "failed its check");
});

Deno.test("a row of isogenies that cannot be divided out of Φ_ℓ is refused", () => {
  const { space } = stages(389, [1]), { graph } = space as AtkinLehnerSpace;
  const broken = { ...space, graph: { ...graph, re: graph.re.map((x, i) => i > 9 ? x + 1 : x) } };
  unproved(() => moduleOf(broken as never).matrix(5, NU), "is missing");
});

Deno.test("two traces beyond those that complete χ show a wrong sequence", () => {
  const { operator, chi: { coefficients } } = stages(389, [1]);
  assertEquals([...restByTraces(operator, coefficients, NU)], [1]);
  for (const k of [9, 10]) {
    unproved(() => restByTraces(operator, coefficients.with(k, coefficients[k] + 1), NU), "check");
  }
});

Deno.test("the Eisenstein series and the old forms must divide the whole polynomial", () => {
  const { module, operator } = stages(389, [1]);
  unproved(() => charpolyOf({ ...operator, module: { ...module, dim: 10 } }, {}), "check");
  const { space } = stages(437, [-1, -1]), other = stages(851, [-1, -1]).space as TernarySpace;
  const graph = { ...space.graph, old: { ...other.graph.old, level: 19 } };
  unproved(() => charpolyOf(operatorOf(moduleOf({ ...space, graph } as never)), {}), "check");
});

/** The steps that lifting runs after χ modulo ν, and the polynomials that it lifts. */
function liftingAt(level: number, fricke: 1 | -1, nu: number) {
  const { operator } = stages(level, [fricke]), chi = charpolyOf(operator, { nu });
  const first = { chi, factors: factorMod(chi.coefficients, nu, { maxDegree: 1 }) };
  const seen = new Set<string>();
  const lattices = smallLattices(first, 1, { onProgress: ({ stage }) => seen.add(stage) });
  return [[...seen], lattices.map(({ poly, multiplicity }) => [poly, multiplicity])];
}

Deno.test("the Eisenstein series is not taken for a form that it is congruent to", () => {
  assertEquals(levelRecord(newforms(241, { nu: 5 })), levelRecord(newforms(241)));
  assertEquals(liftingAt(11, -1, 5), [["lift", "charpoly"], [[[2n, 1n], 1]]]);
  // Where they are congruent at 2 alone, the series would be an atom of its own, and would lift.
  const chi = charpolyOf(stages(163, [-1]).operator, { nu: 5 });
  assertEquals(atomsOf(chi, [polyFrom([-3, 1], 5)], 6, seededRandom()), undefined);
});

Deno.test("a lattice is accepted only if T keeps it, with one polynomial alone", () => {
  const { module, orbits } = stages(307, [-1]);
  const [u, v] = orbits.filter(({ dim, lattice }) => dim === 1 && lattice.multiplicity === 1);
  const lift = (vectors: Int32Array[]) => verifiedLattice(module, [vectors], []);
  assertEquals(lift(u.basis), u.lattice);
  assertEquals(lift(saturated([...u.basis, ...v.basis]).vectors as Int32Array[]), null);
  assertEquals(lift([u.basis[0].with(-1, u.basis[0].at(-1)! + 1)]), null);
});

Deno.test("a lattice is accepted only if it is saturated", () => {
  const { module } = stages(11, [-1]), [once, twice] = [1, 2].map((c) => [Int32Array.of(c, -c)]);
  assertEquals(verifiedLattice(module, [twice], []), null);
  assertEquals(verifiedLattice(module, [twice, once], [])?.poly, [2n, 1n]);
});

Deno.test("the lattice of a factor is all the integer vectors in the span of its orbits, each once", () => {
  const { module, orbits } = stages(395, [-1, 1]);
  const twins = orbits.filter(({ lattice }) => lattice.multiplicity === 2), [{ lattice }] = twins;
  const parts = twins.map(({ basis }) => verifiedLattice(module, [basis], [])!);
  assert(!isSaturated(twins.flatMap(({ basis }) => basis)) && isSaturated(lattice.basis));
  assertEquals(byFactor(module, [...parts, ...parts]), [lattice]);
  assertEquals(lattice.matrix, heckeMatrices(module, lattice.basis)(2));
});

Deno.test("Weil's bound refutes an atom of a large orbit, and not that of a small one", () => {
  const { operator } = stages(5077, [1]), chi = charpolyOf(operator, { nu: WIDE });
  // The other roots of χ modulo ν belong to the large orbit.
  const junk = factorMod(chi.coefficients, WIDE, { maxDegree: 1 })
    .find(({ poly }) => poly[0] !== 2)!.poly;
  const atoms = atomsOf(chi, [polyFrom([2, 1], WIDE), junk], 1, seededRandom())!;
  assertEquals(atoms.map((atom) => breaksWeil([atom], [3, 5, 7], 1, chi)), [false, true]);
});

Deno.test("a false candidate is refuted with no further χ", () => {
  assertEquals(liftingAt(479, -1, 101), [["lift"], []]);
});

Deno.test("a simple candidate that is neither lifted nor refuted sends lifting to another prime", () => {
  // The eigenvector of Cremona's 5077a is too long to be seen modulo 11.
  assertEquals(liftingAt(5077, 1, 11), [["lift", "charpoly"], [[[2n, 1n], 1]]]);
});

Deno.test("a repeated factor is not refuted whole, where a large orbit shares it modulo ν", () => {
  // Cremona's 643a has a₂ = −1, and modulo 53 another form has too.
  assertEquals(liftingAt(643, -1, 53)[1], [[[1n, 1n], 1]]);
});

Deno.test("relations that do not hold cost time, and lose no orbit", () => {
  const { operator, orbits: [{ lattice }] } = stages(5077, [1]), chi = charpolyOf(operator, {}, 8);
  const factor = polyFrom(lattice.poly, NU), { coordinates, matrix } = chi.relations!;
  const wrong = matrix.map((row) => row.map((entry) => mul(entry.subarray(1), factor, NU)));
  for (const relations of [chi.relations, { coordinates, matrix: wrong }]) {
    const first = { chi: { ...chi, relations }, factors: [{ poly: factor, multiplicity: 1 }] };
    assertEquals(smallLattices(first, 1, {}), [lattice]);
  }
});

Deno.test("a factor that is left over after its kernel is lifted sends lifting to another prime", () => {
  // Modulo 11, x − 1 divides χ three times, and over ℤ only twice.
  assertEquals(liftingAt(113, -1, 11), [["lift", "charpoly"], [[[-1n, 1n], 2], [[1n, 1n], 1]]]);
});

Deno.test("forms that are congruent modulo ν do not cost the dearest Hecke operators", () => {
  const { module } = stages(113, [-1]);
  const images: typeof module.images = (vectors, ell, at) => {
    assert(ell < 50, `T_${ell} was asked for`);
    return module.images(vectors, ell, at);
  };
  assertEquals(smallOrbits([{ ...module, images }], 6, { nu: 11 })[0].length, 3);
});

Deno.test("a lifted factor must divide χ", () => {
  const { module, operator, orbits: [{ lattice }] } = stages(389, [1]);
  const chi = charpolyOf(operator, { nu: WIDE });
  unproved(
    () => sieveModule(module, chi, [{ ...lattice, multiplicity: 2 }], {}),
    "is not among the factors",
  );
});

Deno.test("forms that no operator tells apart are an error, as atoms and as a lattice", () => {
  const { arithmetic, trace } = stages(11, [-1]).module, a = (n: number) => Number(trace(n));
  const doubled = heckeModule({
    arithmetic,
    size: 2,
    dim: 2,
    trace: (n) => 2 * a(n),
    matrix: (ell, nu) => scalarMatrix(2, (a(ell) + nu) % nu),
    images: (vectors, ell, at = [0, 1]) =>
      vectors.map((v) => Array.from(at, (k) => a(ell) * v[k] + 0)),
  });
  unproved(() => smallOrbits([doubled], 1), "neither lifted nor refuted");
  const lattice = verifiedLattice(doubled, [[Int32Array.of(1, 0), Int32Array.of(0, 1)]], [])!;
  unproved(() => splitLattice(doubled, lattice), "do not separate");
});

Deno.test("a spare coordinate shows a lattice that T_ℓ does not keep", () => {
  const { module, orbits: [{ basis: [u] }, { basis: [v] }] } = stages(307, [-1]);
  const mixed = u.map((x, a) => x * v.findLast((y) => y !== 0)! + v[a]);
  for (const ell of [3, 5, 7]) unproved(() => heckeMatrices(module, [mixed])(ell), "does not keep");
});

Deno.test("a basis that is too large for a user's orbit is an error", () => {
  const { space, orbits: [orbit] } = stages(11, [-1]);
  unproved(() => outerOrbits(space, [{ ...orbit, basis: [[SMALL + 1, 1]] }], 1), "entries past");
});

Deno.test("an old form is no atom, even where a newform shares its factor", () => {
  let shared = 0;
  for (const module of [437, 703, 858].flatMap((level) => modulesOf(level, signPatterns(level)))) {
    if (module.dim === 0 || module.oldParts().length === 0) continue;
    const chi = charpolyOf(operatorOf(module), { nu: WIDE });
    const [own, old] = [chi.coefficients, chi.otherPart]
      .map((f) => factorMod(f, WIDE).map(({ poly }) => poly));
    shared += own.filter((f) => old.map(String).includes(String(f))).length;
    const atoms = atomsOf(chi, own, Infinity, seededRandom())!;
    assertEquals(sumOf(atoms.map(({ piece }) => piece.dim)), module.dim);
  }
  assert(shared > 0);
});

Deno.test("a q-expansion must agree with the graph at 2", () => {
  const { space, orbits: [orbit] } = stages(5077, [1]), { graph } = space;
  // The series does not read the edges, so loops in their place spoil only a₂ from the graph.
  const loops = { ...graph, neighbours: graph.neighbours.map((_, e) => e / 3 | 0) };
  const broken = orbitHandle({ ...orbit, module: moduleOf({ ...space, graph: loops } as never) });
  unproved(() => bySeries(broken, [97], () => {}), "failed its check");
});

Deno.test("a q-expansion must agree with the recursions at its end", () => {
  const twins = stages(307, [-1]).orbits.filter(({ lattice }) => lattice.multiplicity === 2);
  const [[u], [v]] = twins.map(({ basis }) => basis);
  const mixed = orbitHandle({ ...twins[0], basis: [u.map((x, a) => x + 5 * v[a])] });
  unproved(() => bySeries(mixed, [29], () => {}), "failed its check");
});

Deno.test("a residue is lifted only where the Weil bound leaves one choice", () => {
  // By PARI's ellap, these are past 11/2 on a curve of conductor 11.
  const [found] = readPrimes(handlesAt(11), [2, 31, 41, 43]);
  assertEquals([31, 41, 43].map((ell) => found.get(ell)), [[7], [-8], [-6]]);
});

Deno.test("a ring is not described from too few terms", () => {
  const handle = orbitHandle(stages(113, [-1]).orbits.find(({ dim }) => dim === 2)!);
  const [values] = eigenvaluesOf([handle], 2);
  unproved(
    () => describe(handle, values, spanOf(values, 2), { terms: 1, labelTerms: 1 }),
    "do not settle",
  );
});

Deno.test("a ring from too few terms is a ring, and is marked as proved only if it is right", () => {
  let open = 0;
  for (const level of [259, 329, 598, 715, 858]) {
    const orbits = handlesAt(level);
    eigenvaluesOf(orbits, 400).forEach((all, i) => {
      const recordAt = (terms: number) =>
        describe(orbits[i], { ...all, terms }, spanOf(all, terms), { terms: 1, labelTerms: 1 })
          .record;
      let terms = 1;
      while (spanOf(all, terms).independent.length < all.order.length) terms++;
      const early = recordAt(terms), { hecke_ring_index } = recordAt(400);
      if (early.hecke_ring_index === hecke_ring_index) return;
      assertEquals(early.hecke_ring_index_proved, false);
      open++;
    });
  }
  assert(open > 0);
});

Deno.test("a span that is not a ring is closed up before it is described", () => {
  const orbit = orbitHandle(stages(97, [1]).orbits[0]), [all] = eigenvaluesOf([orbit], 100);
  // 1, a₂ and 2·a₄ span a lattice that lacks a₂².
  const at = (n: number) => n < 3 ? all.at(n) : all.at(4).map((c) => 2 * Number(c));
  const span = spanOf({ ...all, at }, 3), few = { terms: 3, labelTerms: 3 };
  const { record } = describe(orbit, { ...all, terms: 3 }, span, few);
  assertEquals([span.whole, record.field_disc, record.hecke_ring_index], [false, 49, 1]);
});

Deno.test("two orbits that the sieve cannot lift are factored, or given up if too large", () => {
  // The orbits have dimensions 18 and 225.
  const { module, operator } = stages(4751, [-1]), chi = charpolyOf(operator, { nu: WIDE });
  const upTo = (factorable: number) =>
    sieveModule(module, chi, [], {}, { liftable: 17, factorable });
  unproved(() => upTo(module.dim - 1), "degree 18 is neither proved nor ruled out");
  const { orbit_polys } = upTo(module.dim).certificate;
  assertEquals(orbit_polys?.map((f) => f.length - 1), [18, 225]);
});

Deno.test("an a_ℓ from a wrong row breaks the Weil bound", () => {
  const { orbits: [orbit] } = stages(10005, [1, 1, 1, 1]);
  const basis = orbit.basis.map((v) => v.map((x, a) => 1000 * x + a % 7 + 101));
  unproved(() => readPrimes([orbitHandle({ ...orbit, basis })], [101, 103]), "Weil bound");
});

Deno.test("a Hecke ring that the first terms do not span is followed further", () => {
  for (const level of [997, 598, 551]) {
    const orbits = handlesAt(level);
    const records = (labelTerms?: number) =>
      expand(orbits, { terms: 1, labelTerms }).map(({ record }) => record);
    assertEquals(records(2), records());
  }
});

Deno.test("terms that do not span the Hecke field are followed by more", () => {
  const orbits = handlesAt(551, 20);
  const fields = (few = {}) =>
    expand(orbits, { terms: 1, ...few }).map(({ record }) => [record.dim, record.field_disc]);
  assertEquals(fields({ labelTerms: 1, ringTerms: 1 }), fields());
});

Deno.test("forms that no traces tell apart get no labels", () => {
  const twins = {
    signs: [-1] as const,
    dim: 2,
    forms: [0, 1].map(() => ({ record: newforms(11)[0].record, labelTraces: [1] })),
  };
  unproved(() => labelled(11, [twins], 6, 2, 1, 100), "labels are unknown");
});

Deno.test("the sieve checks its own certificate", () => {
  const { module, operator } = stages(389, [1]), chi = charpolyOf(operator, { nu: WIDE });
  const reversed = { ...chi, coefficients: chi.coefficients.toReversed() };
  unproved(() => sieveModule(module, reversed, [], {}), "The certificate does not prove");
});
