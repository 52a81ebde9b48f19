/** The functionals v ↦ ⟨v·tᵢ, eⱼ⟩ of a Hecke block, laid out for the kernel that reads them. */
import { primeFactors } from "../algebra/primes.ts";
import { modelOf } from "../graph/space.ts";
import { multiplyAdd, type SparseMatrix } from "../graph/sparse_matrix.ts";
import type { Operator, Space } from "../graph/types.ts";
import { type Address, upload } from "../kernels/memory.ts";
import { cellOf, type Layout } from "./layout.ts";
import { addTerm, appendEight, type Sum } from "./sums.ts";

/** The first indices that are prime to the level and to the operator's own, which keep rows short. */
function indicesFor({ space, n }: Operator, count: number): number[] {
  const indices: number[] = [];
  for (let k = 1; indices.length < count; k++) {
    if (primeFactors(k).every((q) => q !== n && space.level % q !== 0)) indices.push(k);
  }
  return indices;
}

/** Some rows, times T_ℓ. Only the rows of T_ℓ that they meet are made. */
function timesHecke(space: Space, rows: SparseMatrix, ell: number, width: number): SparseMatrix {
  const met = [...new Set(rows.columns)], place = new Map(met.map((a, i) => [a, i]));
  const renumbered = { ...rows, columns: rows.columns.map((a) => place.get(a)!) };
  return multiplyAdd(renumbered, modelOf(space).readings(ell, met), space.size, width);
}

/** For each tᵢ, a product of T_ℓ over the primes of its index, its rows at the coordinates. */
function blockRows(operator: Operator, coordinates: readonly number[]): SparseMatrix[] {
  const count = coordinates.length, known = new Map<number, SparseMatrix>();
  for (const k of indicesFor(operator, count)) {
    const primes = primeFactors(k), width = primes.reduce((edges, ell) => edges * (ell + 1), 1);
    known.set(
      k,
      k > 1 ? timesHecke(operator.space, known.get(k / primes[0])!, primes[0], width) : {
        rowStart: Int32Array.from({ length: count + 1 }, (_, j) => j),
        columns: Int32Array.from(coordinates),
        entries: new Int32Array(count).fill(1),
      },
    );
  }
  return [...known.values()];
}

/**
 * The lists for `narrowProject`, which make entry (j, i) of a term ⟨v·tᵢ, eⱼ⟩. As tᵢ is self-adjoint,
 * that is the pairing of v with row j of tᵢ.
 */
export function functionalsOf(
  operator: Operator,
  layout: Layout,
  coordinates: readonly number[],
): Address {
  const { rowOf, factors } = layout;
  const { weights } = operator.space, words: number[] = [], b = coordinates.length;
  for (const { rowStart, columns, entries } of blockRows(operator, coordinates)) {
    const sums = coordinates.map((_, j) => {
      const sum: Sum = [];
      for (let k = rowStart[j]; k < rowStart[j + 1]; k++) {
        const a = columns[k];
        addTerm(sum, cellOf(layout, rowOf[a]), entries[k] * weights[a] / factors[a]);
      }
      return sum;
    });
    for (let j = 0; j < b; j += 8) appendEight(words, sums.slice(j, j + 8));
  }
  return upload(words);
}
