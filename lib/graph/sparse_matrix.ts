/** Integer matrices, stored by rows as in a `HeckeOperator`. */
import { mulMod, reduce } from "../algebra/modular.ts";
import { newDoubles } from "../base/words.ts";

export interface SparseMatrix {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly entries: Int32Array;
  /** The prime of which the entries are residues. Without one, a column's absolute sum is below 2²³. */
  readonly modulus?: number;
}

/** A vector modulo ν. A coordinate may be listed more than once. */
export interface SparseVector {
  readonly coordinates: readonly number[] | Int32Array;
  readonly residues: ArrayLike<number>;
}

export function denseVector(
  { coordinates, residues }: SparseVector,
  size: number,
  nu: number,
): Uint32Array {
  const v = new Uint32Array(size);
  for (let k = 0; k < coordinates.length; k++) {
    v[coordinates[k]] = (v[coordinates[k]] + residues[k]) % nu;
  }
  return v;
}

function pairingOver(
  places: ArrayLike<number>,
  factors: ArrayLike<number>,
  from: number,
  to: number,
  v: ArrayLike<number>,
  nu: number,
): number {
  // Each half of a residue is below 2¹⁵, so 64 products and a residue are within what `reduce` takes.
  const over = 1 / nu;
  let low = 0, high = 0;
  for (let k = from; k < to; low = reduce(low, nu, over), high = reduce(high, nu, over)) {
    for (const end = Math.min(to, k + 64); k < end; k++) {
      const x = v[places[k]];
      low += factors[k] * (x & 0x7fff), high += factors[k] * (x >> 15);
    }
  }
  return reduce(low + high * 2 ** 15, nu, over);
}

/** The pairing of a sparse vector with residues. */
export const pairingMod = (
  { coordinates, residues }: SparseVector,
  v: ArrayLike<number>,
  nu: number,
): number => pairingOver(coordinates, residues, 0, coordinates.length, v, nu);

/** That of one row of a matrix of residues. */
export const rowPairing = (
  { rowStart, columns, entries }: SparseMatrix,
  row: number,
  v: ArrayLike<number>,
  nu: number,
): number => pairingOver(columns, entries, rowStart[row], rowStart[row + 1], v, nu);

/** Collects a matrix row by row, adding up the entries that share a place. */
export class SparseBuilder {
  readonly #rowStart: Int32Array;
  #columns: Int32Array;
  #entries: Int32Array;
  /** 1 + the place of each column in the current row, or 0. */
  readonly #place: Int32Array;
  #row = 0;
  #end = 0;

  /** There is room for rows that touch `width` of the `size` columns on average, and it can grow. */
  constructor(rows: number, size: number, width: number, private readonly modulus = 0) {
    this.#rowStart = new Int32Array(rows + 1);
    this.#columns = new Int32Array(rows * Math.min(size, width));
    this.#entries = new Int32Array(this.#columns.length);
    this.#place = new Int32Array(size);
  }

  add(column: number, entry: number): void {
    const place = this.#place[column];
    if (place !== 0) {
      const sum = this.#entries[place - 1] + entry;
      this.#entries[place - 1] = this.modulus ? sum % this.modulus : sum;
    } else {
      if (this.#end === this.#columns.length) this.#grow();
      this.#columns[this.#end] = column;
      this.#entries[this.#end] = entry;
      this.#place[column] = ++this.#end;
    }
  }

  #grow(): void {
    [this.#columns, this.#entries] = [this.#columns, this.#entries].map((held) => {
      const larger = new Int32Array(Math.ceil(1.25 * held.length) + 16);
      larger.set(held);
      return larger;
    });
  }

  addRow({ rowStart, columns, entries }: SparseMatrix, row: number, factor: number): void {
    const { modulus } = this;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      this.add(columns[k], modulus ? mulMod(factor, entries[k], modulus) : factor * entries[k]);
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
  const count = scalar === 0 ? 0 : size,
    rowStart = new Int32Array(size + 1).map((_, a) => Math.min(a, count));
  return {
    rowStart,
    columns: rowStart.slice(0, count),
    entries: new Int32Array(count).fill(scalar),
  };
}

/** The transpose of a square matrix. */
export function transposed({ rowStart, columns, entries }: SparseMatrix): SparseMatrix {
  const size = rowStart.length - 1, starts = new Int32Array(size + 1);
  for (let k = 0; k < columns.length; k++) starts[columns[k] + 1]++;
  for (let a = 0; a < size; a++) starts[a + 1] += starts[a];
  const next = starts.slice(), rows = new Int32Array(columns.length), values = rows.slice();
  for (let a = 0; a < size; a++) {
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) {
      rows[next[columns[k]]] = a;
      values[next[columns[k]]++] = entries[k];
    }
  }
  return { rowStart: starts, columns: rows, entries: values };
}

/** The pairing of v with each row, or some. It is exact for |v| ≤ 2³⁰ and rows of absolute sum below 2²³. */
export function readAll(
  { rowStart, columns, entries }: SparseMatrix,
  given: ArrayLike<number>,
  at?: ArrayLike<number>,
): Float64Array {
  const sums = newDoubles(at?.length ?? rowStart.length - 1);
  // The loop is twice as fast if it sees only one kind of array.
  const v = given instanceof Int32Array
    ? given
    : given instanceof Uint32Array
    ? new Int32Array(given.buffer, given.byteOffset, given.length)
    : new Int32Array(given);
  for (let i = 0; i < sums.length; i++) {
    const a = at ? at[i] : i, last = rowStart[a + 1] - 1;
    // Two sums, since each waits for its last term.
    let even = 0, odd = 0, k = rowStart[a];
    for (; k < last; k += 2) {
      even += entries[k] * v[columns[k]];
      odd += entries[k + 1] * v[columns[k + 1]];
    }
    sums[i] = even + odd + (k === last ? entries[k] * v[columns[k]] : 0);
  }
  return sums;
}

/** A·B + c·C, whose rows touch about `width` of its `size` columns. */
export function multiplyAdd(
  a: SparseMatrix,
  b: SparseMatrix,
  size: number,
  width: number,
  addend?: { c: number; matrix: SparseMatrix },
  modulus?: number,
): SparseMatrix {
  const rows = a.rowStart.length - 1;
  const builder = new SparseBuilder(rows, size, width, modulus);
  for (let row = 0; row < rows; row++) {
    for (let k = a.rowStart[row]; k < a.rowStart[row + 1]; k++) {
      builder.addRow(b, a.columns[k], a.entries[k]);
    }
    if (addend) builder.addRow(addend.matrix, row, addend.c);
    builder.endRow();
  }
  return builder.finish();
}

/** v·M for a vector of integers, or null if a sum would pass 2⁵³ − 1. */
export function exactImage(
  { rowStart, columns, entries }: SparseMatrix,
  v: ArrayLike<number>,
): Float64Array | null {
  const size = v.length, image = new Float64Array(size);
  for (let a = 0; a < size; a++) {
    const x = v[a];
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) {
      const term = x * entries[k], sum = image[columns[k]] += term;
      if (Math.max(Math.abs(term), Math.abs(sum)) > Number.MAX_SAFE_INTEGER) return null;
    }
  }
  return image;
}

/** A square matrix with all its zeros. */
export function denseRows({ rowStart, columns, entries }: SparseMatrix): number[][] {
  return Array.from({ length: rowStart.length - 1 }, (_, a) => {
    const row = new Array<number>(rowStart.length - 1).fill(0);
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) row[columns[k]] = entries[k];
    return row;
  });
}
