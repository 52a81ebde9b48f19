/** The one place that tells the kinds of graph apart. */
import { firstGoodPrime, isSquare } from "../algebra/primes.ts";
import { failedCheck } from "../base/errors.ts";
import { remembered } from "../base/once.ts";
import { inWeight } from "../base/plain_text.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import { buildCartan } from "./symbols/cartan/cartan_graph.ts";
import {
  cartanModule,
  cartanSpace,
  polynomialModule,
  polynomialSpace,
} from "./symbols/cartan/cartan_space.ts";
import { hasSeries, signsText } from "./level.ts";
import type { HeckeModule } from "./module.ts";
import { foldedModule, foldedSpace } from "./supersingular/fold.ts";
import { buildSupersingular } from "./supersingular/isogenies.ts";
import {
  harmonicModule,
  harmonicSpace,
  signedSpace,
  ternaryModule,
} from "./ternary/signed_space.ts";
import { buildTernary } from "./ternary/ternary_graph.ts";
import { newTrace } from "./trace_formula.ts";
import type {
  AtkinLehnerSpace,
  CartanSpace,
  Graph,
  Signs,
  Space,
  SupersingularGraph,
  TernarySpace,
  WeightedSpace,
} from "./types.ts";

/** The weight is 2 by default. A character has its parity, and goes by the least Conrey index of its orbit. */
export type WeightOptions = StepOptions & { readonly weight?: number; readonly character?: number };

/** The modules with the given signs, on the faster graph of a level, or on one that has rows. */
export function modulesOf(...choice: Parameters<typeof spacesOf>): HeckeModule[] {
  return spacesOf(...choice).map(moduleOf);
}

export function spacesOf(
  level: number,
  patterns: readonly Signs[],
  options: WeightOptions = {},
  byRows = false,
): (Space | WeightedSpace)[] {
  const build = isSquare(level)
    ? buildCartan
    : hasSeries(level, options.weight) && !byRows
    ? buildSupersingular
    : buildTernary;
  const graph = build(level, firstGoodPrime(level), ticker("graph", options));
  return patterns.map((signs) => spaceOf(graph, signs, options.weight));
}

/** Birch's graph of the same prime, as its two modules. */
const twinsOf = remembered(
  ({ level }: Graph): HeckeModule[] => modulesOf(level, [[1], [-1]], {}, true),
  new WeakMap(),
);

const KINDS = {
  "graph": {
    space: (graph: SupersingularGraph, [fricke]: Signs) => foldedSpace(graph, fricke),
    module: (space: AtkinLehnerSpace) =>
      foldedModule(space, () => twinsOf(space.graph)[space.fricke > 0 ? 0 : 1]),
  },
  "ternary graph": { space: signedSpace, module: ternaryModule },
  "cartan graph": { space: cartanSpace, module: cartanModule },
} as Record<
  Graph["kind"],
  { space(graph: Graph, signs: Signs): Space; module(space: Space): HeckeModule }
>;

/** The supersingular graph has no weight above 2. */
const WEIGHTED = {
  "ternary graph": { space: harmonicSpace, module: harmonicModule },
  "cartan graph": { space: polynomialSpace, module: polynomialModule },
} as Record<Graph["kind"], {
  space(graph: Graph, signs: Signs, weight: number): WeightedSpace;
  module(space: WeightedSpace): HeckeModule;
}>;

export function spaceOf(graph: Graph, signs: Signs): Space;
export function spaceOf(graph: Graph, signs: Signs, weight?: number): Space | WeightedSpace;
export function spaceOf(graph: Graph, signs: Signs, weight = 2): Space | WeightedSpace {
  if (weight > 2) return WEIGHTED[graph.kind].space(graph, signs, weight);
  const space = KINDS[graph.kind].space(graph, signs);
  if (space.dim === newTrace(graph.level, signs, 1)) return space;
  throw failedCheck(`The dimension of ${spaceName(space)}`);
}

/** It reads the data alone, so a space need not be trusted first. One of weight 2 may say so, or not. */
export const weightOf = (space: Space | WeightedSpace): number =>
  (space as Partial<WeightedSpace>).weight ?? 2;

export const isWeighted = (space: Space | WeightedSpace): space is WeightedSpace =>
  weightOf(space) > 2;

export const moduleOf: (space: Space | WeightedSpace) => HeckeModule = remembered(
  (space: Space | WeightedSpace) =>
    isWeighted(space)
      ? WEIGHTED[space.graph.kind].module(space)
      : KINDS[space.graph.kind].module(space),
  new WeakMap(),
);

/** It reads the data alone, so a space need not be trusted first. */
export function signsOf(space: Space | WeightedSpace): Signs {
  return space.graph.kind === "graph"
    ? [space.fricke]
    : (space as TernarySpace | CartanSpace).signs;
}

/** "level 389 with w = +1". */
export function spaceName(space: Space | WeightedSpace): string {
  const weight = inWeight(weightOf(space));
  return `level ${space.level}${weight} with ${signsText(space.level, signsOf(space))}`;
}
