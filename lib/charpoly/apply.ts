/** Polynomials in a Hecke operator, applied to vectors modulo ν. */
import { mod, mulMod } from "../algebra/modular.ts";
import { addMultiple, residuesOf } from "../algebra/modular_matrix.ts";
import { degree, type Poly } from "../algebra/poly/poly.ts";
import type { Tick } from "../base/progress.ts";
import { newDoubles } from "../base/words.ts";
import type { Operator } from "../graph/hecke_operator.ts";
import { allOf } from "../graph/signed_edges.ts";
import type { SparseVector } from "../graph/sparse_matrix.ts";
import { scoped } from "../kernels/memory.ts";
import { type Sequence, sequenceOf } from "./sequence.ts";
import { TiledKrylov } from "./tiled_krylov.ts";

/** v·T modulo ν, for residues v. Each sum is of fewer than 2²³ residues in size, and so is exact. */
export function stepMod(operator: Operator, v: ArrayLike<number>, nu: number): Uint32Array {
  const { rowStart, columns, entries, modulus } = operator;
  if (modulus) return scoped(() => new TiledKrylov(operator, nu).imageOf(v));
  const sums = newDoubles(v.length);
  for (let a = 0; a < v.length; a++) {
    for (let k = rowStart[a], x = v[a], end = rowStart[a + 1]; k < end; k++) {
      sums[columns[k]] += x * entries[k];
    }
  }
  return residuesOf(sums, nu);
}

/** Up to these degrees, it does not pay to pass a vector to the kernels, or to set them up. */
const SHORT = 6, SHORT_IN_ALL = 24;

/** Gives v·f(T) modulo ν, for monic f up to a degree. It lasts until the enclosing `scoped` call ends. */
export function applier(
  operator: Operator,
  nu: number,
  most: number,
): (v: Uint32Array, f: Poly) => Uint32Array {
  const krylov = most > SHORT_IN_ALL && sequenceOf(operator, nu),
    coordinates = allOf(0, operator.module.size);
  return (v, f) => {
    if (krylov && degree(f) > SHORT) {
      const image = horner(krylov, operator, [{ coordinates, residues: v, poly: f }], nu);
      scoped(() => krylov.adder([{ coordinates, residues: image }], [[nu - 1]])(0));
      return image;
    }
    let image = v;
    for (let k = f.length - 2; k >= 0; k--) {
      addMultiple(image = stepMod(operator, image, nu), v, f[k], nu);
    }
    return image;
  };
}

/** u·g(T), for a vector u with a few coordinates. */
export interface Summand extends SparseVector {
  readonly poly: Poly;
}

/** u·T, which is as sparse as u. */
function imageOf(
  { rowStart, columns, entries }: Operator,
  u: SparseVector,
  nu: number,
): SparseVector {
  const coordinates: number[] = [], residues: number[] = [];
  u.coordinates.forEach((a, i) => {
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) {
      coordinates.push(columns[k]);
      residues.push(mulMod(mod(entries[k], nu), u.residues[i], nu));
    }
  });
  return { coordinates, residues };
}

/** The sum modulo ν. It takes as many products as the largest degree. */
export const applyPolynomials = (
  operator: Operator,
  summands: readonly Summand[],
  nu: number,
  tick?: Tick,
): Uint32Array => scoped(() => horner(sequenceOf(operator, nu), operator, summands, nu, tick));

/** The result adds to a sequence the terms of degree k, and of degree k + 1 too if a step is T². Then k is even. */
export function termAdder(
  krylov: Sequence,
  operator: Operator,
  summands: readonly Summand[],
  nu: number,
): (k: number) => void {
  if (krylov.stride === 1) return krylov.adder(summands, summands.map(({ poly }) => poly));
  const add = krylov.adder(
    summands.flatMap((u) => [u, imageOf(operator, u, nu)]),
    summands.flatMap(({ poly }) => [0, 1].map((odd) => poly.filter((_, k) => k % 2 === odd))),
  );
  return (k) => add(k / 2);
}

/** The sum by Horner's rule, in a sequence that is at zero. */
function horner(
  krylov: Sequence,
  operator: Operator,
  summands: readonly Summand[],
  nu: number,
  tick?: Tick,
): Uint32Array {
  return scoped(() => {
    const { stride } = krylov, add = termAdder(krylov, operator, summands, nu);
    const length = Math.max(...summands.map(({ poly }) => poly.length));
    for (let k = stride * Math.ceil(length / stride) - stride; k >= 0; k -= stride) {
      krylov.advance();
      add(k);
      if (k % 512 === 0) tick?.(1 - k / length);
    }
    return krylov.divisor();
  });
}
