/** The stages that prove the dimensions of all the Galois orbits of a level, in order. */
import { charpolyOf } from "./charpoly/charpoly_mod.ts";
import { auxiliaryPrimes } from "./charpoly/primes.ts";
import { operatorOf } from "./graph/hecke_operator.ts";
import { signKeys, signPatterns } from "./graph/signs.ts";
import { baseIndex, signsOf, spacesOf } from "./graph/space.ts";
import type { Signs, Space } from "./graph/types.ts";
import { kernelsOf, orbitsIn } from "./lift/lift_orbits.ts";
import type { Lifted } from "./lift/types.ts";
import { weilFactors } from "./lift/weil_factors.ts";
import { checkLevel } from "./limits.ts";
import { checkOptions } from "./options.ts";
import type { StepOptions } from "./progress.ts";
import { sieveSpace } from "./sieve/sieve_degrees.ts";
import type { SpaceDecomposition } from "./sieve/types.ts";

export type { SpaceDecomposition };

/**
 * The decomposition of one level, as `decompose --json` prints it.
 *
 * @example
 * ```ts
 * import { decompose, type DecompositionRecord } from "@mestre/mestre";
 * const record: DecompositionRecord = decompose(389);
 * console.log(JSON.stringify(record));
 * ```
 */
export interface DecompositionRecord {
  /** The version of this layout. */
  readonly format: 1;
  /** The level N. */
  readonly level: number;
  /** The dimension of the newforms of S₂(Γ₀(N)). */
  readonly dim: number;
  /** A space for each pattern of signs, in lexicographic order with +1 first. */
  readonly spaces: readonly SpaceDecomposition[];
}

/**
 * The proved dimensions of all the Galois orbits of newforms of a squarefree level, with a
 * certificate for each Atkin–Lehner space. It throws an `UnprovedError` if a space cannot be settled.
 *
 * @example
 * ```ts
 * import { decompose } from "@mestre/mestre";
 * console.log(decompose(389).spaces.map((space) => space.orbit_dims)); // [[2, 3, 6], [1, 20]]
 * ```
 */
export function decompose(level: number, options: StepOptions = {}): DecompositionRecord {
  checkLevel(level);
  options = checkOptions("decompose", options, {}, arguments[2]);
  return joinDecomposition(level, decomposeSpaces(level, signPatterns(level), options));
}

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
  const chi = charpolyOf(operatorOf(space, baseIndex(space)), { nu, ...step });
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
