/** The action of T_ℓ on a lattice, from a few rows of the ℓ-graph. */
import { identity, solveLeft } from "../algebra/integer/matrix.ts";
import { UnprovedError } from "../base/errors.ts";
import { imagesAt } from "../graph/images.ts";
import { badEigenvalue } from "../graph/space.ts";
import type { Space } from "../graph/types.ts";
import { atColumns, type Basis, leadingColumns, pivotColumns } from "./lattice.ts";

/**
 * The matrix A with A·basis = basis·T_ℓ, for a prime ℓ and a saturated lattice that the Hecke
 * operators keep. It comes from as many coordinates as the rank, and one more checks it.
 */
export function heckeMatrix(space: Space, basis: Basis, ell: number): bigint[][] {
  if (space.level % ell === 0) {
    return identity(basis.length).map((row) =>
      row.map((x) => x * BigInt(badEigenvalue(space, ell)))
    );
  }
  const pivots = pivotColumns(basis), [leading] = leadingColumns(basis);
  const columns = [...pivots, ...leading.filter((a) => !pivots.includes(a)).slice(-1)];
  const images = imagesAt(space, basis, ell, columns).map((row) => Array.from(row, BigInt));
  const result = solveLeft(atColumns(basis, columns), images);
  if (result?.denominator !== 1n) {
    throw new UnprovedError(`At level ${space.level}, T_${ell} does not keep an orbit's lattice.`);
  }
  return result.numerator;
}
