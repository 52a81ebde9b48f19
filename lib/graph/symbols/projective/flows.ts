/**
 * Random functions on the points that satisfy the relations of the triangles, with no large system to solve.
 *
 * As in `cycles.ts`, carry the value at a point of the plane along a closed walk, and leave it on each side that is
 * crossed. Only the first triangle's relation fails, and some combinations of k walks or more mend that.
 */
import type { Embedding } from "../../../algebra/cyclotomic.ts";
import { mod, mulMod } from "../../../algebra/modular.ts";
import { addMultiple, leftNullSpaceMod, productMod } from "../../../algebra/modular_matrix.ts";
import type { Random } from "../../../algebra/random.ts";
import { newWords } from "../../../base/words.ts";
import { addMonomials, writeMonomials } from "../moves.ts";
import type { ProjectiveLine } from "./line.ts";

/** A small form may vanish on a short walk, but hardly on this many. */
const SPARE_WALKS = 16;

/** The side by which it leaves each triangle, as twice its place on the line plus 0 for τ or 1 for τ². The last entry is where it ends. */
export type Walk = Int32Array;

export function closedWalks(
  line: ProjectiveLine,
  order: number,
  rank: number,
  random: Random,
): Walk[] {
  const base = random(line.c.length);
  return Array.from({ length: rank + SPARE_WALKS }, () => {
    const steps: number[] = [];
    for (let place = base * order; steps.length < 8 || Math.floor(place / order) !== base;) {
      const point = Math.floor(place / order),
        c = line.c[point],
        d = line.d[point],
        turn = place % order;
      const side = random(2), x = side ? -c - d : d, y = side ? c : -c - d;
      const turned = (own: number): number => own - own % order + (own + turn) % order;
      steps.push(2 * turned(line.locate(x, y)) + side);
      place = turned(line.locate(y, -x));
      if (steps.length >= 8 && Math.floor(place / order) === base) steps.push(2 * place);
    }
    return new Int32Array(steps);
  });
}

/** A point has `pitch` cells. The function is still to be summed over the folds. */
export function randomFlow(
  walks: readonly Walk[],
  points: number,
  [rank, pitch]: readonly [number, number],
  { nu, powers }: Embedding,
  random: Random,
): Uint32Array {
  const order = powers.length, values = newWords(rank), flow = new Uint32Array(points * pitch);
  const inverse = (step: number): number => powers[(order - (step >> 1) % order) % order];
  /** The plane's point in the frame of each side in turn, and then of the last triangle. */
  const follow = (
    walk: Walk,
    [x, y]: number[],
    visit?: (step: number, x: number, y: number) => void,
  ): number[] => {
    for (let k = 0; k < walk.length - 1; k++) {
      const u = walk[k] & 1 ? mod(-y, nu) : mod(y - x, nu),
        v = walk[k] & 1 ? mod(x - y, nu) : mod(-x, nu);
      visit?.(walk[k], u, v);
      x = v, y = mod(-u, nu);
    }
    return [x, y];
  };
  const starts = walks.map(() => [random(nu), random(nu)]);
  const defects = walks.map((walk, i) => {
    const defect = newWords(rank), [x, y] = rank > 1 ? follow(walk, starts[i]) : starts[i];
    writeMonomials(defect, starts[i][0], starts[i][1], nu);
    writeMonomials(values, x, y, nu);
    addMultiple(defect, values, nu - inverse(walk.at(-1)!), nu);
    return defect;
  });
  const mended = leftNullSpaceMod(defects, nu),
    [factors] = productMod([mended.map(() => random(nu))], mended, nu);
  walks.forEach((walk, i) =>
    follow(walk, starts[i], (step, x, y) => {
      const at = pitch * ((step >> 1) / order | 0), factor = mulMod(factors[i], inverse(step), nu);
      addMonomials(flow, at, values, factor, x, y, nu);
    })
  );
  return flow;
}
