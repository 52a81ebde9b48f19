/** The seventh step: the newform of an orbit, and an independent check of it. */
import { primesUpTo } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { MAX_ROW_TERMS } from "../../base/limits.ts";
import type { StepOptions } from "../../base/progress.ts";
import type { Integer, WithCharacter } from "../../base/record.ts";
import { withOwnCurve } from "../../curves.ts";
import { detached } from "../../detached.ts";
import { defaultTerms } from "../../graph/level.ts";
import { weightOf } from "../../graph/space.ts";
import type { AnySpace, Space } from "../../graph/types.ts";
import type { Orbit } from "../../lift/types.ts";
import { type EquationCheck, testEquation } from "../../invariants/functional_equation.ts";
import { spaceName } from "../../names/labels.ts";
import { expand } from "../../qexp/q_expansion.ts";
import { embeddedBasis } from "../../qexp/record_ring.ts";
import type { Expanded } from "../../qexp/types.ts";
import { checkTerms } from "../common/checks.ts";
import { checkOptions } from "../common/options.ts";
import { changedError } from "../common/seal.ts";
import { foundForm, hasParts, NEWFORM } from "../forms/form.ts";
import { labelCharacter } from "../forms/record_facts.ts";
import type { Newform } from "../forms/types.ts";
import { handleOfOrbit, trustedOrbit } from "./orbits.ts";

/**
 * Options of {@linkcode qExpansion}.
 *
 * @example
 * ```ts
 * import type { ExpansionOptions } from "@mestre/mestre";
 * const options: ExpansionOptions = { terms: 1000 };
 * ```
 */
export interface ExpansionOptions extends StepOptions {
  /** The last n for which to find aₙ. By default it is the Sturm bound and at least 100 at a prime
   * level in weight 2 with trivial character, and otherwise 5√N and at least 1,000. */
  readonly terms?: number;
}

/**
 * The newform of an orbit of any weight. Above weight 2, a coefficient past 2⁵³ − 1 is a bigint.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.cartanGraph(1), [], { weight: 12 });
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * const [orbit] = mestre.liftOrbits(space, chi, mestre.smallFactors(chi));
 * console.log(mestre.qExpansion(orbit, { terms: 20 })); // q - 24*q^2 + 252*q^3 - …
 * ```
 */
export function qExpansion<S extends AnySpace>(
  orbit: Orbit<S>,
  options?: ExpansionOptions,
): Newform<S extends Space ? number : Integer>;
/**
 * The newform of an orbit: its field, its Hecke ring, and its exact coefficients.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(23), -1);
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * const [orbit] = mestre.liftOrbits(space, chi, mestre.smallFactors(chi));
 * console.log(mestre.qExpansion(orbit, { terms: 20 })); // q - a*q^2 + (2*a - 1)*q^3 + …
 * ```
 */
export function qExpansion(orbit: Orbit<Space>, options?: ExpansionOptions): Newform;
export function qExpansion(
  orbit: Orbit<AnySpace>,
  options: ExpansionOptions = {},
): Newform<Integer> {
  const lifted = trustedOrbit("qExpansion", orbit), { space, search, place } = lifted;
  const weight = weightOf(space);
  options = checkOptions("qExpansion", options, { terms: 1000 }, arguments[2], weight);
  const { terms = defaultTerms(space.level, weight), onProgress } = options;
  checkTerms(terms, space.level, weight, 1, lifted.dim);
  const own = handleOfOrbit(lifted), isOnRows = !own.module.series;
  if (isOnRows && terms > MAX_ROW_TERMS && lifted.dim > 1) {
    throw new InputError(
      `${terms} terms are past the limit of ${MAX_ROW_TERMS} on this graph. Ask for fewer, or ` +
        "use supersingularGraph.",
    );
  }
  const handle = withOwnCurve(own, primesUpTo(terms), options);
  const ringTerms = isOnRows && !handle.arithmetic.marksRings ? MAX_ROW_TERMS : undefined;
  const [{ basis, ...form }] = expand([handle], { terms, ringTerms, onProgress }) as Expanded[];
  return foundForm(terms, form, search, place, { handle: detached(handle), basis });
}

/**
 * Checks a form numerically against its functional equation, which owes nothing to the graph.
 *
 * @example
 * ```ts
 * import { checkFunctionalEquation, newforms } from "@mestre/mestre";
 * const { status, reach } = checkFunctionalEquation(newforms(389)[3]);
 * console.log(status, reach);
 * ```
 */
export function checkFunctionalEquation(given: WithCharacter<Newform<Integer>>): EquationCheck {
  const form = given as Newform<Integer>;
  if (form?.kind !== "newform") {
    throw new InputError("checkFunctionalEquation needs one form. Take it from newforms(level).");
  }
  // A changed value is for the equation to judge, but it needs all of them.
  const { level, weight, character = 1 } = spaceName(form), { terms, record } = form;
  if (!hasParts(level, terms, record, weight) || character !== labelCharacter(level, record)) {
    throw changedError("checkFunctionalEquation", NEWFORM.maker);
  }
  return testEquation(
    { ...form, weight, character },
    character > 1 ? undefined : embeddedBasis(record),
  );
}
