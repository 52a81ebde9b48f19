/** The stages that prove the dimensions of all the Galois orbits of a level, in order. */
import { charpolyMod } from "./charpoly/charpoly_mod.ts";
import { auxiliaryPrimes } from "./charpoly/primes.ts";
import { atkinLehnerSpace } from "./graph/atkin_lehner_space.ts";
import { heckeOperator } from "./graph/hecke_operator.ts";
import { supersingularGraph } from "./graph/supersingular/supersingular_graph.ts";
import type { SupersingularGraph } from "./graph/types.ts";
import type { StepOptions } from "./progress.ts";
import { sieveDegrees } from "./sieve/sieve_degrees.ts";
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
  /** The prime p. */
  readonly level: number;
  /** The dimension of S₂(Γ₀(p)). */
  readonly dim: number;
  /** The space with w_p = +1, and then the one with w_p = −1. */
  readonly spaces: readonly SpaceDecomposition[];
}

/**
 * The proved dimensions of all the Galois orbits of newforms of a prime level, with a certificate
 * for each Atkin–Lehner space. It throws an `UnprovedError` if a space cannot be settled.
 *
 * @example
 * ```ts
 * import { decompose } from "@mestre/mestre";
 * console.log(decompose(389).spaces.map((space) => space.orbit_dims)); // [[2, 3, 6], [1, 20]]
 * ```
 */
export function decompose(level: number, options: StepOptions = {}): DecompositionRecord {
  const graph = supersingularGraph(level, { seed: options.seed, onProgress: options.onProgress });
  return joinDecomposition(level, [
    decomposeSpace(graph, 1, options),
    decomposeSpace(graph, -1, options),
  ]);
}

/** One χ and one factorisation, modulo a wide prime, serve both the lifting and the sieve. */
export function decomposeSpace(
  graph: SupersingularGraph,
  fricke: 1 | -1,
  { seed, onProgress }: StepOptions = {},
): SpaceDecomposition {
  const space = atkinLehnerSpace(graph, fricke), [nu] = auxiliaryPrimes();
  const chi = charpolyMod(heckeOperator(space, 2), { nu, seed, onProgress });
  const { orbitDims, certificate } = sieveDegrees(space, chi, [], { seed, onProgress });
  return { fricke_eigenval: fricke, dim: space.dim, orbit_dims: orbitDims, certificate };
}

export function joinDecomposition(
  level: number,
  [plus, minus]: readonly SpaceDecomposition[],
): DecompositionRecord {
  return { format: 1, level, dim: plus.dim + minus.dim, spaces: [plus, minus] };
}
