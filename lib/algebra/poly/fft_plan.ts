/** Exact products modulo any prime, by complex transforms of the residues' signed digits. */
import { type Address, allocate, kernels, release, reserve, scoped } from "../../kernels/memory.ts";
import type { Plan } from "./plan.ts";

/**
 * The most that Σ‖a‖·‖b‖ may be, in the Euclidean norm, over the products that make one digit.
 *
 * By Percival's analysis (Math. Comp. 72, 2003), each coefficient is off by at most that sum times
 * the relative errors of the three transforms, added up. In units of 2⁻⁵³, a table entry is off by
 * 4 at most, its cube by 17, and so a radix-4 pass by 22. Size 2²⁴ takes 12 passes, which makes
 * under 800 units with the pointwise products and their sum. 800·2⁴²⁻⁵³ < ½, so rounding is exact.
 */
export const NORM_BOUND = 2 ** 42;

/** A table for a larger size begins with the smaller ones. */
const cached = { size: 0, table: 0 };

function tableFor(size: number): Address {
  if (cached.size < size) {
    if (cached.table) release(cached.table);
    Object.assign(cached, { size, table: reserve(4 * size) });
    kernels.fftTable(cached.table, size);
  }
  return cached.table;
}

/** Takes as few digits as the bound allows for a sum of `pairs` products. */
export function fftPlan(size: number, q: number, pairs: number): Plan & { digits: number } {
  const width = 32 - Math.clz32(q);
  let digits = 1, bits = width;
  // A digit is at most 2^(bits−1) in size, and so has a norm of at most that times √size.
  while (pairs * digits * size * 4 ** (bits - 1) > NORM_BOUND) bits = Math.ceil(width / ++digits);
  const stride = 8 * size;
  return {
    digits,
    bytes: digits * stride,
    forward: (to, residues) =>
      scoped(() => {
        const digit = digits === 1 ? residues : allocate(4 * size);
        for (let i = 0; i < digits; i++) {
          kernels.fftDigit(digit, residues, size, q, bits, i, digits);
          kernels.fftForward(to + i * stride, digit, size, tableFor(size));
        }
      }),
    product: (residues, spectra) =>
      scoped(() => {
        const sum = allocate(stride), top = 2 * digits - 2;
        for (let place = top; place >= 0; place--) {
          let terms = 0;
          for (let i = Math.max(0, place - digits + 1); i <= Math.min(place, digits - 1); i++) {
            for (let k = 0; k < spectra.length; k += 2) {
              const a = spectra[k] + i * stride, b = spectra[k + 1] + (place - i) * stride;
              kernels.fftMultiply(sum, a, b, size, +(terms++ > 0));
            }
          }
          kernels.fftInverse(residues, sum, size, tableFor(size), q, place === top ? 0 : 2 ** bits);
        }
      }),
  };
}
