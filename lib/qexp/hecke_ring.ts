/** The Hecke ring ℤ[aₙ], with a basis and a defining polynomial that the form alone determines. */
import { abs, compareLists, content, floorDiv, gcd, isqrt } from "../algebra/integer/bigint.ts";
import { hnf } from "../algebra/integer/hnf.ts";
import {
  charpoly,
  determinant,
  identity,
  inverse,
  matMul,
  type Matrix,
  solveLeft,
  trace,
  vecMat,
  type Vector,
} from "../algebra/integer/matrix.ts";
import { enlarged, maximalOrder, type Overorder } from "../algebra/number_field/maximal_order.ts";
import {
  combination,
  divided,
  type Order,
  rebase,
  reduction,
  traceForm,
  triangular,
} from "../algebra/number_field/order.ts";
import {
  firstGenerator,
  powersOf,
  reducedPolynomial,
} from "../algebra/number_field/reduced_polynomial.ts";
import { squareDivisors } from "../algebra/number_field/square_divisors.ts";
import { totient } from "../algebra/primes.ts";
import type { Eigenvalues } from "./handle.ts";

/** Up to this degree, the field's polynomial is the canonical one. */
const CANONICAL_DEGREE = 6;

/** The span of the first aₙ, in the coordinates of the eigenvalues. With a character it is over ℤ[ζ]. */
export interface Span {
  readonly basis: Matrix;
  /** Each ζʲ·aₙ that is independent of those before it. They start with a₁ = 1. */
  readonly independent: Matrix;
  /** Whether it is the whole of the eigenvalues' order, so that no later aₙ can add to it. */
  readonly whole: boolean;
}

const isWhole = (basis: Matrix, order: Order): boolean =>
  basis.length === order.length && basis.every((row, i) => row[i] === 1n);

/** For an upper triangular basis. It also says no where doubles might not be exact. */
function isInLattice(v: number[], rows: readonly number[][]): boolean {
  return rows.every((row, i) => {
    const c = v[i] / row[i];
    return Math.abs(v[i]) < 2 ** 50 && v[i] % row[i] === 0 &&
      row.every((x, k) => Math.abs(c * x) < 2 ** 50 && Math.abs(v[k] -= c * x) < 2 ** 50);
  });
}

export function spanOf({ order, at, rootPowers }: Eigenvalues, terms: number): Span {
  const independent: Vector[] = [];
  const rotations = rootPowers?.slice(1, totient(rootPowers.length))
    .map((power) => combination(order, power.map(BigInt))) ?? [];
  let basis: Matrix = [], rows: number[][] = [], whole = false;
  for (let n = 1; n <= terms && !whole; n++) {
    if (rows.length === order.length && isInLattice(at(n).map(Number), rows)) continue;
    const a = at(n).map(BigInt);
    for (const multiple of [a, ...rotations.map((m) => vecMat(a, m))]) {
      basis = hnf([...basis, multiple]);
      if (basis.length > independent.length) independent.push(multiple);
    }
    rows = basis.map((row) => row.map(Number));
    whole = isWhole(basis, order);
  }
  return { basis, independent, whole };
}

/** The ring that a span generates. The aₙ up to Sturm's bound span one already. */
export function closure({ order }: Eigenvalues, span: Span): Span {
  for (let { basis } = span;;) {
    const next = hnf(basis.flatMap((row) => matMul(basis, combination(order, row))));
    if (String(next) === String(basis)) return { ...span, basis, whole: isWhole(basis, order) };
    basis = next;
  }
}

export interface HeckeRing {
  readonly fieldPoly: readonly bigint[];
  readonly fieldDisc: bigint | null;
  readonly index: bigint | null;
  /** The basis, in the coordinates of the eigenvalues. */
  readonly basis: Matrix;
  /** The basis again, as polynomials in the chosen root of `fieldPoly`. */
  readonly numerators: Matrix;
  readonly denominators: Vector;
}

/** A field's polynomial, and for each root in the field, the powers of it and a ring's basis. */
interface Presentation {
  readonly poly: readonly bigint[];
  readonly powers: readonly Matrix[];
  /** The ring's basis, in the coordinates of `powers`. */
  readonly inclusion: Matrix;
  readonly disc: bigint | null;
}

/**
 * The largest order that is found above a Hecke ring, where that is of use, and the field's discriminant if the
 * order is proved to be maximal. The work is a count of steps that the ring alone decides.
 */
export function integersOf(
  ring: Order,
  weight: number,
): { maximal: Overorder | null; disc: bigint | null } {
  const isCanonical = ring.length <= CANONICAL_DEGREE;
  if (weight === 2 && !ring.hermitian) {
    // The canonical polynomial needs the maximal order, and at those degrees a discriminant is short.
    const maximal = maximalOrder(ring, isCanonical ? Infinity : 1);
    return { maximal, disc: maximal && determinant(traceForm(maximal.order)) };
  }
  // A CM field's discriminant holds the square of its real subfield's, and the dual basis needs only one factor of that.
  const form = traceForm(ring), disc = abs(determinant(form));
  const { divisors, complete } = squareDivisors(
    disc,
    ring.hermitian ? disc / inverse(form).denominator : 1n,
  );
  const maximal = complete || isCanonical ? enlarged(ring, divisors) : null;
  return { maximal, disc: complete ? determinant(traceForm(maximal!.order)) : null };
}

function present(ring: Order, weight: number): Presentation {
  const { maximal, disc } = integersOf(ring, weight);
  if (!maximal || ring.length > CANONICAL_DEGREE) {
    const root = firstGenerator(ring), inclusion = identity(ring.length);
    return {
      poly: charpoly(combination(ring, root)),
      powers: [powersOf(ring, root)],
      inclusion,
      disc,
    };
  }
  const { poly, roots } = reducedPolynomial(maximal.order);
  const powers = roots.map((root) => powersOf(maximal.order, root));
  return { poly, powers, inclusion: maximal.inclusion, disc };
}

/** Describes the ring that the aₙ span. The rules are those of `docs/record.md`. */
export function describeRing({ order }: Eigenvalues, span: Span, weight: number): HeckeRing {
  const d = order.length, degree = BigInt(d);
  // The Hermite basis over the first independent aₙ owes nothing to the lattice's own basis.
  const over = solveLeft(span.independent, span.basis)!;
  const hermite = divided(matMul(triangular(over.numerator), span.independent), over.denominator);
  const reduced = matMul(reduction(rebase(order, hermite)), hermite), ring = rebase(order, reduced);
  const { poly, powers, inclusion, disc } = present(ring, weight);

  // Every root has the same index, and so the same denominator. The aₙ then tell the roots apart.
  const first = solveLeft(reduced, span.independent)!.numerator;
  const { numerator, denominator } = powers.map((rows) => {
    const back = inverse(rows), numerator = matMul(inclusion, back.numerator);
    return { numerator, denominator: back.denominator, key: matMul(first, numerator).flat() };
  }).reduce((best, other) => compareLists(other.key, best.key) > 0 ? other : best);

  const change = identity(d).map((row, i) => {
    if (i === 0) return row;
    row[i] = numerator[i].findLast((c) => c !== 0n)! > 0n ? 1n : -1n;
    row[0] = floorDiv(degree - 2n * row[i] * trace(ring[i]), 2n * degree);
    return row;
  });
  const scaled = change.map((row) => vecMat(row, numerator));
  const common = scaled.map((row) => gcd(content(row), denominator));
  return {
    fieldPoly: poly,
    fieldDisc: disc,
    index: disc && isqrt(determinant(traceForm(ring)) / disc),
    basis: matMul(change, reduced),
    numerators: scaled.map((row, i) => row.map((c) => c / common[i])),
    denominators: common.map((g) => denominator / g),
  };
}
