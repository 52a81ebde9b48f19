/** What a level costs, and shards of equal cost. */
import { characterOf } from "../../algebra/dirichlet.ts";
import { firstGoodPrime, isSquare, primePowers, totient } from "../../algebra/primes.ts";
import { defaultTerms, hasTwists, sturmBound } from "../../graph/level.ts";
import { hasCharacter, levelOf, spaceAt, type SpaceKey, weightOf } from "../levels/spaces.ts";

/** What is asked at each level, as far as the cost depends on it. */
export interface Work {
  readonly decompose: boolean;
  /** False if no q-expansion is wanted. */
  readonly newforms?: boolean;
  readonly terms?: number;
}

/** Seconds at a composite level, for each of the things named. */
const SECONDS = {
  level: 0.005,
  space: 3e-4,
  /** A dimension of a space, and a product of one with an entry of T_ℓ₀, as in finding χ. */
  search: { dim: 1.5e-5, product: 6e-11 },
  /** That product where the edges carry matrices: with a Hecke block, and without one. */
  tiles: { narrow: 4e-11, wide: 4.4e-10 },
  /** A dimension, and a pair of them, as in factoring χ. */
  sieve: { dim: 1.8e-4, pair: 4.5e-8 },
  /** A neighbour in a row of T_ℓ. At a square, its five or so cheap steps take about as long. */
  neighbour: 4e-7,
  /** A twist, for each √dimension of the level. Twists repeat factors of χ, and multiply the forms. */
  twist: 2e-3,
  /** A pass at one conjugate of a character, and a pair of its dimensions. Twists make θ longer. */
  character: { conjugate: 2e-3, pair: 1.2e-8, twists: 4 },
} as const;

/** How a kind of graph enters the cost. */
interface Shape {
  /** All the spaces together have about φ(N)/divisor coordinates. */
  readonly divisor: number;
  /** The edges of T_ℓ from one coordinate, for a small ℓ. */
  degree(ell: number): number;
  /** Seconds to find one of those edges. */
  readonly edge: number;
  /** Seconds to make its matrix, if that has so many rows. */
  matrix(rank: number): number;
}

const TERNARY: Shape = {
  divisor: 12,
  degree: (ell) => ell + 1,
  edge: 2e-6,
  matrix: (rank) => 3e-6 + 3.5e-8 * rank * rank * rank,
};
/** At a square, the edges are Heilbronn's matrices. */
const CARTAN: Shape = {
  divisor: 4,
  degree: (ell) => 3 * ell - 2,
  edge: 5e-7,
  matrix: (rank) => 4e-7 * rank * rank,
};

/** About the number of quadratic characters that permute a level's forms, the trivial one included. */
export function twistCount(level: number): number {
  return 1 << primePowers(level).filter(([q, e]) => e >= (q === 2 ? 4 : 2)).length;
}

/** Seconds to make the matrices of T_ℓ₀ above weight 2, and how many entries they have. */
export function matrixCosts(level: number, weight: number): { seconds: number; entries: number } {
  const shape = isSquare(level) ? CARTAN : TERNARY, rank = weight - 1;
  const vertices = Math.max(1, totient(level) / shape.divisor);
  const edges = vertices * shape.degree(firstGoodPrime(level));
  return { seconds: edges * (shape.edge + shape.matrix(rank)), entries: edges * rank * rank };
}

/** A search has a Hecke block while ℓ₀^(k−1) ≤ 2¹². The sieve needs a wide prime, and so do the factors that twists repeat. */
function productSeconds(level: number, weight: number, decompose: boolean): number {
  if (weight === 2) return SECONDS.search.product;
  const isNarrow = !decompose && twistCount(level) === 1 &&
    BigInt(firstGoodPrime(level)) ** BigInt(weight - 1) <= 4096n;
  return SECONDS.tiles[isNarrow ? "narrow" : "wide"];
}

function compositeCost(
  level: number,
  powers: readonly [number, number][],
  work: Work,
  weight: number,
): number {
  const { decompose, newforms = true, terms = defaultTerms(level, weight) } = work;
  // A vertex has this many coordinates, and an edge carries a square matrix of that size.
  const rank = weight - 1;
  const { search, sieve } = SECONDS, spaces = 1 << powers.length;
  const shape = isSquare(level) ? CARTAN : TERNARY;
  const units = totient(level);
  const size = units / (shape.divisor * spaces), dim = rank * units / (12 * spaces);
  const edges = rank * rank * size * shape.degree(firstGoodPrime(level));
  const space = SECONDS.space +
    dim * (search.dim + edges * productSeconds(level, weight, decompose)) +
    (decompose ? dim * (sieve.dim + dim * sieve.pair) : 0);
  // The rows take terms²/(2 ln terms) neighbours, if there is a form. More spaces make that likelier.
  const logarithm = Math.LN2 * (32 - Math.clz32(terms)), chance = Math.min(1, spaces / 8);
  const neighbours = newforms ? rank * chance * terms * terms / (2 * logarithm) : 0;
  const graph = weight === 2 ? edges * shape.edge : matrixCosts(level, weight).seconds;
  return SECONDS.level + graph + spaces * space + neighbours * SECONDS.neighbour +
    (twistCount(level) - 1) * Math.sqrt(spaces * dim) * SECONDS.twist;
}

/**
 * Rough seconds on one core. The quadratic term is χ, or its factorisation. Shards depend on
 * these figures, so they use only arithmetic that every machine rounds alike.
 */
export function levelCost(level: number, work: Work, weight = 2): number {
  const powers = primePowers(level), x = level / 1e6;
  if (weight > 2 || powers[0]?.[0] !== level) return compositeCost(level, powers, work, weight);
  return 0.005 + (work.decompose ? 15 * x + 155 * x * x : 0.8 * x + 1.9 * x * x);
}

/** The primes that each conjugate takes grow with the weight. */
export function characterCost({ level, weight, character }: ReturnType<typeof spaceAt>): number {
  const { conjugate, pair, twists } = SECONDS.character;
  const passes = 2 + totient(characterOf(level, character).order) * (1 + weight / 8);
  return passes * (conjugate + pair * sturmBound(level, weight) ** 2 * (weight - 1)) *
    (hasTwists(level) ? twists : 1);
}

export const spaceCost = (key: SpaceKey, work: Work): number =>
  hasCharacter(key) ? characterCost(spaceAt(key)) : levelCost(levelOf(key), work, weightOf(key));

/** The most workers of one process. */
export const MAX_JOBS = 1024;
/** The most shards of a sweep. */
export const MAX_SHARDS = 100_000;

/**
 * The spaces of shard `index` of `count`, from 1, in order. They are dealt from the top, each to
 * the lightest shard, so two shards differ by at most the cost of one space.
 */
export function shardSpaces(
  keys: readonly SpaceKey[],
  index: number,
  count: number,
  work: Work,
): SpaceKey[] {
  const heap = Array.from({ length: count }, (_, k) => ({ index: k + 1, cost: 0 }));
  const mine: SpaceKey[] = [];
  for (let i = keys.length - 1; i >= 0; i--) {
    const lightest = heap[0];
    if (lightest.index === index) mine.push(keys[i]);
    lightest.cost += spaceCost(keys[i], work);
    let at = 0;
    for (let child = 1; child < count; child = 2 * at + 1) {
      if (child + 1 < count && heap[child + 1].cost < heap[child].cost) child++;
      if (heap[child].cost >= lightest.cost) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = lightest;
  }
  return mine.reverse();
}
