/** The factors of χ modulo ν that small factors over ℤ could be made of. */
import { factorMod } from "../algebra/poly/factor.ts";
import type { Chi } from "../charpoly/types.ts";
import { type StepOptions, ticker } from "../progress.ts";
import type { Factored } from "./lift_kernels.ts";

export function weilFactors(chi: Chi, maxDim: number, options: StepOptions): Factored {
  const tick = ticker("small factors", options), { seed } = options;
  tick(0);
  const factors = factorMod(chi.coefficients, chi.nu, { maxDegree: maxDim, seed, tick });
  tick(1);
  return { chi, factors };
}
