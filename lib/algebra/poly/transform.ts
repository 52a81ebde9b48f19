/** Products modulo xⁿ + 1 and q through a fast transform, so that callers can reuse operands. */
import {
  type Address,
  allocate,
  kernels,
  readTrimmed,
  scoped,
  upload,
  write,
} from "../../kernels/memory.ts";
import { fftPlan } from "./fft_plan.ts";
import { hasRootsOfUnity, nttPlan } from "./ntt_plan.ts";
import type { Plan, Spectrum } from "./plan.ts";
import type { Poly } from "./poly.ts";

export type { Spectrum };

/** The least transform size that holds this many coefficients. */
export function sizeFor(length: number): number {
  return length <= 16 ? 16 : 2 ** (32 - Math.clz32(length - 1));
}

/** A transform of one size. It and its spectra last until the enclosing `scoped` call ends. */
export class Transform {
  private readonly plan: Plan;
  /** Where coefficients enter and leave the kernels. */
  private readonly residues: Address;

  /** `size` comes from `sizeFor`. `pairs` is the most products that one `product` call adds. */
  constructor(readonly size: number, readonly q: number, pairs = 1) {
    const fft = fftPlan(size, q, pairs);
    // One complex transform is faster than an NTT, and two are slower.
    this.plan = fft.digits > 1 && hasRootsOfUnity(size, q) ? nttPlan(size, q) : fft;
    this.residues = allocate(4 * size);
  }

  /** The size of one spectrum. */
  get bytes(): number {
    return this.plan.bytes;
  }

  /** Room for one spectrum. */
  spectrum(): Spectrum {
    return allocate(this.plan.bytes);
  }

  /** The spectrum of `f` modulo xⁿ + 1, for at most 2n coefficients. */
  forward(f: Uint32Array, into: Spectrum = this.spectrum()): Spectrum {
    const { size, residues } = this;
    if (f.length <= size) write(residues, f, size);
    else {
      write(residues, f.subarray(0, size));
      scoped(() => {
        const high = upload(f.subarray(size));
        kernels.addVectors(residues, residues, high, f.length - size, 1, this.q);
      });
    }
    this.plan.forward(into, residues);
    return into;
  }

  /** Coefficients `from`…`to` − 1 of a₀·b₀ + a₁·b₁ + …, given the spectra [a₀, b₀, a₁, b₁, …]. */
  product(spectra: readonly Spectrum[], from = 0, to: number = this.size): Poly {
    this.plan.product(this.residues, spectra);
    return readTrimmed(this.residues + 4 * from, to - from);
  }
}
