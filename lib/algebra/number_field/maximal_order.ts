/** The ring of integers, by Zassenhaus's Round 2. */
import { hnf } from "../integer/hnf.ts";
import {
  determinant,
  identity,
  inverse,
  matMul,
  type Matrix,
  transpose,
  vecMat,
} from "../integer/matrix.ts";
import { factorPartly } from "./factor_integer.ts";
import { divided, type Order, rebase, reduction, traceForm, triangular } from "./order.ts";

/** An order that holds another. */
export interface Overorder {
  readonly order: Order;
  /** The other's basis, in the coordinates of this one. */
  readonly inclusion: Matrix;
}

/** The lattice of the vectors v with v·A = 0 modulo p: p times the dual of that of p and the columns. */
function nullLattice(a: Matrix, p: bigint): bigint[][] {
  const times = (rows: Matrix): Matrix => rows.map((row) => row.map((x) => x * p));
  const columns = transpose(a).map((column) => column.map((x) => x % p));
  const dual = inverse(transpose(hnf([...times(identity(a.length)), ...columns])));
  return triangular(divided(times(dual.numerator), dual.denominator));
}

/** The elements that are nilpotent modulo p. */
function radical(order: Order, p: bigint): bigint[][] {
  const degree = BigInt(order.length);
  if (p > degree) return nullLattice(traceForm(order), p);
  let exponent = p;
  while (exponent < degree) exponent *= p;
  const frobenius = order.map((m) => {
    let power = m[0];
    for (let i = 1n; i < exponent; i++) power = vecMat(power, m).map((x) => x % p);
    return power;
  });
  return nullLattice(frobenius, p);
}

/** Moves to the order with the basis `basis`/`denominator`. */
function moved({ order, inclusion }: Overorder, basis: Matrix, denominator: bigint): Overorder {
  const back = inverse(basis), scaled = inclusion.map((row) => row.map((x) => x * denominator));
  return {
    order: rebase(order, basis, denominator),
    inclusion: divided(matMul(scaled, back.numerator), back.denominator),
  };
}

/** An order is maximal at p just when it is the multiplier ring of its radical. */
function maximalAt(current: Overorder, p: bigint): Overorder {
  const { order } = current, ideal = radical(order, p), back = inverse(ideal);
  const actions = order.map((m) =>
    divided(matMul(matMul(ideal, m), back.numerator), back.denominator).flat()
  );
  const multipliers = nullLattice(actions, p);
  return multipliers.every((row, i) => row[i] === p)
    ? current
    : maximalAt(moved(current, multipliers, p), p);
}

/**
 * The least overorder that is maximal at some primes, with a reduced basis. Primes above the degree may come as
 * a squarefree product, since each step is then the same at all of them.
 */
export function enlarged(order: Order, primes: readonly bigint[]): Overorder {
  const maximal = primes.reduce(maximalAt, { order, inclusion: identity(order.length) });
  return moved(maximal, reduction(maximal.order), 1n);
}

/** The maximal order with a reduced basis, or null if this effort does not factor the discriminant. */
export function maximalOrder(order: Order, effort = 1): Overorder | null {
  const disc = determinant(traceForm(order));
  let { primes, rest } = factorPartly(disc);
  for (let more = 4; rest > 1n && more <= effort; more *= 4) {
    ({ primes, rest } = factorPartly(disc, more));
  }
  const repeated = new Set(primes.filter((p, i) => primes.indexOf(p) < i));
  return rest > 1n ? null : enlarged(order, [...repeated]);
}
