/** The first step: the supersingular isogeny graph of a level. */
import { isPrime } from "../../algebra/primes.ts";
import { InputError } from "../../errors.ts";
import { checkInteger, checkPrimeLevel } from "../../limits.ts";
import { type StepOptions, type Tick, ticker } from "../../progress.ts";
import { withSummary } from "../../summary.ts";
import { neighboursOnWalk } from "./isogenies.ts";
import { checkOptions } from "../../options.ts";
import { type ResultKind, seal } from "../../seal.ts";
import { checkEntries, MAX_ELL } from "../limits.ts";
import type { SupersingularGraph } from "../types.ts";
import { supersingularCount, walk } from "./walk.ts";

/**
 * The options of {@linkcode supersingularGraph} and `ternaryGraph`.
 *
 * @example
 * ```ts
 * import { type GraphOptions, supersingularGraph } from "@mestre/mestre";
 * const options: GraphOptions = { ell: 3 };
 * console.log(supersingularGraph(389, options));
 * ```
 */
export interface GraphOptions extends StepOptions {
  /** The degree of the edges: a prime up to 199 that does not divide the level. By default the least. */
  readonly ell?: number;
}

/**
 * The graph of ℓ-isogenies between the supersingular j-invariants in characteristic `level`. The
 * numbering of the vertices depends on the level alone.
 *
 * @example
 * ```ts
 * import { supersingularGraph } from "@mestre/mestre";
 * const graph = supersingularGraph(11);
 * console.log(graph.re); // j = 1728 ≡ 1 and j = 0
 * console.log(graph.neighbours); // three for each vertex
 * ```
 */
export function supersingularGraph(level: number, options: GraphOptions = {}): SupersingularGraph {
  checkPrimeLevel(level);
  options = checkOptions("supersingularGraph", options, { ell: 3 }, arguments[2]);
  const { ell = level === 2 ? 3 : 2 } = options, tick = ticker("graph", options);
  checkInteger("The degree ell", ell, 2, MAX_ELL);
  if (!isPrime(ell) || ell === level) {
    throw new InputError(
      `The degree ell must be a prime other than the level, not ${ell}. ` +
        `Use heckeOperator for T_${ell}.`,
    );
  }
  checkEntries(`The ${ell}-isogeny graph`, level, (ell + 1) * supersingularCount(level));
  return seal(SUPERSINGULAR_GRAPH, buildSupersingular(level, ell, tick));
}

export const SUPERSINGULAR_GRAPH: ResultKind<SupersingularGraph> = {
  kind: "graph",
  maker: "supersingularGraph",
  facts: ["level", "ell", "size", "nonResidue", "re", "im", "conjugate", "neighbours"],
};

export function buildSupersingular(level: number, ell: number, tick: Tick): SupersingularGraph {
  tick(0);
  const base = walk(level), neighbours = neighboursOnWalk(base, ell, tick);
  tick(1);
  return withSummary<SupersingularGraph>({ kind: "graph", ...base, ell, neighbours }, summary);
}

function summary({ ell, level, size, im }: SupersingularGraph): string {
  const rational = im.reduce((count, y) => y === 0 ? count + 1 : count, 0);
  return `Supersingular ${ell}-isogeny graph of level ${level}: ` +
    `${size} ${size === 1 ? "vertex" : "vertices"}, ${rational} in F_${level}`;
}
