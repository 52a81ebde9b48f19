/** The rational roots of a polynomial over ℤ, by lifting its roots modulo a small prime. */
import { mulMod } from "../modular.ts";
import { nextPrime } from "../primes.ts";
import { abs, bitLength, centredResidue, inverseResidue, residue } from "./bigint.ts";
import { type IntPoly, polyDerivative } from "./poly.ts";

/** The roots modulo a prime p < 2³⁰, and whether each is repeated. It tries all p residues. */
export function rootsByTrial(f: IntPoly, p: number): { root: number; repeated: boolean }[] {
  const reduced = f.map((c) => Number(residue(c, BigInt(p)))), roots = [];
  for (let root = 0; root < p; root++) {
    let value = 0, slope = 0;
    for (let i = reduced.length - 1; i >= 0; i--) {
      slope = (mulMod(slope, root, p) + value) % p;
      value = (mulMod(value, root, p) + reduced[i]) % p;
    }
    if (value === 0) roots.push({ root, repeated: slope === 0 });
  }
  return roots;
}

/** Of a few primes that keep the degree and leave every root simple, the one with fewest roots. */
function simpleRoots(f: IntPoly): { p: number; roots: number[] } {
  let best: { p: number; roots: number[] } | undefined;
  for (let p = 11, tried = 0; !best || (best.roots.length > 0 && tried < 3); p = nextPrime(p)) {
    if (f[f.length - 1] % BigInt(p) === 0n) continue;
    const found = rootsByTrial(f, p);
    if (found.some(({ repeated }) => repeated)) continue;
    if (!best || found.length < best.roots.length) best = { p, roots: found.map((r) => r.root) };
    tried++;
  }
  return best;
}

/**
 * Each rational root times the leading coefficient, which makes it an integer. The polynomial must
 * have positive degree and no repeated factor.
 */
export function scaledRationalRoots(f: IntPoly): bigint[] {
  const { p, roots } = simpleRoots(f);
  if (roots.length === 0) return [];
  const degree = f.length - 1, lead = f[degree], slope = polyDerivative(f);
  // Fujiwara: no root passes twice the greatest |fᵢ/lead|^(1/(degree − i)).
  const size = bitLength(lead) - 1;
  const bits = f.slice(0, degree).map((c, i) => Math.ceil((bitLength(c) - size) / (degree - i)));
  const bound = abs(lead) << BigInt(1 + Math.max(0, ...bits));
  const at = (g: IntPoly, x: bigint, m: bigint): bigint =>
    g.reduceRight((sum, c) => (sum * x + c) % m, 0n);
  return roots.map((root) => {
    let x = BigInt(root), m = BigInt(p), inverse = inverseResidue(at(slope, x, m), m);
    while (m <= 2n * bound) {
      inverse = inverse * (2n - at(slope, x, m) * inverse) % m;
      m *= m;
      x = (x - at(f, x, m) * inverse) % m;
    }
    return centredResidue(lead * x, m);
  }).filter((x) => abs(x) <= bound && homogeneousValue(f, x, lead) === 0n);
}

/** f(x/y)·y^(deg f). */
export function homogeneousValue(f: IntPoly, x: bigint, y: bigint): bigint {
  let value = 0n;
  for (let i = f.length - 1, power = 1n; i >= 0; i--, power *= y) value = value * x + f[i] * power;
  return value;
}
