/** The torsion subgroup over ℚ, from the rational roots of division polynomials. */
import { type IntPoly, polyAdd, polyEvaluate, polyMul, polyProduct } from "../integer/poly.ts";
import { exactRoot } from "../integer/powers.ts";
import { scaledRationalRoots } from "../integer/rational_roots.ts";
import { gcdOf, goodPrimes } from "../primes.ts";
import type { EllipticCurve } from "./conductor.ts";
import { frobeniusTraces } from "./count_points.ts";

/** Mazur: the prime powers that can be the order of a point. */
const ORDERS = [[2, 4, 8], [3, 9], [5], [7]];

/**
 * ψₙ of y² = x³ + ax + b, over 2y if n is even. Its roots are the x of the n-torsion with y ≠ 0.
 */
export function divisionPolynomial(a: bigint, b: bigint, n: number): IntPoly {
  if (n <= 2) return [1n];
  if (n === 3) return [-a * a, 12n * b, 6n * a, 0n, 3n];
  if (n === 4) {
    return [-16n * b * b - 2n * a ** 3n, -8n * a * b, -10n * a * a, 40n * b, 10n * a, 0n, 2n];
  }
  const m = n >> 1, psi = (k: number): IntPoly => divisionPolynomial(a, b, m + k);
  if (n % 2 === 0) {
    const left = polyProduct([psi(2), psi(-1), psi(-1)]);
    return polyMul(psi(0), polyAdd(left, polyProduct([psi(-2), psi(1), psi(1)]), -1n));
  }
  const square = [4n * b, 4n * a, 0n, 4n], fourth = polyMul(square, square);
  const left = polyProduct([psi(2), psi(0), psi(0), psi(0), m % 2 === 0 ? fourth : [1n]]);
  const right = polyProduct([psi(-1), psi(1), psi(1), psi(1), m % 2 === 0 ? [1n] : fourth]);
  return polyAdd(left, right, -1n);
}

/** A multiple of the order: the torsion injects into E(F_ℓ) at each good odd prime. */
function orderBound(curve: EllipticCurve): number {
  const primes = goodPrimes(2 * curve.conductor, 8);
  return frobeniusTraces(curve, primes).map((a, i) => primes[i] + 1 - a).reduce(gcdOf);
}

/** The orders of the cyclic factors, each dividing the next: `[]`, `[5]` or `[2, 4]`. */
export function torsionStructure(curve: EllipticCurve): number[] {
  const a = -27n * curve.c4, b = -54n * curve.c6, cubic = [b, a, 0n, 1n], bound = orderBound(curve);
  const twoTorsion = bound % 2 === 0 ? 1 + scaledRationalRoots(cubic).length : 1;
  const killedBy = (n: number): number => {
    if (n === 2) return twoTorsion;
    const psi = divisionPolynomial(a, b, n), lead = psi[psi.length - 1];
    // Nagell and Lutz: a torsion point of this model is integral.
    const xs = scaledRationalRoots(psi).filter((x) =>
      x % lead === 0n && exactRoot(polyEvaluate(cubic, x / lead), 2) !== undefined
    );
    return 2 * xs.length + (n % 2 === 0 ? twoTorsion : 1);
  };
  let order = 1;
  for (const powers of ORDERS) {
    let part = 1;
    for (const n of powers) {
      const count = bound % (part * powers[0]) === 0 ? killedBy(n) : part;
      if (count === part) break;
      part = count;
    }
    order *= part;
  }
  return twoTorsion === 4 ? [2, order / 2] : order > 1 ? [order] : [];
}
