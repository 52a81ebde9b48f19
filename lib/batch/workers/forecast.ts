/** What a level will cost, before its forms are known. It steers the estimate of the time left. */
import { goodPrimes, isSquare, primeDivisors } from "../../algebra/primes.ts";
import {
  countingCost,
  curvesCost,
  factoringCosts,
  NEIGHBOUR_SECONDS,
  rowCost,
  seriesCosts,
  sumOf,
} from "../../base/cost.ts";
import type { Progress } from "../../base/progress.ts";
import { defaultTerms, edgeSeconds, hasCurves, hasSeries, hasTwists } from "../../graph/level.ts";
import { isBetterWhole } from "../../graph/reach.ts";
import { levelCost, matrixCosts, twistCount, type Work } from "./cost.ts";

/** The part of a search that each stage takes. */
export type Shares = Readonly<Partial<Record<Progress["stage"], number>>>;

/** Rough seconds on one core. */
export interface Forecast {
  /** Up to the orbits and the sieve. */
  readonly search: number;
  /** The steps that say for themselves what they cost, once they have begun. */
  readonly expansion: number;
  /** Where they are not the usual ones. */
  readonly shares?: Shares;
}

export const totalOf = ({ search, expansion }: Forecast): number => search + expansion;

/** Seconds to reduce a long entry of a matrix modulo one prime. */
const REDUCTION_SECONDS = 4e-8;

/** About that of each space of a level. */
export const spaceDimension = (level: number, weight: number): number =>
  primeDivisors(level).reduce(
    (product, q) => product * (q - 1) / (2 * q),
    (weight - 1) * level / 12,
  );

/** The stages of a search for small orbits above weight 2, any of which may be the longest. */
function higherSearch(level: number, weight: number): Omit<Forecast, "expansion"> {
  const usual = levelCost(level, { decompose: false, newforms: false }, weight);
  const graph = matrixCosts(level, weight).seconds, rest = usual - graph;
  const isWhole = isBetterWhole(level, weight, spaceDimension(level, weight));
  const lift = isWhole ? wholeCost(level, weight) : 0, search = usual + lift;
  return {
    search,
    shares: {
      "graph": graph / search,
      "charpoly": 0.9 * rest / search,
      "small factors": 0.05 * rest / search,
      "lift": (0.05 * rest + lift) / search,
    },
  };
}

export function searchCost(level: number, decompose: boolean, weight = 2): number {
  if (weight > 2 && !decompose) return higherSearch(level, weight).search;
  if (decompose || !hasSeries(level, weight)) {
    return levelCost(level, { decompose, newforms: false }, weight);
  }
  // The figures of the shards must stay as they are, and overrate χ at a large prime.
  const x = level / 1e6;
  // The last term is for vectors that have outgrown the caches.
  return 0.005 + 1.2 * x + 0.29 * x * x + (x / 6.3) ** 4;
}

/** Seconds for an edge of a row. Above weight 2 there are no circuits, and each edge moves a polynomial. */
export const rowEdge = (level: number, weight: number): number =>
  weight === 2 ? edgeSeconds(level) : (weight - 1) * NEIGHBOUR_SECONDS;

/** Factoring every space over ℤ. θ is not known yet, and has more terms the more twists there are. */
function wholeCost(level: number, weight: number): number {
  const spaces = 2 ** primeDivisors(level).length, isTernary = !isSquare(level), rank = weight - 1;
  const dimension = spaceDimension(level, weight), dim = 0.85 * dimension;
  const ells = goodPrimes(level, (isTernary ? 1 : 2) * Math.log2(twistCount(level)) + 1);
  const width = rank * sumOf(ells.map((ell) => isTernary ? ell + 1 : 2.5 * ell));
  const square = Math.min(
    Number.MAX_VALUE,
    sumOf(ells.map((ell, i) => Math.max(1, i) ** 2 * ell ** rank)),
  );
  const isMutual = isTernary && weight === 2, moduli = dim * Math.log2(square) / 46;
  const reductions = weight === 2
    ? 0
    : matrixCosts(level, weight).entries * moduli * REDUCTION_SECONDS;
  return spaces * sumOf(factoringCosts({ dim, dimension, width, square, isMutual })) + reductions;
}

/** The same for `decompose`, where twists call for it. */
export const factoringCost = (level: number, weight = 2): number =>
  hasTwists(level) ? wholeCost(level, weight) : 0;

const primesTo = (x: number): number => x / Math.max(1, Math.log(x) - 1);

/** The a_ℓ up to `terms` of that many orbits, which may be a fraction: the chance of one. */
export function expansionCost(level: number, terms: number, orbits: number, weight = 2): number {
  if (!hasSeries(level, weight)) {
    return Math.min(1, orbits) * primesTo(terms) *
      rowCost(terms / 2, orbits, rowEdge(level, weight));
  }
  const dim = 2, decided = Math.min(terms, Math.ceil(level * level / 16));
  const series = sumOf(seriesCosts(level / 24, dim, decided, true));
  const late = primesTo(terms) - primesTo(decided);
  return orbits * (series + late * rowCost((decided + terms) / 2, dim, edgeSeconds(level)));
}

export function forecastOf(
  level: number,
  work: Work & { readonly maxDim?: number },
  weight = 2,
): Forecast {
  const { decompose, newforms = true, terms = defaultTerms(level, weight) } = work;
  // Small orbits thin out like the cube root of the level, and less so where the spaces are many.
  // Twists bring more, from this level and from lower ones.
  const spaces = 2 ** primeDivisors(level).length;
  const orbits = spaces * twistCount(level) * Math.min(1, 2.5 * spaces / Math.cbrt(level));
  const counting = work.maxDim === 1 && hasCurves(weight)
    ? curvesCost(orbits) + orbits * primesTo(terms) * countingCost(terms)
    : Infinity;
  return {
    ...weight > 2 && !decompose
      ? higherSearch(level, weight)
      : { search: searchCost(level, decompose, weight) },
    expansion: (newforms ? Math.min(counting, expansionCost(level, terms, orbits, weight)) : 0) +
      (decompose ? factoringCost(level, weight) : 0),
  };
}
