/** What the spare cells are filled with, so that each exception follows the common formulas. */
import { mod } from "../algebra/modular.ts";
import { addEntry, cellOf, type Layout, spareRow } from "./layout.ts";
import { addTerm, type Sum, sumLists } from "./sums.ts";

interface Spare {
  readonly row: number;
  /** The factor of each row that it adds up. */
  readonly entries: Map<number, number>;
}

function sparesOf(layout: Layout, stride: number): Spare[] {
  return layout.exceptions.flatMap((row, k) => {
    const rest = layout.entriesOf(row), partner = { row: spareRow(layout.rows, k), entries: rest };
    for (const side of [-1, 1]) addEntry(rest, row + side, -1);
    if (stride === 1) return [partner];
    // The second step takes the partner's two neighbours and x[i] to be the rest of the row on y.
    const around = new Map([[row, -1]]);
    for (const [middle, first] of rest) {
      layout.entriesOf(middle).forEach((second, end) => addEntry(around, end, first * second));
    }
    return [partner, { row: partner.row - 1, entries: around }];
  });
}

/** For the wide kernel: triples of a spare cell, a cell to add to it, and a factor. */
export function wideFills(layout: Layout, nu: number): number[] {
  const words: number[] = [];
  for (const { row, entries } of sparesOf(layout, 1)) {
    entries.forEach((factor, source) =>
      words.push(cellOf(layout, row), cellOf(layout, source), mod(factor, nu))
    );
  }
  return words;
}

/** For the narrow kernels. The layouts have the same exceptions. */
export function narrowFills(layouts: readonly Layout[], stride: number): number[] {
  const targets = layouts.map((layout) =>
    sparesOf(layout, stride).map(({ row, entries }) => {
      const sum: Sum = [];
      entries.forEach((factor, source) => {
        if (!layout.isBlank(source)) addTerm(sum, cellOf(layout, source), factor);
      });
      return { offset: 2 * cellOf(layout, row), sum };
    })
  );
  const items = targets[0].map((_, k) => targets.map((own) => own[k]));
  return sumLists(items.filter((item) => item.some(({ sum }) => sum.length > 0)));
}
