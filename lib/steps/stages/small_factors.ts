/** The fifth step: the small factors of χ modulo ν. */
import { polyText } from "../../algebra/integer/poly_text.ts";
import { factorMod } from "../../algebra/poly/factor.ts";
import { InputError } from "../../base/errors.ts";
import { DEFAULT_MAX_DIM } from "../../base/limits.ts";
import { type StepOptions, ticker } from "../../base/progress.ts";
import { unshared } from "../../base/words.ts";
import type { CharpolyMod } from "../../charpoly/types.ts";
import { moduleOf, weightOf } from "../../graph/space.ts";
import type { AnySpace, Space } from "../../graph/types.ts";
import { findCandidates, searchWork, weilParts } from "../../lift/candidates.ts";
import type { SmallFactors } from "../../lift/types.ts";
import { checkMaxDim } from "../common/checks.ts";
import { checkOptions } from "../common/options.ts";
import { checkKind, type ResultKind, seal, trusted } from "../common/seal.ts";
import { trustedChi } from "./charpoly.ts";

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

/** About an hour of tests. */
const MOST_WORK = 2 ** 36;

const SMALL_FACTORS: ResultKind<SmallFactors<AnySpace>> = {
  kind: "small factors",
  maker: "smallFactors",
  facts: ["maxDim", "factors", "candidates"],
  extras: ["chi"],
  summary,
};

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
export function smallFactors<S extends AnySpace>(
  chi: CharpolyMod<S>,
  options?: SmallFactorsOptions,
): SmallFactors<S>;
/** The same in weight 2. It comes last, so that `ReturnType` gives the types of that weight. */
export function smallFactors<S extends Space>(
  chi: CharpolyMod<S>,
  options?: SmallFactorsOptions,
): SmallFactors<S>;
export function smallFactors<S extends AnySpace>(
  chi: CharpolyMod<S>,
  options: SmallFactorsOptions = {},
): SmallFactors<S> {
  chi = trustedChi("smallFactors", chi);
  options = checkOptions(
    "smallFactors",
    options,
    { maxDim: 20 },
    arguments[2],
    weightOf(chi.operator.space),
  );
  const { maxDim = DEFAULT_MAX_DIM, seed } = options, tick = ticker("small factors", options);
  checkMaxDim(maxDim);
  tick(0);
  const factors = factorMod(chi.coefficients, chi.nu, { maxDegree: maxDim, seed, tick });
  const norm = moduleOf(chi.operator.space).arithmetic.norm(chi.operator.n);
  if (
    searchWork(weilParts(factors, chi.nu, norm), maxDim, chi.nu, norm) >
      MOST_WORK
  ) {
    throw new InputError(
      `χ has ${factors.length} small factors modulo ${chi.nu}, whose products are too many to list. ` +
        "Give another nu to charpolyMod, or a smaller maxDim, or use newforms, which lists fewer.",
    );
  }
  const candidates = findCandidates(factors, chi.nu, maxDim, norm)
    .map(({ parts: _, ...candidate }) => candidate);
  tick(1);
  const result: SmallFactors<S> = { kind: "small factors", chi, maxDim, factors, candidates };
  return seal(SMALL_FACTORS, unshared(result));
}

export function trustedFactors<S extends AnySpace>(
  caller: string,
  factors: SmallFactors<S>,
): SmallFactors<S> {
  checkKind(caller, { ...SMALL_FACTORS, maker: "smallFactors(chi)" }, factors);
  const chi = trustedChi(caller, factors.chi);
  const remake = (): SmallFactors<S> => smallFactors(chi, { maxDim: factors.maxDim });
  return trusted(caller, SMALL_FACTORS, factors, { chi }, remake);
}

function summary({ chi, maxDim, factors, candidates }: SmallFactors<AnySpace>): string {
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
