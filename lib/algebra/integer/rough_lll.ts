/** LLL on a basis of exact integers in doubles. Rounding only guides it. */
import { UnprovedError } from "../../base/errors.ts";

/** Lovász's constant. */
const DELTA = 0.9;

function dot(u: Float64Array, v: Float64Array, length: number): number {
  // Four sums do not wait for each other.
  let a = 0, b = 0, c = 0, d = 0, i = 0;
  for (; i + 4 <= length; i += 4) {
    a += u[i] * v[i];
    b += u[i + 1] * v[i + 1];
    c += u[i + 2] * v[i + 2];
    d += u[i + 3] * v[i + 3];
  }
  for (; i < length; i++) a += u[i] * v[i];
  return a + b + c + d;
}

/** Takes c·v from u, and returns the square of the length that is left. */
function subtract(u: Float64Array, c: number, v: Float64Array, length: number): number {
  let sum = 0;
  for (let i = 0; i < length; i++) {
    const x = u[i] -= c * v[i];
    sum += x * x;
  }
  return sum;
}

/** While the terms and the result of a sum of two are below 2⁵¹, nothing in it was rounded. */
export function confirmExact(square: number): void {
  if (square < 2 ** 102) return;
  throw new UnprovedError("A lattice is too large to be reduced in floating point.");
}

/** The rows in an orthonormal basis in which they are lower triangular, by Gram and Schmidt. */
function triangular(rows: readonly Float64Array[]): Float64Array[] {
  const units: Float64Array[] = [];
  return rows.map((row, k) => {
    const rest = row.slice(), result = new Float64Array(rows.length);
    for (let j = 0; j < k; j++) {
      subtract(rest, result[j] = dot(rest, units[j], rest.length), units[j], rest.length);
    }
    const length = result[k] = Math.sqrt(dot(rest, rest, rest.length));
    for (let i = 0; i < rest.length; i++) rest[i] /= length;
    units.push(rest);
    return result;
  });
}

/**
 * LLL in place, with a rotation to mend the triangle after each swap. It returns the rough length of
 * the last of Gram and Schmidt's vectors.
 */
export function roughLll(rows: Float64Array[]): number {
  const l = triangular(rows);
  const shorten = (k: number, j: number): void => {
    const c = Math.round(l[k][j] / l[j][j]);
    if (c === 0) return;
    subtract(l[k], c, l[j], j + 1);
    confirmExact(subtract(rows[k], c, rows[j], rows[j].length));
  };
  for (let k = 1; k < rows.length;) {
    shorten(k, k - 1);
    const a = l[k][k - 1], b = l[k][k], square = a * a + b * b;
    if (square >= DELTA * l[k - 1][k - 1] ** 2) {
      for (let j = k - 2; j >= 0; j--) shorten(k, j);
      k++;
      continue;
    }
    [rows[k - 1], rows[k], l[k - 1], l[k]] = [rows[k], rows[k - 1], l[k], l[k - 1]];
    const cos = a / Math.sqrt(square), sin = b / Math.sqrt(square);
    for (let i = k - 1; i < rows.length; i++) {
      const row = l[i], x = row[k - 1], y = row[k];
      row[k - 1] = cos * x + sin * y;
      row[k] = cos * y - sin * x;
    }
    l[k - 1][k] = 0;
    k = Math.max(k - 1, 1);
  }
  return Math.abs(l[rows.length - 1][rows.length - 1]);
}

/**
 * Proved lower bounds on the lengths of Gram and Schmidt's vectors. A vector of the lattice whose
 * last non-zero coordinate is the kth is at least as long as the kth of them.
 */
export function provedLengths(rows: readonly Float64Array[]): number[] {
  // Any X that is lower triangular with 1s on its diagonal keeps a last non-zero coordinate. This
  // one makes the rows of Q = X·B all but orthogonal.
  const l = triangular(rows), width = rows[0].length, x: Float64Array[] = [];
  const sizes = rows.map((row) => Math.sqrt(dot(row, row, width)));
  // Twice the first-order bound on the rounding of a sum of products, relative to its terms' sizes.
  const rounding = (rows.length + width) * 2 ** -52;
  const q: Float64Array[] = [], lengths: number[] = [];
  let slip = 0, overlap = 0;
  for (let k = 0; k < rows.length; k++) {
    x[k] = new Float64Array(k + 1);
    x[k][k] = 1;
    for (let j = 0; j < k; j++) subtract(x[k], l[k][j] / l[j][j], x[j], j + 1);
    q[k] = rows[k].slice();
    for (let j = 0; j < k; j++) subtract(q[k], -x[k][j], rows[j], width);
    lengths[k] = Math.sqrt(dot(q[k], q[k], width));
    slip += (rounding * x[k].reduce((sum, c, j) => sum + Math.abs(c) * sizes[j], 0) / lengths[k]) **
      2;
    for (let j = 0; j < k; j++) {
      overlap += 2 * (Math.abs(dot(q[k], q[j], width)) / lengths[k] / lengths[j] + rounding) ** 2;
    }
  }
  // With Q's rows scaled to length 1, Q·Qᵀ is within √overlap of the identity, and Q is within √slip
  // of its exact value, in Frobenius's norm. That bounds Q's least singular value.
  const least = 1 - Math.sqrt(overlap) - Math.sqrt(slip) - 2 ** -20;
  return lengths.map((length) => least > 0 ? least * length : 0);
}
