/** Lifts or refutes every candidate, until what is left of χ has none. */
import { compareLists } from "../algebra/integer/bigint.ts";
import { divRem } from "../algebra/poly/divide.ts";
import { product } from "../algebra/poly/mul.ts";
import { type Poly, polyFrom } from "../algebra/poly/poly.ts";
import { seededRandom } from "../algebra/random.ts";
import { UnprovedError } from "../base/errors.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import type { Chi } from "../charpoly/types.ts";
import { operatorOf } from "../graph/hecke_operator.ts";
import { modelOf } from "../graph/space.ts";
import type { Operator } from "../graph/types.ts";
import { findCandidates, searchWork, weilParts } from "./candidates.ts";
import { type Factored, factorisations, unsettled } from "./factorisations.ts";
import { isRefuted, liftCandidate } from "./lift_candidate.ts";
import { kernelWithin, type Module, primaryModules } from "./modular_kernel.ts";
import { newPart } from "./old_forms.ts";
import type { Subspace } from "./short_vectors.ts";
import type { Kernel, ModularFactor } from "./types.ts";
import { WIDE_PRIME } from "./weil.ts";

/** Past this, a narrow prime's candidates are mostly false, and a new χ costs less than lifting. */
const NARROW_DEGREE = 64;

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

    let rest = expand(factors), parts: Module[] | undefined;
    let involved: readonly ModularFactor[] = [];
    const remove = ({ poly, multiplicity }: Kernel): void => {
      const power = expand([{ poly: polyFrom(poly, nu), multiplicity }]);
      const [quotient, remainder] = divRem(rest, power, nu);
      if (remainder.length > 0) {
        throw new UnprovedError(`A lifted factor does not divide χ modulo ${nu}.`);
      }
      rest = quotient;
    };
    kernels.forEach(remove);

    if (searchWork(weilParts(factors, nu, operator.n), this.maxDim, nu, operator.n) === Infinity) {
      return false;
    }
    const candidates = findCandidates(factors, nu, this.maxDim, operator.n);
    for (const candidate of candidates) {
      const { degree, residues, weilSums } = candidate;
      if (!divides(residues, rest)) continue;
      if (!parts) {
        const open = candidates.filter(({ residues }) => divides(residues, rest));
        involved = factors.filter(({ poly }) => open.some((c) => divides(poly, c.residues)));
        if (nu < WIDE_PRIME && expand(involved).length - 1 > NARROW_DEGREE) return false;
        parts = primaryModules(
          chi,
          involved.map(({ poly }) => poly),
          seededRandom(options.seed),
          ticker("lift", options),
        );
        if (!parts) return false;
      }
      // A true factor has the same Weil sums at every prime, so they tell which kernels to join.
      const subspace = kernelWithin(
        parts.filter((_, i) => divides(involved[i].poly, residues)),
        operator.n,
        residues,
        nu,
      );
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
  const lifter = new Lifter(maxDim, [...known], options);
  for (const factored of factorisations(operator, maxDim, options, first)) {
    if (lifter.settle(factored)) return lifter.kernels.sort((a, b) => compareLists(a.poly, b.poly));
  }
  throw unsettled(operator, maxDim);
}
