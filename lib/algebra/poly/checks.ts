/**
 * Each product, quotient and order basis that the kernels make is tested at one point. That takes linear
 * time and shares no code with them. It shows any one wrong coefficient, and all but about one in q of
 * other faults, so a wrong factorisation cannot pass for one that has no small factor.
 */
import { failedCheck } from "../../base/errors.ts";
import { newWords } from "../../base/words.ts";
import { type Address, kernels, scoped, upload } from "../../kernels/memory.ts";
import { mulMod, reduce } from "../modular.ts";
import { dotMod } from "../modular_matrix.ts";
import { evaluate, type Poly } from "./poly.ts";

/** It is a unit, and has the order 3,072 modulo 12289. */
export const testPoint = (q: number): number => q > 3 ? 12 % q : 1;

/** The value at the test point of `length` coefficients in the kernels' memory. */
export function fingerprintAt(f: Address, length: number, q: number): number {
  return kernels.valueAt(f, length, testPoint(q), q);
}

export function fingerprint(f: Poly, q: number): number {
  if (f.length < 24) return evaluate(f, testPoint(q), q);
  return scoped(() => fingerprintAt(upload(f), f.length, q));
}

/**
 * For each u, the value at the test point of the first `length` coefficients of u·f, in reverse order.
 * Coefficient i of u meets the first `length` − i of f, whose values Horner's rule passes through.
 */
export function lowFingerprints(us: readonly Poly[], f: Poly, length: number, q: number): number[] {
  const x = testPoint(q), inverse = 1 / q, values = newWords(length);
  for (let k = 0, value = 0; k < length; k++) {
    values[length - 1 - k] = value = reduce(value * x + (k < f.length ? f[k] : 0), q, inverse);
  }
  return us.map((u) => dotMod(u.subarray(0, length), values, q));
}

export function confirm(holds: boolean, q: number): void {
  if (!holds) throw failedCheck(`The arithmetic of polynomials modulo ${q}`);
}

/** Confirms that a·b + c is `value`, where all four are values at the test point. */
export function confirmProduct(value: number, a: number, b: number, c: number, q: number): void {
  confirm((mulMod(a, b, q) + c) % q === value, q);
}
