/** The modules whose edges carry matrices. Their forms are compared with PARI's in `weights_pari_test.ts`. */
import { residueOf } from "../../lib/algebra/integer/exact.ts";
import { residuesOf } from "../../lib/algebra/modular_matrix.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import { UnprovedError } from "../../lib/base/errors.ts";
import { Applier } from "../../lib/charpoly/apply.ts";
import { charpolyOf } from "../../lib/charpoly/charpoly_mod.ts";
import { LARGEST_PRIME, NARROW_PRIME } from "../../lib/charpoly/primes.ts";
import { imagesMod, operatorOf, sumOperator } from "../../lib/graph/hecke_operator.ts";
import { signPatterns } from "../../lib/graph/level.ts";
import { modulesOf } from "../../lib/graph/space.ts";
import { denseVector, pairingMod } from "../../lib/graph/sparse_matrix.ts";
import { Cone } from "../../lib/graph/ternary/cone.ts";
import { Genus } from "../../lib/graph/ternary/genus.ts";
import {
  checkIsometry,
  forEachIsometry,
  forEachRotation,
} from "../../lib/graph/ternary/isometries.ts";
import { lowerTernary } from "../../lib/graph/ternary/ternary_graph.ts";
import { scoped } from "../../lib/kernels/memory.ts";
import { smallOrbits } from "../../lib/lift/small_orbits.ts";
import { byProbes } from "../../lib/qexp/by_probes.ts";
import { orbitHandle } from "../../lib/qexp/orbit_handles.ts";
import { assert, assertEquals, assertThrows } from "../assert.ts";

const SPACES = [[1, 12], [1, 26], [2, 40], [4, 6], [36, 4], [49, 8], [225, 4], [30, 6], [389, 4], [
  275,
  10,
]];

const modulesAt = (level: number, weight: number) =>
  modulesOf(level, signPatterns(level), { weight }).filter(({ dimension }) => dimension > 0);

Deno.test("a random vector satisfies the relations, modulo a small prime too, and so does its image", () => {
  for (const [level, weight] of SPACES) {
    for (const module of modulesAt(level, weight)) {
      // Modulo 13, a walk often meets a form with a zero at either end.
      for (const nu of weight < 13 ? [13, LARGEST_PRIME] : [LARGEST_PRIME]) {
        const random = seededRandom(level),
          draw = () => denseVector(module.randomVector(nu, random), module.size, nu);
        const vectors = [draw(), draw(), draw()];
        assert(vectors.some((v) => v.some(Boolean)), module.arithmetic.name);
        for (const v of [...vectors, ...imagesMod(module, vectors, 17, nu)]) {
          assert(!residuesOf(module.relations(v), nu).some(Boolean), module.arithmetic.name);
        }
      }
    }
  }
});

const stepMod = (operator, v, nu) => scoped(() => new Applier(operator, nu).step(v));

Deno.test("exact images, residues, the kernels and a probe all give one T_ℓ", () => {
  for (const [level, weight] of SPACES) {
    for (const nu of [NARROW_PRIME, LARGEST_PRIME]) {
      const [module] = modulesAt(level, weight),
        { size, matrices } = module,
        random = seededRandom(weight);
      const v = denseVector(module.randomVector(nu, random), size, nu), ell = 13;
      const image = residuesOf(module.images([v], ell)[0], nu), at = [size - 1, 0];
      assertEquals([...stepMod(operatorOf(module, ell, nu), v, nu)], [...image]);
      assertEquals([...imagesMod(module, [v], ell, nu, at)[0]], at.map((a) => image[a]));
      const probe = matrices!.probe(random(size), nu, random);
      const read = (n: number, u: Uint32Array) => pairingMod(probe(n)(matrices!.character), u, nu);
      assertEquals(read(ell, v), read(1, image));
      const sum = stepMod(sumOperator(module, [[ell, 3], [17, 1]], nu), v, nu),
        [other] = imagesMod(module, [v], 17, nu);
      assertEquals([...sum], Array.from(image, (x, a) => (3 * x + other[a]) % nu));
    }
  }
});

Deno.test("the kernels are exact on the largest residues", () => {
  const [module] = modulesAt(2, 100), { size } = module;
  for (const nu of [NARROW_PRIME, LARGEST_PRIME]) {
    for (const x of [nu - 1, nu >> 1]) {
      const given = operatorOf(module, 3, nu),
        operator = { ...given, entries: given.entries.map(() => x) };
      const expected = residueOf(BigInt(size) * BigInt(x) ** 2n, nu);
      assertEquals(
        [...stepMod(operator, new Uint32Array(size).fill(x), nu)],
        Array(size).fill(expected),
      );
    }
  }
});

Deno.test("a block of probes gives Wiedemann's χ", () => {
  for (const [level, weight] of [[3001, 4], [1681, 4], [1250, 6]]) {
    const operator = operatorOf(modulesAt(level, weight)[0], undefined, NARROW_PRIME);
    const [plain, ...blocks] = [1, 8, 16].map((b) => charpolyOf(operator, { nu: NARROW_PRIME }, b));
    for (const { coefficients } of blocks) assertEquals([...coefficients], [...plain.coefficients]);
    assert(level === 1250 || blocks.every(({ completedDegree }) => completedDegree === 0));
  }
});

Deno.test("a prime that would spoil the polynomials is refused", () => {
  for (const [level, weight, nu] of [[11, 8, 7], [121, 4, 11]]) {
    const operator = operatorOf(modulesAt(level, weight)[0], 2, nu);
    assertThrows(() => charpolyOf(operator, { nu }), UnprovedError, "cannot be computed in weight");
  }
});

Deno.test("an edge must be an isometry, with its own end and signs", () => {
  const graph = lowerTernary(1001);
  scoped(() =>
    forEachIsometry(new Genus(graph), 3, graph.size - 1, (end, signs, A) => {
      const check = (end: number, signs: number, A: ArrayLike<number>) => () =>
        checkIsometry(graph, 3, graph.size - 1, end, signs, A);
      check(end, signs, A)();
      assertThrows(check(end, signs ^ 2, A), UnprovedError, "an edge of T_3");
      assertThrows(check((end + 1) % graph.size, signs, A), UnprovedError, "an edge of T_3");
      assertThrows(
        check(end, signs, Array.from(A).with(4, A[4] + 1001)),
        UnprovedError,
        "an edge of T_3",
      );
    })
  );
});

Deno.test("a lattice must have as many rotations as the graph says, and a matrix must be integral", () => {
  const graph = lowerTernary(11),
    wrong = { ...graph, automorphisms: graph.automorphisms.map((n) => 2 * n) };
  assertThrows(() => forEachRotation(wrong, 0, () => {}), UnprovedError, "a lattice's group");
  const cone = new Cone([4, 6, 10, 1, 1, 2], 2),
    images = cone.substituted(cone, [1, 0, 0, 0, 1, 0, 0, 0, 1]);
  assertEquals(cone.matrixFrom(cone, images), Array.from({ length: 25 }, (_, k) => +(k % 6 === 0)));
  images[0][0]++;
  assertThrows(() => cone.matrixFrom(cone, images), UnprovedError, "An isometry");
});

Deno.test("a wrong row gives no coefficient", () => {
  const [module] = modulesAt(1, 12),
    handle = orbitHandle(smallOrbits([module], 1)[0][0]),
    { matrices } = module;
  assertEquals([...byProbes([handle], [2, 3], () => {})[0]], [[2, [-24]], [3, [252]]]);
  const probe: typeof matrices.probe = (...choice) => {
    const rowOf = matrices!.probe(...choice);
    return (ell) => (character) => {
      const row = rowOf(ell)(character);
      return ell === 3 ? { ...row, residues: Array.from(row.residues).with(2, 1) } : row;
    };
  };
  const spoilt = { ...handle, module: { ...module, matrices: { ...matrices!, probe } } };
  assertThrows(() => byProbes([spoilt], [2, 3], () => {}), UnprovedError, "a row of T_3");
});
