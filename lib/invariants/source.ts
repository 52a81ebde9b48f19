/** All that the invariants know of a form. */
import type { RationalMatrix } from "../algebra/integer/matrix.ts";
import type { Order } from "../algebra/number_field/order.ts";
import type { Integer } from "../base/record.ts";
import type { Arithmetic } from "../graph/arithmetic.ts";
import type { AtPrimes } from "../qexp/handle.ts";

/** Some a_ℓ of a form, in an order that holds them. It may be larger than the record's ring. */
export interface Coefficients {
  readonly order: Order;
  /** The order's basis, in powers of the root of the record's `field_poly`. */
  readonly basis: RationalMatrix;
  readonly atPrimes: AtPrimes;
  /** With a character, as in a handle. */
  readonly root?: readonly Integer[];
}

/** The basis of the order of a rational form. */
export const RATIONAL: RationalMatrix = { numerator: [[1n]], denominator: 1n };

export interface Source {
  readonly arithmetic: Arithmetic;
  /** What an error calls the form. */
  readonly name: string;
  /** The record's `field_poly`. */
  readonly fieldPoly: readonly bigint[];
  /** The a_ℓ at distinct increasing primes below 2²⁴, and perhaps at others. */
  at(primes: readonly number[]): Coefficients;
  /** Their traces, where those alone are to be had for less. */
  traces?(primes: readonly number[]): bigint[] | undefined;
}
