/**
 * Lattices of small rank with long basis vectors. The work on whole vectors is in doubles, and is
 * exact. Bigints see only a few columns.
 */
import { hnf } from "../algebra/integer/hnf.ts";
import { lllGram } from "../algebra/integer/lll.ts";
import {
  echelon,
  matMul,
  type Matrix,
  solveLeft,
  transpose,
  type Vector,
} from "../algebra/integer/matrix.ts";
import { UnprovedError } from "../base/errors.ts";

export type Basis = readonly Int32Array[];

/** The largest entry of a basis vector. The product of two, times a weight, is at most 6·2⁵⁰. */
export const MAX_ENTRY = 2 ** 24;

export function atColumns(
  rows: readonly ArrayLike<number>[],
  columns: readonly number[],
): bigint[][] {
  return rows.map((row) => columns.map((a) => BigInt(row[a])));
}

/** Ever longer lists of the first non-zero columns, ending with all of them. */
export function* leadingColumns(basis: Basis): Generator<number[]> {
  const columns: number[] = [];
  for (let a = 0, size = 2 * basis.length + 2; a < basis[0].length; a++) {
    if (basis.some((v) => v[a] !== 0) && columns.push(a) === size) {
      yield columns;
      size *= 2;
    }
  }
  yield columns;
}

/** The first columns on which the basis has full rank. They depend on its span alone. */
export function pivotColumns(basis: Basis): number[] {
  for (const columns of leadingColumns(basis)) {
    const { pivots } = echelon(atColumns(basis, columns));
    if (pivots.length === basis.length) return pivots.map((i) => columns[i]);
  }
  throw new RangeError("the vectors are dependent");
}

/** Whether the vectors are a ℤ-basis of all the integer vectors in their span. */
export function isSaturated(basis: Basis): boolean {
  for (const columns of leadingColumns(basis)) {
    const form = hnf(transpose(atColumns(basis, columns)));
    if (form.length === basis.length && form.every((row, i) => row[i] === 1n)) return true;
  }
  return false;
}

/** Σ cᵢ·basisᵢ, or null if Σ |cᵢ| reaches 2²⁹. Below that, every partial sum is below 2⁵³. */
export function combination(c: Vector, basis: Basis): Float64Array | null {
  if (c.reduce((sum, x) => sum + Math.abs(Number(x)), 0) * MAX_ENTRY >= 2 ** 53) return null;
  const sum = new Float64Array(basis[0].length);
  basis.forEach((v, i) => {
    const x = Number(c[i]);
    if (x !== 0) { for (let a = 0; a < sum.length; a++) sum[a] += x * v[a]; }
  });
  return sum;
}

/** The integer matrix A with A·basis = images, checked at every coordinate, or null. */
export function matrixOfImages(basis: Basis, images: readonly Float64Array[]): bigint[][] | null {
  const pivots = pivotColumns(basis);
  const { numerator, denominator } = solveLeft(
    atColumns(basis, pivots),
    atColumns(images, pivots),
  )!;
  const holds = denominator === 1n &&
    numerator.every((row, i) => combination(row, basis)?.every((x, a) => x === images[i][a]));
  return holds ? numerator : null;
}

/** The Gram matrix for weights of at most 24. */
export function gramMatrix(basis: Basis, weights: Uint8Array): bigint[][] {
  const gram = basis.map(() => basis.map(() => 0n));
  basis.forEach((u, i) => {
    for (let k = 0; k <= i; k++) {
      const v = basis[k];
      let total = 0n, sum = 0;
      for (let a = 0; a < u.length; a++) {
        // A term is at most 6·2⁵⁰, so the sum stays below 2⁵³.
        sum += u[a] * v[a] * weights[a];
        if (Math.abs(sum) >= 2 ** 50) [total, sum] = [total + BigInt(sum), 0];
      }
      gram[i][k] = gram[k][i] = total + BigInt(sum);
    }
  });
  return gram;
}

/**
 * A reduced basis of the lattice `rows`·`basis`, and its own rows in terms of `basis`. It is the
 * LLL reduction of the Hermite form, so it depends on the lattice alone.
 */
export function reducedBasis(
  rows: Matrix,
  basis: Basis,
  weights: Uint8Array,
): { basis: Int32Array[]; rows: bigint[][] } {
  const columns = atColumns(basis, pivotColumns(basis));
  const hermite = solveLeft(columns, hnf(matMul(rows, columns)))!.numerator;
  const gram = matMul(matMul(hermite, gramMatrix(basis, weights)), transpose(hermite));
  const reduced = matMul(lllGram(gram), hermite);
  const vectors = reduced.map((row) => {
    const v = combination(row, basis);
    if (v?.every((x) => Math.abs(x) <= MAX_ENTRY)) return new Int32Array(v);
    throw new UnprovedError(`A basis of eigenvectors has entries past the limit of ${MAX_ENTRY}.`);
  });
  return { basis: vectors, rows: reduced };
}

/** The matrix of A on the lattice with these rows, which A keeps and which is saturated. */
export function restrict(a: Matrix, rows: Matrix): bigint[][] {
  const result = solveLeft(rows, matMul(rows, a));
  if (result?.denominator !== 1n) throw new Error("an operator does not keep its own eigenlattice");
  return result.numerator;
}
