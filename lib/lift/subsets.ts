/**
 * The sub-multisets of some parts whose sums modulo ν are all small, by meeting in the middle: their
 * beginnings and endings are listed, and paired where their first two sums nearly cancel.
 */
import { centred, mod, mulMod } from "../algebra/modular.ts";
import { sumOf } from "../base/cost.ts";
import { remembered } from "../base/once.ts";
import { newWords } from "../base/words.ts";
import { type Crossing, cutOf, type Part, type Side } from "./subset_cut.ts";

/** The most entries in both lists. */
export const PLACES = 2 ** 23;

/** The entries that `forEachSubset` lists and looks up, and the sub-multisets that it chooses from. */
export function subsetCost(
  parts: readonly Part[],
  degree: number,
): { listed: number; sought: number; subsets: number } {
  const { sides, crossings } = cutOf(parts, degree);
  return {
    listed: sumOf(sides.map(({ size }) => size)),
    sought: sumOf(crossings.map(({ ended }) => ended)),
    subsets: sumOf(crossings.map(({ begun, ended }) => begun * ended)),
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

/** Some entries by their first two sums, in a grid whose cells are no smaller than the window that is searched. */
class Grid {
  readonly #widths: number[];
  readonly #counts: number[];
  /** Each cell has its entries in increasing order, from its start to the next one's. */
  readonly #starts: Uint32Array;
  readonly #entries: Uint32Array;

  constructor(
    private readonly listing: Listing,
    some: readonly number[],
    private readonly spans: readonly number[],
    private readonly nu: number,
  ) {
    const across = Math.min(some.length, Math.floor(nu / (spans[0] + 1)));
    const down = Math.min(Math.floor(some.length / across), Math.floor(nu / (spans[1] + 1)));
    this.#counts = [across, down];
    this.#widths = this.#counts.map((count) => Math.floor(nu / count));
    const cellOf = (entry: number): number =>
      this.#lineOf(listing.firstSums[entry], 0) * down + this.#lineOf(listing.secondSums[entry], 1);
    const starts = this.#starts = newWords(across * down + 1);
    this.#entries = newWords(some.length);
    for (const entry of some) starts[cellOf(entry)]++;
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    for (let i = some.length - 1; i >= 0; i--) this.#entries[--starts[cellOf(some[i])]] = some[i];
  }

  #lineOf(sum: number, axis: number): number {
    return Math.min(this.#counts[axis] - 1, sum / this.#widths[axis] | 0);
  }

  /** Visits the entries up to `last` whose two sums are x and y, or above them by at most the spans. */
  forEachNear(x: number, y: number, last: number, visit: (entry: number) => void): void {
    const { listing: { firstSums, secondSums }, spans, nu } = this;
    const starts = this.#starts, entries = this.#entries, down = this.#counts[1];
    const left = this.#lineOf(x, 0), right = this.#lineOf(minus(x, nu - spans[0], nu), 0);
    const top = this.#lineOf(y, 1), bottom = this.#lineOf(minus(y, nu - spans[1], nu), 1);
    for (let i = +(left !== right); i >= 0; i--) {
      for (let j = +(top !== bottom); j >= 0; j--) {
        const cell = (i ? right : left) * down + (j ? bottom : top);
        for (let k = starts[cell]; k < starts[cell + 1] && entries[k] <= last; k++) {
          const a = entries[k];
          if (minus(secondSums[a], y, nu) <= spans[1] && minus(firstSums[a], x, nu) <= spans[0]) {
            visit(a);
          }
        }
      }
    }
  }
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
  const spans = reaches.map((reach) => Math.min(2 * reach, nu - 1));
  const gridAt = remembered((d: number) => new Grid(left, left.byDegree[d], spans, nu));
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
    const grid = gridAt(d), last = left.byDegree[d][begun - 1];
    // Where the windows would start, if the ending's sums were zero.
    const [first, second] = reaches.map((reach, k) =>
      mod(-reach - mulMod(copies, mod(all[place].sums[k] ?? 0, nu), nu), nu)
    );
    for (let i = 0; i < ended; i++) {
      const b = right.byDegree[rest][i];
      const x = minus(first, right.firstSums[b], nu), y = minus(second, right.secondSums[b], nu);
      grid.forEachNear(x, y, last, (a) => test(a, b, crossing));
    }
  }
}
