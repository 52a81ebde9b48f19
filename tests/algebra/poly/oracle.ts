/** Slow, obvious polynomial arithmetic on plain arrays of residues. */
import { mulMod, powMod } from "../../../lib/algebra/modular.ts";
import { seededRandom } from "../../../lib/algebra/random.ts";

/** Primes for every route: tiny, one digit, NTT, two digits, and the largest allowed. */
export const PRIMES = [
  2,
  3,
  251,
  3329,
  12289,
  65537,
  999983,
  1000003,
  1999957,
  7340033,
  998244353,
  1073741789,
];

export function trimmed(f: ArrayLike<number>): number[] {
  const copy = Array.from(f);
  while (copy.at(-1) === 0) copy.pop();
  return copy;
}

export function randomPoly(length: number, q: number, seed: number): Uint32Array {
  const random = seededRandom(seed);
  return Uint32Array.from({ length }, (_, i) => i < length - 1 ? random(q) : 1 + random(q - 1));
}

export function slowMul(f: ArrayLike<number>, g: ArrayLike<number>, q: number): number[] {
  const h = new Array(f.length + g.length).fill(0);
  for (let i = 0; i < f.length; i++) {
    for (let k = 0; k < g.length; k++) h[i + k] = (h[i + k] + mulMod(f[i], g[k], q)) % q;
  }
  return trimmed(h);
}

export function slowRem(f: ArrayLike<number>, g: ArrayLike<number>, q: number): number[] {
  const r = Array.from(f), n = g.length - 1, inverse = powMod(g[n], q - 2, q);
  for (let i = r.length - 1 - n; i >= 0; i--) {
    const c = mulMod(r[i + n], inverse, q);
    for (let k = 0; k <= n; k++) r[i + k] = (r[i + k] + q - mulMod(c, g[k], q)) % q;
  }
  return trimmed(r);
}

export function slowGcd(f: ArrayLike<number>, g: ArrayLike<number>, q: number): number[] {
  let a = trimmed(f), b = trimmed(g);
  while (b.length > 0) [a, b] = [b, slowRem(a, b, q)];
  return a.map((c) => mulMod(c, powMod(a[a.length - 1], q - 2, q), q));
}

/** Ben-Or's test: no factor of up to half the degree. */
export function slowIsIrreducible(f: ArrayLike<number>, q: number): boolean {
  let h = [0, 1];
  for (let k = 1; 2 * k < f.length; k++) {
    const base = h;
    for (const bit of q.toString(2).slice(1)) {
      h = slowRem(slowMul(h, h, q), f, q);
      if (bit === "1") h = slowRem(slowMul(h, base, q), f, q);
    }
    if (slowGcd(f, [h[0] ?? 0, ((h[1] ?? 0) + q - 1) % q, ...h.slice(2)], q).length > 1) {
      return false;
    }
  }
  return f.length > 1;
}

/** Massey's algorithm. Returns the monic minimal polynomial of the terms. */
export function slowBerlekampMassey(terms: ArrayLike<number>, q: number): number[] {
  let current = [1], previous = [1], length = 0, gap = 1, lastError = 1;
  for (let n = 0; n < terms.length; n++, gap++) {
    let error = 0;
    for (let i = 0; i < current.length && i <= n; i++) {
      error = (error + mulMod(current[i], terms[n - i], q)) % q;
    }
    if (error === 0) continue;
    const c = mulMod(error, powMod(lastError, q - 2, q), q), next = current.slice();
    while (next.length < previous.length + gap) next.push(0);
    for (let i = 0; i < previous.length; i++) {
      next[i + gap] = (next[i + gap] + q - mulMod(c, previous[i], q)) % q;
    }
    if (2 * length <= n) [previous, length, gap, lastError] = [current, n + 1 - length, 0, error];
    current = next;
  }
  return Array.from({ length: length + 1 }, (_, i) => current[length - i] ?? 0);
}

/** f(g) modulo x^length by Horner's rule, with any routine for products. */
export function hornerCompose(
  f: ArrayLike<number>,
  g: Uint32Array,
  length: number,
  q: number,
  multiply: (a: Uint32Array, b: Uint32Array, q: number) => ArrayLike<number> = slowMul,
): number[] {
  let sum = new Uint32Array(length);
  for (let i = Math.min(f.length, length) - 1; i >= 0; i--) {
    const next = new Uint32Array(length);
    next.set(Array.from(multiply(sum, g, q)).slice(0, length));
    next[0] = (next[0] + f[i]) % q;
    sum = next;
  }
  return trimmed(sum);
}
