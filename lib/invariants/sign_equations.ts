/**
 * An independent check of the Atkin–Lehner signs that no coefficient shows. For a prime power M that
 * exactly divides N, the involution of Q = N/M has an equation like Fricke's above each cusp a/M. Both
 * its sides lie at a height near 1/√(NM).
 */
import { primePowers } from "../algebra/primes.ts";
import { equationTerms, signsIn } from "../graph/level.ts";
import type { Stated } from "../qexp/record_ring.ts";
import { defectsOf, type Point } from "./defects.ts";

interface Hidden {
  readonly q: number;
  readonly power: number;
  /** Its place among the signs. */
  readonly place: number;
}

/**
 * Fricke's equation reaches past √N, so it tests w_q through a_q unless q² divides N or exceeds it. It
 * also tests the product of the signs, which stands in for the costliest of those left. A character has none.
 */
function hiddenSigns(level: number, character: number): Hidden[] {
  if (character > 1) return [];
  return primePowers(level).map(([q, e], place) => ({ q, power: q ** e, place }))
    .filter(({ q, power }) => power > q || q * q > level)
    .sort((a, b) => a.power - b.power).slice(0, -1);
}

/** Only a sign is at stake, so it is enough that the last term is damped by e^(−2π), or as much in weight k. */
const termsAt = (level: number, weight: number, power: number): number =>
  Math.max(equationTerms(level, weight), Math.ceil((weight + 3) / 5 * Math.sqrt(level * power)));

/** The terms with which every sign of a form is tested. */
export function termsForSigns(level: number, weight = 2, character = 1): number {
  const power = hiddenSigns(level, character).at(-1)?.power;
  return power ? termsAt(level, weight, power) : equationTerms(level, weight);
}

/** In units of 1/√(NM). They and their images under t ↦ −1/t have heights of at least 0.9. */
const OFFSETS = [[0, 1.1], [0.4, 0.92], [-0.4, 0.92]] as const;

/** A form may be small at one point by chance, but not at all of these. */
function pointsAt(level: number, { q, power }: Hidden): Point[] {
  const unit = 1 / Math.sqrt(level * power);
  return [1, 2, 3, 4, 5, 7].filter((a) => a % q !== 0 && 2 * a < power)
    .flatMap((a) => OFFSETS.map(([x, y]) => ({ a, c: power, x: x * unit, y: y * unit })));
}

/**
 * A prime whose sign fits its equation no better than the opposite sign does, among those that the terms
 * allow to be tested. With the right sign the two sides differ by a few hundredths of their size at most.
 */
export function wrongSign(form: Stated, embeddings?: readonly number[][]): number | undefined {
  const { level, weight = 2, character = 1, terms, record } = form;
  return hiddenSigns(level, character).find((sign) => {
    if (terms < termsAt(level, weight, sign.power)) return false;
    const points = pointsAt(level, sign), w = record.fricke_eigenval * signsIn(record)[sign.place];
    // In this unit the sides neither overflow a double nor vanish in one.
    const unit = Math.round((weight / 2 - 1) * Math.log2(Math.sqrt(level * sign.power)));
    const misfit = (w: number): number =>
      Math.hypot(...defectsOf(form, { p: level / sign.power, w, points }, unit, embeddings).flat());
    return !(misfit(w) < misfit(-w));
  })?.q;
}
