/** An independent check of a q-expansion: f(z) = w·f(−1/(Nz))/(N·z²)^(k/2) in each embedding. */
import { characterOf } from "../algebra/dirichlet.ts";
import { MAX_TERMS } from "../base/limits.ts";
import { equationTerms } from "../graph/level.ts";
import { hasCharacter } from "../qexp/record_character.ts";
import { isRing, type Stated } from "../qexp/record_ring.ts";
import { defectsOf, fitsDoubles, type Point } from "./defects.ts";

/** What {@linkcode checkFunctionalEquation} found. */
export interface EquationCheck {
  /** With too few terms nothing is checked: even a correct form would not pass. */
  readonly status: "passed" | "failed" | "too few terms";
  /**
   * A wrong a_ℓ would have shown for ℓ up to here, which is about half the terms, even beside a second
   * one, as in a swap. Three or more can be made to cancel. Above weight 2, that takes several times `needed` terms.
   */
  readonly reach: number;
  /** The fewest terms that the check needs at this level: 5√N, and (k + 22)/6·√N above weight 8. */
  readonly needed: number;
  /** The largest difference between the two sides, over the embeddings and the test points. Above weight 2, it is scaled by a power of 2, as the tolerance is. */
  readonly error: number;
  /** The difference that the missing terms and rounding can account for. */
  readonly tolerance: number;
}

/** In weight 2, the last term is damped by e to the minus this. */
const DECAY = 30;

/** Further from the axis, rounding in the angles would be felt at the longest series. */
const MAX_SHIFT = 0.01;

/**
 * Where a series of this length is tested, and what that shows. Errors at two primes g apart can
 * cancel on the imaginary axis. A shift by x turns one against the other by 2πgx, which leaves at
 * least |sin πgx| of the first at one of the two points. So each gap needs a shift that turns it well.
 */
function testPlan(
  p: number,
  weight: number,
  terms: number,
  character: number,
): { points: Point[]; tolerance: number; unit: number; reach: number } {
  // The missing terms have size √n and changing signs, so they add up to about terms·e⁻³⁰/8.
  const tolerance = (4 * terms + 200) * Math.exp(-DECAY);
  if (terms < equationTerms(p, weight)) return { points: [], tolerance, unit: 0, reach: 0 };
  // A higher weight makes them larger by e^growth. Twice the damping that offsets this reaches half the terms.
  const growth = (weight / 2 - 1) * Math.log(terms);
  const decay = weight === 2 ? DECAY : Math.min(2 * (DECAY + growth), 6 * terms / Math.sqrt(p));
  const y = decay / (2 * Math.PI * terms), unit = Math.ceil((growth + DECAY - decay) / Math.LN2);
  // The low point reaches the most terms. At the other both sides are large, which tests the sign.
  const points = [y, 1.04 / Math.sqrt(p)].map((y) => ({ a: 0, c: 1, x: 0, y }));
  // Every point's image must lie above it, or the other side would need more terms.
  const cusps = [3, 5, 7].filter((c) => p % c !== 0 && 2 * p * (c * y) ** 2 <= 1);
  for (const c of cusps) points.push({ a: 1, c, x: 0, y });
  const shift = Math.min(MAX_SHIFT, 0.7 * Math.sqrt(1 / p - y * y));
  for (let x = shift; x * terms > 0.25; x /= 2) points.push({ a: 0, c: 1, x, y });
  // The cusps turn every gap but the multiples of this one, and the shifts turn those.
  const gap = cusps.reduce((product, c) => product * c, 2);
  const left = Math.sin(Math.PI * Math.min(1 / 7, gap * shift));
  // A wrong algebraic integer is off by at least 1 in some embedding. Half of that may be lost to the
  // missing terms, and half again to the same error on the other side. With a character, the fit of w may take most
  // of the rest.
  const room = Math.log(left / ((character > 1 ? 32 : 4) * tolerance)) - unit * Math.LN2;
  return { points, tolerance, unit, reach: Math.max(0, Math.floor(terms * room / decay)) };
}

/** Enough terms for the check to reach aₙ at this level, or `MAX_TERMS` if none are. */
export function termsToReach(p: number, n: number, weight = 2, character = 1): number {
  let terms = Math.max(equationTerms(p, weight), n);
  while (terms < MAX_TERMS && testPlan(p, weight, terms, character).reach < n) {
    terms = Math.ceil(1.05 * terms);
  }
  return Math.min(terms, MAX_TERMS);
}

/** The check. `embeddings` saves finding the values of the ring's basis again. */
export function testEquation(
  form: Stated & { readonly fricke?: number; readonly dim?: number },
  embeddings?: readonly number[][],
): EquationCheck {
  const {
    level: p,
    weight = 2,
    character = 1,
    terms,
    record,
    fricke: w = record.fricke_eigenval,
    dim = record.dim,
  } = form;
  const needed = equationTerms(p, weight);
  const { points, tolerance, unit, reach } = testPlan(p, weight, terms, character);
  if (terms < needed) return { status: "too few terms", reach, needed, error: NaN, tolerance };
  const isSound = character > 1
    ? hasCharacter(record, characterOf(p, character))
    : fitsDoubles(form) || isRing(record);
  const errors = isSound ? defectsOf(form, { p, w, points }, unit, embeddings) : [];
  const error = errors.length === dim ? Math.max(...errors.flat()) : Infinity;
  return { status: error <= tolerance ? "passed" : "failed", reach, needed, error, tolerance };
}
