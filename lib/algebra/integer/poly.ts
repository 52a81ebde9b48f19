/** Polynomials over ℤ: constant term first, with no leading zeros, so that zero is empty. */
import { content } from "./bigint.ts";

export type IntPoly = readonly bigint[];

export function polyTrim(f: IntPoly): bigint[] {
  return f.slice(0, f.findLastIndex((c) => c !== 0n) + 1);
}

/** f + c·g. */
export function polyAdd(f: IntPoly, g: IntPoly, c = 1n): bigint[] {
  const length = Math.max(f.length, g.length);
  return polyTrim(Array.from({ length }, (_, i) => (f[i] ?? 0n) + c * (g[i] ?? 0n)));
}

export function polyMul(f: IntPoly, g: IntPoly): bigint[] {
  if (f.length === 0 || g.length === 0) return [];
  const h = new Array<bigint>(f.length + g.length - 1).fill(0n);
  for (let i = 0; i < f.length; i++) for (let k = 0; k < g.length; k++) h[i + k] += f[i] * g[k];
  return h;
}

export function polyProduct(polys: readonly IntPoly[]): bigint[] {
  return polys.reduce<bigint[]>(polyMul, [1n]);
}

/** [quotient, remainder], where g is monic, or the quotient is otherwise known to be integral. */
export function polyDivRem(f: IntPoly, g: IntPoly): [bigint[], bigint[]] {
  const n = g.length - 1, r = [...f], quotient: bigint[] = [];
  for (let i = f.length - g.length; i >= 0; i--) {
    const c = r[i + n] / g[n];
    for (let k = 0; k <= n; k++) r[i + k] -= c * g[k];
    quotient.push(c);
  }
  return [polyTrim(quotient.reverse()), polyTrim(r)];
}

export function polyDerivative(f: IntPoly): bigint[] {
  return f.slice(1).map((c, i) => c * BigInt(i + 1));
}

export function polyEvaluate(f: IntPoly, x: bigint): bigint {
  return f.reduceRight((sum, c) => sum * x + c, 0n);
}

/** f over its content, with a positive leading coefficient. */
export function primitivePart(f: IntPoly): bigint[] {
  const c = f[f.length - 1] < 0n ? -content(f) : content(f);
  return f.map((x) => x / c);
}

/** The primitive part of a positive multiple of f mod g, with its sign kept. */
function signedRemainder(f: IntPoly, g: IntPoly): bigint[] {
  const lead = g[g.length - 1], steps = Math.max(f.length - g.length + 1, 0);
  const multiplier = (lead < 0n ? -lead : lead) ** BigInt(steps);
  const [, r] = polyDivRem(f.map((c) => c * multiplier), g), c = content(r);
  return r.map((x) => x / c);
}

/** The gcd over ℚ, made primitive. It is monic if f or g is. */
export function polyGcd(f: IntPoly, g: IntPoly): bigint[] {
  while (g.length > 0) [f, g] = [g, signedRemainder(f, g)];
  return primitivePart(f);
}

/** The product of the distinct irreducible factors of a monic f. */
export function squarefreePart(f: IntPoly): bigint[] {
  return polyDivRem(f, polyGcd(f, polyDerivative(f)))[0];
}

/**
 * Sturm's sequence of a non-zero f. Its sign changes at a, less those at b, count roots in (a, b].
 */
export function sturmSequence(f: IntPoly): IntPoly[] {
  const sequence = [f];
  for (let g = polyDerivative(f); g.length > 0;) {
    sequence.push(g);
    g = signedRemainder(sequence[sequence.length - 2], g).map((c) => -c);
  }
  return sequence;
}

/** The power sums p₁…pₖ of the roots of a monic f, by Newton's identities. */
export function polyPowerSums(f: IntPoly, k: number): bigint[] {
  const n = f.length - 1, sums: bigint[] = [];
  for (let j = 1; j <= k; j++) {
    let sum = j <= n ? BigInt(j) * f[n - j] : 0n;
    for (let i = 1; i < j && i <= n; i++) sum += f[n - i] * sums[j - i - 1];
    sums.push(-sum);
  }
  return sums;
}
