import * as fc from "fast-check";
import { centred } from "../../lib/algebra/modular.ts";
import { sumOf } from "../../lib/base/cost.ts";
import { subsetCount } from "../../lib/lift/subset_cut.ts";
import { forEachSubset, PLACES, subsetCost } from "../../lib/lift/subsets.ts";
import { assert, assertEquals } from "../assert.ts";

function plainSubsets(parts, degree: number, from = 0): number[][] {
  if (degree <= 0 || from === parts.length) return degree === 0 ? [[]] : [];
  return Array.from(
    { length: parts[from].multiplicity + 1 },
    (_, n) =>
      plainSubsets(parts, degree - n * parts[from].degree, from + 1)
        .map((rest) => [...Array(n).fill(from), ...rest]),
  ).flat();
}

Deno.test("meeting in the middle finds just the sub-multisets that a plain search does", () => {
  for (const [nu, most] of [[2, 2], [5, 4], [31, 20], [31, 2], [101, 9], [2 ** 30 - 35, 2 ** 28]]) {
    const part = fc.record({
      degree: fc.integer({ min: 1, max: 3 }),
      multiplicity: fc.integer({ min: 1, max: 3 }),
      sums: fc.tuple(fc.nat(nu - 1), fc.nat(nu - 1), fc.nat(nu - 1)),
    });
    fc.assert(
      fc.property(
        fc.array(part, { maxLength: 16, size: "max" }),
        fc.integer({ min: 1, max: 8 }),
        fc.array(fc.nat(most), { maxLength: 3 }),
        (parts, degree, bounds) => {
          const all = plainSubsets(parts, degree), found: string[] = [];
          const sumsOf = (set) =>
            bounds.map((_, k) => centred(sumOf(set.map((i) => parts[i].sums[k])) % nu, nu));
          const expected = all.filter((set) =>
            sumsOf(set).every((x, k) => Math.abs(x) <= bounds[k])
          );
          forEachSubset(parts, degree, nu, bounds, (set, sums) => found.push(`${set}: ${sums}`));
          assertEquals(found.sort(), expected.map((set) => `${set}: ${sumsOf(set)}`).sort());
          assertEquals(subsetCost(parts, degree).subsets, all.length);
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  }
});

Deno.test("a search lists about the square root of its sub-multisets, for few parts or many", () => {
  for (const [count, degree] of [[250, 6], [60, 10], [40, 20], [44, 20]]) {
    const parts = Array(count).fill({ degree: 1, multiplicity: 1, sums: [] });
    const { listed } = subsetCost(parts, degree);
    assert(
      listed <= Math.min(PLACES, 4 * Math.sqrt(subsetCount(parts, degree))),
      `${count}: ${listed}`,
    );
  }
});
