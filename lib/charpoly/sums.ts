/** Short sums of a vector's cells, laid out for the narrow kernels, which make eight at a time. */

/** The terms of a sum. A cell is listed with its sign, as many times as its factor says. */
export type Sum = number[];

export function addTerm(sum: Sum, cell: number, factor: number): void {
  for (let n = 0; n < Math.abs(factor); n++) sum.push(Math.sign(factor) * cell);
}

/** A sum, and the byte offset at which it is written. */
export interface Target {
  readonly sum: Sum;
  readonly offset: number;
}

/** The gathers for the sums of the spaces that share a vector: a row's first cell, and a sign for each. */
function gathersOf([own, twin]: readonly Target[]): number[][] {
  const gathers = own.sum.map((term) => [Math.abs(term), Math.sign(term), 0]);
  for (const term of twin?.sum ?? []) {
    const first = Math.abs(term) - 1;
    const shared = gathers.find((gather) => gather[0] === first && gather[2] === 0);
    if (shared) shared[2] = Math.sign(term);
    else gathers.push([first, 0, Math.sign(term)]);
  }
  return gathers;
}

/**
 * The lists for `narrowSums` or `twinSums`. Each item has a target for each space that shares the
 * vector. Eight sums of about one length have an even count, that many times their gathers' offsets and
 * their eight signs, and then the offset of each item's first target.
 */
export function sumLists(items: readonly (readonly Target[])[]): number[] {
  const words: number[] = [], lanes = items[0]?.length ?? 1;
  const sorted = items.map((targets) => ({ targets, gathers: gathersOf(targets) }))
    .sort((a, b) => b.gathers.length - a.gathers.length);
  while (lanes * sorted.length % 8 !== 0) sorted.push(sorted.at(-1)!);
  for (let from = 0; from < sorted.length; from += 8 / lanes) {
    const group = sorted.slice(from, from + 8 / lanes);
    const count = 2 * Math.ceil(group[0].gathers.length / 2);
    words.push(count);
    for (let k = 0; k < count; k++) {
      const signs = [0, 0];
      for (let j = 0; j < 8; j++) {
        const gather = group[j >> lanes - 1].gathers[k], lane = j % lanes;
        if (lane === 0) words.push(2 * (gather?.[0] ?? 0));
        signs[j >> 2] |= ((gather?.[1 + lane] ?? 0) & 255) << 8 * (j & 3);
      }
      words.push(signs[0], signs[1]);
    }
    for (const { targets } of group) words.push(targets[0].offset);
  }
  return words;
}
