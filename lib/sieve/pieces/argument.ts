/** The argument that a piece holds no smaller union of orbits, which the sieve makes and the checker redoes. */
import { bitLength } from "../../algebra/integer/bigint.ts";
import { ExactKnapsack } from "../../algebra/integer/exact_knapsack.ts";
import { Knapsack } from "../../algebra/integer/knapsack.ts";
import { UnprovedError } from "../../base/errors.ts";
import type { Block, TraceTest } from "../types.ts";

/** How many forms the least orbit may have at each eigenvalue, if there is another in a piece that has so many. */
export const sizesIn = (forms: number, most = Infinity): number[] =>
  Array.from({ length: Math.floor(Math.min(forms / 2, most)) }, (_, i) => i + 1);

/**
 * An orbit has the same number of forms at each eigenvalue of the piece's generator. These are those of some such
 * numbers that the factors of a block allow.
 */
export function allowedBy({ eigenvalues, degrees }: Block, open: readonly number[]): number[] {
  const sums = degrees.reduce((all, d) => all | all << BigInt(d), 1n).toString(2);
  return open.filter((count) => sums[sums.length - 1 - count * eigenvalues] === "1");
}

/** The knapsack's time grows as the fourth or fifth power of its items. */
export const MOST_ITEMS = 160;

/**
 * The most items for tests that a false set passes once in so many times. Along a reduced basis the lengths fall by about
 * 0.06 bits a row, and each test adds a row. So weaker tests never lift the last one clear of the solutions.
 */
export const mostItems = (odds: bigint): number => Math.max(24, 7 * (bitLength(odds) - 11));

/** A knapsack is given up after this many tests in a row that tell nothing. */
const PATIENCE = 24;

/** Groups of some items, such that a set which passes all the tests is a union of groups, and the tests that show it. */
export function groupsBy<
  T extends Omit<TraceTest, "values"> & { readonly values: readonly (number | bigint)[] },
>(
  items: number,
  modulus: bigint,
  tests: () => Iterable<T>,
): { groups: number[][]; used: T[] } {
  const by = (knapsack: Knapsack | ExactKnapsack): { groups: number[][]; used: T[] } => {
    const used: T[] = [];
    let idle = 0;
    for (const test of tests()) {
      if (!knapsack.require(test.values.map(BigInt), modulus, BigInt(test.bound))) idle++;
      else if (idle = 0, used.push(test), knapsack.groups().length === 1) break;
      if (idle === PATIENCE) break;
    }
    return { groups: knapsack.groups(), used };
  };
  try {
    return by(new Knapsack(items));
  } catch (error) {
    if (!(error instanceof UnprovedError)) throw error;
    return by(new ExactKnapsack(items));
  }
}
