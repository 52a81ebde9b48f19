/** Tests of a block's generator and of its determinant, in linear time and without their kernels. */
import { read } from "../../kernels/memory.ts";
import { charpolyOfMatrix } from "../modular_matrix.ts";
import { confirm, confirmProduct, fingerprint } from "../poly/checks.ts";
import { NARROW_PRIME as NU } from "../poly/narrow_plan.ts";
import type { Poly } from "../poly/poly.ts";
import type { MatrixSeries } from "./matrix_series.ts";

/** A square matrix of polynomials in T, whose row i has the degree `degrees[i]`. */
type Matrix = readonly (readonly Poly[])[];

/** Each row must be a recurrence of the last terms of a `newSequence`. Their columns are mixed first. */
export function checkRecurrences(
  matrix: Matrix,
  degrees: readonly number[],
  { at, length }: MatrixSeries,
): void {
  const b = matrix.length, count = Math.min(length, Math.max(...degrees) + 1);
  const terms = new Int16Array(read(at + 4 * b * b * (length - count), b * b * count).buffer);
  const mixed = matrix.map(() => new Int32Array(count));
  for (let k = 0; k < count; k++) {
    for (let j = 0, from = 2 * k * b * b; j < b; j++) {
      let sum = 0;
      for (let i = 1; i <= b; i++) sum = sum + Math.imul(i, terms[from++]) | 0;
      mixed[j][k] = sum;
    }
  }
  matrix.forEach((row, i) => {
    const first = count - 1 - degrees[i];
    // A product is below 2³⁸, so a sum is exact up to 2¹⁵ of them, and is reduced before that.
    let sum = 0;
    for (let j = 0; j < b && first >= 0; j++) {
      const entry = row[j], column = mixed[j];
      for (let k = 0; k < entry.length; sum %= NU) {
        const end = Math.min(entry.length, k + 2 ** 14);
        for (; k < end; k++) sum += entry[k] * column[first + k];
      }
    }
    confirm(sum % NU === 0, NU);
  });
}

/** At the test point, the determinant must be `monic` times that of the rows' leading coefficients. */
export function checkDeterminant(matrix: Matrix, degrees: readonly number[], monic: Poly): void {
  const determinant = (value: (entry: Poly, row: number) => number): number =>
    charpolyOfMatrix(matrix.map((row, i) => row.map((entry) => value(entry, i))), NU)[0];
  const leading = determinant((entry, i) => entry[degrees[i]] ?? 0);
  confirm(leading !== 0, NU);
  const value = determinant((entry) => fingerprint(entry, NU));
  confirmProduct(value, leading, fingerprint(monic, NU), 0, NU);
}
