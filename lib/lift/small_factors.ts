/** The search for small factors, which needs no table (section 6.1 of the paper). */
import { polyText } from "../algebra/integer/poly_text.ts";
import { factorMod } from "../algebra/poly/factor.ts";
import type { CharpolyMod } from "../charpoly/types.ts";
import { checkMaxDim, DEFAULT_MAX_DIM } from "../limits.ts";
import { type StepOptions, ticker } from "../progress.ts";
import { withSummary } from "../summary.ts";
import { checkChi } from "./arguments.ts";
import { findCandidates } from "./candidates.ts";
import type { SmallFactors } from "./types.ts";

/**
 * The options of `smallFactors`.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(389), -1);
 * const options: mestre.SmallFactorsOptions = { maxDim: 20 };
 * mestre.smallFactors(mestre.charpolyMod(mestre.heckeOperator(space, 2)), options);
 * ```
 */
export interface SmallFactorsOptions extends StepOptions {
  /** The greatest degree to look for, from 1 to 20. The default is 6. */
  readonly maxDim?: number;
}

/**
 * Finds the divisors of χ modulo ν, of degree at most `maxDim`, that may be irreducible factors
 * over ℤ. None is missed, but some may be false: `liftOrbits` decides. χ must be that of T₂.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(389), 1);
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * console.log(mestre.smallFactors(chi, { maxDim: 6 })); // candidates of degrees 2, 3 and 6
 * ```
 */
export function smallFactors(chi: CharpolyMod, options: SmallFactorsOptions = {}): SmallFactors {
  checkChi("smallFactors", chi);
  const { maxDim = DEFAULT_MAX_DIM, seed } = options, tick = ticker("small factors", options);
  checkMaxDim(maxDim);
  tick(0);
  const factors = factorMod(chi.coefficients, chi.nu, { maxDegree: maxDim, seed, tick });
  const candidates = findCandidates(factors, chi.nu, maxDim);
  tick(1);
  return withSummary<SmallFactors>(
    { kind: "small factors", chi, maxDim, factors, candidates },
    summary,
  );
}

function summary({ chi, maxDim, factors, candidates }: SmallFactors): string {
  const list = (items: string[]): string =>
    (items.length > 12 ? [...items.slice(0, 12), "…"] : items).join(", ") || "none";
  const degrees = factors.map(({ poly, multiplicity }) =>
    `${poly.length - 1}${multiplicity > 1 ? ` (×${multiplicity})` : ""}`
  );
  const names = candidates.map(({ poly, degree }) =>
    poly && degree <= 6 ? polyText(poly) : `one of degree ${degree}`
  );
  return `Factors of χ mod ${chi.nu} up to degree ${maxDim}: degrees ${list(degrees)}. ` +
    `Candidates over ℤ: ${list(names)}.`;
}
