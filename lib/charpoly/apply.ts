/** Polynomials in a Hecke operator, applied to vectors modulo ν. */
import { mod, mulMod } from "../algebra/modular.ts";
import { addMultiple } from "../algebra/modular_matrix.ts";
import { degree, type Poly } from "../algebra/poly/poly.ts";
import type { Tick } from "../base/progress.ts";
import type { Operator } from "../graph/hecke_operator.ts";
import { allOf } from "../graph/signed_edges.ts";
import type { SparseVector } from "../graph/sparse_matrix.ts";
import { scoped } from "../kernels/memory.ts";
import { type Sequence, sequenceOf } from "./sequence.ts";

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

/** Up to this degree, it does not pay to make a vector ready for adding in the kernels. */
const SHORT = 6;

/** The vectors are residues. It lasts until the enclosing `scoped` call ends. */
export class Applier {
  readonly #krylov: Sequence;

  constructor(readonly operator: Operator, readonly nu: number) {
    this.#krylov = sequenceOf(operator, nu);
  }

  /** v·T. */
  step(v: ArrayLike<number>): Uint32Array {
    const krylov = this.#krylov;
    krylov.load(v);
    krylov.advance();
    return krylov.stride === 2 ? krylov.divisor(krylov.between) : krylov.divisor();
  }

  /** v·f(T), for a monic f. */
  apply(v: Uint32Array, f: Poly): Uint32Array {
    if (degree(f) > SHORT) {
      return this.sum([{ coordinates: allOf(0, v.length), residues: v, poly: f }]);
    }
    let image = v;
    for (let k = f.length - 2; k >= 0; k--) addMultiple(image = this.step(image), v, f[k], this.nu);
    return image;
  }

  /** By Horner's rule, which takes as many products as the largest degree. */
  sum(summands: readonly Summand[], tick?: Tick): Uint32Array {
    const krylov = this.#krylov, { stride } = krylov;
    const length = Math.max(...summands.map(({ poly }) => poly.length));
    krylov.load([]);
    return scoped(() => {
      const add = termAdder(krylov, this.operator, summands, this.nu);
      for (let k = stride * Math.ceil(length / stride) - stride; k >= 0; k -= stride) {
        krylov.advance();
        add(k);
        if (k % 512 === 0) tick?.(1 - k / length);
      }
      return krylov.divisor();
    });
  }
}
