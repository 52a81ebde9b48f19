/** All that the invariants know of a form. */
import type { RationalMatrix } from "../algebra/integer/matrix.ts";
import type { Order } from "../algebra/number_field/order.ts";

/** Some a_ℓ of a form, in an order that holds them. It may be larger than the record's ring. */
export interface Coefficients {
  readonly order: Order;
  /** The order's basis, in powers of the root of the record's `field_poly`. */
  readonly basis: RationalMatrix;
  readonly atPrimes: ReadonlyMap<number, readonly number[]>;
}

export interface Source {
  readonly level: number;
  /** What an error calls the form. */
  readonly name: string;
  readonly fricke: 1 | -1;
  /** The record's `field_poly`. */
  readonly fieldPoly: readonly bigint[];
  /** The a_ℓ at distinct increasing primes below 2²⁴, and perhaps at others. */
  at(primes: readonly number[]): Coefficients;
}
