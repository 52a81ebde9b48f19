/** Operators and coefficients as mathjs objects. */
import { InputError } from "../base/errors.ts";
import type { Integer, WithCharacter } from "../base/record.ts";
import { denseRows, transposed } from "../graph/sparse_matrix.ts";
import type { AnySpace, HeckeOperator } from "../graph/types.ts";
import type { Newform } from "../steps/forms/types.ts";

/** @ignore mathjs documents it. */
type Matrix = import("mathjs").Matrix;
/** @ignore mathjs documents it. */
type Fraction = import("mathjs").Fraction;

/** A dense matrix of this many rows holds 16 million numbers. */
const MAX_DENSE = 4096;

/**
 * Loads mathjs. Both kernels find it this way from any folder.
 *
 * @example
 * ```ts
 * import { mathjs } from "@mestre/mestre/jupyter";
 * const math = await mathjs();
 * console.log(math.det([[0, 3], [2, 1]]));
 * ```
 */
export function mathjs(): Promise<typeof import("mathjs")> {
  return import("mathjs");
}

/**
 * A Hecke operator as a mathjs matrix of numbers, which acts on row vectors. It also has the
 * eigenvalues of any Eisenstein series and old forms in its space. At a square level it acts on all
 * the coordinates, so its other eigenvalues belong to no form. A dense one has at most 4,096 rows.
 * Above weight 2 the entries are residues, so it is refused.
 *
 * @example
 * ```ts
 * import { atkinLehnerSpace, heckeOperator, supersingularGraph } from "@mestre/mestre";
 * import { mathjs, toMatrix } from "@mestre/mestre/jupyter";
 * const t2 = heckeOperator(atkinLehnerSpace(supersingularGraph(389), 1), 2);
 * console.log((await mathjs()).trace(await toMatrix(t2, "sparse")));
 * ```
 */
export async function toMatrix(
  operator: HeckeOperator<AnySpace>,
  storage: "dense" | "sparse" = "dense",
): Promise<Matrix> {
  if (operator?.kind !== "operator") {
    throw new InputError("toMatrix needs a Hecke operator. Make one with heckeOperator(space, 2).");
  }
  if (operator.modulus) {
    throw new InputError(
      `Above weight 2 an operator has only residues modulo ${operator.modulus}, which mathjs would ` +
        "take for integers. Use applyHecke for exact images, or orbits for Hecke polynomials.",
    );
  }
  if (storage !== "dense" && storage !== "sparse") {
    throw new InputError(`The storage must be "dense" or "sparse", not ${String(storage)}.`);
  }
  const { size } = operator.space;
  if (storage === "dense" && size > MAX_DENSE) {
    throw new InputError(
      `A dense matrix of ${size} rows is past the limit of ${MAX_DENSE}. Ask for a "sparse" one.`,
    );
  }
  const math = await mathjs();
  if (storage === "dense") return math.matrix(denseRows(operator));
  // mathjs stores columns, in order.
  const { rowStart: ptr, columns: index, entries: values } = transposed(operator);
  // The declarations of mathjs leave this class out.
  const { SparseMatrix } = math as unknown as {
    SparseMatrix: new (data: object) => Matrix;
  };
  return new SparseMatrix({
    values: [...values],
    index: [...index],
    ptr: [...ptr],
    size: [size, size],
  });
}

/**
 * The coefficient aₙ as exact mathjs fractions: its coordinates on 1, a, a², …, where a is a root
 * of the form's `field_poly`.
 *
 * @example
 * ```ts
 * import { newforms } from "@mestre/mestre";
 * import { toFractions } from "@mestre/mestre/jupyter";
 * console.log((await toFractions(newforms(23)[0], 3)).map(String));
 * ```
 */
export async function toFractions(
  form: WithCharacter<Newform<Integer>>,
  n: number,
): Promise<Fraction[]> {
  if (form?.kind !== "newform") {
    throw new InputError("toFractions needs one form. Take it from newforms(level).");
  }
  const { numerator, denominator } = form.polynomial(n), math = await mathjs();
  return Array.from({ length: form.dim }, (_, i) => math.fraction(numerator[i] ?? 0n, denominator));
}
