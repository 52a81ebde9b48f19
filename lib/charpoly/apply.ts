/** Polynomials in a Hecke operator, applied to vectors modulo ν. */
import { mod, mulMod } from "../algebra/modular.ts";
import type { Poly } from "../algebra/poly/poly.ts";
import type { Tick } from "../base/progress.ts";
import type { SparseVector } from "../graph/sparse_matrix.ts";
import type { Operator } from "../graph/types.ts";
import { scoped } from "../kernels/memory.ts";
import { Krylov } from "./krylov.ts";

/** v·T modulo ν, for residues v. */
export function stepMod(operator: Operator, v: Uint32Array, nu: number): Uint32Array {
  const { rowStart, columns, entries } = operator, image = new Uint32Array(v.length);
  for (let a = 0; a < v.length; a++) {
    for (let k = rowStart[a]; v[a] !== 0 && k < rowStart[a + 1]; k++) {
      const term = entries[k] === 1 ? v[a] : mulMod(v[a], mod(entries[k], nu), nu);
      const excess = image[columns[k]] + term - nu;
      image[columns[k]] = excess + (excess >> 31 & nu);
    }
  }
  return image;
}

/** u·g(T), for a vector u with a few coordinates. */
export interface Summand extends SparseVector {
  readonly poly: Poly;
}

/** The sum modulo ν, by Horner's rule. It takes as many products as the largest degree. */
export function applyPolynomials(
  operator: Operator,
  summands: readonly Summand[],
  nu: number,
  tick?: Tick,
): Uint32Array {
  const { rowStart, columns, entries } = operator;
  return scoped(() => {
    const krylov = new Krylov(operator, nu), { stride } = krylov;
    const length = Math.max(...summands.map(({ poly }) => poly.length));
    // Each u, and u·T for the odd powers if a step is T².
    const images = summands.map(({ coordinates, residues }) => {
      const row = (a: number, of: Int32Array): number[] => [
        ...of.subarray(rowStart[a], rowStart[a + 1]),
      ];
      const scaled = [...coordinates].flatMap((a, i) =>
        row(a, entries).map((entry) => mulMod(mod(entry, nu), residues[i], nu))
      );
      const ends = [...coordinates].flatMap((a) => row(a, columns));
      return [
        krylov.sparse({ coordinates, residues }),
        krylov.sparse({ coordinates: ends, residues: scaled }),
      ];
    });
    for (let k = stride * Math.ceil(length / stride) - stride; k >= 0; k -= stride) {
      krylov.advance();
      summands.forEach(({ poly }, j) => {
        for (let i = 0; i < stride && k + i < poly.length; i++) {
          krylov.add(images[j][i], poly[k + i]);
        }
      });
      if (k % 512 === 0) tick?.(1 - k / length);
    }
    return krylov.divisor();
  });
}
