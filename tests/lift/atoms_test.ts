import { mod, sqrtMod } from "../../lib/algebra/modular.ts";
import { echelonMod } from "../../lib/algebra/modular_matrix.ts";
import { factorMod } from "../../lib/algebra/poly/factor.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import { sumOf } from "../../lib/base/cost.ts";
import { charpolyOf } from "../../lib/charpoly/charpoly_mod.ts";
import { operatorOf } from "../../lib/graph/hecke_operator.ts";
import { signPatterns } from "../../lib/graph/level.ts";
import type { HeckeModule } from "../../lib/graph/module.ts";
import { modulesOf } from "../../lib/graph/space.ts";
import { atomsOf, breaksWeil } from "../../lib/lift/atoms.ts";
import { groupsOf } from "../../lib/lift/groups.ts";
import { shortBases } from "../../lib/lift/short_vectors.ts";
import { smallOrbits } from "../../lib/lift/small_orbits.ts";
import { verifiedLattice } from "../../lib/lift/verify_lattice.ts";
import { assert, assertEquals } from "../assert.ts";

const NU = 12289;
const modulesAt = (level: number) => modulesOf(level, signPatterns(level), {});

function atomsAt(module: HeckeModule, nu: number, maxDim: number) {
  const chi = charpolyOf(operatorOf(module), { nu });
  const factors = factorMod(chi.coefficients, nu, { maxDegree: maxDim }).map(({ poly }) => poly);
  return { chi, atoms: atomsOf(chi, factors, maxDim, seededRandom(1)) };
}

Deno.test("the atoms fill the newforms, and hold no old form however often it repeats", () => {
  for (const level of [1728, 3375, 27000, 3600]) {
    for (const module of modulesAt(level)) {
      assertEquals(
        sumOf(atomsAt(module, NU, 100).atoms!.map(({ piece }) => piece.dim)),
        module.dim,
      );
    }
  }
});

Deno.test("forms that are congruent modulo ν to each other or to an Eisenstein series give no atoms", () => {
  const fails = (level: number, nu: number) =>
    modulesAt(level).some((module) => !atomsAt(module, nu, 6).atoms);
  // A curve of conductor 50 has a point of order 5.
  assertEquals([fails(50, 5), fails(675, 5), fails(50, NU), fails(675, NU)], [
    true,
    true,
    false,
    false,
  ]);
});

Deno.test("a vector that T keeps is an orbit's only if the separators keep it too", () => {
  const orbits = smallOrbits(modulesAt(1728), 1).flat();
  const [[u, v]] = orbits.flatMap((u, i) =>
    orbits.slice(0, i).filter((v) =>
      v.module === u.module && v.lattice.poly[0] === u.lattice.poly[0]
    )
      .map((v) => [u, v])
  );
  const mixed = Array.from(u.basis[0], (x, a) => mod(Number(x) + 7 * Number(v.basis[0][a]), NU));
  const lift = (separators: number[]) =>
    verifiedLattice(u.module, shortBases([{ nu: NU, ...echelonMod([mixed], NU) }]), separators);
  assert(lift([]) !== null && lift([7, 11, 13, 17, 19]) === null);
});

Deno.test("an eigenvector outside the Cartan space is no orbit", () => {
  const [{ module, basis }] = smallOrbits(modulesAt(121), 6).flat();
  assert(verifiedLattice(module, [[...basis]], []) !== null);
  assertEquals(verifiedLattice({ ...module, relations: () => [0, 1] }, [[...basis]], []), null);
});

Deno.test("a vector that differs from an orbit's at any one coordinate is no orbit", () => {
  for (const { module, basis: [v] } of smallOrbits(modulesAt(361), 1).flat()) {
    const lifts = (v) => verifiedLattice(module, [[v]], []) !== null;
    assert(lifts(v) && module.edges!.relations!.free().length < v.length);
    for (let a = 0; a < v.length; a++) assert(!lifts(v.map((x, b) => b === a ? x + 1000 : x)));
  }
});

Deno.test("products of operators refute what single ones cannot, and never an orbit", () => {
  // With r² = 2, these pairs of eigenvalues have whole traces at each prime, and their products do not.
  const nu = 7340033, r = sqrtMod(2, nu), { chi } = atomsAt(modulesAt(11)[1], nu, 1);
  const atom = (a: number, b: number) =>
    ({
      piece: { dim: 1, matrix: (ell: number) => [Uint32Array.of(mod(ell === 3 ? a : b, nu))] },
    }) as never;
  const orbit = [atom(1 + r, r), atom(1 - r, -r)], mixed = [atom(1, r), atom(2, -r)];
  assertEquals([
    breaksWeil(orbit, [3, 5], 3, chi),
    breaksWeil(mixed, [3, 5], 1, chi),
    breaksWeil(mixed, [3, 5], 2, chi),
  ], [false, false, true]);
});

Deno.test("the knapsack joins the atoms of each small orbit, and drops those of the large ones", () => {
  const nu = 1073741789, [module] = modulesAt(28224), maxDim = 4;
  const { chi, atoms } = atomsAt(module, nu, maxDim), groups = groupsOf(atoms!, chi, maxDim);
  const dims = groups.map((group) => sumOf(group.map(({ piece }) => piece.dim)));
  const orbitDims = smallOrbits([module], maxDim)[0].map(({ basis }) => basis.length);
  assert(groups.length < atoms!.length && groups.some((group) => group.length > 1));
  assertEquals(dims.sort(), orbitDims.sort());
});
