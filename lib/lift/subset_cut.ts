/**
 * Where a search for the sub-multisets of one degree meets in the middle.
 *
 * Taking the parts in order, a sub-multiset is a path through the pairs (parts decided, degree so far). A pair is
 * before the cut if no more beginnings reach that far than there are endings for the rest. Every path crosses the cut
 * once, and on neither side of it does a pair have more than the square root of all the sub-multisets.
 */
import { sumOf } from "../base/cost.ts";

export interface Part {
  readonly degree: number;
  readonly multiplicity: number;
  /** Residues, which add up over a sub-multiset. */
  readonly sums: readonly number[];
}

/** The beginnings, or the endings. With the part at `order[k]`, they are listed up to the degree `caps[k]`. */
export interface Side {
  readonly order: readonly number[];
  readonly caps: readonly number[];
  readonly size: number;
}

/** The first `begun` beginnings of a degree, some copies of one part, and the first `ended` endings of the rest. */
export interface Crossing {
  readonly place: number;
  readonly copies: number;
  readonly degree: number;
  readonly rest: number;
  readonly begun: number;
  readonly ended: number;
}

/** At [i][d], the number of sub-multisets of the first i parts that have degree d. */
function countsOf(parts: readonly Part[], most: number): number[][] {
  const counts = [Array.from({ length: most + 1 }, (_, d) => +(d === 0))];
  for (const { degree, multiplicity } of parts) {
    const ways = [...counts.at(-1)!];
    for (let d = most; d >= degree; d--) {
      for (let n = 1; n <= multiplicity && n * degree <= d; n++) ways[d] += ways[d - n * degree];
    }
    counts.push(ways);
  }
  return counts;
}

export const subsetCount = (parts: readonly Part[], most: number): number =>
  sumOf(countsOf(parts, most).at(-1)!);

/** The last degree before the cut, where the parts before and after have these counts. */
function limitBetween(before: readonly number[], after: readonly number[]): number {
  let d = 0;
  for (let begun = before[0], ended = sumOf(after); d < before.length - 1; d++) {
    begun += before[d + 1];
    ended -= after[after.length - 1 - d];
    if (begun > ended) break;
  }
  return d;
}

function sideOf(order: number[], caps: number[], counts: readonly number[][]): Side {
  const sizes = counts[0].map((_, d) => counts[caps.findLastIndex((cap) => cap >= d) + 1][d]);
  return { order, caps, size: sumOf(sizes) };
}

export function cutOf(
  parts: readonly Part[],
  degree: number,
): { sides: Side[]; crossings: Crossing[] } {
  const before = countsOf(parts, degree), backwards = countsOf(parts.toReversed(), degree);
  const after = backwards.toReversed(), order = [...parts.keys()], crossings: Crossing[] = [];
  const limits = [degree];
  for (const place of order) {
    const { degree: step, multiplicity } = parts[place], last = limits[place], i = place + 1;
    // The limits fall of themselves, unless the counts are so large that they are rounded.
    const limit = i < parts.length ? Math.min(last, limitBetween(before[i], after[i])) : -1;
    limits.push(limit);
    for (let d = 0; d <= last; d++) {
      for (let copies = 0; copies <= multiplicity && d + copies * step <= degree; copies++) {
        const rest = degree - d - copies * step, begun = before[place][d], ended = after[i][rest];
        if (degree - rest > limit && begun * ended > 0) {
          crossings.push({ place, copies, degree: d, rest, begun, ended });
        }
      }
    }
  }
  const back = order.toReversed();
  return {
    sides: [
      sideOf(order, limits.slice(1), before),
      sideOf(back, back.map((i) => degree - limits[i] - 1), backwards),
    ],
    crossings,
  };
}
