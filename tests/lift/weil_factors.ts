import * as fc from "fast-check";
import { referenceNewforms } from "../reference.ts";

/**
 * PARI's characteristic polynomials of a₂. At these levels, those of simple factors are
 * irreducible.
 */
const known: bigint[][] = referenceNewforms().filter(({ level }) => level < 113 || level === 389)
  .flatMap(({ newforms }) => newforms).map((form) => form.ap_charpolys[0].map(BigInt));

/** Irreducible polynomials with roots in the Weil interval, with repeats. */
export const weilFactors = fc.array(
  fc.tuple(fc.constantFrom(...known), fc.constantFrom(1, 1, 2, 3)),
  { minLength: 1, maxLength: 5 },
).map((pairs) => pairs.flatMap(([f, r]) => Array<bigint[]>(r).fill(f)));
