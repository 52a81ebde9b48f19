/** Orders in number fields that are totally real or CM, given by their multiplication tables. */
import { hnf } from "../integer/hnf.ts";
import { lllGram } from "../integer/lll.ts";
import {
  dot,
  identity,
  inverse,
  matAdd,
  matMul,
  type Matrix,
  trace,
  transpose,
  type Vector,
} from "../integer/matrix.ts";
import { scaledLll } from "../integer/scaled_lll.ts";

/** The matrix of multiplication by each basis element, acting on rows. The first element is 1. */
export type Order = readonly Matrix[] & {
  /** The tr(bᵢ·b̄ⱼ), where the field may be CM. Conjugation need not keep the order, but these are integers. */
  readonly hermitian?: Matrix;
};

export const withHermitian = (order: Order, hermitian?: Matrix): Order =>
  hermitian ? Object.assign([...order], { hermitian }) : order;

/** A matrix over a divisor of all its entries. */
export function divided(a: Matrix, divisor: bigint): bigint[][] {
  return a.map((row) =>
    row.map((x) => {
      if (x % divisor !== 0n) throw new Error("an element lies outside its order");
      return x / divisor;
    })
  );
}

/** Σ cᵢ·Mᵢ. For the matrices of an order, it is multiplication by the element c. */
export function combination(matrices: readonly Matrix[], c: Vector): Matrix {
  const zero: Matrix = matrices[0].map((row) => row.map(() => 0n));
  return matrices.reduce((sum, m, i) => c[i] === 0n ? sum : matAdd(sum, m, c[i]), zero);
}

/** tr(bᵢ·bⱼ), whose determinant is the discriminant. */
export function traceForm(order: Order): bigint[][] {
  const traces = order.map(trace);
  return order.map((m) => m.map((row) => dot(row, traces)));
}

/** The positive form tr(x·x̄), which is the sum of |x|² over the embeddings. */
export const lengthForm = (order: Order): Matrix => order.hermitian ?? traceForm(order);

/** A form, on the rows of `basis` over `denominator`. */
const formOn = (gram: Matrix, basis: Matrix, denominator = 1n): Matrix =>
  divided(matMul(matMul(basis, gram), transpose(basis)), denominator ** 2n);

/** The order whose basis acts on some module of rank one as `matrices` over `denominator`. */
export function orderOf(matrices: readonly Matrix[], denominator = 1n): Order {
  // The module has rank one, so an element is known by its first row.
  const firstRows = matrices.map((m) => m[0]), back = inverse(firstRows);
  return matrices.map((m) =>
    divided(matMul(matMul(firstRows, m), back.numerator), back.denominator * denominator)
  );
}

/** The order whose basis is the rows of `basis` over `denominator`, in another order's coordinates. */
export function rebase(order: Order, basis: Matrix, denominator = 1n): Order {
  return withHermitian(
    orderOf(basis.map((row) => combination(order, row)), denominator),
    order.hermitian && formOn(order.hermitian, basis, denominator),
  );
}

/** The lower triangular Hermite basis. In coordinates that start with 1, an order's starts with 1. */
export function triangular(rows: Matrix): bigint[][] {
  return hnf(rows.map((row) => row.toReversed())).map((row) => row.reverse()).reverse();
}

/** An LLL-reduced basis for tr(x·x̄). Nothing is shorter than 1, so 1 stays first. */
export function reduction(order: Order): bigint[][] {
  return lllGram(lengthForm(order));
}

/** Past this tr(x·x̄), exact LLL is slow on a triangular basis. */
const LONG = 2n ** 1000n;

/** As {@linkcode reduction}, for a caller to whom any reduced basis will do. */
function quickReduction(gram: Matrix): bigint[][] {
  const [traces] = gram, d = traces[0];
  if (d < 3n || gram.every((row, i) => row[i] < LONG)) return lllGram(gram);
  // The form on the other elements, each less its mean.
  const rest = gram.slice(1).map((row) => row.map((x, k) => d * x - row[0] * traces[k]).slice(1));
  const change = [identity(gram.length)[0], ...scaledLll(rest).map((row) => [0n, ...row])];
  return matMul(lllGram(formOn(gram, change)), change);
}

function matrixPowers(a: Matrix): Matrix[] {
  const powers: Matrix[] = [identity(a.length)];
  while (powers.length < a.length) powers.push(matMul(powers.at(-1)!, a));
  return powers;
}

/**
 * The integer matrices in ℚ[A], for A with an irreducible characteristic polynomial: a reduced basis of them, and
 * its order. A field that is not totally real needs the complex `conjugate` of A.
 */
export function multiplierRing(
  a: Matrix,
  conjugate?: Matrix,
): { matrices: Matrix[]; order: Order } {
  const powers = matrixPowers(a), entries = powers.map((power) => power.flat());
  // Σ cᵢAⁱ is integral just when c lies in the dual of the lattice of the entries (Aⁱ[r][s])ᵢ.
  const { numerator, denominator } = inverse(transpose(hnf(transpose(entries))));
  const rows = triangular(numerator);
  const basis = rows.map((c) => divided(combination(powers, c), denominator));
  const onPowers = conjugate &&
    matMul(entries, transpose(matrixPowers(conjugate).map((power) => transpose(power).flat())));
  const gram = onPowers ? formOn(onPowers, rows, denominator) : traceForm(orderOf(basis));
  const change = quickReduction(gram), matrices = change.map((c) => combination(basis, c));
  return { matrices, order: withHermitian(orderOf(matrices), conjugate && formOn(gram, change)) };
}
