/** One aₙ of a form, however far past its terms. */
import { content, gcd } from "../algebra/integer/bigint.ts";
import {
  charpoly,
  identity,
  matAdd,
  matMul,
  type Matrix,
  trace,
  vecMat,
} from "../algebra/integer/matrix.ts";
import { embeddingsOf } from "../algebra/number_field/embeddings.ts";
import { combination } from "../algebra/number_field/order.ts";
import type { Integer } from "../base/record.ts";
import type { Arithmetic } from "../graph/arithmetic.ts";
import { conjugatesOf } from "../qexp/record_character.ts";
import { rootMultiples, tableOf } from "../qexp/recursions.ts";
import type { Coefficients, Source } from "./source.ts";

/** The eigenvalue aₙ of Tₙ on a form. Polynomials list the constant term first. */
export interface HeckeEigenvalue {
  /** Tells results apart. */
  readonly kind: "eigenvalue";
  /** The index n. */
  readonly n: number;
  /** aₙ is this polynomial, at a root of the form's `field_poly`, over `denominator`. */
  readonly numerator: readonly bigint[];
  /** See `numerator`. */
  readonly denominator: bigint;
  /** Its trace down to ℚ. */
  readonly trace: bigint;
  /** Its characteristic polynomial, whose degree is the form's dimension. */
  readonly charpoly: readonly bigint[];
  /** Its value in each real embedding, in the order of the form's `embeddings()`. Past 2¹⁰²⁴ it is infinite. */
  readonly values: readonly number[];
  /** With a character `values` is empty, and these are its values in the form's complex embeddings, in their order. */
  readonly complexValues?: readonly { readonly re: number; readonly im: number }[];
}

/** Multiplication by aₙ, from the primes of n. Its entries may be past the reach of doubles. */
function multiplier(
  { level, norm, character }: Arithmetic,
  factors: number[],
  { order, atPrimes, root }: Coefficients,
): Matrix {
  const powers = character && rootMultiples(tableOf(order), root!, character.order);
  const times = (m: Matrix, a: readonly Integer[]): Matrix =>
    matMul(m, combination(order, a.map(BigInt)));
  let before: Matrix = [], current: Matrix = identity(order.length);
  factors.forEach((ell, i) => {
    const product = times(current, atPrimes.get(ell)!);
    const repeated = ell === factors[i - 1] && level % ell !== 0;
    if (repeated && character) before = times(before, powers![character.exponent(ell)]);
    [before, current] = [current, repeated ? matAdd(product, before, -norm(ell)) : product];
  });
  return current;
}

/** aₙ, from the primes of n in increasing order and with repeats. */
export function eigenvalueOf(
  source: Source,
  factors: number[],
): Omit<HeckeEigenvalue, "kind" | "n"> {
  const known = source.at([...new Set(factors)]),
    matrix = multiplier(source.arithmetic, factors, known);
  // The order's first basis element is 1, so the first row is aₙ itself.
  const scaled = vecMat(matrix[0], known.basis.numerator);
  const common = gcd(content(scaled), known.basis.denominator);
  const numerator = scaled.map((c) => c / common), denominator = known.basis.denominator / common;
  const exact = { numerator, denominator, trace: trace(matrix), charpoly: charpoly(matrix) };
  const { fieldPoly, arithmetic: { character } } = source;
  if (!character) {
    return { ...exact, values: embeddingsOf(fieldPoly, [numerator], [denominator]).flat() };
  }
  const conjugates = conjugatesOf(fieldPoly, character, known, {
    numerator: [numerator],
    denominator,
  });
  return { ...exact, values: [], complexValues: conjugates.flatMap(({ values }) => values) };
}
