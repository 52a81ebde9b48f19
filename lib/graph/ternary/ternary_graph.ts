/** The first step at a squarefree level: Birch's graph of ternary quadratic forms. */
import { firstGoodPrime, isPrime, primeFactors } from "../../algebra/primes.ts";
import { InputError, UnprovedError } from "../../errors.ts";
import { checkInteger, checkLevel } from "../../limits.ts";
import { checkOptions } from "../../options.ts";
import { type Tick, ticker } from "../../progress.ts";
import { type ResultKind, seal, trusted } from "../../seal.ts";
import { withSummary } from "../../summary.ts";
import { checkEntries, MAX_ELL } from "../limits.ts";
import type { GraphOptions } from "../supersingular/supersingular_graph.ts";
import type { TernaryGraph } from "../types.ts";
import { scaledMass } from "./first_lattice.ts";
import { type Classes, type Edges, forEachRow, walkClasses } from "./genus.ts";

const TERNARY_GRAPH: ResultKind<TernaryGraph> = {
  kind: "ternary graph",
  maker: "ternaryGraph",
  facts: [
    ...["level", "primes", "ell", "size", "gram", "orientations"] as const,
    ...["automorphisms", "flips", "neighbours", "edgeSigns"] as const,
  ],
  extras: ["old"],
};

/** The classes are all there, each once, just when their mass is that of Eichler's formula. */
export function checkMass({ level, primes, automorphisms }: Classes): void {
  const mass = automorphisms.reduce((sum, order) => sum + 24 / order, 0);
  if (mass === scaledMass(primes)) return;
  throw new UnprovedError(
    `The lattices found at level ${level} do not have the mass of the genus.`,
  );
}

function allEdges(classes: Classes, ell: number, tick: Tick): Edges {
  const { size } = classes, edges = new Uint32Array(size * (ell + 1));
  forEachRow(classes, [ell], Int32Array.from({ length: size }, (_, i) => i), (row, _, i) => {
    edges.set(row, (ell + 1) * i);
    if (i % 1024 === 0) tick(i / size);
  });
  return edges;
}

export function buildTernary(level: number, ell: number, tick: Tick): TernaryGraph {
  tick(0);
  const primes = primeFactors(level), first = firstGoodPrime(level);
  const { classes, edges: walked } = walkClasses(level, primes, first);
  checkMass(classes);
  const edges = ell === first ? walked : allEdges(classes, ell, tick),
    lower = level / primes.at(-1)!;
  const old = primes.length % 2 === 0 ? buildTernary(lower, firstGoodPrime(lower), () => {}) : null;
  const edgeSigns = new Uint8Array(edges), neighbours = new Int32Array(edges.buffer);
  for (let e = 0; e < neighbours.length; e++) neighbours[e] >>= 8;
  tick(1);
  return withSummary<TernaryGraph>(
    { kind: "ternary graph", ...classes, ell, neighbours, edgeSigns, old },
    ({ size }) =>
      `Ternary ${ell}-neighbour graph of level ${level}: ${size} ${
        size === 1 ? "class" : "classes"
      }`,
  );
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
  const { ell = firstGoodPrime(level) } = options;
  checkInteger("The degree ell", ell, 2, MAX_ELL);
  if (!isPrime(ell) || level % ell === 0) {
    throw new InputError(
      `The degree ell must be a prime that does not divide the level, not ${ell}. ` +
        `Use heckeOperator for T_${ell}.`,
    );
  }
  const classes = Math.ceil(scaledMass(primeFactors(level)) / 24);
  checkEntries(`The ${ell}-neighbour graph`, level, (ell + 1) * classes);
  const graph = buildTernary(level, ell, ticker("graph", options));
  if (graph.old) seal(TERNARY_GRAPH, graph.old);
  return seal(TERNARY_GRAPH, graph);
}

export function trustedTernary(caller: string, graph: TernaryGraph): TernaryGraph {
  const old = graph.old && trustedTernary(caller, graph.old);
  const remake = (): TernaryGraph => ternaryGraph(graph.level, { ell: graph.ell });
  return trusted(caller, TERNARY_GRAPH, graph, { old }, remake);
}
