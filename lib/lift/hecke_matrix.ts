/** The action of T_ℓ on a lattice, from a few rows of the ℓ-isogeny graph. */
import { identity, solveLeft } from "../algebra/integer/matrix.ts";
import { heckeCoordinate } from "../graph/hecke_coordinate.ts";
import type { AtkinLehnerSpace } from "../graph/types.ts";
import { atColumns, type Basis, leadingColumns, pivotColumns } from "./lattice.ts";

/**
 * The matrix A with A·basis = basis·T_ℓ, for a prime ℓ and a saturated lattice that the Hecke
 * operators keep. It comes from as many coordinates as the rank, and one more checks it.
 */
export function heckeMatrix(space: AtkinLehnerSpace, basis: Basis, ell: number): bigint[][] {
  if (ell === space.level) {
    return identity(basis.length).map((row) => row.map((x) => x * BigInt(-space.fricke)));
  }
  const pivots = pivotColumns(basis), [leading] = leadingColumns(basis);
  const columns = [...pivots, ...leading.filter((a) => !pivots.includes(a)).slice(-1)];
  const stencils = columns.map((a) => heckeCoordinate(space, ell, a));
  const images = basis.map((v) =>
    stencils.map(({ indices, entries }) => {
      let sum = 0n;
      for (let k = 0; k < indices.length; k++) sum += BigInt(entries[k]) * BigInt(v[indices[k]]);
      return sum;
    })
  );
  const result = solveLeft(atColumns(basis, columns), images);
  if (result?.denominator !== 1n) throw new Error(`T_${ell} does not keep the lattice`);
  return result.numerator;
}
