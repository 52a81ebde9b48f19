/** Lifts or refutes every candidate, until what is left of χ has none. */
import { compareLists } from "../algebra/integer/bigint.ts";
import { divRem } from "../algebra/poly/divide.ts";
import { factorMod } from "../algebra/poly/factor.ts";
import { product } from "../algebra/poly/mul.ts";
import { type Poly, polyFrom } from "../algebra/poly/poly.ts";
import { seededRandom } from "../algebra/random.ts";
import { UnprovedError } from "../base/errors.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import { charpolyOf } from "../charpoly/charpoly_mod.ts";
import { auxiliaryPrimes } from "../charpoly/primes.ts";
import type { Chi } from "../charpoly/types.ts";
import { operatorOf } from "../graph/hecke_operator.ts";
import { modelOf } from "../graph/space.ts";
import type { Operator } from "../graph/types.ts";
import { findCandidates } from "./candidates.ts";
import { MAX_ENTRY } from "./lattice.ts";
import { isRefuted, liftCandidate } from "./lift_candidate.ts";
import { kernelWithin, type PrimaryPart, primaryPart } from "./modular_kernel.ts";
import { newPart } from "./old_forms.ts";
import type { Subspace } from "./short_vectors.ts";
import type { Kernel, ModularFactor } from "./types.ts";
import { WIDE_PRIME } from "./weil.ts";

/** Past this, a narrow prime's candidates are mostly false, and a new χ costs less than lifting. */
const NARROW_DEGREE = 64;

/** χ modulo one prime, and irreducible factors of it that include all those of small factors over ℤ. */
export interface Factored {
  readonly chi: Chi;
  readonly factors: readonly ModularFactor[];
}

/** The state of the search in one space, from prime to prime. */
class Lifter {
  /** For each candidate that has failed to lift, its kernel modulo each prime so far. */
  readonly #pending = new Map<string, Subspace[]>();
  /** The kernels of the old forms, up to a degree. */
  #old: { degree: number; kernels: Kernel[] } = { degree: 0, kernels: [] };

  constructor(
    private readonly maxDim: number,
    readonly kernels: Kernel[],
    private readonly options: StepOptions,
  ) {}

  /** Adds to the kernels until a candidate fails, and tells whether none is left. */
  settle({ chi, factors }: Factored): boolean {
    const { nu, operator } = chi, { kernels, options } = this;
    const expand = (list: readonly ModularFactor[]): Poly =>
      product(list.flatMap(({ poly, multiplicity }) => Array<Poly>(multiplicity).fill(poly)), nu);
    const divides = (g: Poly, f: Poly): boolean => divRem(f, g, nu)[1].length === 0;

    let rest = expand(factors), part: PrimaryPart | null = null;
    const remove = ({ poly, multiplicity }: Kernel): void => {
      const power = expand([{ poly: polyFrom(poly, nu), multiplicity }]);
      const [quotient, remainder] = divRem(rest, power, nu);
      if (remainder.length > 0) {
        throw new UnprovedError(`A lifted factor does not divide χ modulo ${nu}.`);
      }
      rest = quotient;
    };
    kernels.forEach(remove);

    const candidates = findCandidates(factors, nu, this.maxDim, operator.n);
    for (const candidate of candidates) {
      const { degree, residues, weilSums } = candidate;
      if (!divides(residues, rest)) continue;
      if (!part) {
        const open = candidates.filter(({ residues }) => divides(residues, rest));
        const involved = factors.filter(({ poly }) => open.some((c) => divides(poly, c.residues)));
        if (nu < WIDE_PRIME && expand(involved).length - 1 > NARROW_DEGREE) return false;
        part = primaryPart(chi, involved, seededRandom(options.seed), ticker("lift", options));
        if (!part) return false;
      }
      // A true factor has the same Weil sums at every prime, so they tell which kernels to join.
      const subspace = kernelWithin(part, residues);
      const name = `${degree} ${weilSums.slice(0, 4)} ${subspace.pivots}`;
      const subspaces = [...this.#pending.get(name) ?? [], subspace];
      const whole = subspace.rows.length >= degree && liftCandidate(operator, candidate, subspaces);
      if (!whole && isRefuted(operator, degree, subspace)) continue;
      this.#pending.set(name, whole ? [] : subspaces);
      const kernel = whole && this.#withoutOld(chi, whole);
      if (!kernel || kernels.some(({ poly }) => compareLists(poly, kernel.poly) === 0)) {
        return false;
      }
      kernels.push(kernel);
      remove(kernel);
      if (divides(residues, rest)) return false;
    }
    return true;
  }

  #withoutOld({ operator: { space, n }, otherPart, nu }: Chi, whole: Kernel): Kernel | null {
    const oldSpace = modelOf(space).oldParts()[0]?.space, degree = whole.poly.length - 1;
    if (!oldSpace || divRem(otherPart, polyFrom(whole.poly, nu), nu)[1].length > 0) return whole;
    if (this.#old.degree < degree) {
      const kernels = liftKernels(operatorOf(oldSpace, n), degree, { seed: this.options.seed }, {
        known: this.#old.kernels,
      });
      this.#old = { degree, kernels };
    }
    const old = this.#old.kernels.find(({ poly }) => compareLists(poly, whole.poly) === 0);
    return old ? newPart(space, whole, oldSpace, old) : whole;
  }
}

/**
 * The kernels of all the irreducible factors of χ over ℤ of degree at most `maxDim`, by degree and
 * then by coefficients. `first` is tried before any other prime, and `known` may hold kernels that
 * are already lifted, within the bound.
 *
 * It returns only when, modulo some prime, χ over the lifted part has no candidate left unrefuted.
 */
export function liftKernels(
  operator: Operator,
  maxDim: number,
  options: StepOptions,
  { first, known = [] }: { first?: Factored; known?: readonly Kernel[] } = {},
): Kernel[] {
  const { seed, onProgress } = options, lifter = new Lifter(maxDim, [...known], options);
  let settled = first !== undefined && lifter.settle(first);
  for (const nu of settled ? [] : auxiliaryPrimes()) {
    if (nu === first?.chi.nu) continue;
    const chi = charpolyOf(operator, { nu, seed, onProgress });
    const factors = factorMod(chi.coefficients, nu, { maxDegree: maxDim, seed });
    settled = lifter.settle({ chi, factors });
    if (settled) break;
  }
  if (!settled) {
    throw new UnprovedError(
      `At level ${operator.space.level}, a possible factor of χ of degree at most ${maxDim} was ` +
        `neither lifted nor refuted. Its eigenvectors may have entries past the limit of ${MAX_ENTRY}.`,
    );
  }
  return lifter.kernels.sort((a, b) => compareLists(a.poly, b.poly));
}
