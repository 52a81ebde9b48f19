/** If f(T) kills u, the terms λ(u·Tᵏ) are the expansion at infinity of a fraction over f. */
import { mulLow } from "../algebra/poly/mul.ts";
import { degree, type Poly, reverse, trim } from "../algebra/poly/poly.ts";

/** The terms beyond those that make a numerator. They must continue its fraction. */
export const SPARE_TERMS = 2;

/** Its numerator, or nothing if the terms are those of no such fraction. */
export function numeratorOf(terms: Uint32Array, f: Poly, nu: number): Poly | undefined {
  const m = degree(f), product = mulLow(reverse(f, m + 1), trim(terms), terms.length, nu);
  return product.length > m ? undefined : reverse(product, m);
}
