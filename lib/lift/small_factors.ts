/** The search for small factors, which needs no table (section 6.1 of the paper). */
import { polyText } from "../algebra/integer/poly_text.ts";
import { factorMod } from "../algebra/poly/factor.ts";
import { trustedCharpoly } from "../charpoly/charpoly_mod.ts";
import type { CharpolyMod, Chi } from "../charpoly/types.ts";
import { InputError } from "../errors.ts";
import { sameSpace } from "../graph/atkin_lehner_space.ts";
import { baseIndex } from "../graph/space.ts";
import type { Space } from "../graph/types.ts";
import { checkMaxDim, DEFAULT_MAX_DIM } from "../limits.ts";
import { checkOptions } from "../options.ts";
import { type StepOptions, ticker } from "../progress.ts";
import { checkKind, type ResultKind, seal, trusted } from "../seal.ts";
import { withSummary } from "../summary.ts";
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

const SMALL_FACTORS: ResultKind<SmallFactors<Space>> = {
  kind: "small factors",
  maker: "smallFactors",
  facts: ["maxDim", "factors", "candidates"],
  extras: ["chi"],
};

/** χ for the operator that the later steps work with, on `space` if that is given. */
export function trustedChi<S extends Space>(
  caller: string,
  given: CharpolyMod<S>,
  space?: S,
): Chi<S> {
  const chi = trustedCharpoly(caller, given), { n, space: own } = chi.operator;
  const ell = baseIndex(space ?? own), name = ell === 2 ? "T₂" : `T_${ell}`;
  const remedy = `Make it with charpolyMod(heckeOperator(space, ${ell})).`;
  if (space && !sameSpace(space, own)) {
    throw new InputError(`${caller} was given χ for another space. ${remedy}`);
  }
  if (n !== ell) throw new InputError(`${caller} needs χ for ${name}, not for T_${n}. ${remedy}`);
  return chi;
}

/**
 * Finds the divisors of χ modulo ν, of degree at most `maxDim`, that may be irreducible factors
 * over ℤ. None is missed, but some may be false: `liftOrbits` decides. χ must be that of T₂, or
 * at an even level that of the least prime that does not divide it.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(389), 1);
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * console.log(mestre.smallFactors(chi, { maxDim: 6 })); // candidates of degrees 2, 3 and 6
 * ```
 */
export function smallFactors<S extends Space>(
  chi: CharpolyMod<S>,
  options: SmallFactorsOptions = {},
): SmallFactors<S> {
  chi = trustedChi("smallFactors", chi);
  options = checkOptions("smallFactors", options, { maxDim: 20 }, arguments[2]);
  const { maxDim = DEFAULT_MAX_DIM, seed } = options, tick = ticker("small factors", options);
  checkMaxDim(maxDim);
  tick(0);
  const factors = factorMod(chi.coefficients, chi.nu, { maxDegree: maxDim, seed, tick });
  const candidates = findCandidates(factors, chi.nu, maxDim, chi.operator.n);
  tick(1);
  const result: SmallFactors<S> = { kind: "small factors", chi, maxDim, factors, candidates };
  return seal(SMALL_FACTORS, withSummary(result, summary));
}

export function trustedFactors<S extends Space>(
  caller: string,
  factors: SmallFactors<S>,
): SmallFactors<S> {
  checkKind(caller, { ...SMALL_FACTORS, maker: "smallFactors(chi)" }, factors);
  const chi = trustedChi(caller, factors.chi);
  const remake = (): SmallFactors<S> => smallFactors(chi, { maxDim: factors.maxDim });
  return trusted(caller, SMALL_FACTORS, factors, { chi }, remake);
}

function summary({ chi, maxDim, factors, candidates }: SmallFactors<Space>): string {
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
