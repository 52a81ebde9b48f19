import { identity } from "../../lib/algebra/integer/matrix.ts";
import { invMod, mod, mulMod } from "../../lib/algebra/modular.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import * as lattice from "../../lib/lift/lattice.ts";
import { shortBases } from "../../lib/lift/short_vectors.ts";
import { assert, assertEquals } from "../assert.ts";

const { MAX_ENTRY } = lattice;
const vectors = (...rows: number[][]) => rows.map((row) => new Int32Array(row));

Deno.test("Gram matrices and combinations are exact at the largest entries", () => {
  const x = MAX_ENTRY - 1, basis = vectors(Array(1001).fill(x), Array(1001).fill(-x));
  const norm = 3003n * BigInt(x) ** 2n, c = 2n ** 29n - 1n;
  assertEquals(lattice.gramMatrix(basis, new Uint8Array(1001).fill(3)), [[norm, -norm], [
    -norm,
    norm,
  ]]);
  assertEquals(BigInt(lattice.combination([c - 2n, -2n], basis)![0]), c * BigInt(x));
  assertEquals(lattice.combination([c, -1n], basis), null);
});

Deno.test("saturation and images are judged on the last coordinate too", () => {
  const even = Array(99).fill(2);
  assert(lattice.isSaturated(vectors([...even, 3])) && !lattice.isSaturated(vectors([...even, 4])));
  assert(!lattice.isSaturated(vectors([1, 2], [1, 2])) && !lattice.isSaturated(vectors([0, 0])));
  const image = (last: number) =>
    lattice.matrixOfImages(vectors([...even, 3]), [
      new Float64Array([...Array(99).fill(-4), last]),
    ]);
  assertEquals([image(-6), image(-5)], [[[-2n]], null]);
});

Deno.test("the reduced basis depends on the lattice alone", () => {
  const reduce = (...rows: number[][]) =>
    lattice.reducedBasis(identity(2), vectors(...rows), new Uint8Array(4).fill(2)).basis;
  assertEquals(reduce([0, 1, -1, 0], [0, 0, 1, -1]), reduce([0, -3, 1, 2], [0, 4, -1, -3]));
});

Deno.test("entries too large for one prime are lifted from several", () => {
  const random = seededRandom(1);
  for (
    const [size, primes] of [[50_000, [4093, 4091]], [MAX_ENTRY, [101, 4093, 7340033]]] as const
  ) {
    const v = Int32Array.from({ length: 300 }, (_, a) => a ? random(2 * size) - size : size);
    const subspaces = primes.map((nu) => {
      const row = Uint32Array.from(v, (x) => mulMod(mod(x, nu), invMod(v[0] % nu, nu), nu));
      return { nu, rows: [row], pivots: [0] };
    });
    const finds = (list: typeof subspaces) =>
      [...shortBases(list)].some(([u]) => u.every((x, a) => x * Math.sign(u[0]) === v[a]));
    assert(finds(subspaces) && !subspaces.some((one) => finds([one])));
  }
});
