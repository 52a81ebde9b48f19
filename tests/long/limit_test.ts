/** Single stages at the extremes of the bounds that rest on the level. `check:limit` runs whole levels. */
import { curveWithin } from "../../lib/algebra/elliptic/conductor.ts";
import { mod, mulMod } from "../../lib/algebra/modular.ts";
import { mul } from "../../lib/algebra/poly/mul.ts";
import { previousPrime } from "../../lib/algebra/primes.ts";
import { MAX_LEVEL, MAX_TERMS } from "../../lib/base/limits.ts";
import { analyticRank } from "../../lib/curves/rank.ts";
import { arithmeticOf } from "../../lib/graph/arithmetic.ts";
import { mestreSeries } from "../../lib/graph/supersingular/mestre_series.ts";
import {
  applyHecke,
  atkinLehnerSpace,
  cartanGraph,
  heckeOperator,
  supersingularGraph,
  ternaryGraph,
} from "../../mod.ts";
import { assert, assertEquals } from "../assert.ts";

const P = previousPrime(MAX_LEVEL);

Deno.test("the reduced forms of the largest prime come near the ends of their keys, and have their mass", () => {
  const { gram, automorphisms } = ternaryGraph(P), most = [0, 0, 0, 0, 0, 0];
  gram.forEach((g, i) => most[i % 6] = Math.max(most[i % 6], Math.abs(g)));
  [2 ** 9, 2 ** 13, 2 ** 25, 2 ** 8, 2 ** 8, 2 ** 12].forEach((bound, k) =>
    assert(most[k] < bound && most[k] > 0.45 * bound, `entry ${k} reaches ${most[k]}`)
  );
  assertEquals(automorphisms.reduce((mass, order) => mass + 24 / order, 0), P - 1);
});

Deno.test("the largest square of a prime has the most orbits, and an edge holds each of them", () => {
  const n = previousPrime(Math.floor(Math.sqrt(MAX_LEVEL))),
    { size, neighbours } = cartanGraph(n * n);
  assert(size > n * (n - 1) / 8 && size < 2 ** 23);
  // Each of Heilbronn's matrices permutes the symbols, so some edge ends at every orbit.
  const isEnd = new Uint8Array(size);
  for (const end of neighbours) isEnd[end] = 1;
  assert(!isEnd.includes(0));
});

Deno.test("coefficient n of Mestre's series is λ(v·Tₙ) at the largest prime", () => {
  const space = atkinLehnerSpace(supersingularGraph(P), 1), { graph: { im }, vertices } = space;
  // Small negative entries have the largest residues.
  const v = vertices.map((j) => -1 - j % 7), [series] = mestreSeries(space, [v], 16);
  for (const n of [1, 2]) {
    const lambda = applyHecke(heckeOperator(space, n), v)
      .reduce((sum, x, a) => (sum + 2 * mulMod(mod(x, P), im[vertices[a]], P)) % P, 0);
    assertEquals(series[n], lambda);
  }
});

Deno.test("the longest product is exact modulo the largest prime, with the largest digits", () => {
  // Its three signed digits of nine bits are −256, −256 and as large as a residue allows.
  const c = 61 * 2 ** 18 - 2 ** 17 - 2 ** 8, f = new Uint32Array(MAX_TERMS).fill(c);
  const square = mulMod(c, c, P);
  assert(
    mul(f, f, P).every((x, k) => x === mulMod(square, Math.min(k + 1, 2 * MAX_TERMS - 1 - k), P)),
  );
});

Deno.test("ranks near the limit are those of PARI's ellanalyticrank", () => {
  const ranks = [[22n, 269n, 0], [-13n, -273n, 1], [-7n, 272n, 2], [-79n, 342n, 5]] as const;
  for (const [a4, a6, rank] of ranks) {
    const curve = curveWithin([0n, 0n, 1n, a4, a6], MAX_LEVEL)!;
    const signs = curve.reductions.map(({ trace }) => trace > 0 ? -1 as const : 1 as const);
    assertEquals(analyticRank(curve, arithmeticOf(curve.conductor, signs)), rank);
  }
});
