/**
 * The sub-multisets of some parts whose sums modulo ν are all small, by meeting in the middle: their
 * beginnings and endings are listed, and paired where their first sums nearly cancel.
 */
import { centred, mod, mulMod } from "../algebra/modular.ts";
import { sumOf } from "../base/cost.ts";
import { remembered } from "../base/once.ts";
import { newWords } from "../base/words.ts";
import { type Crossing, cutOf, type Part, type Side } from "./subset_cut.ts";

/** The most entries in both lists. */
export const PLACES = 2 ** 23;

/** The entries that `forEachSubset` lists and looks up, and the pairs that it tests, if this part of them is near. */
export function subsetCost(
  parts: readonly Part[],
  degree: number,
  near: number,
): { listed: number; sought: number; tested: number } {
  const { sides, crossings } = cutOf(parts, degree);
  return {
    listed: sumOf(sides.map(({ size }) => size)),
    sought: sumOf(crossings.map(({ ended }) => ended)),
    tested: sumOf(crossings.map(({ begun, ended }) => begun * ended)) * Math.min(1, near),
  };
}

/** Sub-multisets as a tree: each is an earlier one and one more part. */
interface Listing {
  readonly firstSums: Uint32Array;
  readonly secondSums: Uint32Array;
  readonly parents: Uint32Array;
  readonly parts: Uint32Array;
  /** The entries of each degree, in increasing order. */
  readonly byDegree: number[][];
}

/** x − y modulo ν, for residues. */
function minus(x: number, y: number, nu: number): number {
  const difference = x - y | 0;
  return difference + (difference >> 31 & nu) | 0;
}

function list(
  all: readonly Part[],
  { order, caps, size }: Side,
  most: number,
  nu: number,
): Listing {
  const [firstSums, secondSums, parents, parts] = [0, 1, 2, 3].map(() => newWords(size));
  const byDegree = Array.from({ length: most + 1 }, (_, d) => d === 0 ? [0] : []);
  let next = 1;
  order.forEach((i, k) => {
    const { degree, multiplicity, sums } = all[i], cap = caps[k];
    const first = mod(-(sums[0] ?? 0), nu), second = mod(-(sums[1] ?? 0), nu);
    for (let d = cap - degree; d >= 0; d--) {
      for (const start of byDegree[d]) {
        for (
          let n = 1, parent = start;
          n <= multiplicity && d + n * degree <= cap;
          n++, parent = next++
        ) {
          firstSums[next] = minus(firstSums[parent], first, nu);
          secondSums[next] = minus(secondSums[parent], second, nu);
          parents[next] = parent;
          parts[next] = i;
          byDegree[d + n * degree].push(next);
        }
      }
    }
  });
  return { firstSums, secondSums, parents, parts, byDegree };
}

/** Some entries in buckets by their first sums. A bucket has its entries from `starts`, in increasing order. */
interface Buckets {
  bucketOf(sum: number): number;
  readonly starts: Uint32Array;
  readonly entries: Uint32Array;
}

/** No bucket is narrower than the window, so a window meets at most two. */
function bucketsOf(
  sums: Uint32Array,
  some: readonly number[],
  window: number,
  nu: number,
): Buckets {
  const width = Math.max(window, Math.ceil(nu / some.length)), last = Math.floor(nu / width) - 1;
  const bucketOf = (sum: number): number => Math.min(last, sum / width | 0);
  const starts = newWords(last + 2), entries = newWords(some.length);
  for (const entry of some) starts[bucketOf(sums[entry])]++;
  for (let bucket = 0; bucket <= last; bucket++) starts[bucket + 1] += starts[bucket];
  for (let i = some.length - 1; i >= 0; i--) entries[--starts[bucketOf(sums[some[i]])]] = some[i];
  return { bucketOf, starts, entries };
}

/**
 * Gives `visit` the places, with repeats and in increasing order, of each sub-multiset of this positive degree
 * whose centred sums are within their `bounds`. It also gets those sums. `subsetCost` must list at most `PLACES`.
 */
export function forEachSubset(
  all: readonly Part[],
  degree: number,
  nu: number,
  bounds: readonly number[],
  visit: (places: number[], sums: number[]) => void,
): void {
  const { sides, crossings } = cutOf(all, degree);
  const [left, right] = sides.map((side) => list(all, side, degree, nu));
  const reaches = [0, 1].map((k) => Math.min(Math.floor(bounds[k] ?? nu), nu >> 1));
  const [span, secondSpan] = reaches.map((reach) => 2 * reach), { firstSums, secondSums } = left;
  const bucketsAt = remembered((d: number) => bucketsOf(firstSums, left.byDegree[d], span + 1, nu));
  const test = (a: number, b: number, { place, copies }: Crossing): void => {
    const places: number[] = [], sums: number[] = [];
    for (let entry = a; entry > 0; entry = left.parents[entry]) places.push(left.parts[entry]);
    places.reverse();
    for (let n = 0; n < copies; n++) places.push(place);
    for (let entry = b; entry > 0; entry = right.parents[entry]) places.push(right.parts[entry]);
    for (const [k, bound] of bounds.entries()) {
      sums.push(centred(mod(places.reduce((sum, i) => sum + all[i].sums[k], 0), nu), nu));
      if (Math.abs(sums[k]) > bound) return;
    }
    visit(places, sums);
  };
  for (const crossing of crossings) {
    const { place, copies, degree: d, rest, begun, ended } = crossing;
    const { bucketOf, starts, entries } = bucketsAt(d), lastBegun = left.byDegree[d][begun - 1];
    // Where the windows would start, if the ending's sums were zero.
    const [first, second] = reaches.map((reach, k) =>
      mod(-reach - mulMod(copies, mod(all[place].sums[k] ?? 0, nu), nu), nu)
    );
    for (let i = 0; i < ended; i++) {
      const b = right.byDegree[rest][i], low = minus(first, right.firstSums[b], nu);
      const secondLow = minus(second, right.secondSums[b], nu);
      const final = bucketOf(minus(low, nu - span, nu));
      for (let bucket = bucketOf(low);; bucket = final) {
        for (let k = starts[bucket]; k < starts[bucket + 1] && entries[k] <= lastBegun; k++) {
          const a = entries[k];
          if (
            minus(secondSums[a], secondLow, nu) <= secondSpan &&
            minus(firstSums[a], low, nu) <= span
          ) test(a, b, crossing);
        }
        if (bucket === final) break;
      }
    }
  }
}
