/**
 * Lifts the small orbits one by one, at a level with a square factor. Twists and complex multiplication
 * there make the kernel of a factor far too large to lift whole, and fill it with old forms.
 */
import { compareLists } from "../algebra/integer/bigint.ts";
import { charpolyOfMatrix, echelonMod, identityMod } from "../algebra/modular_matrix.ts";
import { divRem } from "../algebra/poly/divide.ts";
import type { Poly } from "../algebra/poly/poly.ts";
import { goodPrimes } from "../algebra/primes.ts";
import { seededRandom } from "../algebra/random.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import type { Chi } from "../charpoly/types.ts";
import type { Operator } from "../graph/types.ts";
import { type Atom, atomsOf, breaksWeil } from "./atoms.ts";
import { findCandidates, searchWork, weilParts } from "./candidates.ts";
import { type Factored, factorisations, unsettled } from "./factorisations.ts";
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
const PATIENCE = { entry: 16, least: 2 ** 22 };

type WeighedAtom = Atom & Part;

/** One search of a space, modulo one prime. */
class AtomSearch {
  readonly kernels: Kernel[] = [];
  /** Whether every sum of atoms so far was lifted or refuted. */
  settled = true;
  /** The factors that no candidate has involved yet. */
  #whole: readonly ModularFactor[];
  #atoms: WeighedAtom[] = [];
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

  /** Splits the factors that an orbit of this degree may involve. Gives the last degree that serves, or 0. */
  #refine(degree: number): number {
    const { chi, maxDim, options } = this, { nu, operator: { n } } = chi, whole = this.#whole;
    if (whole.length === 0) return maxDim;
    const left = new Map<Poly, number>();
    for (const { factor, degree } of this.#atoms) {
      left.set(factor, (left.get(factor) ?? 0) + degree);
    }
    const pool = [
      ...whole,
      ...[...left].map(([poly, dim]) => ({ poly, multiplicity: dim / (poly.length - 1) })),
    ];
    const parts = weilParts(pool, nu, n);
    if (searchWork(parts, degree, nu, n) > this.#patience) return 0;
    while (degree < maxDim && subsetCount(parts, degree + 1) <= FEW_PRODUCTS) degree++;
    const candidates = findCandidates(pool, nu, degree, n, (place) => place < whole.length);
    const involved = whole.filter(({ poly }) =>
      candidates.some(({ residues }) => divRem(residues, poly, nu)[1].length === 0)
    );
    if (involved.length === 0) return degree;
    const atoms = atomsOf(
      chi,
      involved.map(({ poly }) => poly),
      maxDim,
      seededRandom(options.seed),
      ticker("lift", options),
    );
    if (!atoms) return 0;
    this.#whole = whole.filter((factor) => !involved.includes(factor));
    this.#atoms.push(...atoms.map((atom) => this.#weighed(atom)));
    return degree;
  }

  /** The first sums are the traces of T_ℓ₀ and the witnesses, and then come their second Weil sums. */
  #weighed(atom: Atom): WeighedAtom {
    const { nu, operator: { n } } = this.chi;
    const sums = [n, ...this.#witnesses].map((ell) =>
      weilSums(charpolyOfMatrix(atom.module.matrix(ell), nu), 2, nu, ell)
    );
    return {
      ...atom,
      degree: atom.module.dim,
      multiplicity: 1,
      sums: [0, 1].flatMap((k) => sums.map((two) => two[k])),
    };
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
    const { nu, operator } = this.chi, atoms = this.#atoms, taken = new Set<Atom>();
    if (searchWork(atoms, degree, nu, operator.n) > this.#patience) return false;
    const two = [operator.n, ...this.#witnesses].map((ell) => weilBounds(degree, 2, ell));
    const passed: [Atom[], number[]][] = [];
    forEachSubset(
      atoms,
      degree,
      nu,
      [0, 1].flatMap((k) => two.map((bounds) => bounds[k])),
      (places, sums) => {
        const chosen = places.map((i) => atoms[i]);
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
    this.#atoms = atoms.filter((atom) => !taken.has(atom));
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
