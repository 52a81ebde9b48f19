/** One step of an operator with small integer entries, as a list of sums for the kernel of many primes. */
import type { Operator } from "../graph/hecke_operator.ts";
import { transposed } from "../graph/sparse_matrix.ts";

/**
 * The range of a sum's weight, which is the sum of its factors' sizes. Lighter sums leave more bits for
 * the primes, but need more cells for their parts.
 */
const LIGHTEST = 2 ** 8, HEAVIEST = 2 ** 11;

/** The cells are the vector's, then its image's, and then those of parts of sums. */
export interface StepSums {
  /** The coordinate in each of a vector's cells. The first `free` decide it, and go by their lengths. */
  readonly order: readonly number[];
  readonly free: number;
  readonly cells: number;
  /** For each sum its number of terms and its cell, and then each term's cell and factor. */
  readonly words: Int32Array;
  /** No sum overflows modulo a prime below this. */
  readonly primeLimit: number;
}

export function stepSums(operator: Operator): StepSums {
  const { size, lengths, edges } = operator.module, bound = edges!.relations?.bound() ?? [];
  const { rowStart, columns, entries } = transposed(operator);
  const isBound = new Set(bound.map(({ coordinate }) => coordinate));
  // Sums of one length in a row keep the kernel's branches regular.
  const width = (a: number): number => rowStart[a + 1] - rowStart[a];
  const free = [...lengths.keys()].filter((a) => !isBound.has(a))
    .sort((a, b) => lengths[a] - lengths[b] || width(a) - width(b));
  const order = [...free, ...isBound], cellOf = new Int32Array(size), words: number[] = [];
  order.forEach((a, cell) => cellOf[a] = cell);
  let cells = 2 * size, heaviest = LIGHTEST;

  const addSum = (target: number, terms: number[]): void => {
    for (let from = 0;;) {
      let to = from, weight = 0;
      while (to < terms.length && weight + Math.abs(terms[to + 1]) <= HEAVIEST) {
        weight += Math.abs(terms[to + 1]);
        to += 2;
      }
      heaviest = Math.max(heaviest, weight);
      words.push((to - from) / 2, to < terms.length ? cells : target, ...terms.slice(from, to));
      if (to === terms.length) return;
      terms.push(cells++, 1);
      from = to;
    }
  };
  for (const a of free) {
    const terms: number[] = [];
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) {
      for (let left = entries[k], part; left !== 0; left -= part) {
        part = Math.max(-HEAVIEST / 2, Math.min(left, HEAVIEST / 2));
        terms.push(cellOf[columns[k]], part);
      }
    }
    addSum(size + cellOf[a], terms.length > 0 ? terms : [0, 0]);
  }
  for (const { coordinate, terms } of bound) {
    const pairs = terms.flatMap(([b, factor]) => [size + cellOf[b], factor]);
    addSum(size + cellOf[coordinate], pairs.length > 0 ? pairs : [0, 0]);
  }
  const primeLimit = Math.floor(2 ** 31 / 0.501 / heaviest);
  return { order, free: free.length, cells, words: new Int32Array(words), primeLimit };
}
