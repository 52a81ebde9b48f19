/** The small factors of χ modulo one prime after another, for as long as lifting needs them. */
import { UnprovedError } from "../base/errors.ts";
import type { StepOptions } from "../base/progress.ts";
import { charpolyOf } from "../charpoly/charpoly_mod.ts";
import { auxiliaryPrimes } from "../charpoly/primes.ts";
import type { Chi } from "../charpoly/types.ts";
import type { Operator } from "../graph/types.ts";
import { MAX_ENTRY } from "./lattice.ts";
import type { ModularFactor } from "./types.ts";
import { weilFactors } from "./weil_factors.ts";

/** χ modulo one prime, and irreducible factors of it that include all those of small factors over ℤ. */
export interface Factored {
  readonly chi: Chi;
  readonly factors: readonly ModularFactor[];
}

export function* factorisations(
  operator: Operator,
  maxDim: number,
  { seed, onProgress }: StepOptions,
  first?: Factored,
): Generator<Factored> {
  if (first) yield first;
  for (const nu of auxiliaryPrimes(operator.space.level)) {
    if (nu === first?.chi.nu) continue;
    const chi = charpolyOf(operator, { nu, seed, onProgress });
    yield weilFactors(chi, maxDim, { seed });
  }
}

/** For when the primes run out. */
export function unsettled({ space }: Operator, maxDim: number): UnprovedError {
  return new UnprovedError(
    `At level ${space.level}, a possible factor of χ of degree at most ${maxDim} was neither lifted ` +
      `nor refuted. Its eigenvectors may have entries past the limit of ${MAX_ENTRY}.`,
  );
}
