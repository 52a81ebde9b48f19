/** What small polynomials in T kill modulo ν (sections 6.2 and 6.3 of the paper). */
import {
  type Echelon,
  echelonMod,
  leftNullSpaceMod,
  type MatrixMod,
  productMod,
} from "../algebra/modular_matrix.ts";
import { multiplicitiesIn } from "../algebra/poly/factor.ts";
import { mul } from "../algebra/poly/mul.ts";
import { degree, type Poly } from "../algebra/poly/poly.ts";
import type { Random } from "../algebra/random.ts";
import { remembered } from "../base/once.ts";
import type { Tick } from "../base/progress.ts";
import { copyWords } from "../base/words.ts";
import { primaryParts } from "../charpoly/primary.ts";
import type { Chi } from "../charpoly/types.ts";
import { heckeAction } from "./hecke_action.ts";

/** A subspace modulo ν that the Hecke operators keep, in a basis of its own. */
export interface Piece {
  readonly dim: number;
  /** The matrix of T_ℓ, acting on rows. */
  matrix(ell: number): readonly Uint32Array[];
  /** The vectors of the space that have these coordinates. */
  vectors(rows: MatrixMod): Uint32Array[];
}

/**
 * For each of some irreducible factors, all the vectors of the whole space that a power of it kills.
 * There are as many as its full power in the polynomial of that space has roots. It may fail by chance.
 */
export function primaryPieces(
  chi: Chi,
  factors: readonly Poly[],
  random: Random,
  tick?: Tick,
): Piece[] | undefined {
  const { operator, nu, relations } = chi,
    { module } = operator,
    killer = mul(chi.coefficients, chi.otherPart, nu);
  const dims = multiplicitiesIn(killer, factors, nu).map((count, i) => count * degree(factors[i]));
  const search = { operator, nu, killer, relations, random, tick };
  const parts = primaryParts(search, factors, (counts, i) => counts[i] === dims[i]);
  if (parts.some(({ vectors }, i) => vectors.length < dims[i])) return undefined;
  return parts.map(({ vectors, pivots }) => ({
    dim: vectors.length,
    matrix: remembered(heckeAction(module, vectors, pivots, nu)),
    vectors: (rows) => productMod(rows, vectors, nu),
  }));
}

/** The null space of f(A), in reduced echelon form. */
export function killedBy(matrix: MatrixMod, f: Poly, nu: number): Echelon {
  let value: Uint32Array[] = matrix.map((row) => copyWords(row));
  for (let k = f.length - 2; k >= 0; k--) {
    value.forEach((row, i) => row[i] = (row[i] + f[k]) % nu);
    if (k > 0) value = productMod(value, matrix, nu);
  }
  return echelonMod(leftNullSpaceMod(value, nu), nu);
}

/** A subspace of a piece that they keep too. */
export function subpiece(whole: Piece, { rows, pivots }: Echelon, nu: number): Piece {
  return {
    dim: rows.length,
    matrix: remembered((ell) =>
      productMod(rows, whole.matrix(ell).map((row) => pivots.map((k) => row[k])), nu)
    ),
    vectors: (inner) => whole.vectors(productMod(inner, rows, nu)),
  };
}
