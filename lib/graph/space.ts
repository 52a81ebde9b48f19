/** All that the later stages know of a space beyond its size and weights, on either graph. */
import { firstGoodPrime, isPrime, primeFactors } from "../algebra/primes.ts";
import { type StepOptions, type Tick, ticker } from "../progress.ts";
import { withSummary } from "../summary.ts";
import { signsText } from "./signs.ts";
import { SparseBuilder, type SparseMatrix } from "./sparse_matrix.ts";
import {
  addFoldedRows,
  foldedCoordinates,
  foldedScales,
  foldedSpace,
} from "./supersingular/fold.ts";
import { buildSupersingular } from "./supersingular/supersingular_graph.ts";
import { addSignedRows, signedCoordinates, signedSpace } from "./ternary/signed_space.ts";
import { buildTernary } from "./ternary/ternary_graph.ts";
import type { Graph, Signs, Space, TernarySpace } from "./types.ts";

/** The spaces with the given signs, on the faster graph of a squarefree level. */
export function spacesOf(level: number, patterns: readonly Signs[], options: StepOptions): Space[] {
  const build = isPrime(level) ? buildSupersingular : buildTernary;
  const graph = build(level, firstGoodPrime(level), ticker("graph", options));
  return patterns.map((signs) => spaceOf(graph, signs));
}

export function spaceOf(graph: Graph, signs: Signs): Space {
  return withSummary<Space>(
    graph.kind === "graph" ? foldedSpace(graph, signs[0]) : signedSpace(graph, signs),
    (space) => `Atkin–Lehner space of ${spaceName(space)}: dimension ${space.dim}`,
  );
}

export function isTernary(space: Space): space is TernarySpace {
  return space.graph.kind === "ternary graph";
}

export function signsOf(space: Space): Signs {
  return isTernary(space) ? space.signs : [space.fricke];
}

/** "level 389 with w = +1". */
export function spaceName(space: Space): string {
  return `level ${space.level} with ${signsText(space.level, signsOf(space))}`;
}

/** The ℓ₀ whose operator the later stages work with. Level 2 has no forms, and T₂ serves there. */
export function baseIndex(space: Space): number {
  return isTernary(space) ? firstGoodPrime(space.level) : 2;
}

/** The eigenvalue −w_q of T_q, for a prime q of the level. */
export function badEigenvalue(space: Space, q: number): number {
  return -signsOf(space)[primeFactors(space.level).indexOf(q)];
}

/** The space of a lower level whose newforms are this one's old forms, each once, if it has any. */
export function oldSpaceOf(space: Space): Space | undefined {
  if (!isTernary(space) || space.oldDim === 0) return undefined;
  return spaceOf(space.graph.old!, space.signs.slice(0, -1));
}

export function hasEisenstein(space: Space): boolean {
  return space.size > space.dim + (isTernary(space) ? space.oldDim : 0);
}

/**
 * The factors that turn a divisor into a function on the vertices. In those terms a row of T_ℓ has
 * an absolute sum of at most ℓ + 1. Each divides 24, and so does each weight.
 */
export function scalesOf(space: Space): Uint8Array {
  return isTernary(space) ? space.weights : foldedScales(space);
}

const coordinateCache = new WeakMap<Space, Int32Array>();

/** The coordinate of each vertex of the graph, or −1 if the space has none. */
export function coordinatesOf(space: Space): Int32Array {
  const coordinates = coordinateCache.get(space) ??
    (isTernary(space) ? signedCoordinates(space) : foldedCoordinates(space));
  coordinateCache.set(space, coordinates);
  return coordinates;
}

/**
 * The rows of T_ℓ at the given coordinates, for a prime ℓ that does not divide the level. By default
 * it gives them all, which costs far less than one at a time.
 */
export function heckeRows(
  space: Space,
  ell: number,
  at?: readonly number[],
  tick?: Tick,
): SparseMatrix {
  const starts = at ? Int32Array.from(at, (a) => space.vertices[a]) : space.vertices;
  const builder = new SparseBuilder(starts.length, space.size, ell + 1);
  const coordinates = coordinatesOf(space);
  if (isTernary(space)) addSignedRows(builder, space, coordinates, ell, starts, tick);
  else addFoldedRows(builder, space, coordinates, ell, starts, tick);
  return builder.finish();
}
