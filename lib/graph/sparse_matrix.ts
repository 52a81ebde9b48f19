/** Integer matrices, stored by rows as in a `HeckeOperator`. */
import type { HeckeOperator } from "./types.ts";

export type SparseMatrix = Pick<HeckeOperator, "rowStart" | "columns" | "entries">;

/** A vector modulo ν. A coordinate may be listed more than once. */
export interface SparseVector {
  readonly coordinates: readonly number[] | Int32Array;
  readonly residues: ArrayLike<number>;
}

/** Collects a matrix row by row, adding up the entries that share a place. */
export class SparseBuilder {
  readonly #rowStart: Int32Array;
  readonly #columns: Int32Array;
  readonly #entries: Int32Array;
  /** 1 + the place of each column in the current row, or 0. */
  readonly #place: Int32Array;
  #row = 0;
  #end = 0;

  /** No row may touch more than `width` of the `size` columns. */
  constructor(rows: number, size: number, width: number) {
    this.#rowStart = new Int32Array(rows + 1);
    this.#columns = new Int32Array(rows * Math.min(size, width));
    this.#entries = new Int32Array(this.#columns.length);
    this.#place = new Int32Array(size);
  }

  add(column: number, entry: number): void {
    const place = this.#place[column];
    if (place !== 0) this.#entries[place - 1] += entry;
    else {
      this.#columns[this.#end] = column;
      this.#entries[this.#end] = entry;
      this.#place[column] = ++this.#end;
    }
  }

  addRow({ rowStart, columns, entries }: SparseMatrix, row: number, factor: number): void {
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      this.add(columns[k], factor * entries[k]);
    }
  }

  endRow(): void {
    const columns = this.#columns, entries = this.#entries;
    let kept = this.#rowStart[this.#row];
    for (let k = kept; k < this.#end; k++) {
      this.#place[columns[k]] = 0;
      if (entries[k] === 0) continue;
      columns[kept] = columns[k];
      entries[kept++] = entries[k];
    }
    this.#end = this.#rowStart[++this.#row] = kept;
  }

  finish(): SparseMatrix {
    return {
      rowStart: this.#rowStart,
      columns: this.#columns.subarray(0, this.#end),
      entries: this.#entries.subarray(0, this.#end),
    };
  }
}

export function scalarMatrix(size: number, scalar: number): SparseMatrix {
  const rowStart = new Int32Array(size + 1).map((_, a) => a);
  return { rowStart, columns: rowStart.slice(0, size), entries: new Int32Array(size).fill(scalar) };
}

/** A·B + c·C, whose rows touch at most `width` of its `size` columns. */
export function multiplyAdd(
  a: SparseMatrix,
  b: SparseMatrix,
  size: number,
  width: number,
  addend?: { c: number; matrix: SparseMatrix },
): SparseMatrix {
  const rows = a.rowStart.length - 1;
  const builder = new SparseBuilder(rows, size, width);
  for (let row = 0; row < rows; row++) {
    for (let k = a.rowStart[row]; k < a.rowStart[row + 1]; k++) {
      builder.addRow(b, a.columns[k], a.entries[k]);
    }
    if (addend) builder.addRow(addend.matrix, row, addend.c);
    builder.endRow();
  }
  return builder.finish();
}
