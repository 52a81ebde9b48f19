/**
 * Exact products modulo a prime q < 2²⁴, with each residue written as u + v·ω for a square root ω of
 * e = −1, −2 or 2. One of those is a square, and then u and v have about half the bits of q. As ω² is
 * small, a product has two parts where that of two digits would have three.
 */
import { type Address, allocate, kernels } from "../../kernels/memory.ts";
import { centred, mod, powMod, sqrtMod } from "../modular.ts";
import { normBound, tableFor } from "./fft_plan.ts";
import type { Plan, Spectrum } from "./plan.ts";

interface Pairs {
  readonly q: number;
  readonly e: number;
  readonly omega: number;
  /** A reduced basis (a, b), (c, d) of the pairs that stand for 0, with determinant q. */
  readonly basis: readonly [number, number, number, number];
  /** No pair has a greater u² + |e|·v². That bounds what it adds to either part of a product. */
  readonly largest: number;
}

let last: Pairs | undefined;

export function pairsFor(q: number): Pairs {
  if (last?.q === q) return last;
  const e = [-1, -2, 2].find((e) => powMod(mod(e, q), (q - 1) / 2, q) === 1)!;
  const omega = centred(sqrtMod(mod(e, q), q), q),
    norm = (u: number, v: number): number => u * u + Math.abs(e) * v * v;
  let [a, b, c, d] = [q, 0, -omega, 1];
  while (norm(c, d) < norm(a, b)) {
    const k = Math.round((a * c + Math.abs(e) * b * d) / norm(c, d));
    [a, b, c, d] = [c, d, k * c - a, k * d - b];
  }
  // The kernel's quotients are floats below 2¹³, so they are within 0.502 of the true ones.
  const largest = 0.502 ** 2 * Math.max(norm(a + c, b + d), norm(a - c, b - d));
  return last = { q, e, omega, basis: [a, b, c, d], largest };
}

/** Whether the plan is exact for a sum of `pairs` products. */
export function fitsPairs(size: number, q: number, pairs: number): boolean {
  return q < 2 ** 24 && pairs * size * pairsFor(q).largest < normBound(size);
}

export class PairPlan implements Plan {
  readonly bytes: number;
  private readonly pairs: Pairs;
  /** Holds a product's spectrum on the way back, and the u and v on the way there. */
  private readonly scratch: Address;

  constructor(private readonly size: number, q: number) {
    this.pairs = pairsFor(q);
    this.bytes = 16 * size;
    this.scratch = allocate(this.bytes);
  }

  forward(to: Spectrum, residues: Address): void {
    const { size, scratch, pairs: { q, basis: [a, b, c, d] } } = this;
    kernels.fftPairs(scratch, residues, size, q, a, b, c, d);
    kernels.fftForward(to, scratch, size, tableFor(size));
    kernels.fftForward(to + 8 * size, scratch + 4 * size, size, tableFor(size));
  }

  product(residues: Address, spectra: readonly Spectrum[], offset: number): void {
    const { size, scratch, pairs: { q, e, omega } } = this;
    for (let k = 0; k < spectra.length; k += 2) {
      kernels.fftMultiplyPairs(
        scratch,
        spectra[k] + offset,
        spectra[k + 1] + offset,
        size,
        e,
        +(k > 0),
      );
    }
    kernels.fftInverse(residues, scratch + 8 * size, size, tableFor(size), q, 0);
    kernels.fftInverse(residues, scratch, size, tableFor(size), q, omega);
  }
}
