/** What a transform needs from the kernels that carry it out. */
import type { Address } from "../../kernels/memory.ts";

/** A transformed polynomial in the kernels' memory. */
export type Spectrum = Address;

export interface Plan {
  /** The size of a spectrum. */
  readonly bytes: number;
  /** Transforms the residues, and may overwrite them. */
  forward(to: Spectrum, residues: Address): void;
  /** Writes the residues of a₀·b₀ + a₁·b₁ + …, from `offset` bytes into [a₀, b₀, a₁, b₁, …]. */
  product(residues: Address, spectra: readonly Spectrum[], offset: number): void;
}
