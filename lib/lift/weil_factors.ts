/** The factors of χ modulo ν that small factors over ℤ could be made of. */
import { factorMod, withMultiplicities } from "../algebra/poly/factor.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import { integerFactors } from "../charpoly/completion.ts";
import { NARROW_PRIME } from "../charpoly/primes.ts";
import type { Chi } from "../charpoly/types.ts";
import type { Factored } from "./types.ts";
import type { WeilProducts } from "./weil_product.ts";

/** A caller that runs many levels keeps `products` from one to the next. */
export type FactorOptions = StepOptions & { readonly products?: WeilProducts };

/** In general they are all its factors up to that degree. At degree 1, a few integers are tried. */
export function weilFactors(chi: Chi, maxDegree: number, options: FactorOptions): Factored {
  const { coefficients: f, nu, operator } = chi, { seed, products } = options;
  const tick = ticker("small factors", options), norm = operator.module.arithmetic.norm(operator.n);
  tick(0);
  const linear = maxDegree === 1 ? integerFactors(operator, f, nu) : undefined;
  const factors = linear ? withMultiplicities(f, linear, nu) : nu === NARROW_PRIME && norm === 2n &&
      products?.serves(f, operator.module.arithmetic.level, maxDegree)
    ? products.factorsOf(f, maxDegree, seed)
    : factorMod(f, nu, { maxDegree, seed, tick });
  tick(1);
  return { chi, factors };
}
