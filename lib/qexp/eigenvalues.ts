/** The exact a_ℓ of an orbit, in the ring of all the endomorphisms of its lattice. */
import { residue } from "../algebra/integer/bigint.ts";
import { inverse, type Matrix, transpose, vecMat } from "../algebra/integer/matrix.ts";
import { centred, mulMod } from "../algebra/modular.ts";
import { inverseMod } from "../algebra/modular_matrix.ts";
import { type Order, traceForm } from "../algebra/number_field/order.ts";
import type { Table } from "./recursions.ts";

/** Coefficients in an order that holds every aₙ. */
export interface Eigenvalues {
  readonly order: Order;
  readonly terms: number;
  /** The coordinates of a_ℓ, for each prime ℓ up to `terms`. */
  readonly atPrimes: ReadonlyMap<number, readonly number[]>;
  at(n: number): readonly number[];
}

export function tableOf(order: Order): Table {
  return order.map((m) => m.map((row) => row.map(Number)));
}

/**
 * The last ℓ at which a residue modulo p decides a_ℓ. Coordinate k is tr(a_ℓ·δₖ) for the dual basis δ,
 * so by Cauchy–Schwarz and Weil its square is at most 4ℓd·tr(δₖ²). That must be below p²/4.
 */
export function lastDecided(order: Order, p: number): number {
  const { numerator, denominator } = inverse(traceForm(order));
  const longest = numerator.reduce((most, row, k) => row[k] > most ? row[k] : most, 0n);
  return Number((BigInt(p) ** 2n * denominator - 1n) / (16n * BigInt(order.length) * longest));
}

/**
 * The map from the column a·λ modulo p to the centred coordinates of a, in the order whose basis
 * acts on the lattice as `matrices`. There is none if λ is in a proper submodule modulo p.
 */
export function decoder(
  matrices: readonly Matrix[],
  lambda: readonly number[],
  p: number,
): ((residues: ArrayLike<number>) => number[]) | undefined {
  const images = matrices.map((m) =>
    vecMat(lambda.map(BigInt), transpose(m)).map((x) => Number(residue(x, BigInt(p))))
  );
  const back = inverseMod(images, p);
  // A list that grew by pushing would hold room for 17 numbers, and millions of these are kept.
  return back && ((residues) =>
    lambda.map((_, k) => {
      let sum = 0;
      for (let i = 0; i < back.length; i++) {
        sum += mulMod(residues[i], back[i][k], p) - p;
        sum += sum >> 31 & p;
      }
      return centred(sum, p);
    }));
}
