/** Wiedemann's method: the minimal polynomial of one Krylov sequence. */
import { leastRecurrence } from "../algebra/poly/order_basis.ts";
import { monic, ONE, type Poly, trim } from "../algebra/poly/poly.ts";
import type { Random } from "../algebra/random.ts";
import type { Tick } from "../base/progress.ts";
import { modelOf } from "../graph/space.ts";
import type { SparseVector } from "../graph/sparse_matrix.ts";
import type { Operator } from "../graph/types.ts";
import { allocate, read, scoped } from "../kernels/memory.ts";
import { Krylov } from "./krylov.ts";

/** 24·⟨u, uTᵏ⟩ for k < `count`. As T is self-adjoint, `count`/2 products are enough. */
export function krylovSequence(
  operator: Operator,
  u: SparseVector,
  count: number,
  nu: number,
  tick?: Tick,
): Uint32Array {
  return scoped(() => {
    const krylov = new Krylov(operator, nu), terms = allocate(4 * count + 12);
    krylov.add(krylov.sparse(u), 1);
    for (let k = 0; k < count; k += 2 * krylov.stride) {
      krylov.advance(terms + 4 * k);
      if (k % 1024 === 0) tick?.(k / count);
    }
    return read(terms, count);
  });
}

/** A divisor of the operator's minimal polynomial modulo ν, and most often all of it. */
export function wiedemann(operator: Operator, nu: number, random: Random, tick?: Tick): Poly {
  const { size } = operator.space, u = modelOf(operator.space).randomVector(nu, random);
  const sequence = trim(krylovSequence(operator, u, 2 * size, nu, tick));
  return monic(leastRecurrence(sequence, ONE, 2 * size, nu), nu);
}
