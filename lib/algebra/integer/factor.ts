/** Factoring monic polynomials over ℤ, by Zassenhaus's method. */
import { divRem } from "../poly/divide.ts";
import { factorMod } from "../poly/factor.ts";
import { gcd, invertMod } from "../poly/gcd.ts";
import { mul } from "../poly/mul.ts";
import { derivative, type Poly, polyFrom } from "../poly/poly.ts";
import { previousPrime } from "../primes.ts";
import { abs, centredResidue, compareLists, isqrt } from "./bigint.ts";
import { dot } from "./matrix.ts";
import { type IntPoly, polyAdd, polyDivRem, polyMul, squarefreePart } from "./poly.ts";

export interface IntFactor {
  readonly poly: bigint[];
  readonly multiplicity: number;
}

/**
 * The irreducible factors of a monic f, by degree and then by coefficients. The time is exponential
 * in the number of factors modulo a prime, which suits degrees up to a few dozen.
 */
export function factorInteger(f: IntPoly): IntFactor[] {
  if (f[f.length - 1] !== 1n) throw new RangeError("the polynomial is not monic");
  return factorSquarefree(squarefreePart(f)).sort(compareLists).map((poly) => {
    let multiplicity = 0;
    for (let [q, r] = polyDivRem(f, poly); r.length === 0; [q, r] = polyDivRem(q, poly)) {
      multiplicity++;
    }
    return { poly, multiplicity };
  });
}

function factorSquarefree(f: bigint[]): bigint[][] {
  if (f.length <= 2) return f.length === 2 ? [f] : [];
  const { q, factors } = goodReduction(f);
  if (factors.length === 1) return [f];
  // Mignotte: no coefficient of a factor passes 2^(deg f − 1)·‖f‖₂.
  const bound = (isqrt(dot(f, f)) + 1n) << BigInt(f.length - 2);
  let modulus = BigInt(q);
  while (modulus <= 2n * bound) modulus *= BigInt(q);
  let lifts = factors.map((g) => henselLift(f, g, q, modulus));

  const found: bigint[][] = [];
  for (let size = 1; 2 * size <= lifts.length;) {
    const divisor = findDivisor(f, lifts, size, modulus, bound);
    if (!divisor) {
      size++;
      continue;
    }
    found.push(divisor.poly);
    f = polyDivRem(f, divisor.poly)[0];
    lifts = lifts.filter((g) => !divisor.parts.includes(g));
  }
  return [...found, f];
}

/** A prime modulo which f stays squarefree. If f has many factors, the best of a few. */
function goodReduction(f: IntPoly): { q: number; factors: Poly[] } {
  let best: { q: number; factors: Poly[] } | undefined;
  for (let q = 2 ** 15, tried = 0; !best || (best.factors.length > 8 && tried < 8);) {
    q = previousPrime(q);
    const reduced = polyFrom(f, q);
    if (gcd(reduced, derivative(reduced, q), q).length > 1) continue;
    const factors = factorMod(reduced, q).map(({ poly }) => poly);
    if (!best || factors.length < best.factors.length) best = { q, factors };
    tried++;
  }
  return best;
}

/** The monic divisor of f modulo a power of q that reduces to g, a simple factor modulo q. */
function henselLift(f: IntPoly, g: Poly, q: number, modulus: bigint): bigint[] {
  const cofactor = divRem(polyFrom(f, q), g, q)[0];
  const inverse = invertMod(divRem(cofactor, g, q)[1], g, q)!;
  let lift = Array.from(g, BigInt);
  for (let m = BigInt(q); m < modulus; m *= BigInt(q)) {
    const error = polyFrom(polyDivRem(f, lift)[1].map((c) => c / m), q);
    lift = polyAdd(lift, Array.from(divRem(mul(error, inverse, q), g, q)[1], BigInt), m);
  }
  return lift;
}

/** A product of `size` of the lifts that divides f over ℤ. */
function findDivisor(
  f: IntPoly,
  lifts: readonly IntPoly[],
  size: number,
  modulus: bigint,
  bound: bigint,
): { poly: bigint[]; parts: IntPoly[] } | undefined {
  const search = (
    from: number,
    poly: bigint[],
    parts: IntPoly[],
  ): ReturnType<typeof findDivisor> => {
    if (parts.length === size) {
      if (poly.some((c) => abs(c) > bound) || (poly[0] !== 0n && f[0] % poly[0] !== 0n)) return;
      return polyDivRem(f, poly)[1].length === 0 ? { poly, parts } : undefined;
    }
    for (let i = from; i + size - parts.length <= lifts.length; i++) {
      const next = polyMul(poly, lifts[i]).map((c) => centredResidue(c, modulus));
      const divisor = search(i + 1, next, [...parts, lifts[i]]);
      if (divisor) return divisor;
    }
  };
  return search(0, [1n], []);
}
