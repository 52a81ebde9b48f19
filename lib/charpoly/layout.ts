/**
 * Rewrites a Hecke operator for the Krylov kernels, as y[i] = x[i−1] + x[i+1] + s·x[π(i)] with a short
 * list of exceptions.
 *
 * The kernels hold a divisor v as the function x = ±vⱼ·wⱼ on the vertices. Then a row of T₂ has
 * absolute sum at most 3, and the signs make every entry along a path positive.
 */
import type { HeckeOperator } from "../graph/types.ts";
import { orderAlongPaths } from "./paths.ts";

export interface Layout {
  /** The coordinates with a zero row before and after, rounded up to a multiple of 8. */
  readonly rows: number;
  /** The row of each coordinate. */
  readonly rowOf: Int32Array;
  /** What each coordinate is multiplied by: ±1, ±2 or ±3. */
  readonly factors: Int8Array;
  /** π, with 8 more rows. A row past `rows` + 16 is a spare one. */
  readonly partners: Int32Array;
  /** s, with 8 more rows. */
  readonly signs: Int8Array;
  /** The rows that fit no such formula. The k-th has `spareRow(rows, k)` as its partner. */
  readonly exceptions: readonly number[];
  /** Pairs of a row in F_p and its weight in the pairing, less the 12 of a conjugate pair. */
  readonly weights: readonly number[];
  /** A row of the whole operator, as a map from rows to entries. */
  entriesOf(row: number): Map<number, number>;
}

/** Each exception owns three spare rows: its partner, and one on either side. */
export function spareRow(rows: number, k: number): number {
  return rows + 17 + 3 * k;
}

/** Adds to an entry of a sparse row, and drops it if that makes it zero. */
export function addEntry(entries: Map<number, number>, row: number, value: number): void {
  const sum = (entries.get(row) ?? 0) + value;
  if (sum === 0) entries.delete(row);
  else entries.set(row, sum);
}

/** The vertices that each coordinate stands for: 1 in F_p, and 2 for a pair. */
export function multiplicities({ space }: HeckeOperator): Uint8Array {
  return new Uint8Array(space.size).map((_, a) => space.graph.im[space.vertices[a]] ? 2 : 1);
}

const IRREGULAR = -1;

export function layOut(operator: HeckeOperator): Layout {
  const { space, rowStart, columns, entries } = operator, { size } = space;
  const order = orderAlongPaths(operator), counts = multiplicities(operator);
  const rows = 8 * Math.ceil((size + 2) / 8), weights: number[] = [];
  const rowOf = new Int32Array(size), factors = new Int8Array(size), flips = new Int8Array(size);
  for (let i = 0; i < size; i++) {
    const a = order[i];
    flips[a] = 1;
    for (let k = rowStart[a]; i > 0 && k < rowStart[a + 1]; k++) {
      if (columns[k] === order[i - 1]) flips[a] = flips[columns[k]] * Math.sign(entries[k]);
    }
    rowOf[a] = i + 1;
    factors[a] = flips[a] * space.weights[a] / counts[a];
    if (counts[a] === 1) weights.push(i + 1, 6 / space.weights[a] - 12);
  }
  const entry = (a: number, k: number): number =>
    flips[a] * flips[columns[k]] * entries[k] * counts[columns[k]] / counts[a];

  // Take x[i−1] + x[i+1] off each row. Nothing, or one entry of ±1, must be left.
  const partners = new Int32Array(rows + 8), signs = new Int8Array(rows + 8);
  partners[0] = partners[size + 1] = IRREGULAR;
  for (let a = 0; a < size; a++) {
    const row = rowOf[a];
    let sides = 0, others = 0;
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) {
      const target = rowOf[columns[k]], beside = +(Math.abs(target - row) === 1);
      const left = entry(a, k) - beside;
      sides += beside;
      others += Math.abs(left);
      if (left !== 0) partners[row] = target, signs[row] = Math.sign(left);
    }
    if (sides < 2 || others > 1) partners[row] = IRREGULAR;
  }
  const exceptions: number[] = [];
  for (let row = 0; row < rows; row++) {
    const partner = partners[row];
    if (
      partner === IRREGULAR ||
      (signs[row] !== 0 && (partners[partner] !== row || signs[partner] !== signs[row]))
    ) {
      exceptions.push(row);
    }
  }
  exceptions.forEach((row, k) => (partners[row] = spareRow(rows, k), signs[row] = 1));

  const entriesOf = (row: number): Map<number, number> => {
    const result = new Map<number, number>(), a = order[row - 1];
    if (a === undefined) return result;
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) result.set(rowOf[columns[k]], entry(a, k));
    return result;
  };
  return { rows, rowOf, factors, partners, signs, exceptions, weights, entriesOf };
}
