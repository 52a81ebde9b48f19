/** A curve for each rational newform of a level, with proof. */
import type { EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { primeDivisors } from "../algebra/primes.ts";
import { UnprovedError } from "../base/errors.ts";
import { sturmBound } from "../graph/level.ts";
import { curveInWindow, sieveOf, windowOfHeight } from "./c4_sieve.ts";
import { LARGEST_PRIME } from "./fibres.ts";
import { goodPrimesUpTo, type RationalForm } from "./form.ts";
import { tiedForms } from "./proof.ts";
import { curveByTwist } from "./twists.ts";

/**
 * For each of some forms, named by their indices, its a_ℓ at some increasing primes that do not
 * divide the level. No form is asked twice for one prime.
 */
export type TraceSource = (
  forms: readonly number[],
  primes: readonly number[],
) => readonly ArrayLike<number>[];

export interface SolvedForm {
  /** The form, with all the a_ℓ that were asked for. The curve has each of them. */
  readonly form: RationalForm;
  /** One curve of the form's isogeny class. */
  readonly curve: EllipticCurve;
}

/** Every form is known this far, if its source has the terms. Below the fewest, no search is worth trying. */
export const FIRST_TERMS = 128;
const FEWEST_TERMS = 100;

/** The forms of a level, which learn their a_ℓ in as few calls of the source as possible. */
function growingForms(
  level: number,
  signs: readonly (readonly number[])[],
  source: TraceSource,
): { forms: RationalForm[]; extend: (indices: readonly number[], terms: number) => void } {
  const forms = signs.map((w): RationalForm => ({
    level,
    signs: w,
    terms: 1,
    primes: [],
    traces: [],
  }));
  const extend = (indices: readonly number[], terms: number): void => {
    const primes = goodPrimesUpTo(level, terms);
    for (const known of new Set(indices.map((i) => forms[i].primes.length))) {
      if (known >= primes.length) continue;
      const group = indices.filter((i) => forms[i].primes.length === known);
      const rows = source(group, primes.slice(known));
      group.forEach((i, k) => {
        const traces = forms[i].traces.concat(Array.from(rows[k]));
        if (traces.length !== primes.length) {
          throw new RangeError("expected one a_ℓ for each prime");
        }
        forms[i] = { ...forms[i], terms, primes, traces };
      });
    }
  };
  return { forms, extend };
}

/**
 * A curve for each form, in their order. `signs` has the signs of every rational newform of the
 * level, by increasing q: the proof fails if one is left out. The level is below 2³⁰.
 *
 * It throws an `UnprovedError` if two forms are the same, or if one has no curve with |c₄| up to
 * 2⁶⁴·N⁴. Szpiro's conjecture gives N^(2 + ε), so either means that the source is at fault.
 */
export function findCurves(
  level: number,
  signs: readonly (readonly number[])[],
  source: TraceSource,
): SolvedForm[] {
  return findCurvesWithin(level, signs, source, Infinity)!;
}

/** The same from a source that has only so many terms. It gives nothing if they are too few. */
export function findCurvesWithin(
  level: number,
  signs: readonly (readonly number[])[],
  source: TraceSource,
  mostTerms: number,
): SolvedForm[] | undefined {
  const { forms, extend } = growingForms(level, signs, source);
  // Each prime of the level multiplies the classes of Δ that the a_ℓ must rule out by 12.
  const wanted = Math.max(FIRST_TERMS, 2 ** (primeDivisors(level).length + 1));
  const first = Math.max(FEWEST_TERMS, Math.min(wanted, mostTerms));
  for (let tied = [...forms.keys()], terms = first; tied.length > 0; terms *= 2) {
    if (terms > mostTerms) return undefined;
    extend(tied, terms);
    tied = tiedForms(tied.map((i) => forms[i])).map((k) => tied[k]);
    if (tied.length > 0 && terms >= sturmBound(level)) {
      throw new UnprovedError(`two rational forms of level ${level} have the same coefficients`);
    }
  }

  const curves: EllipticCurve[] = [], open = new Set(forms.keys());
  const settle = (i: number, curve: EllipticCurve): void => {
    curves[i] = curve;
    open.delete(i);
  };
  const solve = (i: number, heights: readonly bigint[]): void => {
    const sieve = sieveOf(forms[i]);
    let curve: EllipticCurve | undefined;
    for (const height of heights) curve ??= curveInWindow(sieve, windowOfHeight(height));
    if (!curve) return;
    settle(i, curve);
    for (const k of open) {
      const twist = curveByTwist(curve, forms[i], forms[k]);
      if (twist) settle(k, twist);
    }
  };
  // Most curves are small, and a low window costs far less than a high one.
  for (const i of open) solve(i, [1n << 20n, 1n << 32n]);
  for (let terms = FIRST_TERMS, height = 1n << 40n; open.size > 0; height <<= 8n) {
    if (height >> 72n > BigInt(level) ** 4n) {
      throw new UnprovedError(`found no elliptic curve for a rational form of level ${level}`);
    }
    terms = Math.min(Math.ceil(1.4 * terms), LARGEST_PRIME);
    if (terms > mostTerms) return undefined;
    extend([...open], terms);
    for (const i of open) solve(i, [height]);
  }
  return forms.map((form, i) => ({ form, curve: curves[i] }));
}
