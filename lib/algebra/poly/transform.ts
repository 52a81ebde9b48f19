/**
 * Products through a fast transform, so that callers can reuse operands.
 *
 * A transform works modulo q and a polynomial P whose degree is its size. If that is a power of two
 * n, then P = xⁿ + 1. If it is n + k, for a smaller power of two k, then P = (xⁿ + 1)(xᵏ + 1), which
 * wastes less on a length just past n.
 */
import { remembered } from "../../base/once.ts";
import {
  type Address,
  allocate,
  kernels,
  move,
  readTrimmed,
  scoped,
  upload,
  write,
} from "../../kernels/memory.ts";
import { isPrime } from "../primes.ts";
import { digitsFor, FftPlan } from "./fft_plan.ts";
import { fitsNarrow, NarrowPlan } from "./narrow_plan.ts";
import { hasRootsOfUnity, NttPlan } from "./ntt_plan.ts";
import { fitsPairs, PairPlan } from "./pair_plan.ts";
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

/** Digits serve a power of a prime too, but the other plans take roots modulo q. */
const isField = remembered(isPrime);

function planFor(size: number, q: number, pairs: number): Plan {
  if (fitsNarrow(size, q)) return new NarrowPlan(size);
  const digits = digitsFor(size, q, pairs);
  // One complex transform is faster than an NTT, and two are slower.
  const mayGain = digits > 1 && isField(q);
  if (mayGain && hasRootsOfUnity(size, q)) return new NttPlan(size, q);
  if (mayGain && fitsPairs(size, q, pairs)) return new PairPlan(size, q);
  return new FftPlan(size, q, digits);
}

/** A transform of one size. It and its spectra last until the enclosing `scoped` call ends. */
export class Transform {
  /** The size of one spectrum. */
  readonly bytes: number;
  /** n and k, where k is 0 if there is one part. */
  private readonly n: number;
  private readonly k: number;
  private readonly first: Plan;
  private readonly second?: Plan;
  /** The remainders by the two parts of P, one after the other. */
  private readonly residues: Address;

  /** `pairs` is the most products that one `product` call adds. */
  constructor(readonly size: number, readonly q: number, pairs = 1) {
    this.n = 2 ** (31 - Math.clz32(size));
    this.k = size - this.n;
    this.first = planFor(this.n, q, pairs);
    this.second = this.k ? planFor(this.k, q, pairs) : undefined;
    this.bytes = this.first.bytes + (this.second?.bytes ?? 0);
    this.residues = allocate(4 * size);
  }

  /** Room for one spectrum. */
  spectrum(): Spectrum {
    return allocate(this.bytes);
  }

  /** The spectrum of `f` modulo P. */
  forward(f: Uint32Array, into: Spectrum = this.spectrum()): Spectrum {
    if (f.length > this.n) return scoped(() => this.forwardAt(upload(f), f.length, into));
    write(this.residues, f);
    return this.forwardAt(this.residues, f.length, into);
  }

  /** Coefficients `from`…`to` − 1 of a₀·b₀ + a₁·b₁ + … mod P, given the spectra [a₀, b₀, a₁, b₁, …]. */
  product(spectra: readonly Spectrum[], from = 0, to: number = this.size): Poly {
    return readTrimmed(this.productAt(spectra) + 4 * from, to - from);
  }

  /** `forward`, for coefficients in the kernels' memory. */
  forwardAt(f: Address, length: number, into: Spectrum): Spectrum {
    const { first, second } = this;
    this.split(f, length);
    first.forward(into, this.residues);
    second?.forward(into + first.bytes, this.residues + 4 * this.n);
    return into;
  }

  /** `product`, left in the kernels' memory until this transform is next used. */
  productAt(spectra: readonly Spectrum[]): Address {
    const { first, second } = this;
    first.product(this.residues, spectra, 0);
    second?.product(this.residues + 4 * this.n, spectra, first.bytes);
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
