/** The Hecke operators on an Atkin–Lehner space. */
import { divisorSum, primeDivisors, primeFactors, primePowers } from "../algebra/primes.ts";
import type { Tick } from "../base/progress.ts";
import type { Terms } from "./model.ts";
import { badEigenvalue, modelOf } from "./space.ts";
import { multiplyAdd, scalarMatrix, SparseBuilder, type SparseMatrix } from "./sparse_matrix.ts";
import type { HeckeOperator, Operator, Space } from "./types.ts";

/** Tₙ is `sign` times the operator of `good`, the part of n that is prime to the level. */
export function factorIndex(space: Space, n: number): { sign: number; good: number } {
  let good = n, sign = 1;
  for (const q of primeDivisors(space.level)) {
    for (; good % q === 0; good /= q) sign *= badEigenvalue(space, q);
  }
  return { sign, good };
}

/** About how many entries a row of Tₙ has, for n prime to the level. */
export function edgesOf(space: Space, n: number): number {
  const { selfAdjoint, degree } = modelOf(space);
  // Off a graph, the terms of a Hecke relation cancel only on the space.
  if (selfAdjoint) return divisorSum(n);
  return primeFactors(n).reduce((count, ell) => count * degree(ell), 1);
}

/** Tₙ, which by default is T_ℓ₀. */
export function operatorOf<S extends Space>(
  space: S,
  n = modelOf(space).baseIndex,
  tick?: Tick,
): HeckeOperator<S> {
  const { size } = space, { sign, good } = factorIndex(space, n);
  const factors = sign === 0 ? [] : primePowers(good), degree = edgesOf(space, good);
  tick?.(0);
  const parts = factors.map(([ell, power], i) => {
    const prime = modelOf(space).matrix(ell, (done) => tick?.((i + done) / factors.length));
    let before: SparseMatrix | undefined, current = prime;
    for (let k = 1; k < power; k++) {
      const addend = { c: -ell, matrix: before ?? scalarMatrix(size, 1) };
      [before, current] = [current, multiplyAdd(current, prime, size, degree, addend)];
    }
    return current;
  });
  if (sign !== 1 || parts.length === 0) parts.push(scalarMatrix(size, sign));
  const matrix = parts.reduce((a, b) => multiplyAdd(a, b, size, degree));
  tick?.(1);
  return { kind: "operator", space, n, ...matrix };
}

/** Σ c·Tₙ, for indices prime to the level and small integers c. It has no index of its own. */
export function sumOperator(space: Space, terms: Terms): Operator {
  const { size } = space, parts = terms.map(([n]) => operatorOf(space, n));
  const builder = new SparseBuilder(
    size,
    size,
    terms.reduce((sum, [n]) => sum + edgesOf(space, n), 0),
  );
  for (let a = 0; a < size; a++) {
    parts.forEach((part, i) => builder.addRow(part, a, terms[i][1]));
    builder.endRow();
  }
  return { kind: "operator", space, n: 0, terms, ...builder.finish() };
}

/** v·M for a vector of integers, or null if a sum would pass 2⁵³ − 1. */
export function exactImage(
  { rowStart, columns, entries }: SparseMatrix,
  v: ArrayLike<number>,
): Float64Array | null {
  const size = v.length, image = new Float64Array(size);
  for (let a = 0; a < size; a++) {
    const x = v[a];
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) {
      const term = x * entries[k], sum = image[columns[k]] += term;
      if (Math.max(Math.abs(term), Math.abs(sum)) > Number.MAX_SAFE_INTEGER) return null;
    }
  }
  return image;
}
