/** The square-free stage of factoring modulo q. */
import { divide } from "./divide.ts";
import { gcd } from "./gcd.ts";
import { degree, derivative, type Poly } from "./poly.ts";

export interface Factor {
  readonly poly: Poly;
  readonly multiplicity: number;
}

/** Coprime, monic, square-free polynomials whose powers multiply to the monic `f`. */
export function factorSquarefree(f: Poly, q: number): Factor[] {
  const parts: Factor[] = [];
  let repeated = gcd(f, derivative(f, q), q), distinct = divide(f, repeated, q);
  for (let multiplicity = 1; degree(distinct) > 0; multiplicity++) {
    const higher = gcd(distinct, repeated, q), poly = divide(distinct, higher, q);
    if (degree(poly) > 0) parts.push({ poly, multiplicity });
    distinct = higher;
    repeated = divide(repeated, higher, q);
  }
  if (degree(repeated) === 0) return parts;
  // The derivative misses the multiplicities that q divides. What is left is g(x^q) = g(x)^q.
  const root = repeated.filter((_, i) => i % q === 0);
  for (const { poly, multiplicity } of factorSquarefree(root, q)) {
    parts.push({ poly, multiplicity: q * multiplicity });
  }
  return parts;
}
