/**
 * Ranks 0 and 1 of a rational form, by the rule of `theta.ts` at its least depth, in doubles. Only
 * the operations that IEEE 754 rounds correctly are used, so the bound holds on every machine.
 */
import { BITS_PER_DEPTH, MIN_DEPTH } from "./theta.ts";

const STEP = 9 / (BITS_PER_DEPTH * MIN_DEPTH + 20);

/**
 * The rule errs by less than 2⁻²⁷, and the rounding by less than 2⁻¹⁵. For there are fewer than 2⁷
 * nodes, so each δ has a relative error below 2⁻⁴⁰. With n ≤ 5√N < 2¹⁵ and n·δ < 2⁸, each term then has
 * one below 2⁻²⁸. As |aₙ| ≤ 2n, the weighted sizes of all the terms add up to less than 5/c < 2¹³.
 */
const MARGIN = 2 ** -12;

/** eˣ for 0 ≤ x < 2⁷, with a relative error below 2⁻⁴⁴, and below 2⁻⁴⁸ if x < 1. */
function exp(x: number): number {
  let sum = 1;
  for (let k = 1, term = x; term > sum / 2 ** 60; term *= x / ++k) sum += term;
  return sum;
}

/**
 * The rank if it is plainly the least that the sign allows, and otherwise undefined. `a` holds a₀,
 * a₁, … as far as the least depth needs.
 */
export function lowRank(level: number, fricke: 1 | -1, a: Float64Array): 0 | 1 | undefined {
  const rank = fricke > 0 ? 1 : 0, growth = exp(STEP);
  let value = 0;
  for (let k = 0, delta = 2 * Math.PI / Math.sqrt(level);; k++, delta *= growth) {
    const u = k * STEP, cutoff = 2 * Math.PI * MIN_DEPTH + 3 * u;
    if (delta > cutoff + 1) break;
    const q = 1 / exp(delta);
    let sum = 0;
    for (let n = Math.min(a.length - 1, Math.floor(cutoff / delta) + 1); n >= 1; n--) {
      sum = (sum + a[n]) * q;
    }
    value += (k > 0 ? 2 : 1) * STEP * (rank === 1 ? u : 1) * delta * sum;
  }
  return Math.abs(value) > MARGIN ? rank : undefined;
}
