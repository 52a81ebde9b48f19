/** The fourth step: χ modulo ν. */
import { isPrime } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import type { StepOptions } from "../../base/progress.ts";
import { unshared } from "../../base/words.ts";
import { charpolyOf } from "../../charpoly/charpoly_mod.ts";
import { PRIME_LIMIT } from "../../charpoly/primes.ts";
import type { CharpolyMod, Chi } from "../../charpoly/types.ts";
import { signsText } from "../../graph/level.ts";
import { moduleOf, signsOf, weightOf } from "../../graph/space.ts";
import type { AnySpace, HeckeOperator, Space } from "../../graph/types.ts";
import { checkOptions } from "../common/options.ts";
import { checkKind, type ResultKind, seal, trusted } from "../common/seal.ts";
import { innerOperator, trustedOperator } from "./operators.ts";
import { levelText, sameSpace } from "./spaces.ts";

/**
 * Options of {@linkcode charpolyMod}.
 *
 * @example
 * ```ts
 * import type { CharpolyOptions } from "@mestre/mestre";
 * const options: CharpolyOptions = { nu: 7340033 };
 * ```
 */
export interface CharpolyOptions extends StepOptions {
  /** The auxiliary prime, below 2³⁰. The default is the fastest one for the operator. */
  readonly nu?: number;
}

const CHARPOLY: ResultKind<CharpolyMod<AnySpace>> = {
  kind: "charpoly",
  maker: "charpolyMod",
  facts: ["nu", "degree", "coefficients"],
  extras: ["operator", "otherPart", "relations"],
  summary: ({ operator: { n, space }, nu }) =>
    `Characteristic polynomial of T_${n} mod ${nu}, of degree ${space.dim}, on the ` +
    `${signsText(space.level, signsOf(space))} space of ${levelText(space)}`,
};

export function checkPrime(nu?: number): void {
  if (nu === undefined || nu === null || (nu < PRIME_LIMIT && isPrime(nu))) return;
  throw new InputError(`ν must be a prime below 2^30, such as 7340033, not ${String(nu)}.`);
}

/**
 * The whole characteristic polynomial of a Hecke operator on the newforms of its space, modulo ν,
 * repeated factors included.
 *
 * @example
 * ```ts
 * import { atkinLehnerSpace, charpolyMod, heckeOperator, supersingularGraph } from "@mestre/mestre";
 * const space = atkinLehnerSpace(supersingularGraph(389), +1);
 * const chi = charpolyMod(heckeOperator(space, 2), { nu: 101 });
 * console.log(chi.degree, chi.coefficients);
 * ```
 */
export function charpolyMod<S extends AnySpace>(
  operator: HeckeOperator<S>,
  options?: CharpolyOptions,
): CharpolyMod<S>;
/** The same in weight 2. It comes last, so that `ReturnType` gives the types of that weight. */
export function charpolyMod<S extends Space>(
  operator: HeckeOperator<S>,
  options?: CharpolyOptions,
): CharpolyMod<S>;
export function charpolyMod<S extends AnySpace>(
  operator: HeckeOperator<S>,
  options: CharpolyOptions = {},
): CharpolyMod<S> {
  operator = trustedOperator("charpolyMod", operator);
  options = checkOptions(
    "charpolyMod",
    options,
    { nu: 7340033 },
    arguments[2],
    weightOf(operator.space),
  );
  checkPrime(options.nu);
  const { operator: _, nu, ...found } = charpolyOf(innerOperator(operator), options);
  return seal(
    CHARPOLY,
    unshared({ kind: "charpoly", operator, nu, degree: operator.space.dim, ...found }),
  );
}

function trustedCharpoly<S extends AnySpace>(caller: string, chi: CharpolyMod<S>): CharpolyMod<S> {
  checkKind(caller, CHARPOLY, chi);
  const operator = trustedOperator(caller, chi.operator);
  const remake = (): CharpolyMod<S> => charpolyMod(operator, { nu: chi.nu });
  return trusted(caller, CHARPOLY, chi, { operator }, remake);
}

/** χ for the operator that the later steps work with, on `space` if that is given. */
export function trustedChi<S extends AnySpace>(
  caller: string,
  given: CharpolyMod<S>,
  space?: S,
): CharpolyMod<S> {
  const chi = trustedCharpoly(caller, given), { n, space: own } = chi.operator;
  const ell = moduleOf(space ?? own).arithmetic.baseIndex, name = ell === 2 ? "T₂" : `T_${ell}`;
  const remedy = `Make it with charpolyMod(heckeOperator(space, ${ell})).`;
  if (space && !sameSpace(space, own)) {
    throw new InputError(`${caller} was given χ for another space. ${remedy}`);
  }
  if (n !== ell) throw new InputError(`${caller} needs χ for ${name}, not for T_${n}. ${remedy}`);
  return chi;
}

/** A trusted χ as the stages take it. */
export const innerChi = (chi: CharpolyMod<AnySpace>): Chi => (
  { ...chi, operator: innerOperator(chi.operator), otherPart: chi.otherPart! }
);
