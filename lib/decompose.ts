/** The stages that prove the dimensions of all the Galois orbits of a level, in order. */
import { UnprovedError } from "./base/errors.ts";
import { inWeight } from "./base/plain_text.ts";
import type { StepOptions } from "./base/progress.ts";
import { decomposeCharacter } from "./characters.ts";
import { charpolyOf } from "./charpoly/charpoly_mod.ts";
import { auxiliaryPrimes } from "./charpoly/primes.ts";
import { firstPrime } from "./charpoly/tuning.ts";
import { operatorOf } from "./graph/hecke_operator.ts";
import { hasTwists, weightKeys } from "./graph/level.ts";
import type { HeckeModule } from "./graph/module.ts";
import { wholeLimit } from "./graph/reach.ts";
import { modulesOf, type WeightOptions } from "./graph/space.ts";
import { spaceDimensions } from "./graph/trace_formula.ts";
import type { Signs } from "./graph/types.ts";
import { orbitsIn, smallLattices } from "./lift/small_orbits.ts";
import type { Lattice, Lifted } from "./lift/types.ts";
import { weilFactors } from "./lift/weil_factors.ts";
import { type Sieve, sieveModule } from "./sieve/sieve_degrees.ts";
import type { DecompositionRecord, SpaceDecomposition } from "./sieve/types.ts";

/** Refuses a space that twists keep from the sieve, if it is too large to factor. By default, any of the level. */
export function checkFactorable(level: number, weight = 2, dim?: number): void {
  if (!hasTwists(level)) return;
  dim ??= Math.max(...spaceDimensions(level, weight));
  if (dim <= wholeLimit(weight)) return;
  throw new UnprovedError(
    `Level ${level} has a space of dimension ${dim}${inWeight(weight)}, and decompose stops at ${
      wholeLimit(weight)
    } ` +
      "when 16 or an odd square divides the level. Use newforms for its small orbits.",
  );
}

export function decomposeSpaces(
  level: number,
  patterns: readonly Signs[],
  options: WeightOptions,
): SpaceDecomposition[] {
  if ((options.character ?? 1) > 1) return [decomposeCharacter(level, options)];
  checkFactorable(level, options.weight);
  return modulesOf(level, patterns, options).map((module) =>
    decomposeModule(module, 0, options).proof
  );
}

/** The sieve of a module, and the lattices of its orbits up to `maxDim`. */
export function sieveOf(
  module: HeckeModule,
  step: StepOptions,
  maxDim = 0,
): Sieve & { small: Lattice[] } {
  const { arithmetic: { level }, dim } = module, isSieved = !hasTwists(level);
  // One χ, modulo a wide prime, serves the search and the sieve. With no sieve, a narrow one is faster.
  const [nu] = isSieved ? auxiliaryPrimes(module) : [];
  const chi = dim > 0 && (isSieved || maxDim > 0)
    ? charpolyOf(operatorOf(module, undefined, nu ?? firstPrime(module)), { nu, ...step })
    : undefined;
  const small = chi && maxDim > 0
    ? smallLattices(weilFactors(chi, maxDim, step), maxDim, step)
    : [];
  return { ...sieveModule(module, isSieved ? chi : undefined, small, step), small };
}

/** The proof for a module, and its orbits up to `maxDim`. */
export function decomposeModule(
  module: HeckeModule,
  maxDim: number,
  { seed, onProgress }: StepOptions,
): { proof: SpaceDecomposition; orbits: Lifted[] } {
  const { orbitDims: orbit_dims, certificate, small } = sieveOf(
    module,
    { seed, onProgress },
    maxDim,
  );
  const proof = { ...module.arithmetic.keys, dim: module.dim, orbit_dims, certificate };
  return { proof, orbits: orbitsIn(module, small, maxDim) };
}

export function joinDecomposition(
  level: number,
  spaces: readonly SpaceDecomposition[],
  weight = 2,
  character = 1,
): DecompositionRecord {
  return {
    format: 1,
    level,
    ...weightKeys(level, weight, character),
    dim: spaces.reduce((sum, { dim }) => sum + dim, 0),
    spaces,
  };
}
