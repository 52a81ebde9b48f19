/**
 * Products through a fast transform, so that callers can reuse operands.
 *
 * A transform works modulo q and a polynomial P whose degree is its size. If that is a power of two
 * n, then P = xⁿ + 1. If it is n + k, for a smaller power of two k, then P = (xⁿ + 1)(xᵏ + 1), which
 * wastes less on a length just past n.
 */
import {
  type Address,
  allocate,
  kernels,
  move,
  readTrimmed,
  scoped,
  upload,
} from "../../kernels/memory.ts";
import { fftPlan } from "./fft_plan.ts";
import { hasRootsOfUnity, nttPlan } from "./ntt_plan.ts";
import type { Plan, Spectrum } from "./plan.ts";
import type { Poly } from "./poly.ts";

export type { Spectrum };

/** The least power of two, from 16 on, that holds this many coefficients. */
export function powerOfTwoSize(length: number): number {
  return length <= 16 ? 16 : 2 ** (32 - Math.clz32(length - 1));
}

/** The cheapest size that holds this many coefficients. */
export function sizeFor(length: number, q: number): number {
  const n = powerOfTwoSize(length) / 2;
  // Two parts do not pay when they are short, and modulo 2 they are not coprime.
  return n < 1024 || q === 2 ? 2 * n : n + Math.max(n / 16, powerOfTwoSize(length - n));
}

function planFor(size: number, q: number, pairs: number): Plan {
  const fft = fftPlan(size, q, pairs);
  // One complex transform is faster than an NTT, and two are slower.
  return fft.digits > 1 && hasRootsOfUnity(size, q) ? nttPlan(size, q) : fft;
}

/** A transform of one size. It and its spectra last until the enclosing `scoped` call ends. */
export class Transform {
  /** The size of one spectrum. */
  readonly bytes: number;
  /** n and k, where k is 0 if there is one part. */
  private readonly n: number;
  private readonly k: number;
  private readonly plans: readonly Plan[];
  /** The remainders by the two parts of P, one after the other. */
  private readonly residues: Address;

  /** `pairs` is the most products that one `product` call adds. */
  constructor(readonly size: number, readonly q: number, pairs = 1) {
    this.n = 2 ** (31 - Math.clz32(size));
    this.k = size - this.n;
    this.plans = (this.k ? [this.n, this.k] : [size]).map((part) => planFor(part, q, pairs));
    this.bytes = this.plans.reduce((sum, plan) => sum + plan.bytes, 0);
    this.residues = allocate(4 * size);
  }

  /** Room for one spectrum. */
  spectrum(): Spectrum {
    return allocate(this.bytes);
  }

  /** The spectrum of `f` modulo P. */
  forward(f: Uint32Array, into: Spectrum = this.spectrum()): Spectrum {
    return scoped(() => this.forwardAt(upload(f), f.length, into));
  }

  /** Coefficients `from`…`to` − 1 of a₀·b₀ + a₁·b₁ + … mod P, given the spectra [a₀, b₀, a₁, b₁, …]. */
  product(spectra: readonly Spectrum[], from = 0, to: number = this.size): Poly {
    return readTrimmed(this.productAt(spectra) + 4 * from, to - from);
  }

  /** `forward`, for coefficients in the kernels' memory. */
  forwardAt(f: Address, length: number, into: Spectrum): Spectrum {
    const [first, second] = this.plans;
    this.split(f, length);
    first.forward(into, this.residues);
    second?.forward(into + first.bytes, this.residues + 4 * this.n);
    return into;
  }

  /** `product`, left in the kernels' memory until this transform is next used. */
  productAt(spectra: readonly Spectrum[]): Address {
    const [first, second] = this.plans;
    first.product(this.residues, spectra);
    second?.product(this.residues + 4 * this.n, spectra.map((spectrum) => spectrum + first.bytes));
    return this.join();
  }

  /** Writes f mod P, which has `size` coefficients. */
  wrap(to: Address, f: Address, length: number): void {
    this.split(f, length);
    move(to, this.join(), this.size);
  }

  private split(f: Address, length: number): void {
    const { residues, n, k, q } = this;
    kernels.wrapAround(residues, n, f, length, q);
    if (k) kernels.wrapAround(residues + 4 * n, k, f, length, q);
  }

  private join(): Address {
    if (this.k) kernels.joinParts(this.residues, this.n, this.k, this.q);
    return this.residues;
  }
}
