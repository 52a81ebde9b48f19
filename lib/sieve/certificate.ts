/** Writes down the shortest form of the sieve's argument. */
import { asInteger } from "../base/record.ts";
import { modelOf } from "../graph/space.ts";
import type { Space } from "../graph/types.ts";
import { splitKernel } from "../lift/split.ts";
import type { Kernel } from "../lift/types.ts";
import { sieveRests } from "./argument.ts";
import type { Certificate, ProvedFactor, Reduction } from "./types.ts";

/** A certificate keeps this many Weil sums even where degrees suffice, to tie the factors to χ. */
export const MIN_SUMS = 2;

/**
 * Keeps the fewest primes, and then the fewest Weil sums, that rule out every degree. So it does
 * not depend on the order in which the factors were proved. `rests` are `reductions` less the
 * kernels'.
 */
export function makeCertificate(
  space: Space,
  kernels: readonly Kernel[],
  reductions: readonly Reduction[],
  rests: readonly Reduction[],
  eta?: number,
): Certificate {
  const ell = modelOf(space).baseIndex;
  const primesNeeded = (list: readonly Reduction[]): number =>
    1 +
    sieveRests(space.dim, list, ell, eta).findIndex((step) => step.survivingDegrees.length === 0);
  const used = primesNeeded(rests);
  if (used === 0) throw new Error("the sieve stopped with a degree still possible");
  const shortened = (list: readonly Reduction[], count: number): Reduction[] =>
    list.slice(0, used).map(({ nu, degrees, weil_sums }) => (
      { nu, degrees, weil_sums: weil_sums.map((sums) => sums.slice(0, count)) }
    ));
  let count = MIN_SUMS;
  while (primesNeeded(shortened(rests, count)) === 0) count++;
  return {
    proved: kernels.map((kernel) => provedFactor(space, kernel)),
    primes: shortened(reductions, count),
    ...(eta === undefined ? {} : { eta }),
    ...(ell === 2 ? {} : { ell }),
  };
}

function provedFactor(space: Space, kernel: Kernel): ProvedFactor {
  const factor = { poly: kernel.poly.map(asInteger), multiplicity: kernel.multiplicity };
  if (kernel.multiplicity === 1) return factor;
  const { terms, polys } = splitKernel(space, kernel);
  return { ...factor, split_by: terms, orbit_polys: polys.map((f) => f.map(asInteger)) };
}
