/** The factors of χ modulo ν that small factors over ℤ could be made of. */
import { factorMod, withMultiplicities } from "../algebra/poly/factor.ts";
import { type StepOptions, type Tick, ticker } from "../base/progress.ts";
import { integerFactors } from "../charpoly/completion.ts";
import { NARROW_PRIME } from "../charpoly/primes.ts";
import type { Chi } from "../charpoly/types.ts";
import type { Factored } from "./types.ts";
import type { WeilProducts } from "./weil_product.ts";

/** A caller that runs many levels keeps `products` from one to the next. */
export type FactorOptions = StepOptions & { readonly products?: WeilProducts };

function factorsOf(
  { coefficients: f, nu, operator }: Chi,
  maxDegree: number,
  { seed, products }: FactorOptions,
  tick: Tick,
): Factored["factors"] {
  const linear = maxDegree === 1 && integerFactors(operator, f, nu);
  if (linear) return withMultiplicities(f, linear, nu);
  const { arithmetic } = operator.module;
  const isWeil = nu === NARROW_PRIME && arithmetic.norm(operator.n) === 2n;
  return isWeil && products?.serves(f, arithmetic.level, maxDegree)
    ? products.factorsOf(f, maxDegree, seed)
    : factorMod(f, nu, { maxDegree, seed, tick });
}

/** In general they are all its factors up to that degree. At degree 1, a few integers are tried. */
export function weilFactors(chi: Chi, maxDegree: number, options: FactorOptions): Factored {
  const tick = ticker("small factors", options);
  tick(0);
  const factors = factorsOf(chi, maxDegree, options, tick);
  tick(1);
  return { chi, factors };
}
