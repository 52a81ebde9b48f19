/** The exact image of a vector under a Hecke operator. */
import { compact } from "../../algebra/integer/exact.ts";
import { InputError } from "../../base/errors.ts";
import { asInteger, type Integer } from "../../base/record.ts";
import { heckeImage, isInModule } from "../../graph/hecke_image.ts";
import { moduleOf } from "../../graph/space.ts";
import { exactImage } from "../../graph/sparse_matrix.ts";
import type { AnySpace, HeckeOperator, Space } from "../../graph/types.ts";
import { checkKind, hasSeal } from "../common/seal.ts";
import { OPERATOR, trustedOperator } from "./operators.ts";

/**
 * The row vector v·Tₙ in any weight. Above weight 2 it is exact at any size, though the operator's entries are
 * residues, and v must lie in the space, as an orbit's vectors do.
 *
 * @example
 * ```ts
 * import { applyHecke, heckeOperator, newform, orbitOf } from "@mestre/mestre";
 * const { space, basis: [v] } = orbitOf(newform("1.12.a.a"));
 * console.log(v, applyHecke(heckeOperator(space, 2), v)); // −24 times v
 * ```
 */
export function applyHecke<S extends AnySpace>(
  operator: HeckeOperator<S>,
  v: ArrayLike<Integer>,
): S extends Space ? Float64Array : Integer[];
/**
 * The row vector v·Tₙ, exactly, for a vector v of integers in the coordinates of the operator's space.
 * It is refused if a sum would pass 2⁵³ − 1.
 *
 * @example
 * ```ts
 * import { applyHecke, atkinLehnerSpace, heckeOperator, supersingularGraph } from "@mestre/mestre";
 * const space = atkinLehnerSpace(supersingularGraph(11), -1);
 * console.log(applyHecke(heckeOperator(space, 2), [1, -1])); // [−2, 2], so a₂ = −2
 * ```
 */
export function applyHecke(operator: HeckeOperator<Space>, v: ArrayLike<number>): Float64Array;
export function applyHecke(
  operator: HeckeOperator<AnySpace>,
  v: ArrayLike<Integer>,
): Float64Array | Integer[] {
  checkKind("applyHecke", OPERATOR, operator);
  // In weight 2 the product reads the matrix alone, so the graph behind it is spared its check.
  if (operator.modulus || !hasSeal(OPERATOR, operator)) {
    operator = trustedOperator("applyHecke", operator);
  }
  const size = operator.rowStart.length - 1;
  if (v?.length !== size) {
    throw new InputError(`applyHecke takes a vector of ${size} integers, one for each coordinate.`);
  }
  const isWhole = operator.modulus
    ? (x: Integer) => typeof x === "bigint" || Number.isSafeInteger(x)
    : Number.isInteger;
  const wrong = Array.from(v).findIndex((x) => !isWhole(x));
  if (wrong >= 0) throw new InputError(`Entry ${wrong} of the vector is not an integer.`);
  if (operator.modulus) return weightedImage(operator, v);
  const image = exactImage(operator, v as ArrayLike<number>);
  if (image) return image;
  throw new InputError("The image of the vector would pass 2⁵³. Give smaller entries.");
}

function weightedImage({ space, n }: HeckeOperator<AnySpace>, v: ArrayLike<Integer>): Integer[] {
  const module = moduleOf(space);
  if (isInModule(module, [compact(Array.from(v, (x) => asInteger(BigInt(x))))])) {
    return heckeImage(module, n, v);
  }
  throw new InputError(
    `The vector is not in the space, which has dimension ${module.dimension} in its ${module.size} ` +
      "coordinates. Give a sum of the vectors of some orbits.",
  );
}
