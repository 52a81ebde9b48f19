/** The one place that tells the kinds of graph apart. */
import { firstGoodPrime, primeFactors } from "../algebra/primes.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import { hasSeries, signsText } from "./level.ts";
import type { Model } from "./model.ts";
import { foldedModel, foldedSpace } from "./supersingular/fold.ts";
import { buildSupersingular } from "./supersingular/isogenies.ts";
import { signedModel, signedSpace } from "./ternary/signed_space.ts";
import { buildTernary } from "./ternary/ternary_graph.ts";
import type { Graph, Signs, Space, TernarySpace } from "./types.ts";

/** The spaces with the given signs, on the faster graph of a level, or on one whose route is rows. */
export function spacesOf(
  level: number,
  patterns: readonly Signs[],
  options: StepOptions,
  byRows = false,
): Space[] {
  const build = hasSeries(level) && !byRows ? buildSupersingular : buildTernary;
  const graph = build(level, firstGoodPrime(level), ticker("graph", options));
  return patterns.map((signs) => spaceOf(graph, signs));
}

export function spaceOf(graph: Graph, signs: Signs): Space {
  return graph.kind === "graph" ? foldedSpace(graph, signs[0]) : signedSpace(graph, signs);
}

export function isTernary(space: Space): space is TernarySpace {
  return space.graph.kind === "ternary graph";
}

const models = new WeakMap<Space, Model>();

export function modelOf(space: Space): Model {
  if (!models.has(space)) {
    models.set(space, isTernary(space) ? signedModel(space) : foldedModel(space));
  }
  return models.get(space)!;
}

/** It reads the data alone, so a space need not be trusted first. */
export function signsOf(space: Space): Signs {
  return isTernary(space) ? space.signs : [space.fricke];
}

/** "level 389 with w = +1". */
export function spaceName(space: Space): string {
  return `level ${space.level} with ${signsText(space.level, signsOf(space))}`;
}

/** The eigenvalue −w_q of T_q, for a prime q of the level. */
export function badEigenvalue(space: Space, q: number): number {
  return -signsOf(space)[primeFactors(space.level).indexOf(q)];
}
