/** The last step: the dimensions of all the orbits of a space, and the check of their certificate. */
import { isPrime } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { capitalised } from "../../base/plain_text.ts";
import type { StepOptions } from "../../base/progress.ts";
import type { WithCharacter } from "../../base/record.ts";
import type { CharpolyMod } from "../../charpoly/types.ts";
import { checkFactorable } from "../../decompose.ts";
import { arithmeticOf } from "../../graph/arithmetic.ts";
import { hasTwists, signsText } from "../../graph/level.ts";
import type { Terms } from "../../graph/module.ts";
import { moduleOf, signsOf, weightOf } from "../../graph/space.ts";
import type { AnySpace, Space } from "../../graph/types.ts";
import type { Lattice, Orbit } from "../../lift/types.ts";
import { checkFormat } from "../../sieve/certificate_format.ts";
import { provedDims } from "../../sieve/check_certificate.ts";
import { sieveModule } from "../../sieve/sieve_degrees.ts";
import { MAX_ETA } from "../../sieve/subset_sums.ts";
import type { DegreeSieve, SpaceDecomposition } from "../../sieve/types.ts";
import { type CharacterOption, isTrivial } from "../common/characters.ts";
import { checkInteger } from "../common/checks.ts";
import { checkOptions } from "../common/options.ts";
import { withSummary } from "../common/summary.ts";
import { checkWeight, SPACE_OPTIONS, weightIn, type WeightOption } from "../common/weights.ts";
import { innerChi, trustedChi } from "./charpoly.ts";
import { trustedOrbit } from "./orbits.ts";
import { levelText, sameSpace, trustedSpace } from "./spaces.ts";

/**
 * The options of `sieveDegrees`.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(1009), -1);
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * const options: mestre.SieveOptions = { primes: [11, 13, 17, 19, 23], eta: 5 };
 * console.log(mestre.sieveDegrees(space, chi, [], options));
 * ```
 */
export interface SieveOptions extends StepOptions {
  /**
   * Up to 100 primes below 2³⁰ to use first, in order. Wide primes follow if they are not enough.
   */
  readonly primes?: readonly number[];
  /**
   * The paper's cap η, from 1 to 1000: a degree that more than η products of factors have is not
   * put to the Weil test. By default there is no cap up to 2²⁰ products in all, and past that it is
   * 64.
   */
  readonly eta?: number;
}

/**
 * Proves the dimensions of all the Galois orbits of a space. It factors χ modulo one prime after
 * another, rules out degrees by subset sums and the Weil test, and lifts the factors that survive.
 * One prime is nearly always enough.
 *
 * If 16 or an odd square divides the level, or the sieve leaves a degree open, it factors the polynomial
 * of a sum of Hecke operators over ℤ instead. Past that route's limit, which is dimension 10,000,
 * it throws an `UnprovedError`.
 *
 * `orbits` may be empty: it only saves lifting them again. `chi` is the first to be factored if
 * its ν is above 2²², and a narrower one is used only if `primes` names it.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(607), 1);
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * const orbits = mestre.liftOrbits(space, chi, mestre.smallFactors(chi));
 * console.log(mestre.sieveDegrees(space, chi, orbits).orbitDims); // [5, 7, 7]
 * ```
 */
export function sieveDegrees<S extends AnySpace>(
  space: S,
  chi: CharpolyMod<S>,
  orbits: readonly Orbit<S>[],
  options?: SieveOptions,
): DegreeSieve<S>;
/** The same in weight 2. It comes last, so that `ReturnType` gives the types of that weight. */
export function sieveDegrees<S extends Space>(
  space: S,
  chi: CharpolyMod<S>,
  orbits: readonly Orbit<S>[],
  options?: SieveOptions,
): DegreeSieve<S>;
export function sieveDegrees<S extends AnySpace>(
  space: S,
  chi: CharpolyMod<S>,
  orbits: readonly Orbit<S>[],
  options: SieveOptions = {},
): DegreeSieve<S> {
  space = trustedSpace("sieveDegrees", space);
  const own = trustedChi("sieveDegrees", chi, space);
  options = checkOptions(
    "sieveDegrees",
    options,
    { primes: [11, 13, 17], eta: 5 },
    undefined,
    weightOf(space),
  );
  checkArguments(options);
  const kernels = kernelsIn(space, orbits), { level, dim } = space;
  if (dim > 0) checkFactorable(level, weightOf(space), dim);
  const { lattices: _, ...proof } = sieveModule(
    moduleOf(space),
    hasTwists(level) ? undefined : innerChi(own),
    kernels,
    options,
  );
  return withSummary<DegreeSieve<S>>({ kind: "sieve", space, ...proof }, summary);
}

/** The kernels of a caller's orbits. */
function kernelsIn(space: AnySpace, orbits: readonly Orbit<AnySpace>[]): Lattice[] {
  const refusal = new InputError(
    "sieveDegrees needs a list of orbits of this space. Pass those from liftOrbits, or [].",
  );
  if (!Array.isArray(orbits)) throw refusal;
  const lifted = Array.from(orbits, (orbit) => trustedOrbit("sieveDegrees", orbit));
  if (lifted.some((orbit) => !sameSpace(orbit.space, space))) throw refusal;
  return lifted.map(({ kernel }) => kernel);
}

function checkArguments({ primes = [], eta }: SieveOptions): void {
  if (!Array.isArray(primes) || primes.length > 100) {
    throw new InputError("primes must be a list of at most 100 primes, such as [11, 13, 17].");
  }
  for (const nu of primes) {
    checkInteger("Each of the sieve's primes", nu, 2, 2 ** 30 - 1);
    if (!isPrime(nu)) throw new InputError(`${nu} is not prime. Give the sieve primes only.`);
  }
  if (eta !== undefined) checkInteger("The cap η", eta, 1, MAX_ETA);
}

const sumText = (terms: Terms): string =>
  terms.map(([ell, c]) => `${c === 1 ? "" : `${c}·`}T_${ell}`).join(" + ");

function summary({ space, orbitDims, steps, skipped, certificate }: DegreeSieve<AnySpace>): string {
  const list = (degrees: readonly number[]): string =>
    (degrees.length > 16 ? [...degrees.slice(0, 8), "…", ...degrees.slice(-7)] : degrees).join(
      ", ",
    );
  return [
    `${capitalised(levelText(space))}, ${signsText(space.level, signsOf(space))}: ` +
    (orbitDims.length > 0 ? `orbits of dimension ${orbitDims.join(" + ")}` : "no cusp forms"),
    ...steps.map(({ nu, factorDegrees, provedDegrees, possibleDegrees }) =>
      `  mod ${nu}: factors of degree ${list(factorDegrees)}; ` +
      (provedDegrees.length > 0 ? `proved over ℤ: ${list(provedDegrees)}; ` : "") +
      `degrees still possible: ${possibleDegrees.length}`
    ),
    ...skipped.map(({ nu, reason }) => `  mod ${nu}: skipped. ${reason}`),
    ...certificate.split_by
      ? [`  over ℤ: factored the polynomial of ${sumText(certificate.split_by)}`]
      : [],
  ].join("\n");
}

/**
 * Checks the certificate of a space of this `weight`, on which the Weil bounds depend. A stored space does not say
 * which it has. One that `decompose` or `sieveDegrees` has just returned does. With a character, the
 * certificate holds its own bounds and needs no option.
 *
 * @example
 * ```ts
 * import { checkCertificate, decompose } from "@mestre/mestre";
 * const { weight, spaces } = structuredClone(decompose(37, { weight: 4 }));
 * for (const space of spaces) console.log(checkCertificate(space, { weight })); // [5] and [4]
 * ```
 */
export function checkCertificate(
  decomposition: WithCharacter<SpaceDecomposition> | DegreeSieve<AnySpace>,
  options?: Partial<WeightOption & CharacterOption>,
): number[];
/**
 * Checks that the orbit dimensions of one space follow from its certificate, and returns them. It
 * throws an `UnprovedError` if they do not, and an `InputError` if the data is malformed.
 *
 * It builds no graph. So it takes on trust that the listed degrees and Weil sums are those of χ
 * without the old forms, that the proved factors divide χ over ℤ, and that `orbit_polys` are those of
 * the named Hecke operator on the newforms.
 *
 * @example
 * ```ts
 * import { checkCertificate, decompose } from "@mestre/mestre";
 * const stored = JSON.stringify(decompose(389));
 * for (const space of JSON.parse(stored).spaces) console.log(checkCertificate(space));
 * ```
 */
export function checkCertificate(
  decomposition: SpaceDecomposition | DegreeSieve<AnySpace>,
): number[];
export function checkCertificate(
  decomposition: WithCharacter<SpaceDecomposition> | DegreeSieve<AnySpace>,
  options: Partial<WeightOption & CharacterOption> = {},
): number[] {
  options = checkOptions("checkCertificate", options, SPACE_OPTIONS, arguments[2]);
  const sieve = decomposition as DegreeSieve<AnySpace> | undefined;
  const given: unknown = sieve?.kind === "sieve"
    ? { dim: sieve.space?.dim, orbit_dims: sieve.orbitDims, certificate: sieve.certificate }
    : decomposition;
  checkFormat(given);
  const level = sieve?.kind === "sieve"
    ? sieve.space.level
    : given.atkin_lehner_eigenvals?.reduce((product, [q]) => product * q, 1) ?? 1;
  const own = sieve?.kind === "sieve" ? weightOf(sieve.space) : weightIn(given),
    weight = weightIn(options) ?? own ?? 2;
  checkWeight(weight);
  const hasCharacter = given.certificate.orbits !== undefined, { character } = options;
  if (character !== undefined && character !== null && isTrivial(character) === hasCharacter) {
    throw new InputError(
      `checkCertificate was given a space of ${
        hasCharacter ? "another" : "trivial"
      } character. Remove that option.`,
    );
  }
  if ((weight % 2 === 1 && !hasCharacter) || weight !== (own ?? weight)) {
    throw new InputError(`checkCertificate was not given a space of weight ${weight}.`);
  }
  return provedDims(given, arithmeticOf(level, [], weight));
}
