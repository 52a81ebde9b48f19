/** Lifts or refutes every candidate, until what is left of χ has none. */
import { compareLists } from "../algebra/integer/bigint.ts";
import { factorInteger } from "../algebra/integer/factor.ts";
import { charpoly, identity } from "../algebra/integer/matrix.ts";
import { polyEvaluate } from "../algebra/integer/poly.ts";
import { divRem } from "../algebra/poly/divide.ts";
import { factorMod } from "../algebra/poly/factor.ts";
import { product } from "../algebra/poly/mul.ts";
import { equal, type Poly, polyFrom } from "../algebra/poly/poly.ts";
import { seededRandom } from "../algebra/random.ts";
import { charpolyMod } from "../charpoly/charpoly_mod.ts";
import { auxiliaryPrimes } from "../charpoly/primes.ts";
import type { CharpolyMod } from "../charpoly/types.ts";
import { UnprovedError } from "../errors.ts";
import { applyHecke } from "../graph/hecke_operator.ts";
import { type StepOptions, ticker } from "../progress.ts";
import { findCandidates } from "./candidates.ts";
import { isSaturated, matrixOfImages, reducedBasis, restrict } from "./lattice.ts";
import { kernelWithin, type PrimaryPart, primaryPart } from "./modular_kernel.ts";
import { shortBases, type Subspace } from "./short_vectors.ts";
import type { Kernel } from "./split.ts";
import type { Candidate, ModularFactor, SmallFactors } from "./types.ts";
import { WIDE_PRIME } from "./weil.ts";

/** The most primes that are tried after the first. */
const RETRIES = 8;
/** Past this, a narrow prime's candidates are mostly false, and a new χ costs less than lifting. */
const NARROW_DEGREE = 64;

/** The candidate that last failed to lift, and its kernel modulo each prime so far. */
interface Pending {
  name: string;
  subspaces: Subspace[];
}

/**
 * The kernels of all the irreducible factors of χ over ℤ of degree at most `maxDim`, by degree and
 * then by coefficients. `known` may hold kernels that are already lifted, within that bound.
 *
 * It returns only when, modulo some prime, χ over the lifted part has no candidate left.
 */
export function liftKernels(
  first: Omit<SmallFactors, "kind">,
  known: readonly Kernel[],
  options: StepOptions,
): Kernel[] {
  const { chi: { operator }, maxDim } = first, { seed, onProgress } = options;
  const kernels = [...known], pending: Pending = { name: "", subspaces: [] };
  let settled = settleAtPrime(first, kernels, pending, options), retries = 0;
  for (const nu of settled ? [] : auxiliaryPrimes()) {
    if (nu === first.chi.nu) continue;
    const chi = charpolyMod(operator, { nu, seed, onProgress });
    const factors = factorMod(chi.coefficients, nu, { maxDegree: maxDim, seed });
    const candidates = findCandidates(factors, nu, maxDim);
    settled = settleAtPrime({ chi, factors, candidates }, kernels, pending, options);
    if (settled || ++retries === RETRIES) break;
  }
  if (settled) return kernels.sort((a, b) => compareLists(a.poly, b.poly));
  throw new UnprovedError(
    `At level ${operator.space.level}, a possible factor of χ of degree at most ${maxDim} was ` +
      `neither lifted nor refuted with ${retries + 1} primes.`,
  );
}

/** Adds to `kernels` until a candidate fails, and tells whether none is left. */
function settleAtPrime(
  { chi, factors, candidates }: Pick<SmallFactors, "chi" | "factors" | "candidates">,
  kernels: Kernel[],
  pending: Pending,
  options: StepOptions,
): boolean {
  if (candidates.length === 0) return true;
  const { nu } = chi;
  const expand = (list: readonly ModularFactor[]): Poly =>
    product(list.flatMap(({ poly, multiplicity }) => new Array<Poly>(multiplicity).fill(poly)), nu);
  const divides = (g: Poly, f: Poly): boolean => divRem(f, g, nu)[1].length === 0;

  let rest = expand(factors), part: PrimaryPart | null = null;
  const remove = ({ poly, multiplicity }: Kernel): void => {
    const [quotient, remainder] = divRem(
      rest,
      expand([{ poly: polyFrom(poly, nu), multiplicity }]),
      nu,
    );
    if (remainder.length > 0) throw new Error(`a lifted factor does not divide χ modulo ${nu}`);
    rest = quotient;
  };
  kernels.forEach(remove);

  for (const candidate of candidates) {
    if (!divides(candidate.residues, rest)) continue;
    if (!part) {
      const open = candidates.filter(({ residues }) => divides(residues, rest));
      const g = expand(factors.filter(({ poly }) => open.some((c) => divides(poly, c.residues))));
      if (nu < WIDE_PRIME && g.length - 1 > NARROW_DEGREE) return false;
      part = primaryPart(chi, g, seededRandom(options.seed), ticker("lift", options));
      if (!part) return false;
    }
    const subspace = kernelWithin(part, candidate.residues);
    // A true factor has the same Weil sums at every prime, so they tell which kernels to join.
    const name = `${candidate.degree} ${candidate.weilSums.slice(0, 4)} ${subspace.pivots}`;
    pending.subspaces = name === pending.name ? [...pending.subspaces, subspace] : [subspace];
    pending.name = name;
    const kernel = liftCandidate(chi, candidate, pending.subspaces);
    if (!kernel || kernels.some(({ poly }) => compareLists(poly, kernel.poly) === 0)) return false;
    pending.name = "";
    kernels.push(kernel);
    remove(kernel);
    if (divides(candidate.residues, rest)) return false;
  }
  return true;
}

/** A lattice that is verified over ℤ to be killed by ρ(T₂), where ρ reduces to the candidate. */
function liftCandidate(
  { operator, nu }: CharpolyMod,
  { degree, residues }: Candidate,
  subspaces: readonly Subspace[],
): Kernel | null {
  if (subspaces[0].pivots.length % degree !== 0) return null;
  for (const guess of shortBases(subspaces)) {
    const t2 = isSaturated(guess) &&
      matrixOfImages(guess, guess.map((v) => applyHecke(operator, v)));
    if (!t2) continue;
    const [{ poly, multiplicity }, another] = factorInteger(charpoly(t2));
    // The Eisenstein series, with its eigenvalue 3, can be congruent to a cusp form.
    if (another || polyEvaluate(poly, 3n) === 0n || !equal(polyFrom(poly, nu), residues)) {
      return null;
    }
    const { basis, rows } = reducedBasis(identity(guess.length), guess, operator.space.weights);
    return { poly, multiplicity, basis, t2: restrict(t2, rows) };
  }
  return null;
}
