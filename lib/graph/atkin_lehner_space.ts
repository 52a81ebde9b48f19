/** Folds a graph by Frobenius, which acts as −w_p. */
import { InputError } from "../errors.ts";
import { withSummary } from "../summary.ts";
import { checkKind } from "./limits.ts";
import type { AtkinLehnerSpace, SupersingularGraph } from "./types.ts";

/** Half the number of automorphisms of the curve with j in F_p. */
function weight(j: number, p: number): number {
  if (p <= 3) return p === 2 ? 12 : 6;
  return j === 0 ? 3 : j === 1728 % p ? 2 : 1;
}

/**
 * The part of a graph's divisors on which w_p acts as `fricke`, the LMFDB's `fricke_eigenval`. Its
 * coordinates are the same for every graph of the level.
 *
 * @example
 * ```ts
 * import { atkinLehnerSpace, supersingularGraph } from "@mestre/mestre";
 * const graph = supersingularGraph(389);
 * console.log(atkinLehnerSpace(graph, +1).dim, atkinLehnerSpace(graph, -1).dim); // 11 21
 * ```
 */
export function atkinLehnerSpace(graph: SupersingularGraph, fricke: 1 | -1): AtkinLehnerSpace {
  checkKind(graph, "graph", "atkinLehnerSpace", "supersingularGraph");
  if (fricke !== 1 && fricke !== -1) {
    throw new InputError("The eigenvalue of w_p must be the number +1 or -1.");
  }
  const { level, conjugate, re } = graph, least = fricke === 1 ? 1 : 0;
  let size = 0;
  for (let i = 0; i < graph.size; i++) if (conjugate[i] - i >= least) size++;
  const vertices = new Int32Array(size), weights = new Uint8Array(size);
  for (let i = 0, a = 0; a < size; i++) {
    if (conjugate[i] - i < least) continue;
    vertices[a] = i;
    weights[a++] = conjugate[i] === i ? weight(re[i], level) : 2;
  }
  const dim = fricke === 1 ? size : size - 1;
  return withSummary<AtkinLehnerSpace>(
    { kind: "space", graph, level, fricke, dim, size, vertices, weights },
    () =>
      `Atkin–Lehner space of level ${level} with w = ${
        fricke === 1 ? "+1" : "−1"
      }: dimension ${dim}`,
  );
}
