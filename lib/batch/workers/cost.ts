/** What a level costs, and shards of equal cost. */

/**
 * Rough seconds on one core. The quadratic term is χ, or its factorisation. Shards depend on
 * these figures, so they use only arithmetic that every machine rounds alike.
 */
export function levelCost(level: number, decompose: boolean): number {
  const x = level / 1e6;
  return 0.005 + (decompose ? 15 * x + 155 * x * x : 0.8 * x + 1.9 * x * x);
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
  decompose: boolean,
): number[] {
  const heap = Array.from({ length: count }, (_, k) => ({ index: k + 1, cost: 0 }));
  const mine: number[] = [];
  for (let i = levels.length - 1; i >= 0; i--) {
    const lightest = heap[0];
    if (lightest.index === index) mine.push(levels[i]);
    lightest.cost += levelCost(levels[i], decompose);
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
