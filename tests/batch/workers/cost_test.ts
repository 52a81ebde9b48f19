import * as fc from "fast-check";
import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { levelsIn } from "../../../lib/batch/levels/ranges.ts";
import { availableCores, jobsWithinMemory } from "../../../lib/batch/workers/cores.ts";
import { levelCost, shardSpaces } from "../../../lib/batch/workers/cost.ts";
import { assert, assertEquals } from "../../assert.ts";

const WORK = { decompose: false };
const cost = (levels: number[]) => levels.reduce((sum, p) => sum + levelCost(p, WORK), 0);
const shards = (levels: number[], count: number) =>
  Array.from({ length: count }, (_, i) => shardSpaces(levels, i + 1, count, WORK));

Deno.test("shards partition the levels, and differ by at most the cost of one level", async () => {
  const numbers = fc.uniqueArray(fc.integer({ min: 2, max: 2e6 }), { minLength: 1, size: "large" });
  await fc.assert(
    fc.property(numbers, fc.integer({ min: 1, max: 12 }), (levels, count) => {
      levels.sort((a, b) => a - b);
      const parts = shards(levels, count);
      assertEquals(parts.flat().sort((a, b) => a - b), levels);
      const costs = parts.map(cost);
      assert(
        Math.max(...costs) - Math.min(...costs) <=
          Math.max(...levels.map((level) => cost([level]))) + 1e-9,
      );
    }),
    { seed: 1 },
  );
});

Deno.test("shards are balanced by cost and not by count", () => {
  const small = primesUpTo(1000);
  assertEquals(shards([...small, 1999957], 2), [[1999957], small]);
});

Deno.test("a composite level's cost follows its spaces and its terms", () => {
  const cost = (level: number, work = {}) => levelCost(level, { ...WORK, ...work });
  // At 2p there are twice the spaces of a prime of that size, but each is a quarter as large.
  assert(cost(2 * 5000011, { terms: 1 }) < cost(10000019));
  // These have nearly one dimension, in 4 spaces and in 16.
  assert(cost(3 * 2000003, { terms: 1 }) > 1.3 * cost(105 * 83339, { terms: 1 }));
  assert(cost(210, { terms: 200_000 }) > 100 * cost(210));
  assert(cost(510510, { newforms: false }) < cost(510510));
  assert(cost(510510, { decompose: true }) > cost(510510));
  assertEquals(cost(1000003, { terms: 200_000 }), cost(1000003));
});

Deno.test("a square factor's cost follows the true size of its spaces, and its twists", () => {
  const cost = (level: number): number => levelCost(level, { ...WORK, terms: 1 });
  // A prime counts once however high its power, so 2²⁰ has two spaces, and not a million.
  assert(cost(2 ** 20) < 4 * cost(1048573));
  // These differ by half in size, but only by 4% in dimension.
  assert(cost(3 ** 13) < 1.15 * cost(101 ** 3));
  // These have two spaces of nearly one dimension, and the square has three times the coordinates.
  assert(cost(1331 ** 2) > 1.5 * cost(5 ** 9));
  // These have eight spaces of dimension 10, but only the first has twists.
  assert(cost(2 ** 3 * 3 ** 2 * 41) > 2 * cost(2 ** 3 * 5 * 61));
});

Deno.test("squarefree levels have the shards that earlier releases gave them", () => {
  assertEquals(shards(levelsIn([[510_500, 510_530]], "squarefree"), 3), [
    [510503, 510506, 510513, 510517, 510521, 510526, 510530],
    [510502, 510509, 510510, 510514, 510518, 510523, 510529],
    [510501, 510505, 510511, 510515, 510519, 510522, 510527],
  ]);
});

Deno.test("Slurm's allocation caps the cores", () => {
  assertEquals(availableCores({ SLURM_CPUS_PER_TASK: "1", SLURM_CPUS_ON_NODE: "64" }), 1);
  assertEquals(availableCores({ SLURM_CPUS_ON_NODE: "1" }), 1);
  assertEquals(availableCores({ SLURM_CPUS_PER_TASK: "9999" }), navigator.hardwareConcurrency);
  assertEquals(availableCores({}), navigator.hardwareConcurrency);
});

Deno.test("a lone level is shared among only as many jobs as fit in memory", () => {
  assertEquals([19047851, 31999939, 5653 ** 2, 31141110].map(jobsWithinMemory), [2, 1, 1, 2]);
  assert(jobsWithinMemory(510510) > 100);
});
