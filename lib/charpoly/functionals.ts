/** The functionals v ↦ ⟨v·tᵢ, eⱼ⟩ of a Hecke block, laid out for the kernel that reads them. */
import { primeFactors } from "../algebra/primes.ts";
import { remembered } from "../base/once.ts";
import type { Operator } from "../graph/hecke_operator.ts";
import { multiplyAdd, scalarMatrix, type SparseMatrix } from "../graph/sparse_matrix.ts";
import { cellOf, type Cells } from "./layout.ts";
import { addTerm, type Sum, type Target } from "./sums.ts";
import { indicesFor } from "./tuning.ts";

/** For each tᵢ, a product of T_ℓ over the primes of its index, its rows at the coordinates. */
function blockRows(operator: Operator, coordinates: readonly number[]): SparseMatrix[] {
  const { edges, size } = operator.module,
    count = coordinates.length,
    { degree, readings } = edges!;
  const rowsOf = remembered((k: number): SparseMatrix => {
    if (k === 1) return { ...scalarMatrix(count, 1), columns: Int32Array.from(coordinates) };
    const primes = primeFactors(k), width = primes.reduce((edges, ell) => edges * degree(ell), 1);
    // Some rows, times T_ℓ. Only the rows of T_ℓ that they meet are made.
    const rows = rowsOf(k / primes[0]), met = [...new Set(rows.columns)];
    const place = new Map(met.map((a, i) => [a, i]));
    const renumbered = { ...rows, columns: rows.columns.map((a) => place.get(a)!) };
    return multiplyAdd(renumbered, readings(primes[0], met), size, width);
  });
  return indicesFor(operator, count).map(rowsOf);
}

/**
 * The sums that make entry (j, i) of a term ⟨v·tᵢ, eⱼ⟩. That is a length times coordinate j of v·tᵢ.
 */
export function functionalsOf(
  operator: Operator,
  layout: Cells,
  coordinates: readonly number[],
): Target[] {
  const { rowOf, factors } = layout, { lengths, edges } = operator.module, b = coordinates.length;
  return blockRows(operator, coordinates).flatMap(({ rowStart, columns, entries }, i) =>
    coordinates.map((e, j) => {
      const sum: Sum = [];
      for (let k = rowStart[j]; k < rowStart[j + 1]; k++) {
        const a = columns[k];
        addTerm(sum, cellOf(layout, rowOf[a]), entries[k] * lengths[e] / factors[a]);
      }
      // The generator relates the rows of the terms. The eⱼ can stand for vectors only through a pairing.
      return { sum, offset: 2 * (edges!.isMutual ? j * b + i : i * b + j) };
    })
  );
}
