/** An independent check of a q-expansion: f(iy) = −w·f(i/(py))/(p·y²) in each real embedding. */
import { primesUpTo } from "../algebra/primes.ts";
import { InputError } from "../errors.ts";
import { embeddedBasis } from "./newform.ts";
import { realSeries } from "./recursions.ts";
import type { Newform } from "./types.ts";

/**
 * What {@linkcode checkFunctionalEquation} found.
 *
 * @example
 * ```ts
 * import { checkFunctionalEquation, type EquationCheck, newforms } from "@mestre/mestre";
 * const { status, needed }: EquationCheck = checkFunctionalEquation(newforms(389, { terms: 10 })[0]);
 * console.log(status, needed); // too few terms, 99
 * ```
 */
export interface EquationCheck {
  /** With too few terms nothing is checked: even a correct form would not pass. */
  readonly status: "passed" | "failed" | "too few terms";
  /** A wrong aₙ would have shown for n up to here, which is about half the terms. */
  readonly reach: number;
  /** The fewest terms that the check needs at this level: 5√p. */
  readonly needed: number;
  /** The largest difference between the two sides, over the embeddings. */
  readonly error: number;
  /** The difference that the missing terms and rounding can account for. */
  readonly tolerance: number;
}

/** The last term is damped by e to the minus this. */
const DECAY = 30;

function valueAt(a: Float64Array, y: number): number {
  let sum = 0;
  for (let n = Math.min(a.length - 1, Math.ceil(8 / y)); n >= 1; n--) {
    sum += a[n] * Math.exp(-2 * Math.PI * n * y);
  }
  return sum;
}

/**
 * Checks a form numerically against its functional equation, which owes nothing to the graph.
 *
 * @example
 * ```ts
 * import { checkFunctionalEquation, newforms } from "@mestre/mestre";
 * const { status, reach } = checkFunctionalEquation(newforms(389)[3]);
 * console.log(status, reach);
 * ```
 */
export function checkFunctionalEquation(form: Newform): EquationCheck {
  if (form?.kind !== "newform") {
    throw new InputError("checkFunctionalEquation needs one form. Take it from newforms(level).");
  }
  const { level: p, terms, fricke, record } = form, needed = Math.ceil(5 * Math.sqrt(p));
  // The missing terms have size √n and changing signs, so they add up to about terms·e⁻³⁰/8.
  const tolerance = (4 * terms + 200) * Math.exp(-DECAY);
  if (terms < needed) return { status: "too few terms", reach: 0, needed, error: NaN, tolerance };
  const primes = primesUpTo(terms), embeddings = embeddedBasis(record);
  // The low point reaches the most terms. At the other both sides are large, which tests the sign.
  const points = [DECAY / (2 * Math.PI * terms), 1.04 / Math.sqrt(p)];
  const errors = embeddings.flatMap((basis) => {
    const values = record.ap.map((a) => a.reduce((sum, c, i) => sum + c * basis[i], 0));
    const a = realSeries(p, terms, primes, values);
    return points.map((y) =>
      Math.abs(valueAt(a, y) + fricke * valueAt(a, 1 / (p * y)) / (p * y * y))
    );
  });
  const error = embeddings.length === form.dim ? Math.max(...errors) : Infinity;
  // A wrong algebraic integer is off by at least 1 in some embedding.
  const reach = Math.floor(terms * Math.log(0.5 / tolerance) / DECAY);
  return { status: error <= tolerance ? "passed" : "failed", reach, needed, error, tolerance };
}
