/** The dimensions of all the Galois orbits of a space (section 8 of the paper). */
import { compareLists } from "../algebra/integer/bigint.ts";
import { factorMod } from "../algebra/poly/factor.ts";
import { isPrime } from "../algebra/primes.ts";
import { charpolyMod } from "../charpoly/charpoly_mod.ts";
import { auxiliaryPrimes } from "../charpoly/primes.ts";
import type { CharpolyMod } from "../charpoly/types.ts";
import { InputError, UnprovedError } from "../errors.ts";
import type { AtkinLehnerSpace } from "../graph/types.ts";
import { checkChiOfSpace } from "../lift/arguments.ts";
import { findCandidates } from "../lift/candidates.ts";
import { liftKernels } from "../lift/lift_kernels.ts";
import { kernelsOf } from "../lift/lift_orbits.ts";
import type { Kernel } from "../lift/split.ts";
import type { ModularFactor, Orbit } from "../lift/types.ts";
import { decidedSums, WIDE_PRIME } from "../lift/weil.ts";
import { checkInteger, MAX_DIM } from "../limits.ts";
import { type StepOptions, ticker } from "../progress.ts";
import { withSummary } from "../summary.ts";
import {
  MAX_PROVED_DEGREE,
  orbitDimsOf,
  reductionOf,
  sieveRests,
  withoutProved,
} from "./argument.ts";
import { makeCertificate, MIN_SUMS } from "./certificate.ts";
import { MAX_ETA, type Sieved } from "./subset_sums.ts";
import type { Certificate, DegreeSieve, Reduction, SieveStep } from "./types.ts";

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

/** How many wide primes are tried before a space is reported as unproved. */
const WIDE_PRIMES = 12;

/**
 * Proves the dimensions of all the Galois orbits of a space. It factors χ modulo one prime after
 * another, rules out degrees by subset sums and the Weil test, and lifts the factors that survive.
 * One prime is nearly always enough.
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
export function sieveDegrees(
  space: AtkinLehnerSpace,
  chi: CharpolyMod,
  orbits: readonly Orbit[],
  options: SieveOptions = {},
): DegreeSieve {
  checkChiOfSpace("sieveDegrees", space, chi);
  checkArguments(space, orbits, options);
  const { primes = [], eta, seed, onProgress } = options, tick = ticker("sieve", options);
  const steps: SieveStep[] = [], skipped: { nu: number; reason: string }[] = [];
  const result = (certificate: Certificate): DegreeSieve => {
    const orbitDims = orbitDimsOf(space.dim, certificate.proved);
    tick(1);
    return withSummary({ kind: "sieve", space, orbitDims, steps, skipped, certificate }, summary);
  };
  tick(0);
  if (space.dim === 0) return result({ proved: [], primes: [] });

  let kernels = kernelsOf(orbits).filter(({ poly }) => 2 * (poly.length - 1) <= space.dim);
  let rests: Reduction[] = [], liftedTo = 0;
  const reductions: Reduction[] = [],
    sieve = (): Sieved => sieveRests(space.dim, rests, eta).pop()!;
  for (const nu of new Set([...primes, ...widePrimes(chi.nu)])) {
    let reduced = chi;
    try {
      if (nu !== chi.nu) reduced = charpolyMod(chi.operator, { nu, seed, onProgress });
    } catch (error) {
      if (!(error instanceof UnprovedError && primes.includes(nu))) throw error;
      skipped.push({ nu, reason: error.message });
      continue;
    }
    const factors = factorMod(reduced.coefficients, nu, { seed, tick });
    const reduction = reductionOf(factors, nu, Math.max(decidedSums(1, nu), MIN_SUMS));
    reductions.push(reduction);
    rests.push(withoutProved(reduction, kernels));
    const sieved = sieve(), before = kernels;

    let possibleDegrees = sieved.survivingDegrees;
    // Modulo a narrow prime most survivors are false, and further primes refute them for less.
    while (nu >= WIDE_PRIME) {
      const open = possibleDegrees.filter((d) => d > liftedTo && d <= MAX_PROVED_DEGREE);
      if (open.length === 0) break;
      liftedTo = open.findLast((d) => d <= MAX_DIM) ?? open[0];
      kernels = liftUpTo(liftedTo, reduced, factors, kernels, options);
      rests = reductions.map((each) => withoutProved(each, kernels));
      possibleDegrees = sieve().survivingDegrees;
    }
    const provedDegrees = kernels.filter((kernel) => !before.includes(kernel))
      .flatMap(({ poly, multiplicity }) => new Array<number>(multiplicity).fill(poly.length - 1));
    steps.push({ nu, factorDegrees: reduction.degrees, ...sieved, provedDegrees, possibleDegrees });
    if (possibleDegrees.length === 0) {
      kernels.sort((a, b) => compareLists(a.poly, b.poly));
      return result(makeCertificate(space, kernels, reductions, rests, eta));
    }
  }
  throw new UnprovedError(
    `Level ${space.level} is not settled: in the space w = ${space.fricke}, a factor of degree ` +
      `${steps[steps.length - 1].possibleDegrees[0]} is neither proved nor ruled out by ` +
      `${steps.length} primes.`,
  );
}

function widePrimes(inHand: number): number[] {
  const primes = inHand >= WIDE_PRIME ? [inHand] : [];
  for (const nu of auxiliaryPrimes()) {
    if (nu !== inHand && primes.push(nu) === WIDE_PRIMES) break;
  }
  return primes;
}

/** `known`, and the kernels of all the other factors over ℤ of degree at most `maxDim`. */
function liftUpTo(
  maxDim: number,
  chi: CharpolyMod,
  allFactors: readonly ModularFactor[],
  known: readonly Kernel[],
  options: StepOptions,
): Kernel[] {
  const isSmall = ({ poly }: ModularFactor | Kernel): boolean => poly.length - 1 <= maxDim;
  const factors = allFactors.filter(isSmall), candidates = findCandidates(factors, chi.nu, maxDim);
  return [
    ...liftKernels({ chi, maxDim, factors, candidates }, known.filter(isSmall), options),
    ...known.filter((kernel) => !isSmall(kernel)),
  ];
}

function checkArguments(
  space: AtkinLehnerSpace,
  orbits: readonly Orbit[],
  { primes = [], eta }: SieveOptions,
): void {
  if (!Array.isArray(orbits) || orbits.some((o) => o?.kind !== "orbit" || o.space !== space)) {
    throw new InputError(
      "sieveDegrees needs a list of orbits of this space. Pass those from liftOrbits, or [].",
    );
  }
  if (!Array.isArray(primes) || primes.length > 100) {
    throw new InputError("primes must be a list of at most 100 primes, such as [11, 13, 17].");
  }
  for (const nu of primes) {
    checkInteger("Each of the sieve's primes", nu, 2, 2 ** 30 - 1);
    if (!isPrime(nu)) throw new InputError(`${nu} is not prime. Give the sieve primes only.`);
  }
  if (eta !== undefined) checkInteger("The cap η", eta, 1, MAX_ETA);
}

function summary({ space, orbitDims, steps, skipped }: DegreeSieve): string {
  const list = (degrees: readonly number[]): string =>
    (degrees.length > 16 ? [...degrees.slice(0, 8), "…", ...degrees.slice(-7)] : degrees).join(
      ", ",
    );
  return [
    `Level ${space.level}, w = ${space.fricke > 0 ? "+1" : "−1"}: ` +
    (orbitDims.length > 0 ? `orbits of dimension ${orbitDims.join(" + ")}` : "no cusp forms"),
    ...steps.map(({ nu, factorDegrees, provedDegrees, possibleDegrees }) =>
      `  mod ${nu}: factors of degree ${list(factorDegrees)}; ` +
      (provedDegrees.length > 0 ? `proved over ℤ: ${list(provedDegrees)}; ` : "") +
      `degrees still possible: ${possibleDegrees.length}`
    ),
    ...skipped.map(({ nu, reason }) => `  mod ${nu}: skipped. ${reason}`),
  ].join("\n");
}
