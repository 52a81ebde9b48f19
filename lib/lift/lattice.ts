/**
 * Lattices of small rank with long basis vectors. While their entries are small, the work on whole
 * vectors is in doubles, and is exact. Bigints then see only a few columns.
 */
import {
  type Compact,
  compact,
  exactDot,
  exactQuotient,
  type Integers,
  isTyped,
  residueOf,
  SMALL,
} from "../algebra/integer/exact.ts";
import { hnf } from "../algebra/integer/hnf.ts";
import { lllGram } from "../algebra/integer/lll.ts";
import {
  echelon,
  inverse,
  matMul,
  type Matrix,
  type RationalMatrix,
  solveLeft,
  transpose,
  type Vector,
} from "../algebra/integer/matrix.ts";
import { echelonMod } from "../algebra/modular_matrix.ts";
import { asInteger } from "../base/record.ts";

const SOME_PRIME = 32749;

export type Basis = readonly Compact[];

export function atColumns(
  rows: readonly Integers[],
  columns: readonly number[],
): bigint[][] {
  return rows.map((row) => columns.map((a) => BigInt(row[a])));
}

/** Ever longer lists of the first non-zero columns, ending with all of them. */
function* leadingColumns(basis: Basis): Generator<number[]> {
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

/** Σ cᵢ·basisᵢ. In doubles, every partial sum is below 2⁵³. */
function combination(c: Vector, basis: Basis): Integers {
  const size = c.reduce((sum, x) => sum + Math.abs(Number(x)), 0);
  if (!basis.every(isTyped) || size * SMALL >= 2 ** 53) {
    return Array.from(basis[0], (_, a) => exactDot(c, basis.map((v) => v[a])));
  }
  const sum = new Float64Array(basis[0].length);
  basis.forEach((v, i) => {
    const x = Number(c[i]);
    if (x !== 0) { for (let a = 0; a < sum.length; a++) sum[a] += x * v[a]; }
  });
  return sum;
}

const isSame = (u: Integers, v: Integers): boolean => {
  for (let a = 0; a < u.length; a++) if (u[a] !== v[a]) return false;
  return true;
};

/**
 * A ℤ-basis of all the integer vectors in a span, as `forth`·`basis`, where `back` inverts `forth`. It starts from those
 * that are integers at some `columns` of full rank, and adds each column where one of them is not.
 */
export function saturated(
  basis: Basis,
  columns = pivotColumns(basis),
): { vectors: readonly Compact[]; forth: RationalMatrix; back: Matrix } {
  for (;;) {
    const back = transpose(hnf(transpose(atColumns(basis, columns))));
    const forth = inverse(back), divisor = asInteger(forth.denominator);
    if (divisor === 1) return { vectors: basis, forth, back };
    const sums = forth.numerator.map((row) => combination(row, basis));
    const missed = sums.flatMap((v) => {
      for (let a = 0; a < v.length; a++) if (exactQuotient(v[a], divisor) === undefined) return a;
      return [];
    });
    if (missed.length === 0) {
      return {
        vectors: sums.map((v) => compact(Array.from(v, (x) => exactQuotient(x, divisor)!))),
        forth,
        back,
      };
    }
    columns = [...columns, ...missed];
  }
}

/** Whether the vectors are a ℤ-basis of all the integer vectors in their span. Then they are independent modulo any prime. */
export function isSaturated(basis: Basis): boolean {
  for (const columns of leadingColumns(basis)) {
    const residues = basis.map((v) => columns.map((a) => residueOf(v[a], SOME_PRIME)));
    const pivots = echelonMod(residues, SOME_PRIME).pivots.map((k) => columns[k]);
    if (pivots.length < basis.length) continue;
    // A few more columns most often spare a pass over the whole vectors.
    return saturated(basis, [...pivots, ...columns.slice(-basis.length - 2)]).vectors === basis;
  }
  return false;
}

/** The integer matrix A with A·basis = images, checked at every coordinate, or null. */
export function matrixOfImages(basis: Basis, images: readonly Integers[]): bigint[][] | null {
  const pivots = pivotColumns(basis);
  const { numerator, denominator } = solveLeft(
    atColumns(basis, pivots),
    atColumns(images, pivots),
  )!;
  const holds = denominator === 1n &&
    numerator.every((row, i) => isSame(combination(row, basis), images[i]));
  return holds ? numerator : null;
}

/** The Gram matrix for lengths of at most 24. */
export function gramMatrix(basis: Basis, lengths: Uint8Array): bigint[][] {
  if (!basis.every(isTyped)) {
    const weighted = basis.map((v) => Array.from(v, (x, a) => BigInt(x) * BigInt(lengths[a])));
    return basis.map((u) => weighted.map((v) => BigInt(exactDot(u, v))));
  }
  const gram = basis.map(() => basis.map(() => 0n));
  basis.forEach((u, i) => {
    for (let k = 0; k <= i; k++) {
      const v = basis[k];
      let total = 0n, sum = 0;
      for (let a = 0; a < u.length; a++) {
        // A term is at most 6·2⁵⁰, so the sum stays below 2⁵³.
        sum += u[a] * v[a] * lengths[a];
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
  lengths: Uint8Array,
): { basis: Compact[]; rows: bigint[][] } {
  const columns = atColumns(basis, pivotColumns(basis));
  const hermite = solveLeft(columns, hnf(matMul(rows, columns)))!.numerator;
  const gram = matMul(matMul(hermite, gramMatrix(basis, lengths)), transpose(hermite));
  const reduced = matMul(lllGram(gram), hermite);
  return { basis: reduced.map((row) => compact(combination(row, basis))), rows: reduced };
}

/** The matrix of A on the lattice with these rows, which A keeps and which is saturated. */
export function restrict(a: Matrix, rows: Matrix): bigint[][] {
  const result = solveLeft(rows, matMul(rows, a));
  if (result?.denominator !== 1n) throw new Error("an operator does not keep its own eigenlattice");
  return result.numerator;
}
