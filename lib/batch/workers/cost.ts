/** What a level costs, and shards of equal cost. */
import { firstGoodPrime, primeFactors } from "../../algebra/primes.ts";
import { defaultTerms } from "../../graph/level.ts";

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
  /** An edge of Birch's graph. */
  edge: 2e-6,
  /** A coordinate of a space, and a product of one with an entry of T_ℓ₀, as in finding χ. */
  search: { coordinate: 1.5e-5, product: 6e-11 },
  /** A coordinate, and a pair of them, as in factoring χ. */
  sieve: { coordinate: 1.8e-4, pair: 4.5e-8 },
  /** A neighbour in a row of T_ℓ. */
  neighbour: 4e-7,
} as const;

function compositeCost(level: number, primes: readonly number[], work: Work): number {
  const { decompose, newforms = true, terms = defaultTerms(level) } = work;
  const { search, sieve } = SECONDS, spaces = 1 << primes.length;
  const size = primes.reduce((product, q) => product * (q - 1), 1) / (12 * spaces);
  const edges = size * (firstGoodPrime(level) + 1);
  const space = SECONDS.space + size * (search.coordinate + edges * search.product) +
    (decompose ? size * (sieve.coordinate + size * sieve.pair) : 0);
  // The rows take terms²/(2 ln terms) neighbours, if there is a form. More spaces make that likelier.
  const logarithm = Math.LN2 * (32 - Math.clz32(terms)), chance = Math.min(1, spaces / 8);
  const neighbours = newforms ? chance * terms * terms / (2 * logarithm) : 0;
  return SECONDS.level + edges * SECONDS.edge + spaces * space + neighbours * SECONDS.neighbour;
}

/**
 * Rough seconds on one core. The quadratic term is χ, or its factorisation. Shards depend on
 * these figures, so they use only arithmetic that every machine rounds alike.
 */
export function levelCost(level: number, work: Work): number {
  const primes = primeFactors(level), x = level / 1e6;
  if (primes.length > 1) return compositeCost(level, primes, work);
  return 0.005 + (work.decompose ? 15 * x + 155 * x * x : 0.8 * x + 1.9 * x * x);
}

/** The most workers of one process. */
export const MAX_JOBS = 1024;
/** The most shards of a sweep. */
export const MAX_SHARDS = 100_000;

/**
 * The increasing levels of shard `index` of `count`, from 1. Levels are dealt from the top, each to
 * the lightest shard, so two shards differ by at most the cost of one level.
 */
export function shardLevels(
  levels: readonly number[],
  index: number,
  count: number,
  work: Work,
): number[] {
  const heap = Array.from({ length: count }, (_, k) => ({ index: k + 1, cost: 0 }));
  const mine: number[] = [];
  for (let i = levels.length - 1; i >= 0; i--) {
    const lightest = heap[0];
    if (lightest.index === index) mine.push(levels[i]);
    lightest.cost += levelCost(levels[i], work);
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
