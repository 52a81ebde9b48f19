/**
 * The sub-multisets of some parts whose sums modulo ν are all small, by meeting in the middle: those of
 * two halves are listed, and paired where their first sums nearly cancel.
 */
import { centred, mod } from "../algebra/modular.ts";
import { sumOf } from "../base/cost.ts";
import { copyWords, newWords } from "../base/words.ts";

/** The most entries in the lists of both halves. */
export const PLACES = 2 ** 23;

export interface Part {
  readonly degree: number;
  readonly multiplicity: number;
  /** Residues, which add up over a sub-multiset. */
  readonly sums: readonly number[];
}

/** The number of sub-multisets of each degree up to `most`. */
function countsOf(parts: readonly Part[], most: number): number[] {
  const ways = Array.from({ length: most + 1 }, (_, d) => +(d === 0));
  for (const { degree, multiplicity } of parts) {
    for (let d = most; d >= degree; d--) {
      for (let n = 1; n <= multiplicity && n * degree <= d; n++) ways[d] += ways[d - n * degree];
    }
  }
  return ways;
}

export const subsetCount = (parts: readonly Part[], most: number): number =>
  sumOf(countsOf(parts, most));

const halvesOf = <T>(items: readonly T[]): T[][] =>
  [0, 1].map((side) => items.filter((_, i) => i % 2 === side));

/** The entries that `forEachSubset` lists, and the pairs that it tests, if this part of them is near. */
export function subsetCost(
  parts: readonly Part[],
  degree: number,
  near: number,
): { listed: number; tested: number } {
  const listed = sumOf(halvesOf(parts).map((half) => subsetCount(half, degree)));
  return { listed, tested: countsOf(parts, degree)[degree] * Math.min(1, near) };
}

/** Sub-multisets as a tree: each is an earlier one and one more part. */
interface Listing {
  readonly firstSums: Uint32Array;
  readonly secondSums: Uint32Array;
  readonly parents: Uint32Array;
  readonly parts: Uint32Array;
  /** The entries of each degree. */
  readonly byDegree: number[][];
}

function list(all: readonly Part[], half: readonly number[], most: number, nu: number): Listing {
  const count = subsetCount(half.map((i) => all[i]), most);
  const [firstSums, secondSums, parents, parts] = [0, 1, 2, 3].map(() => newWords(count));
  const byDegree = Array.from({ length: most + 1 }, (_, d) => d === 0 ? [0] : []);
  let next = 1;
  for (const i of half) {
    const { degree, multiplicity, sums } = all[i],
      first = mod(sums[0] ?? 0, nu),
      second = mod(sums[1] ?? 0, nu);
    for (let d = most - degree; d >= 0; d--) {
      for (const start of byDegree[d]) {
        for (
          let n = 1, parent = start;
          n <= multiplicity && d + n * degree <= most;
          n++, parent = next++
        ) {
          const x = firstSums[parent] + first - nu | 0, y = secondSums[parent] + second - nu | 0;
          firstSums[next] = x + (x >> 31 & nu);
          secondSums[next] = y + (y >> 31 & nu);
          parents[next] = parent;
          parts[next] = i;
          byDegree[d + n * degree].push(next);
        }
      }
    }
  }
  return { firstSums, secondSums, parents, parts, byDegree };
}

/** Some entries by their first sums, in a radix sort whose digits have about as many values as there are entries. */
function sorted(
  { firstSums, secondSums }: Listing,
  some: readonly number[],
  nu: number,
): Record<"entries" | "firsts" | "seconds", Uint32Array> {
  const { length } = some, bits = Math.min(15, 34 - Math.clz32(length)), mask = (1 << bits) - 1;
  let entries = copyWords(some), moved = newWords(length);
  for (let shift = 0; 2 ** shift < nu; shift += bits, [entries, moved] = [moved, entries]) {
    const starts = newWords(mask + 2);
    for (let i = 0; i < length; i++) starts[(firstSums[entries[i]] >> shift & mask) + 1]++;
    for (let digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
    for (let i = 0; i < length; i++) {
      moved[starts[firstSums[entries[i]] >> shift & mask]++] = entries[i];
    }
  }
  const firsts = moved, seconds = newWords(length);
  for (let i = 0; i < length; i++) {
    firsts[i] = firstSums[entries[i]], seconds[i] = secondSums[entries[i]];
  }
  return { entries, firsts, seconds };
}

/**
 * Gives `visit` the places, with repeats and in increasing order, of each sub-multiset of this degree
 * whose centred sums are within their `bounds`. It also gets those sums. `subsetCost` must list at most `PLACES`.
 */
export function forEachSubset(
  all: readonly Part[],
  degree: number,
  nu: number,
  bounds: readonly number[],
  visit: (places: number[], sums: number[]) => void,
): void {
  const [left, right] = halvesOf([...all.keys()]).map((half) => list(all, half, degree, nu));
  const [reach, secondReach] = [0, 1].map((k) => Math.min(Math.floor(bounds[k] ?? nu), nu >> 1));
  const sumAt = ({ parents, parts }: Listing, entry: number, k: number): number => {
    let sum = 0;
    for (; entry > 0; entry = parents[entry]) sum += all[parts[entry]].sums[k];
    return sum;
  };
  const test = (a: number, b: number): void => {
    const total = (k: number): number =>
      centred(mod(sumAt(left, a, k) + sumAt(right, b, k), nu), nu);
    for (let k = 2; k < bounds.length; k++) if (Math.abs(total(k)) > bounds[k]) return;
    const places: number[] = [];
    for (let entry = a; entry > 0; entry = left.parents[entry]) places.push(left.parts[entry]);
    for (let entry = b; entry > 0; entry = right.parents[entry]) places.push(right.parts[entry]);
    visit(places.sort((i, k) => i - k), bounds.map((_, k) => total(k)));
  };
  left.byDegree.forEach((entries, d) => {
    if (entries.length === 0 || right.byDegree[degree - d].length === 0) return;
    const [these, those] = [
      sorted(left, entries, nu),
      sorted(right, right.byDegree[degree - d], nu),
    ];
    const { length } = those.entries;
    // As the first sum falls, the window of those that nearly cancel it moves up, through three rounds of the residues.
    const firstAt = (i: number): number => those.firsts[i % length] + nu * ((i / length | 0) - 1);
    for (let a = entries.length - 1, low = 0, high = 0; a >= 0; a--) {
      const target = nu - these.firsts[a], second = (these.seconds[a] + secondReach) % nu - nu;
      while (firstAt(low) < target - reach) low++;
      while (firstAt(high) <= target + reach) high++;
      for (
        let count = high - low, b = low % length;
        count > 0;
        count--, b = b + 1 < length ? b + 1 : 0
      ) {
        const sum = second + those.seconds[b] | 0;
        if (sum + (sum >> 31 & nu) <= 2 * secondReach) test(these.entries[a], those.entries[b]);
      }
    }
  });
}
