/** Polynomials modulo a prime q < 2³⁰, and the operations that take linear time. */
import { copyWords, newWords, wordsOf } from "../../base/words.ts";
import { residueOf } from "../integer/exact.ts";
import { invMod, mulMod } from "../modular.ts";

/** Residues 0…q−1, constant term first, with no leading zero. Zero is empty. Treat it as read-only. */
export type Poly = Uint32Array;

export const ZERO: Poly = new Uint32Array(0);
export const ONE: Poly = Uint32Array.of(1);
export const X: Poly = Uint32Array.of(0, 1);

/** Drops leading zeros. The result may share memory with `f`. */
export function trim(f: Uint32Array): Poly {
  let length = f.length;
  while (length > 0 && f[length - 1] === 0) length--;
  return length === f.length ? f : f.subarray(0, length);
}

/** Reduces integer coefficients modulo q. */
export function polyFrom(coefficients: ArrayLike<number | bigint>, q: number): Poly {
  return trim(wordsOf(coefficients.length, (i) => residueOf(coefficients[i], q)));
}

/** −1 for zero. */
export function degree(f: Poly): number {
  return f.length - 1;
}

export function equal(f: Poly, g: Poly): boolean {
  return f.length === g.length && f.every((c, i) => c === g[i]);
}

function combine(f: Poly, g: Poly, sign: 1 | -1, q: number): Poly {
  const sum = copyWords(f, Math.max(f.length, g.length)), excess = sign > 0 ? q : 0;
  for (let i = 0; i < g.length; i++) {
    const c = sum[i] + sign * g[i] - excess | 0;
    sum[i] = c + (c >> 31 & q);
  }
  return trim(sum);
}

export function add(f: Poly, g: Poly, q: number): Poly {
  return combine(f, g, 1, q);
}

export function sub(f: Poly, g: Poly, q: number): Poly {
  return combine(f, g, -1, q);
}

/** c·f, for a residue c. */
export function scale(f: Poly, c: number, q: number): Poly {
  return c === 1 ? f : trim(wordsOf(f.length, (i) => mulMod(f[i], c, q)));
}

/** The multiple of `f` with leading coefficient 1, or zero. */
export function monic(f: Poly, q: number): Poly {
  return f.length === 0 ? f : scale(f, invMod(f[f.length - 1], q), q);
}

export function derivative(f: Poly, q: number): Poly {
  const slope = newWords(Math.max(0, degree(f)));
  for (let n = 1; n < f.length; n++) slope[n - 1] = mulMod(f[n], n % q, q);
  return trim(slope);
}

export function evaluate(f: Poly, x: number, q: number): number {
  let value = 0;
  for (let i = f.length - 1; i >= 0; i--) {
    value = mulMod(value, x, q) + f[i] - q | 0;
    value += value >> 31 & q;
  }
  return value;
}

/** x^(length−1)·f(1/x), for an `f` of at most `length` coefficients. */
export function reverse(f: Uint32Array, length: number): Poly {
  return trim(copyWords(f, length).reverse());
}

/** The coefficients from x^`from` to before x^`to`, moved down to start at the constant term. */
export function slice(f: Poly, from: number, to: number = f.length): Poly {
  return trim(f.subarray(from, to));
}

/** xᵏ·f. */
export function shift(f: Poly, k: number): Poly {
  const shifted = newWords(f.length && f.length + k);
  if (f.length > 0) shifted.set(f, k);
  return shifted;
}
