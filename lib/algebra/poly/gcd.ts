/** Greatest common divisors and inverses modulo q, from the order basis of a fraction's series. */
import { invMod } from "../modular.ts";
import { divide, divRem } from "./divide.ts";
import { mul } from "./mul.ts";
import { leastRecurrence, orderBasis } from "./order_basis.ts";
import { degree, monic, type Poly, reverse, scale, ZERO } from "./poly.ts";

/** The monic greatest common divisor, or zero if both are zero. */
export function gcd(f: Poly, g: Poly, q: number): Poly {
  if (f.length < g.length) [f, g] = [g, f];
  if (g.length === 0) return monic(f, q);
  // The expansion of (f mod g)/g at infinity has g/gcd as its minimal polynomial.
  const n = degree(g), remainder = divRem(f, g, q)[1];
  const reduced = leastRecurrence(reverse(remainder, n), reverse(g, n + 1), 2 * n, q);
  return monic(divide(g, reduced, q), q);
}

/** The inverse of f modulo m. It throws a RangeError if they have a common factor. */
export function invertMod(f: Poly, m: Poly, q: number): Poly {
  const n = degree(m), residue = divRem(f, m, q)[1];
  if (n === 0) return ZERO;
  // Reversed, s·f + t·m = 1 with deg s < n is an approximation of order 2n − 2 and degree below n.
  const { entries, degrees } = orderBasis(
    reverse(residue, n),
    reverse(m, n + 1),
    2 * n - 2,
    [0, 1],
    q,
  );
  const row = degrees[0] <= degrees[1] ? 0 : 1;
  const candidate = reverse(entries[2 * row], degrees[row] + 1);
  const unit = divRem(mul(candidate, residue, q), m, q)[1];
  if (unit.length !== 1) throw new RangeError("the polynomials have a common factor");
  return scale(candidate, invMod(unit[0], q), q);
}

/** The least common multiple of monic polynomials. */
export const lcm = (f: Poly, g: Poly, q: number): Poly => mul(f, divide(g, gcd(f, g, q), q), q);
