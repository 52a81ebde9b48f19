/**
 * The trace of Tₙ on each Atkin–Lehner space of a level, from class numbers and with no graph (Skoruppa
 * and Zagier, "Jacobi forms and a certain space of modular forms", section 2).
 *
 * Their formula gives the trace of Tₙ·w_Q on a space that holds forms of the levels dividing N. Each of
 * its terms is a product over the prime powers qᵉ of N, with one factor if Q lacks q and another if Q has
 * it. So the sums over the lower levels and over Q are both made one prime at a time.
 */
import { characterOf } from "../algebra/dirichlet.ts";
import { lucasPair } from "../algebra/integer/powers.ts";
import { exactQuotient } from "../algebra/integer/exact.ts";
import type { Integer } from "../base/record.ts";
import {
  hurwitzAway,
  hurwitzFactor,
  localConductor,
} from "../algebra/number_field/class_number.ts";
import { divisorsOf, divisorSum, primePowers, totient, valuation } from "../algebra/primes.ts";
import { sumOf } from "../base/cost.ts";
import { newDoubles } from "../base/words.ts";
import { relativeDimension } from "./character_traces.ts";
import type { Signs } from "./types.ts";

/** What the levels qᵉ, qᵉ⁻¹, … count for in a kind of forms, where Q lacks q and where it has it. */
export type Forms = readonly [outside: readonly number[], inside: readonly number[]];
export const NEWFORMS: Forms = [[1, -1, -1, 1], [1, -1, -1, 1]],
  CUSP_FORMS: Forms = [[1, 1], [1, -1]];

/** A term's factor at each level qʲ up to qᵉ, where Q lacks q and where it has it. */
const outside = new Float64Array(32), inside = new Float64Array(32);

/**
 * Those of the term of the discriminant d·(t²d − 4n) = −Δ, with its class number's factor at q. Q has all
 * of d, and the gcd of t² with the rest of Q is squarefree.
 */
function elliptic(q: number, e: number, d: number, t: number, delta: number): void {
  const { f, symbol } = localConductor(delta, q), inD = valuation(d, q), v = valuation(delta, q);
  const whole = hurwitzFactor(q, f, symbol);
  for (let j = 0, power = 1; j <= e; j++, power *= j <= v ? q : symbol) {
    const left = f - (j + 1 >> 1);
    const own = j > v || delta === 0 ? 1 : left < 0 ? 0 : hurwitzFactor(q, left, symbol);
    outside[j] = inD > 0 ? 0 : power * own;
    inside[j] = j >= inD && (t % q !== 0 || j <= inD + 1) ? whole : 0;
  }
}

/** Those of the term of n = a·b, for a ≤ b. */
function hyperbolic(q: number, e: number, a: number, b: number): void {
  for (let j = 0, root = 1; j <= e; root *= j++ % 2 ? q : 1) {
    outside[j] = (b - a) % root === 0 ? root : outside[j - 1];
    inside[j] = (b + a) % root === 0 ? root : inside[j - 1];
  }
}

/** Those of the term that only weight 2 has. */
function constant(e: number): void {
  for (let j = 0; j <= e; j++) outside[j] = 1 - j % 2, inside[j] = j + 1;
}

function overLevels(counts: readonly number[], factors: Float64Array, e: number): number {
  let sum = 0;
  for (let k = 0; k < counts.length && k <= e; k++) sum += counts[k] * factors[e - k];
  return sum;
}

/** The coefficient of x^(k−2) in 1/(1 − s·x + n·x²), from s². */
function gegenbauer(weight: number, square: number, n: number): bigint {
  // It is Uⱼ₊₁ + n·Uⱼ at j = k/2 − 1, for Lucas's sequence of x² − (s² − 2n)·x + n².
  const [u, next] = lucasPair(weight / 2 - 1, BigInt(square - 2 * n), BigInt(n) ** 2n);
  return next + BigInt(n) * u;
}

/** For n prime to the level, the trace of Tₙ on the forms with each of the level's `signPatterns`. */
export function spaceTraces(
  level: number,
  n: number,
  forms: Forms = NEWFORMS,
  weight = 2,
): Integer[] {
  const powers = primePowers(level).reverse(), count = 2 ** powers.length;
  const sums = newDoubles(count), products = newDoubles(count);
  const long = weight > 2 ? new Array<bigint>(count).fill(0n) : undefined;
  /**
   * Adds a term, in units of 1/24. Many are zero, and then their size is not worked out. Within the limits on
   * the level and on n, the sums are far below 2⁵³ but for the factors that a higher weight brings.
   */
  const add = (
    size: () => number,
    local: (q: number, e: number) => void,
    factor?: () => bigint,
  ): void => {
    products[0] = 1;
    for (let k = 0; k < powers.length; k++) {
      const q = powers[k][0], e = powers[k][1];
      local(q, e);
      const a = overLevels(forms[0], outside, e), b = overLevels(forms[1], inside, e);
      if (a === 0 && b === 0) return;
      for (let i = 0; i < 1 << k; i++) {
        products[(1 << k) + i] = products[i] * (a - b);
        products[i] *= a + b;
      }
    }
    const scale = size(), more = factor?.();
    if (more === undefined) { for (let i = 0; i < count; i++) sums[i] += scale * products[i]; }
    else long!.forEach((sum, i) => long![i] = sum + more * BigInt(scale * products[i]));
  };

  for (const d of divisorsOf(level)) {
    for (let t = 0; t * t * d <= 4 * n; t++) {
      const delta = d * (4 * n - t * t * d);
      add(
        () => (t > 0 ? -2 : -1) * hurwitzAway(delta, level),
        (q, e) => elliptic(q, e, d, t, delta),
        long && (() => gegenbauer(weight, t * t * d, n)),
      );
    }
  }
  for (const a of divisorsOf(n).filter((a) => a * a <= n)) {
    add(
      () => (a * a < n ? -24 : -12) * a,
      (q, e) => hyperbolic(q, e, a, n / a),
      long && (() => BigInt(a) ** BigInt(weight - 2)),
    );
  }
  // Without the w_Q, each space has an equal share of the trace, which need not be an integer.
  if (long) return long.map((sum) => exactQuotient(sum, 24 * count) ?? Number(sum) / (24 * count));
  add(() => 24 * divisorSum(n), (_, e) => constant(e));
  return Array.from(sums, (sum) => sum / (24 * count) + 0);
}

/** The dimension of the newforms of a level with each of its `signPatterns`. */
export const spaceDimensions = (level: number, weight = 2, forms = NEWFORMS): number[] =>
  spaceTraces(level, 1, forms, weight) as number[];

/** Their sum, which needs no w_Q and so no large class number, or the dimension over ℚ with a character's orbit. */
export function newDimension(level: number, weight = 2, conrey = 1): number {
  if (conrey === 1) return sumOf(spaceDimensions(level, weight, [NEWFORMS[0], []]));
  const character = characterOf(level, conrey);
  return totient(character.order) * relativeDimension(character, weight);
}

/** All the spaces of a level ask for the same traces, and so do the levels where they are old. */
const kept = new Map<number | string, Integer[]>();

/** The trace of Tₙ on the newforms of one space, for n < 2²⁷. */
export function newTrace(level: number, signs: Signs, n: number, weight = 2): Integer {
  const key = weight > 2 ? `${level} ${weight} ${n}` : 2 ** 26 * n + level;
  if (kept.size > 2 ** 14) kept.clear();
  if (!kept.has(key)) kept.set(key, spaceTraces(level, n, NEWFORMS, weight));
  return kept.get(key)![signs.reduce<number>((place, sign) => 2 * place + +(sign < 0), 0)];
}
