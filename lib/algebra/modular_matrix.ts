/** Dense matrices modulo a prime q < 2³⁰, as arrays of rows of residues 0…q−1. */
import { copyWords, newDoubles, newWords, wordsOf } from "../base/words.ts";
import { type Integers, isTyped, residueOf } from "./integer/exact.ts";
import { invMod, mod, mulMod, reduce } from "./modular.ts";

export type MatrixMod = readonly ArrayLike<number>[];

export interface Echelon {
  /** The non-zero rows of the reduced echelon form. */
  readonly rows: Uint32Array[];
  /** The column of each row's leading 1, in increasing order. */
  readonly pivots: number[];
}

export function residuesOf(values: Integers, q: number): Uint32Array {
  if (!isTyped(values)) return wordsOf(values.length, (i) => residueOf(values[i], q));
  const residues = newWords(values.length), over = 1 / q;
  for (let i = 0; i < values.length; i++) {
    const x = values[i];
    residues[i] = Math.abs(x) < 2 ** 50 ? reduce(x, q, over) : mod(x, q);
  }
  return residues;
}

/** Adds c·`source` to `target`, in place, from column `from` on. */
export function addMultiple(
  target: Uint32Array,
  source: ArrayLike<number>,
  c: number,
  q: number,
  from = 0,
): void {
  if (c === 0) return;
  const ratio = c / q;
  for (let k = from; k < source.length; k++) {
    // The quotient is rounded to nearest with an error below 2⁻²⁰, so the sum lies in (−q, 2q) and
    // its low 32 bits decide it.
    const s = source[k], quotient = (s * ratio + 0.5) | 0;
    let r = (target[k] + Math.imul(s, c) - Math.imul(quotient, q) - q) | 0;
    r += (r >> 31) & q;
    target[k] = r + ((r >> 31) & q);
  }
}

/** The pairing of u with the start of v. */
export function dotMod(u: ArrayLike<number>, v: ArrayLike<number>, q: number): number {
  let sum = 0;
  for (let k = 0; k < u.length; k++) {
    sum += mulMod(u[k], v[k], q) - q | 0;
    sum += sum >> 31 & q;
  }
  return sum;
}

/** The reduced row echelon form. */
export function echelonMod(matrix: MatrixMod, q: number): Echelon {
  const rows = matrix.map((row) => copyWords(row)), pivots: number[] = [];
  for (let column = 0; pivots.length < rows.length && column < rows[0].length; column++) {
    const top = pivots.length, found = rows.findIndex((row, i) => i >= top && row[column] !== 0);
    if (found < 0) continue;
    const pivot = newWords(rows[0].length);
    addMultiple(pivot, rows[found], invMod(rows[found][column], q), q, column);
    rows[found] = rows[top];
    rows[top] = pivot;
    for (const row of rows) {
      if (row !== pivot) addMultiple(row, pivot, (q - row[column]) % q, q, column);
    }
    pivots.push(column);
  }
  return { rows: rows.slice(0, pivots.length), pivots };
}

export function identityMod(n: number): Uint32Array[] {
  return Array.from({ length: n }, (_, i) => newWords(n).fill(1, i, i + 1));
}

export const traceMod = (matrix: MatrixMod, q: number): number =>
  matrix.reduce((sum, row, i) => (sum + row[i]) % q, 0);

export function transposeMod(matrix: MatrixMod): Uint32Array[] {
  const width = matrix[0]?.length ?? 0;
  return Array.from({ length: width }, (_, k) => wordsOf(matrix.length, (i) => matrix[i][k]));
}

/** A basis of the row vectors v with v·`matrix` = 0. */
export function leftNullSpaceMod(matrix: MatrixMod, q: number): Uint32Array[] {
  const { rows, pivots } = echelonMod(transposeMod(matrix), q), bound = new Set(pivots);
  return [...matrix.keys()].filter((free) => !bound.has(free)).map((free) => {
    const v = newWords(matrix.length);
    v[free] = 1;
    pivots.forEach((pivot, i) => v[pivot] = (q - rows[i][free]) % q);
    return v;
  });
}

/** The inverse of a square matrix, or `undefined` if it is singular. */
export function inverseMod(matrix: MatrixMod, q: number): Uint32Array[] | undefined {
  const n = matrix.length;
  const augmented = matrix.map((row, i) => copyWords(row, 2 * n).fill(1, n + i, n + i + 1));
  const { rows, pivots } = echelonMod(augmented, q);
  return pivots.every((pivot) => pivot < n) ? rows.map((row) => row.subarray(n)) : undefined;
}

/** Σ cᵢ·rowᵢ in doubles, for a q below 2²⁴ and so few rows that it is exact. Four at a time save loads and stores. */
function addRows(
  sums: Float64Array,
  c: ArrayLike<number>,
  rows: MatrixMod,
  from: number,
  to: number,
): void {
  for (let i = from; i < to; i += 4) {
    const r0 = rows[i],
      r1 = rows[Math.min(i + 1, to - 1)],
      r2 = rows[Math.min(i + 2, to - 1)],
      r3 = rows[Math.min(i + 3, to - 1)];
    const c0 = c[i],
      c1 = i + 1 < to ? c[i + 1] : 0,
      c2 = i + 2 < to ? c[i + 2] : 0,
      c3 = i + 3 < to ? c[i + 3] : 0;
    for (let k = 0; k < sums.length; k++) {
      sums[k] += c0 * r0[k] + c1 * r1[k] + (c2 * r2[k] + c3 * r3[k]);
    }
  }
}

export function productMod(a: MatrixMod, b: MatrixMod, q: number): Uint32Array[] {
  const width = b[0]?.length ?? 0, run = Math.floor(2 ** 53 / q / q) - 1;
  return a.map((row) => {
    let result = newWords(width);
    if (run < 16 || b.length < 3) b.forEach((source, k) => addMultiple(result, source, row[k], q));
    else {
      for (let from = 0; from < b.length; from += run) {
        const sums = newDoubles(width);
        if (from > 0) sums.set(result);
        addRows(sums, row, b, from, Math.min(b.length, from + run));
        result = residuesOf(sums, q);
      }
    }
    return result;
  });
}

/** det(x − A), constant term first, by way of Hessenberg's form. */
export function charpolyOfMatrix(matrix: MatrixMod, q: number): Uint32Array {
  const h = matrix.map((row) => copyWords(row)), n = h.length;
  for (let k = 1; k < n - 1; k++) {
    const found = h.findIndex((row, i) => i >= k && row[k - 1] !== 0);
    if (found < 0) continue;
    [h[k], h[found]] = [h[found], h[k]];
    for (const row of h) [row[k], row[found]] = [row[found], row[k]];
    const over = invMod(h[k][k - 1], q),
      factors = h.map((row, i) => i > k ? mulMod(row[k - 1], over, q) : 0);
    for (let i = k + 1; i < n; i++) addMultiple(h[i], h[k], (q - factors[i]) % q, q, k - 1);
    for (const row of h) {
      let sum = row[k];
      for (let i = k + 1; i < n; i++) sum += mulMod(factors[i], row[i], q);
      row[k] = sum % q;
    }
  }
  const minors = [copyWords([1])];
  for (let k = 0; k < n; k++) {
    const next = newWords(k + 2);
    next.set(minors[k], 1);
    for (
      let i = k, below = q - 1;
      i >= 0 && below !== 0;
      below = mulMod(below, h[i][--i] ?? 0, q)
    ) {
      addMultiple(next, minors[i], mulMod(below, h[i][k], q), q);
    }
    minors.push(next);
  }
  return minors[n];
}
