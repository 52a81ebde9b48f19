/** The dimensions of all the Galois orbits of a space (section 8 of the paper). */
import { compareLists } from "../algebra/integer/bigint.ts";
import { factorMod } from "../algebra/poly/factor.ts";
import { isSquarefree } from "../algebra/primes.ts";
import { UnprovedError } from "../base/errors.ts";
import { MAX_DIM } from "../base/limits.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import { charpolyOf } from "../charpoly/charpoly_mod.ts";
import { auxiliaryPrimes } from "../charpoly/primes.ts";
import type { Chi } from "../charpoly/types.ts";
import { signsText } from "../graph/level.ts";
import { signsOf } from "../graph/space.ts";
import type { Space } from "../graph/types.ts";
import type { Kernel } from "../lift/types.ts";
import { decidedSums, WIDE_PRIME } from "../lift/weil.ts";
import {
  MAX_PROVED_DEGREE,
  orbitDimsOf,
  reductionOf,
  sieveRests,
  withoutProved,
} from "./argument.ts";
import { makeCertificate, MIN_SUMS } from "./certificate.ts";
import { provedDims } from "./check_certificate.ts";
import { byFactor, liftOpen } from "./small_kernels.ts";
import type { Sieved } from "./subset_sums.ts";
import type { Certificate, DegreeSieve, Reduction, SieveStep } from "./types.ts";
import { checkFactorable, factorSpace, hasTwists, MAX_FACTORED_DIM } from "./whole_space.ts";

/** How many wide primes are tried before the sieve gives up. */
const WIDE_PRIMES = 12;

/**
 * The sieve, or the factors of the whole space at a level with twists. `chiInHand` is called only for
 * the sieve. `known` holds kernels that are already lifted, and others are up to degree `liftable`. If a
 * degree stays open, a space up to dimension `factorable` is factored too.
 */
export function sieveSpace<S extends Space>(
  space: S,
  chiInHand: () => Chi<S>,
  known: readonly Kernel[],
  options: StepOptions & { readonly primes?: readonly number[]; readonly eta?: number },
  {
    liftable = isSquarefree(space.level) ? MAX_PROVED_DEGREE : MAX_DIM,
    factorable = MAX_FACTORED_DIM,
  }: { liftable?: number; factorable?: number } = {},
): DegreeSieve<S> {
  const { primes = [], eta, seed, onProgress } = options, tick = ticker("sieve", options);
  const steps: SieveStep[] = [], skipped: { nu: number; reason: string }[] = [];
  const result = (certificate: Certificate): DegreeSieve<S> => {
    const orbitDims = orbitDimsOf(space.dim, certificate);
    provedDims({ dim: space.dim, orbit_dims: orbitDims, certificate }, space.level);
    tick(1);
    return { kind: "sieve", space, orbitDims, steps, skipped, certificate };
  };
  tick(0);
  if (space.dim === 0) return result({ proved: [], primes: [] });
  if (hasTwists(space.level)) {
    checkFactorable(space.level, space.dim);
    return result(factorSpace(space, options));
  }

  const chi = chiInHand(), ell = chi.operator.n;
  let kernels = byFactor(known, space);
  let rests: Reduction[] = [], liftedTo = 0;
  const reductions: Reduction[] = [],
    sieve = (): Sieved => sieveRests(space.dim, rests, ell, eta).pop()!;
  for (const nu of new Set([...primes, ...widePrimes(space.level, chi.nu)])) {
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
      ({ kernels, reach: liftedTo } = liftOpen(open, { chi: reduced, factors }, kernels, options));
      rests = reductions.map((each) => withoutProved(each, kernels, ell));
      possibleDegrees = sieve().survivingDegrees;
    }
    const provedDegrees = kernels.flatMap(({ poly, multiplicity }) => {
      const earlier = before.find((kernel) => compareLists(kernel.poly, poly) === 0);
      return new Array<number>(multiplicity - (earlier?.multiplicity ?? 0)).fill(poly.length - 1);
    });
    steps.push({ nu, factorDegrees: reduction.degrees, ...sieved, provedDegrees, possibleDegrees });
    if (possibleDegrees.length === 0) {
      kernels.sort((a, b) => compareLists(a.poly, b.poly));
      return result(makeCertificate(space, kernels, reductions, rests, eta));
    }
  }
  if (space.dim <= factorable) return result(factorSpace(space, options));
  throw new UnprovedError(
    `Level ${space.level} is not settled: in the space ${
      signsText(space.level, signsOf(space))
    }, a factor of degree ` +
      `${steps[steps.length - 1].possibleDegrees[0]} is neither proved nor ruled out by ` +
      `${steps.length} primes, and the space is too large to factor over ℤ.`,
  );
}

function widePrimes(level: number, inHand: number): number[] {
  const primes = inHand >= WIDE_PRIME ? [inHand] : [];
  for (const nu of auxiliaryPrimes(level)) {
    if (nu !== inHand && primes.push(nu) === WIDE_PRIMES) break;
  }
  return primes;
}
