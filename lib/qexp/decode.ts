/** An a_ℓ from its effect on one column λ of an orbit's lattice, which is the column a_ℓ·λ. */
import { exactDot, exactQuotient, type Integers, residueOf } from "../algebra/integer/exact.ts";
import { inverse, type Matrix, transpose, vecMat } from "../algebra/integer/matrix.ts";
import { centred } from "../algebra/modular.ts";
import { dotMod, inverseMod, transposeMod } from "../algebra/modular_matrix.ts";
import { lengthForm } from "../algebra/number_field/order.ts";
import { asInteger, type Integer } from "../base/record.ts";
import type { HeckeModule } from "../graph/module.ts";
import type { Basis } from "../lift/lattice.ts";
import type { Handle } from "./handle.ts";

/** The handle of an orbit, whose order is that of all the endomorphisms of its lattice. */
export interface OrbitHandle extends Handle {
  readonly module: HeckeModule;
  readonly basis: Basis;
  /** The order's basis, as it acts on the lattice. */
  readonly matrices: readonly Matrix[];
}

/** Row k is what the kth element of the order's basis makes of λ. */
const imagesOf = ({ matrices }: Pick<OrbitHandle, "matrices">, lambda: Integers): Matrix =>
  matrices.map((m) => vecMat(Array.from(lambda, BigInt), transpose(m)));

/** For λ ≠ 0. It gives nothing for a column that no element of the order makes. */
export function exactDecoder(
  handle: OrbitHandle,
  lambda: Integers,
): (column: Integers) => Integer[] | undefined {
  const { numerator, denominator } = inverse(imagesOf(handle, lambda));
  const rows = transpose(numerator).map((row) => row.map(asInteger)),
    divisor = asInteger(denominator);
  return (column) => {
    // A list that grew by pushing would hold room for 17 numbers, and millions of these are kept.
    const value = rows.map((row) => exactQuotient(exactDot(row, column), divisor));
    return value.includes(undefined) ? undefined : value as Integer[];
  };
}

/** The same modulo p, with centred coordinates. There is none if λ is in a proper submodule there. */
export function residueDecoder(
  handle: Pick<OrbitHandle, "matrices">,
  lambda: Integers,
  p: number,
): ((column: ArrayLike<number>) => number[]) | undefined {
  const back = inverseMod(
    imagesOf(handle, lambda).map((row) => row.map((x) => residueOf(x, p))),
    p,
  );
  const rows = back && transposeMod(back);
  return rows && ((column) => rows.map((row) => centred(dotMod(row, column, p), p)));
}

/**
 * The greatest norm of an ℓ at which a residue modulo p decides a_ℓ. Coordinate k is tr(a_ℓ·δ̄ₖ) for the dual
 * basis δ, so by Cauchy–Schwarz and Weil its square is at most 4·norm·d·tr(δₖ·δ̄ₖ). That must be below p²/4.
 */
export function lastDecided({ order }: Pick<Handle, "order">, p: Integer): bigint {
  const { numerator, denominator } = inverse(lengthForm(order));
  const longest = numerator.reduce((most, row, k) => row[k] > most ? row[k] : most, 0n);
  return (BigInt(p) ** 2n * denominator - 1n) / (16n * BigInt(order.length) * longest);
}
