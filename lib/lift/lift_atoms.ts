/**
 * Lifts the small orbits one by one, at a level with a square factor. Twists and complex multiplication
 * there make the kernel of a factor far too large to lift whole, and fill it with old forms.
 */
import { compareLists } from "../algebra/integer/bigint.ts";
import { charpolyOfMatrix, echelonMod, identityMod } from "../algebra/modular_matrix.ts";
import { divRem } from "../algebra/poly/divide.ts";
import { product } from "../algebra/poly/mul.ts";
import type { Poly } from "../algebra/poly/poly.ts";
import { goodPrimes } from "../algebra/primes.ts";
import { seededRandom } from "../algebra/random.ts";
import { sumOf } from "../base/cost.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import type { Chi } from "../charpoly/types.ts";
import type { Operator } from "../graph/types.ts";
import { type Atom, atomsOf, breaksWeil } from "./atoms.ts";
import { findCandidates, searchWork, weilParts } from "./candidates.ts";
import { type Factored, factorisations, unsettled } from "./factorisations.ts";
import { groupsOf } from "./groups.ts";
import { liftOrbit } from "./lift_candidate.ts";
import type { Subspace } from "./short_vectors.ts";
import { forEachSubset, type Part, subsetCount } from "./subsets.ts";
import type { Kernel, ModularFactor } from "./types.ts";
import { weilBounds, weilSums } from "./weil.ts";

/** The primes whose first two Weil sums a sum of atoms must pass, beyond those of T_ℓ₀. */
const WITNESSES = 8;
/** Up to this many products of factors, all the degrees are searched at once, which saves passes. */
const FEW_PRODUCTS = 4096;
/** The work of one search that is worth a new χ, for each entry of T_ℓ₀ and at least. */
const PATIENCE = { entry: 16, least: 2 ** 25 };

/** Past this work of a search, a knapsack is tried first. */
const KNAPSACK_WORK = 2 ** 22;
/** Up to this many entries in their vectors, to split all the factors costs less than a new χ. */
const SPLIT_ENTRIES = 2 ** 26;

/** Atoms that lie in a small orbit all together, or not at all. */
type Group = Part & { readonly atoms: readonly Atom[] };

/** One search of a space, modulo one prime. */
class AtomSearch {
  readonly kernels: Kernel[] = [];
  /** Whether every sum of atoms so far was lifted or refuted. */
  settled = true;
  /** The factors that no candidate has involved yet. */
  #whole: readonly ModularFactor[];
  #groups: Group[] = [];
  #grouped = false;
  readonly #witnesses: number[];
  readonly #patience: number;

  constructor(
    private readonly chi: Chi,
    factors: readonly ModularFactor[],
    private readonly maxDim: number,
    /** The number of primes that were tried before. */
    private readonly effort: number,
    /** The reductions of the lattices that earlier primes were too small for. */
    private readonly pending: Map<string, Subspace[]>,
    private readonly options: StepOptions,
  ) {
    this.#whole = factors;
    this.#patience = 4 ** effort *
      Math.max(PATIENCE.least, PATIENCE.entry * chi.operator.entries.length);
    this.#witnesses = goodPrimes(chi.operator.n * chi.operator.space.level, WITNESSES);
  }

  /** By degree, so that the atoms of a lifted orbit are out of the way of the larger ones. */
  run(): boolean {
    for (let degree = 1, searched = 0; degree <= this.maxDim; degree++) {
      if (degree > searched) searched = this.#refine(degree);
      if (searched < degree || !this.#liftAt(degree)) return false;
    }
    return this.settled;
  }

  /** Replaces some of the whole factors by their atoms. */
  #split(factors: readonly ModularFactor[]): boolean {
    if (factors.length === 0) return true;
    const { chi, maxDim, options } = this, polys = factors.map(({ poly }) => poly);
    const atoms = atomsOf(chi, polys, maxDim, seededRandom(options.seed), ticker("lift", options));
    this.#whole = this.#whole.filter((factor) => !factors.includes(factor));
    this.#groups.push(...(atoms ?? []).map((atom) => this.#group([atom])));
    return atoms !== undefined;
  }

  /** Whether a search is so long that it is better to split all the factors, for a knapsack. */
  #isKnapsackBetter(work: number): boolean {
    const dim = sumOf(
      this.#whole.map(({ poly, multiplicity }) => (poly.length - 1) * multiplicity),
    );
    return work > KNAPSACK_WORK && dim * this.chi.operator.space.size <= SPLIT_ENTRIES;
  }

  /** Splits the factors that an orbit of this degree may involve. Gives the last degree that serves, or 0. */
  #refine(degree: number): number {
    const { chi: { nu, operator: { n } }, maxDim } = this, whole = this.#whole;
    if (whole.length === 0) return maxDim;
    const left = new Map<Poly, number>();
    for (const { factor, module } of this.#groups.flatMap(({ atoms }) => atoms)) {
      left.set(factor, (left.get(factor) ?? 0) + module.dim / (factor.length - 1));
    }
    const pool = [...whole, ...[...left].map(([poly, multiplicity]) => ({ poly, multiplicity }))];
    const parts = weilParts(pool, nu, n), work = searchWork(parts, degree, nu, n);
    if (this.#isKnapsackBetter(work)) return this.#split(whole) ? maxDim : 0;
    if (work > this.#patience) return 0;
    while (degree < maxDim && subsetCount(parts, degree + 1) <= FEW_PRODUCTS) degree++;
    const candidates = findCandidates(pool, nu, degree, n, (place) => place < whole.length);
    const involved = whole.filter(({ poly }) =>
      candidates.some(({ residues }) => divRem(residues, poly, nu)[1].length === 0)
    );
    return this.#split(involved) ? degree : 0;
  }

  /** The first sums are the traces of T_ℓ₀ and the witnesses, and then come their second Weil sums. */
  #group(atoms: readonly Atom[]): Group {
    const { nu, operator: { n } } = this.chi;
    const sums = [n, ...this.#witnesses].map((ell) =>
      weilSums(
        product(atoms.map(({ module }) => charpolyOfMatrix(module.matrix(ell), nu)), nu),
        2,
        nu,
        ell,
      )
    );
    const degree = sumOf(atoms.map(({ module }) => module.dim));
    return {
      atoms,
      degree,
      multiplicity: 1,
      sums: [0, 1].flatMap((k) => sums.map((two) => two[k])),
    };
  }

  /** Whether the sums of this degree are few enough to list, if need be after a knapsack. */
  #narrow(degree: number): boolean {
    const { chi, maxDim } = this,
      work = (): number => searchWork(this.#groups, degree, chi.nu, chi.operator.n);
    if (!this.#grouped && this.#isKnapsackBetter(work())) {
      // Atoms that are still to come could belong with any of these.
      if (!this.#split(this.#whole)) return false;
      this.#groups = groupsOf(this.#groups.flatMap(({ atoms }) => atoms), chi, maxDim).map((
        atoms,
      ) => this.#group(atoms));
      this.#grouped = true;
    }
    return work() <= this.#patience;
  }

  #isRefuted(chosen: readonly Atom[], depth: number): boolean {
    const { nu, operator } = this.chi;
    const primes = new Set([
      operator.n,
      ...this.#witnesses,
      ...chosen.flatMap((atom) => atom.separators),
    ]);
    return breaksWeil(chosen, [...primes], depth, nu);
  }

  #liftAt(degree: number): boolean {
    if (!this.#narrow(degree)) return false;
    const { nu, operator } = this.chi, groups = this.#groups, taken = new Set<Atom>();
    const two = [operator.n, ...this.#witnesses].map((ell) => weilBounds(degree, 2, ell));
    const passed: [Atom[], number[]][] = [];
    forEachSubset(
      groups,
      degree,
      nu,
      [0, 1].flatMap((k) => two.map((bounds) => bounds[k])),
      (places, sums) => {
        const chosen = places.flatMap((i) => groups[i].atoms);
        if (chosen.length === 1 || !this.#isRefuted(chosen, 2)) passed.push([chosen, sums]);
      },
    );
    const failed: [Atom[], string, Subspace][] = [];
    for (const [chosen, sums] of passed) {
      // Two orbits share no atom, since each atom is a whole generalised eigenspace.
      if (chosen.some((atom) => taken.has(atom))) continue;
      if (failed.length > 0 && this.#isRefuted(chosen, this.effort + 3)) continue;
      const vectors = chosen.flatMap(({ module }) => module.vectors(identityMod(module.dim)));
      const subspace = { nu, ...echelonMod(vectors, nu) },
        name = `${sums.slice(0, two.length)} ${subspace.pivots}`;
      const separators = new Set(chosen.flatMap((atom) => atom.separators)),
        earlier = this.pending.get(name);
      const lift = (subspaces: Subspace[]): Kernel | null =>
        liftOrbit(operator, subspaces, separators);
      const kernel = lift([subspace]) ?? (earlier && lift([...earlier, subspace]));
      if (kernel) this.kernels.push(kernel), chosen.forEach((atom) => taken.add(atom));
      else failed.push([chosen, name, subspace]);
    }
    for (const [chosen, name, subspace] of failed) {
      if (chosen.some((atom) => taken.has(atom)) || this.#isRefuted(chosen, this.effort + 3)) {
        continue;
      }
      this.pending.set(name, [
        ...(this.pending.get(name) ?? []).filter((one) => one.nu !== nu),
        subspace,
      ]);
      this.settled = false;
      for (const atom of chosen) taken.add(atom);
    }
    this.#groups = groups.filter(({ atoms }) => !taken.has(atoms[0]));
    return true;
  }
}

/** By the polynomial, and then by the basis, which no choice affects. */
function compareKernels(a: Kernel, b: Kernel): number {
  const [u, v] = [a, b].map(({ basis }) => basis[0]), place = u.findIndex((x, i) => x !== v[i]);
  return compareLists(a.poly, b.poly) || (place < 0 ? 0 : u[place] - v[place]);
}

/**
 * The lattice of each new orbit of dimension at most `maxDim`, as a kernel of its own. It returns only
 * when, modulo some prime, every sum of atoms that passes the Weil test is lifted or refuted.
 */
export function liftAtoms(
  operator: Operator,
  maxDim: number,
  options: StepOptions,
  first?: Factored,
): Kernel[] {
  const pending = new Map<string, Subspace[]>();
  let effort = 0;
  for (const { chi, factors } of factorisations(operator, maxDim, options, first)) {
    const search = new AtomSearch(chi, factors, maxDim, effort++, pending, options);
    if (search.run()) return search.kernels.sort(compareKernels);
  }
  throw unsettled(operator, maxDim);
}
