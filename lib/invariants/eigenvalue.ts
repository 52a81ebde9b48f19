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
import { polyText } from "../algebra/integer/poly_text.ts";
import { embeddingsOf } from "../algebra/number_field/embeddings.ts";
import { combination } from "../algebra/number_field/order.ts";
import { InputError } from "../errors.ts";
import { MAX_NEIGHBOUR_ELL } from "../graph/ternary/genus.ts";
import { checkInteger } from "../limits.ts";
import { checkOptions } from "../options.ts";
import type { StepOptions } from "../progress.ts";
import { elementText } from "../qexp/form_text.ts";
import type { Newform } from "../qexp/types.ts";
import { withSummary } from "../summary.ts";
import { coefficientsAt } from "./coefficients.ts";
import { type Coefficients, subjectOf } from "./subject.ts";

/**
 * The eigenvalue aₙ of Tₙ on a form. Polynomials list the constant term first.
 *
 * @example
 * ```ts
 * import { type HeckeEigenvalue, heckeEigenvalue, newform } from "@mestre/mestre";
 * const a2: HeckeEigenvalue = heckeEigenvalue(newform("23.2.a.a"), 2);
 * console.log(a2.charpoly); // x² + x − 1
 * ```
 */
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
  /** Its value in each real embedding, in the order of the form's `embeddings()`. */
  readonly values: readonly number[];
}

/** The primes of n with repeats, in increasing order. It refuses an n whose aₙ is out of reach. */
export function indexFactors(n: number): number[] {
  checkInteger("The index of a coefficient", n, 1, Number.MAX_SAFE_INTEGER);
  const factors: number[] = [];
  let rest = n;
  for (let d = 2; d * d <= rest && d < MAX_NEIGHBOUR_ELL; d += d === 2 ? 1 : 2) {
    for (; rest % d === 0; rest /= d) factors.push(d);
  }
  if (rest < MAX_NEIGHBOUR_ELL) return rest > 1 ? [...factors, rest] : factors;
  throw new InputError(
    `The index ${n} has a prime factor past the limit of ${MAX_NEIGHBOUR_ELL}. Give a smaller one.`,
  );
}

/** Multiplication by aₙ, from the primes of n. Its entries may be past the reach of doubles. */
function multiplier(level: number, factors: number[], { order, atPrimes }: Coefficients): Matrix {
  let before: Matrix = [], current: Matrix = identity(order.length);
  factors.forEach((ell, i) => {
    const product = matMul(current, combination(order, atPrimes.get(ell)!.map(BigInt)));
    const repeated = ell === factors[i - 1] && level % ell !== 0;
    [before, current] = [current, repeated ? matAdd(product, before, -BigInt(ell)) : product];
  });
  return current;
}

export function eigenvalueSummary(a: HeckeEigenvalue): string {
  const poly = a.charpoly.length > 2
    ? `, with characteristic polynomial ${polyText(a.charpoly)}`
    : "";
  return `a_${a.n} = ${elementText(a)}${poly}`;
}

/**
 * The exact aₙ of a form, with its characteristic polynomial, for any n whose primes are below 2²⁴.
 * An a_ℓ past the form's terms needs none of the earlier ones, and takes time linear in ℓ, after one
 * search of the form's space.
 *
 * @example
 * ```ts
 * import { heckeEigenvalue, newform } from "@mestre/mestre";
 * console.log(heckeEigenvalue(newform("11.2.a.a"), 100003).trace);
 * ```
 */
export function heckeEigenvalue(
  form: Newform,
  n: number,
  options: StepOptions = {},
): HeckeEigenvalue {
  const subject = subjectOf("heckeEigenvalue", form), factors = indexFactors(n);
  options = checkOptions("heckeEigenvalue", options);
  const [known] = coefficientsAt([subject], [...new Set(factors)], options);
  const matrix = multiplier(subject.level, factors, known);
  // The order's first basis element is 1, so the first row is aₙ itself.
  const scaled = vecMat(matrix[0], known.basis.numerator);
  const common = gcd(content(scaled), known.basis.denominator);
  const numerator = scaled.map((c) => c / common), denominator = known.basis.denominator / common;
  const values = embeddingsOf(subject.record.field_poly.map(BigInt), [numerator], [denominator]);
  return withSummary<HeckeEigenvalue>(
    {
      kind: "eigenvalue",
      n,
      numerator,
      denominator,
      trace: trace(matrix),
      charpoly: charpoly(matrix),
      values: values.flat(),
    },
    eigenvalueSummary,
  );
}
