/**
 * Lifts the small orbits one by one, as sums of atoms. What a factor of χ kills can be far too large to
 * lift whole, and be full of old forms.
 */
import { compareLists } from "../algebra/integer/bigint.ts";
import { charpolyOfMatrix, echelonMod, identityMod } from "../algebra/modular_matrix.ts";
import { product } from "../algebra/poly/mul.ts";
import { degree as degreeOf, type Poly } from "../algebra/poly/poly.ts";
import { goodPrimes } from "../algebra/primes.ts";
import { seededRandom } from "../algebra/random.ts";
import { sumOf } from "../base/cost.ts";
import { UnprovedError } from "../base/errors.ts";
import { once } from "../base/once.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import { charpolyOf } from "../charpoly/charpoly_mod.ts";
import { auxiliaryPrimes, NARROW_PRIME } from "../charpoly/primes.ts";
import type { Chi } from "../charpoly/types.ts";
import { type Atom, atomsOf, breaksWeil } from "./atoms.ts";
import { findCandidates, type Product, searchWork, weilParts } from "./candidates.ts";
import { alike, type Chain, type Chains, chainsTo } from "./chains.ts";
import { groupsOf } from "./groups.ts";
import { shortBases, type Subspace } from "./short_vectors.ts";
import { type Part, subsetCount } from "./subset_cut.ts";
import { forEachSubset } from "./subsets.ts";
import type { Factored, Lattice, ModularFactor } from "./types.ts";
import { verifiedLattice } from "./verify_lattice.ts";
import { weilBounds, weilSums } from "./weil.ts";
import { weilFactors } from "./weil_factors.ts";

/** The primes whose first two Weil sums a sum of atoms must pass, beyond those of T_ℓ₀. */
const WITNESSES = 8;
/** Up to this many products of factors, all the degrees are searched at once, which saves passes. */
const FEW_PRODUCTS = 4096;
/** The work of one search that is worth a new χ, for each entry of T_ℓ₀ and at least. */
const PATIENCE = { entry: 16, least: 2 ** 25 };

/**
 * The narrow prime splits every field of 2-power roots of unity, so twists can leave it far more sums than the next prime
 * has. That one's χ costs about this many tests for each entry of T_ℓ₀ and each dimension, and at least the second.
 */
const HASTE = { entry: 1 / 4, least: 2 ** 18 };

/** After so many lifts have failed, further sums are left for the next prime, which refutes most for less. */
const FAILURES = 64;

/** Past this work of a search, a knapsack is tried first. */
const KNAPSACK_WORK = 2 ** 22;
/** Up to this many entries in their vectors, to split all the factors costs less than a new χ. */
const SPLIT_ENTRIES = 2 ** 26;

/** Atoms that lie in a small orbit all together, or not at all. */
type Group = Part & { readonly atoms: readonly Atom[] };

/** The orbits that are wanted: those of the factors of χ up to a degree, up to a dimension that is no less. */
export interface Bound {
  readonly degree: number;
  readonly dim: number;
}

/** One search of a module, modulo one prime. */
class AtomSearch {
  readonly lattices: Lattice[] = [];
  /** Whether every sum of atoms so far was lifted or refuted. */
  settled = true;
  /** The factors that no candidate has involved yet. */
  #whole: readonly ModularFactor[];
  #groups: Group[] = [];
  #grouped = false;
  /** ℓ₀ and the witnesses, and their norms. */
  readonly #primes: number[];
  readonly #norms: bigint[];
  readonly #patience: number;
  /** Whether the next prime is better than a knapsack. */
  readonly #isHasty: boolean;

  constructor(
    private readonly chi: Chi,
    private readonly factors: readonly ModularFactor[],
    private readonly bound: Bound,
    /** The number of primes that were tried before. */
    private readonly effort: number,
    /** By dimension, what the earlier primes have left. */
    private readonly pending: Map<number, Chains>,
    private readonly options: StepOptions,
  ) {
    const { n, entries, module: { arithmetic, dimension, isTwisted } } = chi.operator;
    this.#whole = factors;
    this.#isHasty = isTwisted && chi.nu === NARROW_PRIME;
    this.#patience = this.#isHasty
      ? Math.max(HASTE.least, HASTE.entry * entries.length * dimension)
      : 4 ** effort * Math.max(PATIENCE.least, PATIENCE.entry * entries.length);
    this.#primes = [n, ...goodPrimes(n * arithmetic.level, WITNESSES)];
    this.#norms = this.#primes.map(arithmetic.norm);
  }

  /** By degree, so that the atoms of a lifted orbit are out of the way of the larger ones. */
  run(): boolean {
    const { bound, factors } = this;
    for (let degree = 1, searched = 0; degree <= bound.degree; degree++) {
      if (degree > searched) searched = this.#refine(degree);
      if (searched < degree || !this.#liftAt(degree)) return false;
    }
    // An orbit that is larger than its factor repeats it.
    const repeated = factors.filter(({ multiplicity }) => multiplicity > 1).map(({ poly }) => poly);
    this.#groups = this.#groups.filter(({ atoms }) => repeated.includes(atoms[0].factor));
    const left = (): number => Math.min(bound.dim, sumOf(this.#groups.map(({ degree }) => degree)));
    for (let dim = bound.degree + 1; dim <= left(); dim++) if (!this.#liftAt(dim)) return false;
    return this.settled;
  }

  /** Replaces some of the whole factors by their atoms. `candidates` may list all that they can be in. */
  #split(factors: readonly ModularFactor[], candidates?: readonly Product[]): boolean {
    if (factors.length === 0) return true;
    const { chi, bound, effort, options } = this, polys = factors.map(({ poly }) => poly);
    const random = seededRandom(options.seed), tick = ticker("lift", options);
    const atoms = atomsOf(chi, polys, bound.dim, random, tick, effort);
    this.#whole = this.#whole.filter((factor) => !factors.includes(factor));
    const left = atoms && candidates ? this.#liftSimple(atoms, factors, candidates) : atoms;
    this.#groups.push(...(left ?? []).map((atom) => this.#group([atom])));
    return atoms !== undefined;
  }

  /**
   * A candidate none of whose factors is repeated is just one sum of atoms. If it lifts, no witness is
   * needed. Gives the atoms of the candidates that are still open.
   */
  #liftSimple(
    atoms: readonly Atom[],
    factors: readonly ModularFactor[],
    candidates: readonly Product[],
  ): Atom[] {
    const taken = new Set<Atom>(), open = new Set<Atom>();
    let hasFailed = false;
    for (const { parts } of candidates) {
      const own = factors.filter(({ poly }) => parts.includes(poly));
      const chosen = atoms.filter(({ factor }) => own.some(({ poly }) => poly === factor));
      if (own.every(({ multiplicity }) => multiplicity === 1)) {
        const isRefuted = once(() => this.#isRefuted(chosen, 1));
        // Where one candidate is false, most are, and the witnesses refute them for less.
        if (chosen.some((atom) => taken.has(atom)) || (hasFailed && isRefuted())) continue;
        if (this.#lift(chosen, this.#spanOf(chosen))) {
          chosen.forEach((atom) => taken.add(atom));
          continue;
        }
        hasFailed = true;
        if (isRefuted()) continue;
      }
      chosen.forEach((atom) => open.add(atom));
    }
    return atoms.filter((atom) => open.has(atom) && !taken.has(atom));
  }

  /** Whether a search is so long that it is better to split all the factors, for a knapsack. */
  #isKnapsackBetter(work: number): boolean {
    const dim = sumOf(this.#whole.map(({ poly, multiplicity }) => degreeOf(poly) * multiplicity));
    return work > KNAPSACK_WORK && !this.#isHasty &&
      dim * this.chi.operator.module.size <= SPLIT_ENTRIES;
  }

  /** Splits the factors that an orbit of this degree may involve. Gives the last degree that serves, or 0. */
  #refine(degree: number): number {
    const { chi: { nu }, bound: { degree: last } } = this,
      whole = this.#whole,
      [norm] = this.#norms;
    if (whole.length === 0) return last;
    const left = new Map<Poly, number>();
    for (const { factor, piece } of this.#groups.flatMap(({ atoms }) => atoms)) {
      left.set(factor, (left.get(factor) ?? 0) + piece.dim / degreeOf(factor));
    }
    const pool = [...whole, ...[...left].map(([poly, multiplicity]) => ({ poly, multiplicity }))];
    const parts = weilParts(pool, nu, norm), work = searchWork(parts, degree, nu, norm);
    if (this.#isKnapsackBetter(work)) return this.#split(whole) ? last : 0;
    if (work > this.#patience) return 0;
    while (degree < last && subsetCount(parts, degree + 1) <= FEW_PRODUCTS) degree++;
    const candidates = findCandidates(pool, nu, degree, norm, (place) => place < whole.length);
    const used = new Set(candidates.flatMap(({ parts }) => parts));
    const involved = whole.filter(({ poly }) => used.has(poly));
    const areAll = degree === last && left.size === 0 && this.effort === 0;
    return this.#split(involved, areAll ? candidates : undefined) ? degree : 0;
  }

  /** The first sums are the traces of T_ℓ₀ and the witnesses, and then come their second Weil sums. */
  #group(atoms: readonly Atom[]): Group {
    const { nu } = this.chi;
    const sums = this.#primes.map((ell, i) => {
      const polys = atoms.map(({ piece }) => charpolyOfMatrix(piece.matrix(ell), nu));
      return weilSums(product(polys, nu), 2, nu, this.#norms[i]);
    });
    const degree = sumOf(atoms.map(({ piece }) => piece.dim));
    return {
      atoms,
      degree,
      multiplicity: 1,
      sums: [0, 1].flatMap((k) => sums.map((two) => two[k])),
    };
  }

  /** Whether the sums of this degree are few enough to list, if need be after a knapsack. */
  #narrow(degree: number): boolean {
    const work = (): number => searchWork(this.#groups, degree, this.chi.nu, this.#norms[0]);
    if (!this.#grouped && this.#isKnapsackBetter(work())) {
      // Atoms that are still to come could belong with any of these.
      if (!this.#split(this.#whole)) return false;
      const atoms = this.#groups.flatMap(({ atoms }) => atoms);
      this.#groups = groupsOf(atoms, this.chi, this.bound.dim).map((atoms) => this.#group(atoms));
      this.#grouped = true;
    }
    return work() <= this.#patience;
  }

  #isRefuted(chosen: readonly Atom[], depth: number): boolean {
    const primes = new Set([...this.#primes, ...chosen.flatMap((atom) => atom.separators)]);
    return breaksWeil(chosen, [...primes], depth, this.chi);
  }

  #spanOf(chosen: readonly Atom[]): Subspace {
    const { nu } = this.chi;
    return {
      nu,
      ...echelonMod(chosen.flatMap(({ piece }) => piece.vectors(identityMod(piece.dim))), nu),
    };
  }

  /** Keeps the lattice that reduces to a sum of atoms, if these of its reductions are enough to find it. */
  #lift(chosen: readonly Atom[], ...subspaces: Subspace[]): boolean {
    const separators = new Set(chosen.flatMap((atom) => atom.separators));
    const [{ piece, factor }, second] = chosen,
      isIrreducible = !second && piece.dim === degreeOf(factor);
    const { module } = this.chi.operator;
    const lattice = verifiedLattice(module, shortBases(subspaces), [...separators], isIrreducible);
    if (lattice && lattice.poly.length - 1 <= this.bound.degree) this.lattices.push(lattice);
    return lattice !== null;
  }

  #liftAt(degree: number): boolean {
    if (this.#groups.length === 0) return true;
    if (!this.#narrow(degree)) return false;
    const { nu } = this.chi, groups = this.#groups, taken = new Set<Atom>();
    const two = this.#norms.map((norm) => weilBounds(degree, 2, norm));
    const bounds = [0, 1].flatMap((k) => two.map((own) => own[k])),
      passed: [Atom[], number[]][] = [];
    forEachSubset(groups, degree, nu, bounds, (places, sums) => {
      const chosen = places.flatMap((i) => groups[i].atoms);
      if (chosen.length === 1 || !this.#isRefuted(chosen, 2)) passed.push([chosen, sums]);
    });
    const earlier = this.pending.get(degree) ?? { chains: [], isComplete: false };
    // An orbit has no chain if it is lifted already, and may have none if a failed sum has taken an atom of it.
    const isComplete = this.settled && !this.lattices.some(({ basis }) => basis.length === degree);
    const failed: [Atom[], Chain[]][] = [], kept: Chain[] = [];
    for (const [chosen, sums] of passed) {
      // Two orbits share no atom, since each atom is a whole generalised eigenspace.
      if (chosen.some((atom) => taken.has(atom))) continue;
      const span = once(() => this.#spanOf(chosen));
      const chains = chainsTo(earlier, nu, span, sums.slice(0, two.length), bounds);
      if (chains.length === 0 || (failed.length > 0 && this.#isRefuted(chosen, this.effort + 3))) {
        continue;
      }
      const isLifted = chains.some(({ subspaces }) =>
        (subspaces.length > 1 || failed.length < FAILURES) &&
        this.#lift(chosen, ...alike(subspaces.map((make) => make())))
      );
      if (isLifted) chosen.forEach((atom) => taken.add(atom)), kept.push(...chains);
      else failed.push([chosen, chains]);
    }
    const open = failed.filter(([chosen]) =>
      !chosen.some((atom) => taken.has(atom)) && !this.#isRefuted(chosen, this.effort + 3)
    );
    for (const [chosen, chains] of open) {
      chosen.forEach((atom) => taken.add(atom)), kept.push(...chains);
    }
    this.settled &&= open.length === 0;
    this.pending.set(degree, { chains: kept, isComplete });
    this.#groups = groups.filter(({ atoms }) => !taken.has(atoms[0]));
    return true;
  }
}

/** By the polynomial, and then by the basis, which no choice affects. */
function compareLattices(a: Lattice, b: Lattice): number {
  const [u, v] = [a, b].map(({ basis }) => basis[0]), place = u.findIndex((x, i) => x !== v[i]);
  return compareLists(a.poly, b.poly) || (place < 0 ? 0 : u[place] < v[place] ? -1 : 1);
}

/**
 * The lattice of each new orbit within the bound. It tries `first`, and then one prime after another, and
 * returns only when, modulo one of them, every sum of atoms that passes the Weil test is lifted or refuted.
 */
export function liftAtoms(first: Factored, bound: Bound, options: StepOptions): Lattice[] {
  const { operator } = first.chi,
    { seed, onProgress } = options,
    pending = new Map<number, Chains>();
  const primes = auxiliaryPrimes(operator.module);
  for (let effort = 0, { chi, factors } = first;; effort++) {
    const search = new AtomSearch(chi, factors, bound, effort, pending, options);
    if (search.run()) return search.lattices.sort(compareLattices);
    let nu = primes.next().value;
    if (nu === first.chi.nu) nu = primes.next().value;
    if (!nu) break;
    ({ chi, factors } = weilFactors(charpolyOf(operator, { nu, seed, onProgress }), bound.degree, {
      seed,
    }));
  }
  throw new UnprovedError(
    `At level ${operator.module.arithmetic.level}, a possible factor of χ of degree at most ` +
      `${bound.degree} was neither lifted nor refuted, modulo any of the primes.`,
  );
}
