import { sumOf } from "../lib/base/cost.ts";

/** The indices in the middle of `count` parts of equal weight. A heavy one may stand for several. */
export function quantiles(weights: readonly number[], count: number): number[] {
  const part = sumOf(weights) / count, chosen: number[] = [];
  let reached = 0;
  weights.forEach((weight, i) => {
    for (reached += weight; reached >= (chosen.length + 0.5) * part;) chosen.push(i);
  });
  return chosen;
}
