/** The dimensions of all the Galois orbits of a space (section 8 of the paper). */
import { compareLists } from "../algebra/integer/bigint.ts";
import { factorMod } from "../algebra/poly/factor.ts";
import { isPrime } from "../algebra/primes.ts";
import { charpolyOf } from "../charpoly/charpoly_mod.ts";
import { auxiliaryPrimes } from "../charpoly/primes.ts";
import type { CharpolyMod, Chi } from "../charpoly/types.ts";
import { InputError, UnprovedError } from "../errors.ts";
import { sameSpace, trustedSpace } from "../graph/atkin_lehner_space.ts";
import { signsText } from "../graph/signs.ts";
import { signsOf } from "../graph/space.ts";
import type { Space } from "../graph/types.ts";
import { liftKernels } from "../lift/lift_kernels.ts";
import { trustedOrbit } from "../lift/lift_orbits.ts";
import { trustedChi } from "../lift/small_factors.ts";
import type { Kernel, ModularFactor, Orbit } from "../lift/types.ts";
import { decidedSums, WIDE_PRIME } from "../lift/weil.ts";
import { checkInteger, MAX_DIM } from "../limits.ts";
import { checkOptions } from "../options.ts";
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
import { checkCertificate } from "./check_certificate.ts";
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
export function sieveDegrees<S extends Space>(
  space: S,
  chi: CharpolyMod<S>,
  orbits: readonly Orbit<S>[],
  options: SieveOptions = {},
): DegreeSieve<S> {
  space = trustedSpace("sieveDegrees", space);
  const own = trustedChi("sieveDegrees", chi, space);
  options = checkOptions("sieveDegrees", options, { primes: [11, 13, 17], eta: 5 });
  checkArguments(options);
  return sieveSpace(space, own, kernelsIn(space, orbits), options);
}

/** The distinct kernels of a caller's orbits. */
function kernelsIn(space: Space, orbits: readonly Orbit<Space>[]): Kernel[] {
  const refusal = new InputError(
    "sieveDegrees needs a list of orbits of this space. Pass those from liftOrbits, or [].",
  );
  if (!Array.isArray(orbits)) throw refusal;
  const lifted = Array.from(orbits, (orbit) => trustedOrbit("sieveDegrees", orbit));
  if (lifted.some((orbit) => !sameSpace(orbit.space, space))) throw refusal;
  return [...new Map(lifted.map(({ kernel }) => [String(kernel.poly), kernel])).values()];
}

/** `known` holds distinct kernels that are already lifted, and others are up to degree `liftable`. */
export function sieveSpace<S extends Space>(
  space: S,
  chi: Chi<S>,
  known: readonly Kernel[],
  options: SieveOptions,
  liftable = MAX_PROVED_DEGREE,
): DegreeSieve<S> {
  const { primes = [], eta, seed, onProgress } = options, tick = ticker("sieve", options);
  const ell = chi.operator.n;
  const steps: SieveStep[] = [], skipped: { nu: number; reason: string }[] = [];
  const result = (certificate: Certificate): DegreeSieve<S> => {
    const orbitDims = orbitDimsOf(space.dim, certificate.proved);
    const proof: DegreeSieve<S> = { kind: "sieve", space, orbitDims, steps, skipped, certificate };
    checkCertificate(proof);
    tick(1);
    return withSummary(proof, summary);
  };
  tick(0);
  if (space.dim === 0) return result({ proved: [], primes: [] });

  let kernels = known.filter(({ poly }) => 2 * (poly.length - 1) <= space.dim);
  let rests: Reduction[] = [], liftedTo = 0;
  const reductions: Reduction[] = [],
    sieve = (): Sieved => sieveRests(space.dim, rests, ell, eta).pop()!;
  for (const nu of new Set([...primes, ...widePrimes(chi.nu)])) {
    let reduced = chi;
    try {
      if (nu !== chi.nu) reduced = charpolyOf(chi.operator, { nu, seed, onProgress });
    } catch (error) {
      if (!(error instanceof UnprovedError && primes.includes(nu))) throw error;
      skipped.push({ nu, reason: error.message });
      continue;
    }
    const factors = factorMod(reduced.coefficients, nu, { seed, tick });
    const reduction = reductionOf(factors, nu, Math.max(decidedSums(1, nu, ell), MIN_SUMS), ell);
    reductions.push(reduction);
    rests.push(withoutProved(reduction, kernels, ell));
    const sieved = sieve(), before = kernels;

    let possibleDegrees = sieved.survivingDegrees;
    // Modulo a narrow prime most survivors are false, and further primes refute them for less.
    while (nu >= WIDE_PRIME) {
      const open = possibleDegrees.filter((d) => d > liftedTo && d <= liftable);
      if (open.length === 0) break;
      liftedTo = open.findLast((d) => d <= MAX_DIM) ?? open[0];
      kernels = liftUpTo(liftedTo, reduced, factors, kernels, options);
      rests = reductions.map((each) => withoutProved(each, kernels, ell));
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
    `Level ${space.level} is not settled: in the space ${nameOf(space)}, a factor of degree ` +
      `${steps[steps.length - 1].possibleDegrees[0]} is neither proved nor ruled out by ` +
      `${steps.length} primes.`,
  );
}

const nameOf = (space: Space): string => signsText(space.level, signsOf(space));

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
  chi: Chi,
  allFactors: readonly ModularFactor[],
  known: readonly Kernel[],
  options: StepOptions,
): Kernel[] {
  const isSmall = ({ poly }: ModularFactor | Kernel): boolean => poly.length - 1 <= maxDim;
  const factors = allFactors.filter(isSmall);
  return [
    ...liftKernels(chi.operator, maxDim, options, {
      first: { chi, factors },
      known: known.filter(isSmall),
    }),
    ...known.filter((kernel) => !isSmall(kernel)),
  ];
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

function summary({ space, orbitDims, steps, skipped }: DegreeSieve<Space>): string {
  const list = (degrees: readonly number[]): string =>
    (degrees.length > 16 ? [...degrees.slice(0, 8), "…", ...degrees.slice(-7)] : degrees).join(
      ", ",
    );
  return [
    `Level ${space.level}, ${nameOf(space)}: ` +
    (orbitDims.length > 0 ? `orbits of dimension ${orbitDims.join(" + ")}` : "no cusp forms"),
    ...steps.map(({ nu, factorDegrees, provedDegrees, possibleDegrees }) =>
      `  mod ${nu}: factors of degree ${list(factorDegrees)}; ` +
      (provedDegrees.length > 0 ? `proved over ℤ: ${list(provedDegrees)}; ` : "") +
      `degrees still possible: ${possibleDegrees.length}`
    ),
    ...skipped.map(({ nu, reason }) => `  mod ${nu}: skipped. ${reason}`),
  ].join("\n");
}
