/** Small defining polynomials of a field that is totally real or CM. */
import { abs, compareLists, roundDiv } from "../integer/bigint.ts";
import {
  charpoly,
  determinant,
  dot,
  identity,
  matMul,
  type Matrix,
  minorRows,
  rank,
  vecMat,
  type Vector,
} from "../integer/matrix.ts";
import { combination, lengthForm, type Order } from "./order.ts";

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

/** A basis over ℚ of the field that a subfield and one more element generate. */
function adjoin(order: Order, subfield: Matrix, a: Vector): Matrix {
  if (subfield.length === order.length) return subfield;
  const m = combination(order, a);
  let basis = subfield;
  for (
    let part = matMul(basis, m);
    rank([...basis, part[0]]) > basis.length;
    part = matMul(part, m)
  ) {
    basis = [...basis, ...part];
  }
  return basis;
}

/**
 * Visits every generator of the field whose tr(a·ā) is within a bound, which may shrink (Schnorr and Euchner).
 * A subfield can hold any number of shorter elements, so a branch that lies in one is cut.
 */
function enumerate(order: Order, bound: () => bigint, visit: (v: bigint[]) => void): void {
  const n = order.length, r = minorRows(lengthForm(order));
  const divisors = r.map((row, i) => row[i] * (i > 0 ? r[i - 1][i - 1] : 1n));
  const scale = divisors.reduce((product, d) => product * d), x = order.map(() => 0n);
  const units = identity(n), subfields: Matrix[] = [[units[0]]];
  for (let i = 1; i < n; i++) subfields.push(adjoin(order, subfields[i - 1], units[i]));
  const descend = (i: number, used: bigint): void => {
    if (i < 0) return visit([...x]);
    if (adjoin(order, subfields[i], x).length < n) return;
    const offset = dot(r[i], x), nearest = roundDiv(-offset, r[i][i]);
    const fits = (c: bigint): boolean => {
      const size = used + (r[i][i] * c + offset) ** 2n * (scale / divisors[i]);
      if (size > bound() * scale) return false;
      x[i] = c;
      descend(i - 1, size);
      return true;
    };
    for (let k = 0n; +fits(nearest + k) + +fits(nearest - k - 1n) > 0;) k++;
    x[i] = 0n;
  };
  descend(n - 1, 0n);
}

/**
 * The polynomial that PARI's `polredabs` gives, and its roots in the field, if the order is
 * maximal. Its basis must be reduced. The polynomial has the least sum of |x|² over its roots, then the least
 * discriminant, then the smallest coefficients in size, from the top. Of f(x) and ±f(−x), it is the
 * one that has a negative coefficient first.
 */
export function reducedPolynomial(order: Order): { poly: bigint[]; roots: Vector[] } {
  if (order.length === 1) return { poly: [0n, 1n], roots: [[0n]] };
  const gram = lengthForm(order), length = (a: Vector): bigint => dot(vecMat(a, gram), a);
  let bound = length(firstGenerator(order));
  let best: { key: bigint[]; poly: bigint[]; roots: Vector[] } | undefined;
  enumerate(order, () => bound, (a) => {
    const size = length(a), index = abs(determinant(powersOf(order, a)));
    const poly = charpoly(combination(order, a)), fromTop = poly.toReversed();
    const key = [size, index, ...fromTop.map(abs), ...fromTop];
    const comparison = best ? compareLists(key, best.key) : -1;
    if (comparison < 0) best = { key, poly, roots: [] };
    if (comparison <= 0) best!.roots.push(a);
    bound = size;
  });
  return { poly: best!.poly, roots: best!.roots };
}
