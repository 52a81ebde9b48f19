/**
 * Rewrites a Hecke operator for the Krylov kernels, as y[i] = x[i−1] + x[i+1] + Σ s·x[π(i)] with a
 * short list of exceptions. For T_ℓ the sum has ℓ − 1 terms, the partners of i, and each s is 0 or ±1.
 *
 * The kernels hold a divisor as a function on the vertices. Then a row of T_ℓ has an absolute sum of
 * at most ℓ + 1, and changes of sign make every entry along a path positive.
 */
import { isPrime } from "../algebra/primes.ts";
import { scalesOf } from "../graph/space.ts";
import type { Operator } from "../graph/types.ts";
import { orderAlongPaths } from "./paths.ts";

export interface Layout {
  /** The coordinates with a zero row before and after, rounded up to a multiple of 8. */
  readonly rows: number;
  /** The partners of each row. */
  readonly width: number;
  /** The row of each coordinate. */
  readonly rowOf: Int32Array;
  /** What each coordinate is multiplied by: a divisor of 24, with a sign. */
  readonly factors: Int8Array;
  /** π, in the order of `place`, with 8 more rows. A row past `rows` + 16 is a spare one. */
  readonly partners: Int32Array;
  /** s, in the same order. */
  readonly signs: Int8Array;
  /** The rows that fit no such formula. The k-th has `spareRow(rows, k)` as its one partner. */
  readonly exceptions: readonly number[];
  /** A row of the whole operator, as a map from rows to entries. */
  entriesOf(row: number): Map<number, number>;
}

/** The largest ℓ₀ of a level. Other operators are rare, and nearly all their rows are exceptions. */
const LAST_REGULAR = 23;

/** Whether the operator is T_ℓ for a prime that is small enough to have all its partners listed. */
export function isRegular({ n, space }: Operator): boolean {
  return n <= LAST_REGULAR && isPrime(n) && space.level % n !== 0;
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

export function layOut(operator: Operator): Layout {
  const { space, rowStart, columns, entries } = operator, { size, weights } = space;
  const width = isRegular(operator) ? operator.n - 1 : 1, scales = scalesOf(space);
  const order = orderAlongPaths(operator, width + 2), rows = 8 * Math.ceil((size + 2) / 8);
  const rowOf = new Int32Array(size), factors = new Int8Array(size);
  // A coordinate's sign, times the number of vertices that it stands for: 1 or 2.
  const counts = new Int8Array(size);
  for (let i = 0; i < size; i++) {
    const a = order[i];
    let sign = 1;
    for (let k = rowStart[a]; i > 0 && k < rowStart[a + 1]; k++) {
      if (columns[k] === order[i - 1]) sign = Math.sign(counts[columns[k]] * entries[k]);
    }
    rowOf[a] = i + 1;
    factors[a] = sign * scales[a];
    counts[a] = sign * weights[a] / scales[a];
  }
  const entry = (a: number, k: number): number => entries[k] * counts[columns[k]] / counts[a];

  // Each 8 rows keep their first partners together, then their second, and so on.
  const place = (row: number, e: number): number => 8 * ((row >> 3) * width + e) + (row & 7);
  // A partner that is not needed is a row of zeros.
  const partners = new Int32Array((rows + 8) * width).fill(rows + 12);
  const signs = new Int8Array(partners.length).fill(1);
  const irregular = new Uint8Array(rows);
  irregular[0] = irregular[size + 1] = 1;
  for (let a = 0; a < size; a++) {
    const row = rowOf[a];
    let sides = 0, used = 0;
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) {
      const target = rowOf[columns[k]], beside = +(Math.abs(target - row) === 1);
      const left = entry(a, k) - beside, end = used + Math.abs(left);
      sides += beside;
      for (let e = used; e < end && e < width; e++) {
        partners[place(row, e)] = target;
        signs[place(row, e)] = Math.sign(left);
      }
      used = end;
    }
    if (used === 0) signs[place(row, 0)] = 0;
    if (sides < 2 || used > width) irregular[row] = 1;
  }
  // The kernel that takes two steps at once needs a lone partner to be mutual.
  const isLopsided = (row: number): boolean => {
    const partner = partners[row];
    return width === 1 && row <= size && signs[row] !== 0 &&
      (irregular[partner] === 1 || partners[partner] !== row || signs[partner] !== signs[row]);
  };
  const exceptions: number[] = [];
  for (let row = 0; row < rows; row++) if (irregular[row] || isLopsided(row)) exceptions.push(row);
  exceptions.forEach((row, k) => {
    for (let e = 1; e < width; e++) partners[place(row, e)] = rows + 12;
    partners[place(row, 0)] = spareRow(rows, k);
    signs[place(row, 0)] = 1;
  });

  const entriesOf = (row: number): Map<number, number> => {
    const result = new Map<number, number>(), a = order[row - 1];
    if (a === undefined) return result;
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) result.set(rowOf[columns[k]], entry(a, k));
    return result;
  };
  return { rows, width, rowOf, factors, partners, signs, exceptions, entriesOf };
}
