/**
 * The later terms of a cusp form of weight 2 and prime level p from its first, modulo pᵏ, with no graph.
 *
 * With t = 1/j, the form is R(t)·dt/t on the component of X₀(p) through ∞. That meets the other at the
 * supersingular points, in xy = pᵉ, where e is 3 at j = 0, 2 at 1728 and otherwise 1. A form that is
 * integral at both cusps is h(x, y)·dx/x there. So for k ≤ p, R is a rational function modulo pᵏ,
 * whose differential has poles of order at most ⌈k/e⌉ at those points and no others. For k = 1 that
 * is Mestre's formula. The first terms give the numerator.
 */
import { mod, mulMod } from "../../algebra/modular.ts";
import { seriesComposer } from "../../algebra/poly/compose_series.ts";
import { invertSeries } from "../../algebra/poly/divide.ts";
import { mulLow, power, product } from "../../algebra/poly/mul.ts";
import {
  add,
  derivative,
  ONE,
  type Poly,
  polyFrom,
  shift,
  slice,
  sub,
  trim,
} from "../../algebra/poly/poly.ts";
import { copyWords } from "../../base/words.ts";
import { inverseJ } from "./j_series.ts";

const poleAt1728 = (p: number, k: number): number => p % 4 === 3 ? Math.ceil(k / 2) : 0;

/** The degree of R's numerator, and so the number of terms that decide the rest. */
export function decidingTerms(p: number, k: number): number {
  return k * Math.floor(p / 12) + poleAt1728(p, k) + (p % 3 === 2 ? Math.ceil(k / 3) : 0) - 1;
}

/** 1/n modulo q, for 0 < n < `length`. No prime of q may be below `length`. */
function inversesBelow(length: number, q: number): Uint32Array {
  const inverses = new Uint32Array(length).fill(1);
  for (let n = 2; n < length; n++) inverses[n] = mulMod(q - Math.floor(q / n), inverses[q % n], q);
  return inverses;
}

/** ₂F₁(a/12, b/12; 1; 1728t), as far as the inverses go. */
function hypergeometric(a: number, b: number, inverses: Uint32Array, q: number): Poly {
  const f = new Uint32Array(inverses.length).fill(1);
  for (let n = 1; n < f.length; n++) {
    const above = mulMod(12 * (12 * (n - 1) + a) % q, (12 * (n - 1) + b) % q, q);
    f[n] = mulMod(mulMod(f[n - 1], above, q), mulMod(inverses[n], inverses[n], q), q);
  }
  return trim(f);
}

/** The series y = 1 + … with t·y′/y = `rate`, by Newton's method. */
function withLogDerivative(rate: Poly, length: number, inverses: Uint32Array, q: number): Poly {
  if (length === 1) return ONE;
  const y = withLogDerivative(rate, Math.ceil(length / 2), inverses, q);
  const own = mulLow(y.map((c, n) => mulMod(c, n, q)), invertSeries(y, length, q), length, q);
  const missing = sub(slice(rate, 0, length), own, q).map((c, n) => mulMod(c, inverses[n], q));
  return add(y, mulLow(y, missing, length, q), q);
}

/**
 * For some forms with integers for coefficients at both cusps, the residues of a₁, …, a_terms modulo
 * pᵏ < 2³⁰, from a₁, a₂, … up to {@linkcode decidingTerms}. It needs p ≥ 11 and k ≤ 10.
 */
export function continuedSeries(
  p: number,
  k: number,
  forms: readonly (readonly (number | bigint)[])[],
  terms: number,
): Uint32Array[] {
  const q = p ** k, known = decidingTerms(p, k), inverses = inversesBelow(known + 2, q);
  const first = hypergeometric(1, 5, inverses, q), second = hypergeometric(7, 11, inverses, q);
  const at1728 = Uint32Array.of(1, mod(-1728, q));
  // The first terms of one series have the other supersingular points for roots (Kaneko and Zagier).
  const roots = slice(p % 4 === 1 ? first : second, 0, Math.floor(p / 12) + 1);
  const denominator = product([power(roots, k, q), power(at1728, poleAt1728(p, k), q)], q);

  // As functions of t: dq/q over dt/t, which is E₄/E₆, and then q/t.
  const low = (f: Poly, g: Poly): Poly => mulLow(f, g, known, q);
  const rate = invertSeries(low(low(first, second), at1728), known, q);
  const ratio = withLogDerivative(sub(rate, ONE, q), known, inverses, q);
  // Each series is divided by its variable, so `terms` may be a power of two at no cost.
  const scale = low(low(rate, ratio), denominator), inverse = invertSeries(denominator, terms, q);
  const inT = seriesComposer(shift(ratio, 1), known, q)(
    forms.map((a) => polyFrom(a.slice(0, known), q)),
  )
    .map((f) => mulLow(low(f, scale), inverse, terms, q));

  const { t } = inverseJ(terms + 1, q), slope = derivative(t, q);
  return seriesComposer(t, terms, q)(inT)
    .map((f) => copyWords(mulLow(f, slope, terms, q), terms));
}
