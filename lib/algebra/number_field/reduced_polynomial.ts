/** Small defining polynomials of a totally real field. */
import { abs, compareLists } from "../integer/bigint.ts";
import {
  charpoly,
  determinant,
  dot,
  identity,
  type Matrix,
  vecMat,
  type Vector,
} from "../integer/matrix.ts";
import { combination, type Order, traceForm } from "./order.ts";

/** The coordinates of 1, a, …, a^(d−1). They are independent just when a generates the field. */
export function powersOf(order: Order, a: Vector): Matrix {
  const m = combination(order, a), powers = [order[0][0]];
  while (powers.length < order.length) powers.push(vecMat(powers.at(-1)!, m));
  return powers;
}

/** The first basis element that generates the field, or else the first Σ kⁱ⁻¹·bᵢ that does. */
export function firstGenerator(order: Order): Vector {
  const generates = (a: Vector): boolean => determinant(powersOf(order, a)) !== 0n;
  let found: Vector | undefined = identity(order.length).find(generates);
  for (let k = 1n; !found; k++) {
    found = [order.map((_, i) => i === 0 ? 0n : k ** BigInt(i - 1))].find(generates);
  }
  return found;
}

/** Visits every vector within a bound, and perhaps a few more (Fincke and Pohst). It may shrink. */
function enumerate(gram: Matrix, bound: () => bigint, visit: (v: bigint[]) => void): void {
  // q[i][i]·(xᵢ + Σ q[i][j]·xⱼ)², summed over i, is the form. It is reduced, so doubles are accurate.
  const n = gram.length, q = gram.map((row) => row.map(Number)), x = new Array<number>(n).fill(0);
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      for (let k = j; k < n; k++) q[j][k] -= q[i][j] * q[i][k] / q[i][i];
    }
    for (let j = i + 1; j < n; j++) q[i][j] /= q[i][i];
  }
  const descend = (i: number, used: number): void => {
    const room = Number(bound()) + 0.25 - used;
    if (room < 0) return;
    if (i < 0) return visit(x.map(BigInt));
    const centre = -x.reduce((sum, value, j) => j > i ? sum + q[i][j] * value : sum, 0);
    const radius = Math.sqrt(room / q[i][i]);
    for (x[i] = Math.ceil(centre - radius); x[i] <= centre + radius; x[i]++) {
      descend(i - 1, used + q[i][i] * (x[i] - centre) ** 2);
    }
  };
  descend(n - 1, 0);
}

/**
 * The polynomial that PARI's `polredabs` gives, and its roots in the field. The order must be
 * maximal, with a reduced basis. The polynomial has the least sum of squares of roots, then the least
 * discriminant, then the smallest coefficients in size, from the top. Of f(x) and ±f(−x), it is the
 * one that has a negative coefficient first.
 */
export function reducedPolynomial(order: Order): { poly: bigint[]; roots: Vector[] } {
  if (order.length === 1) return { poly: [0n, 1n], roots: [[0n]] };
  const gram = traceForm(order), length = (a: Vector): bigint => dot(vecMat(a, gram), a);
  let bound = length(firstGenerator(order));
  let best: { key: bigint[]; poly: bigint[]; roots: Vector[] } | undefined;
  enumerate(gram, () => bound, (a) => {
    const size = length(a), index = size > bound ? 0n : abs(determinant(powersOf(order, a)));
    if (index === 0n) return;
    const poly = charpoly(combination(order, a)), fromTop = poly.toReversed();
    const key = [size, index, ...fromTop.map(abs), ...fromTop];
    const comparison = best ? compareLists(key, best.key) : -1;
    if (comparison < 0) best = { key, poly, roots: [] };
    if (comparison <= 0) best!.roots.push(a);
    bound = size;
  });
  return { poly: best!.poly, roots: best!.roots };
}
