/** Each kernel goes wrong in turn, once or for long, and a level gives its right answer or an error. */
import { mul } from "../../lib/algebra/poly/mul.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import { charpolysOf } from "../../lib/charpoly/charpoly_mod.ts";
import { modulesOf } from "../../lib/graph/space.ts";
import { allEdges, lowerTernary } from "../../lib/graph/ternary/ternary_graph.ts";
import { smallOrbits } from "../../lib/lift/small_orbits.ts";
import { assert, assertEquals } from "../assert.ts";
import { KERNELS, rightOrError, underFault, WORKS } from "../faults.ts";

const { character, characterForms, curves, decompose, newforms, weight } = WORKS,
  tried = new Set<string>();

/** The kernels that each work is to try, and how many times. */
const PLAN: [name: string, work: () => unknown, kernels: RegExp, trials: number][] = [
  ["the curves of 49", () => curves(49), /./, 8],
  ["the curves of 240", () => curves(240), /./, 8],
  ["the curves of 26", () => curves(26), /ternary|rowSums/, 12],
  ["the curves of 5077", () => curves(5077), /trace/, 40],
  ["level 389", () => newforms(389), /./, 4],
  ["level 1001", () => newforms(1001), /./, 4],
  ["level 1728", () => newforms(1728), /ternary|narrowAdd|narrowStep|Schoolbook/, 4],
  ["level 1009 modulo a wide prime", () => newforms(1009, 1_000_003), /wide|Pairs/, 4],
  ["level 210 in weight 4", () => weight(210, 4, 12289), /ternary|Tiles|Schoolbook/, 6],
  ["level 49 in weight 6", () => weight(49, 6), /Tiles/, 6],
  ["level 1681 in weight 4", () => weight(1681, 4), /Slice|Tiles|Combination/, 4],
  ["the orbits of 243", () => decompose(243), /./, 4],
  ["the orbits of 1369", () => decompose(1369), /primes/, 12],
  ["the orbits of 20011", () => decompose(20011), /ntt|joinParts|Rows?$|addVectors/, 4],
  ["the orbits of 63.2.e", () => character(63, 2, 37), /./, 8],
  ["the orbits of 27.3.b", () => character(27, 3, 26), /symbolSums/, 24],
  ["the forms of 9.7.b", () => characterForms(9, 7, 8), /symbolSums|mulSchoolbook/, 24],
  ["the orbits of 2880.2.k", () => character(2880, 2, 1441), /symbolLanes/, 8],
  ["the curves of 150473", () => curves(150473), /twin|block|narrow[^T]|copyStrided/, 2],
  ["the curves of 14400", () => curves(14400), /narrowSums|narrowStep$|block/, 2],
  ["two tables of roots", () => [7340033, 13631489].map((nu) => newforms(1009, nu)), /nttTable/, 8],
  [
    "a space of level 643²",
    () => smallOrbits(modulesOf(643 ** 2, [[-1]]), 2)[0].map(({ basis }) => basis),
    /cartan/,
    3,
  ],
  [
    "both spaces of level 409²",
    () =>
      [...charpolysOf(modulesOf(409 ** 2, [[1], [-1]]), {})].map((chi) => [...chi.coefficients]),
    /twinStep$/,
    3,
  ],
  [
    "a graph that has been copied",
    () => [...allEdges(structuredClone(lowerTernary(1001)), 3)].map((edge) => edge >> 8),
    /ternaryEnter/,
    8,
  ],
];

for (const [name, work, kernels, trials] of PLAN) {
  Deno.test(`no fault changes ${name}`, () => {
    for (const kernel of KERNELS.filter((kernel) => kernels.test(kernel))) {
      if (rightOrError(kernel, work, trials) >= 0) tried.add(kernel);
    }
  });
}

// A table is made only for a size that is new, and a wrong one is kept. So this comes last.
Deno.test("no fault in the table of the complex transform changes a product", () => {
  for (const n of [2 ** 17, 2 ** 18, 2 ** 19, 2 ** 20]) {
    const ones = new Uint32Array(n).fill(1);
    const isRight = () =>
      mul(ones, ones, 101).every((c, i) => c === Math.min(i + 1, 2 * n - 1 - i) % 101);
    const { answer, calls } = underFault("fftTable", isRight, () => true, seededRandom(n));
    assert(calls === 1 && answer !== "false");
  }
  tried.add("fftTable");
});

Deno.test("every kernel was tried", () => {
  assertEquals(KERNELS.filter((kernel) => !tried.has(kernel)), []);
});
