/** The stages that prove the dimensions of all the Galois orbits of a level, in order. */
import type { StepOptions } from "./base/progress.ts";
import { charpolyOf } from "./charpoly/charpoly_mod.ts";
import { auxiliaryPrimes } from "./charpoly/primes.ts";
import { operatorOf } from "./graph/hecke_operator.ts";
import { signKeys } from "./graph/level.ts";
import { signsOf, spacesOf } from "./graph/space.ts";
import type { Signs, Space } from "./graph/types.ts";
import { kernelsOf, orbitsIn } from "./lift/lift_orbits.ts";
import type { Lifted } from "./lift/types.ts";
import { weilFactors } from "./lift/weil_factors.ts";
import { sieveSpace } from "./sieve/sieve_degrees.ts";
import type { DecompositionRecord, SpaceDecomposition } from "./sieve/types.ts";

export function decomposeSpaces(
  level: number,
  patterns: readonly Signs[],
  options: StepOptions,
): SpaceDecomposition[] {
  return spacesOf(level, patterns, options).map((space) => decomposeSpace(space, 0, options).proof);
}

/** One χ, modulo a wide prime, serves the sieve and the search for the orbits up to `maxDim`. */
export function decomposeSpace(
  space: Space,
  maxDim: number,
  { seed, onProgress }: StepOptions,
): { proof: SpaceDecomposition; orbits: Lifted[] } {
  const [nu] = auxiliaryPrimes(), step = { seed, onProgress };
  const chi = charpolyOf(operatorOf(space), { nu, ...step });
  const kernels = maxDim > 0 ? kernelsOf(weilFactors(chi, maxDim, step), maxDim, step) : [];
  const { orbitDims: orbit_dims, certificate } = sieveSpace(space, chi, kernels, step);
  return {
    proof: { ...signKeys(space.level, signsOf(space)), dim: space.dim, orbit_dims, certificate },
    orbits: orbitsIn(space, kernels, maxDim),
  };
}

export function joinDecomposition(
  level: number,
  spaces: readonly SpaceDecomposition[],
): DecompositionRecord {
  return { format: 1, level, dim: spaces.reduce((sum, { dim }) => sum + dim, 0), spaces };
}
