/**
 * Polynomials whose coefficients are small matrices modulo 12289, in the kernels' memory. An entry is
 * any 16-bit integer with the right residue, and a matrix is stored by rows.
 */
import { type Address, allocate, kernels } from "../../kernels/memory.ts";

export interface MatrixSeries {
  readonly at: Address;
  /** The number of coefficients. */
  readonly length: number;
  readonly rows: number;
  readonly columns: number;
}

/** The size of one coefficient. */
export const bytesOf = ({ rows, columns }: MatrixSeries): number => 2 * rows * columns;

/** Room for a series, until the enclosing `scoped` call ends. */
export function newSeries(length: number, rows: number, columns: number): MatrixSeries {
  return { at: allocate(2 * length * rows * columns), length, rows, columns };
}

/** The coefficients from `from` to before `to`, in the same memory. */
export function section(series: MatrixSeries, from: number, to: number): MatrixSeries {
  return { ...series, at: series.at + from * bytesOf(series), length: to - from };
}

/** Overwrites `into`, whose length is a power of two, with the transform of `series`. */
export function transform(series: MatrixSeries, into: MatrixSeries): MatrixSeries {
  kernels.blockForward(into.at, series.at, series.length, into.length, bytesOf(series));
  return into;
}

/** Overwrites `into` with a non-zero multiple of the cyclic product, given the two transforms. */
export function cyclicProduct(a: MatrixSeries, b: MatrixSeries, into: MatrixSeries): MatrixSeries {
  kernels.blockProduct(into.at, a.at, b.at, into.length, a.rows, a.columns, b.columns);
  kernels.blockBackward(into.at, into.length, bytesOf(into));
  return into;
}
