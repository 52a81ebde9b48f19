/** The functionals v ↦ ⟨v·tᵢ, eⱼ⟩ of a Hecke block, laid out for the kernel that reads them. */
import { primeFactors } from "../algebra/primes.ts";
import { twistSigns } from "../graph/level.ts";
import { modelOf } from "../graph/space.ts";
import { multiplyAdd, scalarMatrix, type SparseMatrix } from "../graph/sparse_matrix.ts";
import type { Operator, Space } from "../graph/types.ts";
import { cellOf, type Layout } from "./layout.ts";
import { addTerm, type Sum, type Target } from "./sums.ts";

/**
 * Small indices, which keep rows short, prime to the level and to the operator's own. A form and its
 * twist differ only where the twisting character is −1, so the indices take its values in turn.
 */
export function indicesFor({ space: { level }, n }: Operator, count: number): number[] {
  const classes = new Map<number, number[]>(),
    own = twistSigns(level, n),
    turns: [number, number][] = [];
  for (let k = 1; turns.length < 4 * count; k++) {
    if (primeFactors(k).some((q) => q === n || level % q === 0)) continue;
    const signs = twistSigns(level, k), key = Math.min(signs, signs ^ own);
    if (!classes.has(key)) classes.set(key, []);
    turns.push([classes.get(key)!.push(k), k]);
  }
  return turns.sort(([a], [b]) => a - b).slice(0, count).map(([, k]) => k);
}

/** Some rows, times T_ℓ. Only the rows of T_ℓ that they meet are made. */
function timesHecke(space: Space, rows: SparseMatrix, ell: number, width: number): SparseMatrix {
  const met = [...new Set(rows.columns)], place = new Map(met.map((a, i) => [a, i]));
  const renumbered = { ...rows, columns: rows.columns.map((a) => place.get(a)!) };
  return multiplyAdd(renumbered, modelOf(space).readings(ell, met), space.size, width);
}

/** For each tᵢ, a product of T_ℓ over the primes of its index, its rows at the coordinates. */
function blockRows(operator: Operator, coordinates: readonly number[]): SparseMatrix[] {
  const { space } = operator, count = coordinates.length, { degree } = modelOf(space);
  const known = new Map<number, SparseMatrix>([[1, {
    ...scalarMatrix(count, 1),
    columns: Int32Array.from(coordinates),
  }]]);
  const rowsOf = (k: number): SparseMatrix => {
    const primes = primeFactors(k), width = primes.reduce((edges, ell) => edges * degree(ell), 1);
    if (!known.has(k)) known.set(k, timesHecke(space, rowsOf(k / primes[0]), primes[0], width));
    return known.get(k)!;
  };
  return indicesFor(operator, count).map(rowsOf);
}

/**
 * The sums that make entry (j, i) of a term ⟨v·tᵢ, eⱼ⟩. That is a weight times coordinate j of v·tᵢ.
 */
export function functionalsOf(
  operator: Operator,
  layout: Layout,
  coordinates: readonly number[],
): Target[] {
  const { rowOf, factors } = layout, { space } = operator, b = coordinates.length;
  return blockRows(operator, coordinates).flatMap(({ rowStart, columns, entries }, i) =>
    coordinates.map((e, j) => {
      const sum: Sum = [];
      for (let k = rowStart[j]; k < rowStart[j + 1]; k++) {
        const a = columns[k];
        addTerm(sum, cellOf(layout, rowOf[a]), entries[k] * space.weights[e] / factors[a]);
      }
      // The generator relates the rows of the terms. The eⱼ can stand for vectors only through a pairing.
      return { sum, offset: 2 * (modelOf(space).selfAdjoint ? j * b + i : i * b + j) };
    })
  );
}
