/** The first step: the graph of a level. */
import { firstGoodPrime, isPrime, primeFactors } from "../algebra/primes.ts";
import { InputError } from "../base/errors.ts";
import { MAX_ELL } from "../base/limits.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import { buildSupersingular } from "../graph/supersingular/isogenies.ts";
import { supersingularCount } from "../graph/supersingular/walk.ts";
import { scaledMass } from "../graph/ternary/first_lattice.ts";
import { buildTernary } from "../graph/ternary/ternary_graph.ts";
import type { Graph, SupersingularGraph, TernaryGraph } from "../graph/types.ts";
import { checkEntries, checkInteger, checkLevel, checkPrimeLevel } from "./checks.ts";
import { checkOptions } from "./options.ts";
import { checkKind, type ResultKind, seal, trusted } from "./seal.ts";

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

const SUPERSINGULAR: ResultKind<SupersingularGraph> = {
  kind: "graph",
  maker: "supersingularGraph",
  facts: ["level", "ell", "size", "nonResidue", "re", "im", "conjugate", "neighbours"],
  summary: ({ ell, level, size, im }) =>
    `Supersingular ${ell}-isogeny graph of level ${level}: ${size} ` +
    `${size === 1 ? "vertex" : "vertices"}, ${im.filter((y) => y === 0).length} in F_${level}`,
};

const TERNARY: ResultKind<TernaryGraph> = {
  kind: "ternary graph",
  maker: "ternaryGraph",
  facts: [
    ...["level", "primes", "ell", "size", "gram", "orientations"] as const,
    ...["automorphisms", "flips", "neighbours", "edgeSigns"] as const,
  ],
  extras: ["old"],
  summary: ({ ell, level, size }) =>
    `Ternary ${ell}-neighbour graph of level ${level}: ${size} ${size === 1 ? "class" : "classes"}`,
};

/** The results of the calls that make graphs, and those calls. */
const GRAPHS = {
  "graph": { result: SUPERSINGULAR, make: supersingularGraph },
  "ternary graph": { result: TERNARY, make: ternaryGraph },
} as Record<
  string,
  { result: ResultKind<Graph>; make(level: number, options: GraphOptions): Graph }
>;

export function sealGraph<G extends Graph>(graph: G): G {
  if ("old" in graph && graph.old) sealGraph(graph.old);
  return seal(GRAPHS[graph.kind].result, graph);
}

export function trustedGraph(caller: string, graph: Graph): Graph {
  const { result, make } = GRAPHS[Object.hasOwn(GRAPHS, graph?.kind) ? graph.kind : "graph"];
  checkKind(caller, { ...result, maker: "supersingularGraph or ternaryGraph" }, graph);
  const parents = "old" in graph && graph.old ? { old: trustedGraph(caller, graph.old) } : {};
  return trusted(
    caller,
    result,
    graph,
    parents as Partial<Graph>,
    () => make(graph.level, { ell: graph.ell }),
  );
}

/** The degree of the edges that the options ask for. `rule` words what it may be. */
function degreeIn({ ell: given }: GraphOptions, level: number, rule: string): number {
  const ell = given === undefined ? firstGoodPrime(level) : given;
  checkInteger("The degree ell", ell, 2, MAX_ELL);
  if (isPrime(ell) && level % ell !== 0) return ell;
  throw new InputError(
    `The degree ell must be a prime ${rule}, not ${ell}. Use heckeOperator for T_${ell}.`,
  );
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
  const ell = degreeIn(options, level, "other than the level");
  checkEntries(`The ${ell}-isogeny graph`, level, (ell + 1) * supersingularCount(level));
  return sealGraph(buildSupersingular(level, ell, ticker("graph", options)));
}

/**
 * Birch's graph of a squarefree level: the classes of ternary lattices, proved to be all by their
 * mass, and the signed edges to their ℓ-neighbours. The numbering depends on the level alone.
 *
 * @example
 * ```ts
 * import { ternaryGraph } from "@mestre/mestre";
 * const graph = ternaryGraph(65);
 * console.log(graph.neighbours, graph.edgeSigns); // three edges for each class
 * ```
 */
export function ternaryGraph(level: number, options: GraphOptions = {}): TernaryGraph {
  checkLevel(level);
  options = checkOptions("ternaryGraph", options, { ell: 3 }, arguments[2]);
  const ell = degreeIn(options, level, "that does not divide the level");
  const classes = Math.ceil(scaledMass(primeFactors(level)) / 24);
  checkEntries(`The ${ell}-neighbour graph`, level, (ell + 1) * classes);
  return sealGraph(buildTernary(level, ell, ticker("graph", options)));
}
