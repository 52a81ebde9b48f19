/** Products modulo 12289, by a number-theoretic transform on 16-bit lanes. */
import { type Address, allocate, kernels } from "../../kernels/memory.ts";
import type { Plan, Spectrum } from "./plan.ts";

/** It fits 16-bit lanes, and has the 4,096th roots of unity. */
export const NARROW_PRIME = 12289;

/** Past this size the prime has too few roots of unity, and the complex transform is the faster. */
export const fitsNarrow = (size: number, q: number): boolean =>
  q === NARROW_PRIME && size <= 2 ** 18;

export class NarrowPlan implements Plan {
  readonly bytes: number;
  private readonly sum: Address;

  constructor(private readonly size: number) {
    this.bytes = 2 * size;
    this.sum = allocate(this.bytes);
  }

  forward(to: Spectrum, residues: Address): void {
    kernels.narrowForward(to, residues, this.size);
  }

  product(residues: Address, spectra: readonly Spectrum[], offset: number): void {
    const { size, sum } = this;
    for (let k = 0; k < spectra.length; k += 2) {
      kernels.narrowMultiply(sum, spectra[k] + offset, spectra[k + 1] + offset, size, +(k > 0));
    }
    kernels.narrowInverse(residues, sum, size);
  }
}
