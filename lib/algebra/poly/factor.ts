/** Factoring modulo a prime q < 2³⁰, in full or up to a degree. */
import { sumOf } from "../../base/cost.ts";
import type { Tick } from "../../base/progress.ts";
import { scoped } from "../../kernels/memory.ts";
import { seededRandom } from "../random.ts";
import { divRem } from "./divide.ts";
import { factorDistinctDegree } from "./factor_distinct_degree.ts";
import { factorEqualDegree } from "./factor_equal_degree.ts";
import { type Factor, factorSquarefree } from "./factor_squarefree.ts";
import { gcd } from "./gcd.ts";
import { mul, power, product } from "./mul.ts";
import { degree, monic, ONE, type Poly, sub, X } from "./poly.ts";
import { QuotientRing } from "./quotient_ring.ts";

export type { Factor };

export interface FactorOptions {
  /** Leaves out the factors of larger degree, which saves nearly all of the work. */
  readonly maxDegree?: number;
  readonly seed?: number;
  readonly tick?: Tick;
}

/** A divisor of f whose irreducible factors are those of f of degree at most `maxDegree`. */
function smallPart(f: Poly, maxDegree: number, q: number, tick?: Tick): Poly {
  const multiple = scoped(() => {
    const ring = new QuotientRing(f, q);
    let h = ring.powerOfX(q), product = ONE;
    for (let k = 1; k <= maxDegree; k++) {
      if (k > 1) h = ring.pow(h, q);
      // Every degree up to D divides one above D/2.
      if (2 * k > maxDegree) product = ring.mul(product, sub(h, X, q));
      tick?.(k / (maxDegree + 2));
    }
    return product;
  });
  return gcd(f, multiple, q);
}

/** How many times `factor` divides a non-zero f. A high power is taken out by its squares. */
export function multiplicityIn(f: Poly, factor: Poly, q: number): number {
  let count = 0;
  for (let divisor = factor, step = 1;;) {
    const [quotient, remainder] = divRem(f, divisor, q);
    if (remainder.length === 0) {
      [f, count, divisor, step] = [quotient, count + step, mul(divisor, divisor, q), 2 * step];
    } else if (step === 1) return count;
    else [f, divisor, step] = [remainder, factor, 1];
  }
}

/**
 * The same for several coprime factors of a long f. Its remainder by a power of their product has the same
 * multiplicities, as far as they are below the exponent, so each round divides f only once.
 */
export function multiplicitiesIn(
  f: Poly,
  factors: readonly Poly[],
  q: number,
  exponent = 2,
): number[] {
  if (factors.length < 2 || 2 * exponent * sumOf(factors.map(degree)) > degree(f)) {
    return factors.map((factor) => multiplicityIn(f, factor, q));
  }
  const rest = divRem(f, power(product(factors, q), exponent, q), q)[1];
  const counts = factors.map((factor) =>
    rest.length === 0 ? exponent : multiplicityIn(rest, factor, q)
  );
  const higher = multiplicitiesIn(
    f,
    factors.filter((_, i) => counts[i] >= exponent),
    q,
    8 * exponent,
  );
  return counts.map((count) => count < exponent ? count : higher.shift()!);
}

/** Some irreducible factors of f, each with its multiplicity there. */
export const withMultiplicities = (f: Poly, factors: readonly Poly[], q: number): Factor[] =>
  multiplicitiesIn(f, factors, q).map((multiplicity, i) => ({ poly: factors[i], multiplicity }));

/** By degree, and then by coefficients from the top. */
function compare({ poly: f }: Factor, { poly: g }: Factor): number {
  let i = f.length - 1;
  while (i > 0 && f[i] === g[i]) i--;
  return f.length - g.length || f[i] - g[i];
}

/** The irreducible factors of a divisor of f, each with its multiplicity in f. */
export function factorsAmong(f: Poly, divisor: Poly, q: number, seed?: number): Factor[] {
  return withMultiplicities(f, factorMod(divisor, q, { seed }).map(({ poly }) => poly), q);
}

/** The monic irreducible factors of a non-zero polynomial, in an order that no seed affects. */
export function factorMod(f: Poly, q: number, options: FactorOptions = {}): Factor[] {
  const { maxDegree = Infinity, seed, tick } = options;
  if (f.length === 0) throw new RangeError("the zero polynomial has no factorisation");
  f = monic(f, q);
  if (maxDegree < degree(f)) return factorsAmong(f, smallPart(f, maxDegree, q, tick), q, seed);
  const random = seededRandom(seed);
  return factorSquarefree(f, q).flatMap(({ poly: part, multiplicity }) =>
    factorDistinctDegree(part, q, 2 * degree(part) > degree(f) ? tick : undefined)
      .flatMap(({ poly, degree: d }) => factorEqualDegree(poly, d, q, random))
      .map((poly) => ({ poly, multiplicity }))
  ).sort(compare);
}
