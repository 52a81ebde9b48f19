import { echelonMod, residuesOf } from "../../lib/algebra/modular_matrix.ts";
import { charpoly } from "../../lib/algebra/integer/matrix.ts";
import { characterLattice, subspacesAt } from "../../lib/lift/character_lattices.ts";
import { knownPieces } from "../../lib/sieve/pieces/known_parts.ts";
import { assert, assertEquals } from "../assert.ts";
import { conjugatesOf } from "../conjugates.ts";

/** Its orbits are 63.2.e.a, which has CM, and 63.2.e.b. */
const space = conjugatesOf(63, 2, 37), [nu] = space.primes(), pieces = knownPieces(space, []);
const subspaces = subspacesAt([...space.at()], pieces.map(({ ring }) => (at) => ring(at).f));
const lattices = subspaces.map((subspace) => characterLattice(space, 2, [subspace])!);

/** The lattice that some integer vectors lead to, in a module that may be changed. */
function latticeOf(vectors: readonly ArrayLike<number>[], change = {}) {
  const integral = () => ({ ...space.module.integral(), ...change });
  const subspace = { nu, ...echelonMod(vectors.map((v) => residuesOf(Array.from(v), nu)), nu) };
  const own = { module: { ...space.module, integral }, theta: space.theta };
  return characterLattice(own as never, vectors.length, [subspace]);
}

Deno.test("a lattice has the matrices of ζ and of θ's operators", () => {
  // By PARI, a₂ is 0 on the first orbit, and 2·ζ₆ on the second.
  assertEquals(space.theta[0][0], 2);
  assertEquals(
    lattices.map(({ root, hecke }) => [charpoly(root), charpoly(hecke[0])]),
    [[[1n, 1n, 1n], [0n, 0n, 1n]], [[1n, 1n, 1n], [4n, -2n, 1n]]],
  );
});

Deno.test("the forms at one conjugate alone, or a subspace that has lost a vector, give no lattice", () => {
  const [first] = space.at();
  const [half] = subspacesAt([...space.at()], [
    (at) => at === first ? pieces[1].ring(at).f : Uint32Array.of(1),
  ]);
  assertEquals(half.rows.length, 1);
  for (const rank of [1, 2]) assertEquals(characterLattice(space, rank, [half]), undefined);
});

Deno.test("a lattice must be kept by ζ, and lie in the module", () => {
  const { basis } = lattices[0] as { basis: Int32Array[] };
  assert(latticeOf(basis));
  // T₂ is 0 there, and so keeps any line.
  assertEquals(latticeOf(basis.slice(1)), undefined);
  assertEquals(latticeOf(basis, { relations: () => [1] }), undefined);
});
