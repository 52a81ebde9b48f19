/** Exact products modulo any prime, by complex transforms of the residues' signed digits. */
import { type Address, allocate, kernels, release, reserve } from "../../kernels/memory.ts";
import type { Plan, Spectrum } from "./plan.ts";

/**
 * The most that Σ‖a‖·‖b‖ may be, in the Euclidean norm, over the products that make one digit.
 *
 * By Percival's analysis (Math. Comp. 72, 2003), each coefficient is off by at most that sum times
 * the relative errors of the three transforms, added up. In units of 2⁻⁵³, a table entry is off by
 * 4 at most, its cube by 17, and so a radix-4 pass by 22. The pointwise products and their sum add 8.
 * The whole is kept below 0.45, which leaves room for the rounding in `fftInverse`.
 */
export function normBound(size: number): number {
  return 0.45 * 2 ** 53 / (3 * 22 * Math.ceil((31 - Math.clz32(size)) / 2) + 8);
}

/** A table for a larger size begins with the smaller ones. */
let cached = { size: 0, table: 0 };

export function tableFor(size: number): Address {
  if (cached.size < size) {
    // An interrupt may come between any two lines, so the cache never names a table that is not whole.
    const old = cached.table, table = reserve(4 * size);
    kernels.fftTable(table, size);
    cached = { size, table };
    if (old) release(old);
  }
  return cached.table;
}

function bitsOfDigit(q: number, digits: number): number {
  return Math.ceil((32 - Math.clz32(q)) / digits);
}

/** As few digits as the bound allows for a sum of `pairs` products. */
export function digitsFor(size: number, q: number, pairs: number): number {
  let digits = 1;
  // A digit is at most 2^(bits−1) in size, or q/2 if it is the only one. Its norm is √size times that.
  const largest = (): number => digits === 1 ? q / 2 : 2 ** (bitsOfDigit(q, digits) - 1);
  while (pairs * digits * size * largest() ** 2 >= normBound(size)) digits++;
  return digits;
}

export class FftPlan implements Plan {
  readonly bytes: number;
  private readonly bits: number;
  /** Holds one digit's spectrum on the way back, and its coefficients on the way there. */
  private readonly scratch: Address;

  constructor(
    private readonly size: number,
    private readonly q: number,
    private readonly digits: number,
  ) {
    this.bits = bitsOfDigit(q, digits);
    this.bytes = 8 * size * digits;
    this.scratch = allocate(8 * size);
  }

  forward(to: Spectrum, residues: Address): void {
    const { size, q, digits, bits, scratch } = this;
    for (let i = 0; i < digits; i++) {
      kernels.fftDigit(scratch, residues, size, q, bits, i, digits);
      kernels.fftForward(to + 8 * size * i, scratch, size, tableFor(size));
    }
  }

  product(residues: Address, spectra: readonly Spectrum[], offset: number): void {
    const { size, q, digits, bits, scratch } = this, top = 2 * digits - 2;
    for (let place = top; place >= 0; place--) {
      let terms = 0;
      for (let i = Math.max(0, place - digits + 1); i <= Math.min(place, digits - 1); i++) {
        const a = offset + 8 * size * i, b = offset + 8 * size * (place - i);
        for (let k = 0; k < spectra.length; k += 2) {
          kernels.fftMultiply(scratch, spectra[k] + a, spectra[k + 1] + b, size, +(terms++ > 0));
        }
      }
      kernels.fftInverse(residues, scratch, size, tableFor(size), q, place === top ? 0 : 1 << bits);
    }
  }
}
