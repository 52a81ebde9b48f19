/** Moves 16-bit lanes in and out of the kernels' memory, and slow arithmetic to compare them with. */
import { type MatrixSeries, newSeries } from "../../../lib/algebra/block/matrix_series.ts";
import { kernels, read, write } from "../../../lib/kernels/memory.ts";

export const NU = 12289;
export const residue = (x: number) => (x % NU + NU) % NU;

/** Entry (i, j) of coefficient k is `entry(k, i, j)`. */
export function seriesOf(
  length: number,
  rows: number,
  columns: number,
  entry: (k: number, i: number, j: number) => number,
) {
  kernels.narrowTables();
  const series = newSeries(length, rows, columns), size = rows * columns;
  const lanes = new Int16Array(length * size).map((_, n) =>
    entry(Math.floor(n / size), Math.floor(n / columns) % rows, n % columns)
  );
  write(series.at, new Uint32Array(lanes.buffer));
  return series;
}

export function lanesOf({ at, length, rows, columns }: MatrixSeries) {
  return new Int16Array(read(at, length * rows * columns / 2).buffer);
}

export const largest = (lanes: Int16Array) =>
  lanes.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
