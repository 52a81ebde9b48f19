/**
 * The Galois orbits of the newforms with a character.
 *
 * Only three things show that a set of forms is a union of orbits: a count from theory, a polynomial over ℤ, or a lattice.
 * They cut the space into pieces, until the factors of each modulo a few primes show that it is a single orbit.
 */
import { bitLength } from "../../algebra/integer/bigint.ts";
import { residuesOf } from "../../algebra/modular_matrix.ts";
import { addMultiple, charpolyOfMatrix, identityMod } from "../../algebra/modular_matrix.ts";
import { mulMod } from "../../algebra/modular.ts";
import { factorMod } from "../../algebra/poly/factor.ts";
import { gcd } from "../../algebra/poly/gcd.ts";
import { degree } from "../../algebra/poly/poly.ts";
import { sumOf } from "../../base/cost.ts";
import { type StepOptions, ticker } from "../../base/progress.ts";
import { asInteger } from "../../base/record.ts";
import type { Conjugate } from "../../charpoly/conjugates/conjugate.ts";
import { Conjugates, Unlucky } from "../../charpoly/conjugates/conjugates.ts";
import { Functionals } from "../../charpoly/conjugates/functionals.ts";
import { LANES, takesLanes } from "../../charpoly/conjugates/lanes.ts";
import type { CharacterModule } from "../../graph/symbols/projective/character_module.ts";
import {
  type LocalOperator,
  localOperators,
} from "../../graph/symbols/projective/local_operators.ts";
import {
  type CharacterLattice,
  characterLattice,
  subspacesAt,
} from "../../lift/character_lattices.ts";
import { MAX_PROVED_DEGREE } from "../argument.ts";
import type { Block, OrbitProof } from "../types.ts";
import { allowedBy, MOST_ITEMS, sizesIn } from "./argument.ts";
import { formsIn, type Group, groupsOf, type Item, testPrimes } from "./by_traces.ts";
import { byTwists } from "./by_twists.ts";
import { knownPieces, twistedParts } from "./known_parts.ts";
import { type Forms, type Piece, ROOT } from "./piece.ts";
import { radiusOf, refined } from "./refine.ts";

/** A piece that is one orbit. */
export interface Settled {
  readonly piece: Piece;
  readonly proof: OrbitProof;
  readonly lattice?: CharacterLattice;
}

/** A lattice's forms at a conjugate are the eigenvalues of θ where ζ has its value, and this nearly always moves the others away. */
const AWAY = 2 ** 27 + 29;

export function formsOfLattice(
  { module, theta }: Conjugates,
  { root, hecke }: CharacterLattice,
): Forms {
  return ({ nu, root: value, ring }) => {
    const matrix = identityMod(root.length).map((row) =>
      row.map((x) => mulMod(x * AWAY, nu - value, nu))
    );
    matrix.forEach((row, i) => {
      addMultiple(row, residuesOf(root[i], nu), AWAY, nu);
      theta.forEach(([, c], k) => addMultiple(row, residuesOf(hecke[k][i], nu), c, nu));
    });
    const f = gcd(ring.f, charpolyOfMatrix(matrix, nu), nu);
    if (module.conjugates * degree(f) !== root.length) throw new Unlucky(nu);
    return f;
  };
}

/** A piece's irreducible factors up to a degree, in one block for each factor of its generator's polynomial. */
function blocksAt(
  piece: Piece,
  conjugate: Conjugate,
  most: number,
): { block: Block; items: Item[] }[] {
  const { nu } = conjugate,
    { terms, degree: d } = piece.traits.generator,
    ring = piece.ring(conjugate);
  const value = piece.sum(terms, conjugate),
    factors = d > 1 ? factorMod(ring.minimalPolynomial(value, d)!, nu) : [];
  const parts = factors.length > 1
    ? factors.map(({ poly }) => piece.kernel(poly, value, conjugate))
    : [ring.f];
  return parts.map((f) => {
    const eigenvalues = degree(f) * d / piece.dim, maxDegree = most * eigenvalues;
    // Past a few dozen, it costs more to leave the larger factors out.
    const polys = factorMod(f, nu, {
      maxDegree: maxDegree > 32 ? Infinity : maxDegree,
      tick: piece.space.tick,
    })
      .map(({ poly }) => poly).filter((poly) => degree(poly) <= maxDegree);
    const degrees = polys.map(degree), rest = degree(f) - sumOf(degrees);
    return {
      block: { nu, eigenvalues, degrees: rest > 0 ? [...degrees, rest] : degrees },
      items: polys.map((poly) => ({ conjugate, poly })),
    };
  });
}

/** The lattices of those groups that have one. */
function latticesOf(
  piece: Piece,
  primes: readonly number[],
  groups: readonly Group[],
): CharacterLattice[] {
  const { space } = piece, sets = groups.map((group) => formsIn(piece, group));
  const subspaces = primes.map((nu) => subspacesAt([...space.at(nu)], sets));
  return groups.flatMap(({ dim }, i) =>
    characterLattice(space, dim * space.module.conjugates, subspaces.map((each) => each[i])) ?? []
  );
}

/** After so many primes, the inner twists are tried if the traces cannot be. */
const TWIST_TRIES = [3, 6, 12, 24, 48];

class Search {
  readonly orbits: Settled[] = [];

  /** Orbits with more than `most` forms at a conjugate may be left out. */
  constructor(private readonly locals: readonly LocalOperator[], private readonly most: number) {}

  /** The local operators before `next` tell no more of the piece's forms apart. */
  settle(piece: Piece, next = 0): void {
    const { degree: d } = piece.traits.generator;
    if (d > this.most) return;
    for (let i = next; i < this.locals.length && d < piece.dim; i++) {
      const finer = refined(piece, [this.locals[i]], d * this.locals[i].most);
      if (finer) return finer.forEach((each) => this.settle(each, i + 1));
    }
    this.#sieve(piece);
  }

  #sieve(piece: Piece, lattice?: CharacterLattice): void {
    const { space, dim, traits: { cuts, generator } } = piece,
      { conjugates, arithmetic } = space.module;
    const d = generator.degree, ells = space.theta.map(([ell]) => ell), blocks: Block[] = [];
    const settled = (more: Partial<OrbitProof> = {}): void => {
      const poly = generator.poly && { poly: generator.poly.map(asInteger) };
      if (dim <= this.most) {
        this.orbits.push({
          piece,
          lattice,
          proof: {
            dim: conjugates * dim,
            cuts,
            field_degree: conjugates * d,
            ...poly,
            blocks,
            ...more,
          },
        });
      }
    };
    let open = sizesIn(dim / d, this.most / d);
    if (open.length === 0) return settled();
    // The search may take as many primes as the whole polynomial would.
    const wholePrimes = dim *
      bitLength(radiusOf(arithmetic, ells.map((ell) => [ell, 1]))) / 30;
    // A lattice costs about as much as this many. Its vectors have no lanes.
    const latticePrimes = takesLanes(space.module, space.theta) ? 8 * LANES : 2;
    let items: Item[] = [], primes: number[] = [], spent = 0;
    const seen: Conjugate[] = [];
    for (const nu of space.primes()) {
      for (const conjugate of space.half(nu)) {
        seen.push(conjugate);
        for (const { block, items: own } of blocksAt(piece, conjugate, open.at(-1)!)) {
          const left = allowedBy(block, open);
          if (left.length < open.length) blocks.push(block);
          if ((open = left).length === 0) return settled();
          items.push(...own);
        }
      }
      const most = d * open.at(-1)!;
      items = items.filter(({ poly }) => degree(poly) <= most);
      for (primes.push(nu); items.length > MOST_ITEMS; primes = primes.slice(1)) {
        items = items.filter(({ conjugate }) => conjugate.nu !== primes[0]);
      }
      spent++;
      const found = primes.length > 0 ? groupsOf(piece, primes, items) : undefined;
      const twisted = !found && dim <= this.most && TWIST_TRIES.includes(spent) &&
        byTwists(piece, seen);
      if (twisted) return settled(twisted);
      const groups = found?.groups.filter(({ dim }) => dim <= most);
      // A certificate must show a single group.
      if (groups?.length === 0 && (found!.isOne || dim > this.most)) {
        const tests = found!.tests.map(({ bound, values }) => ({
          bound: asInteger(bound),
          values: values.map(asInteger),
        }));
        return settled({ traces: { modulus: asInteger(found!.modulus), tests } });
      }
      const likely = groups?.filter(({ isLikely }) => isLikely) ?? [];
      if (spent + (likely.length > 0 ? latticePrimes : 0) >= wholePrimes) break;
      const small = likely.filter((group) => conjugates * group.dim <= MAX_PROVED_DEGREE);
      if (small.length === 0 && likely.length > 0 && likely.length === groups!.length) break;
      const lattices = small.length > 0 ? latticesOf(piece, primes, small) : [];
      if (lattices.length === 0) continue;
      return piece.cut(lattices.map((each) => [formsOfLattice(space, each), { name: "a lattice" }]))
        .forEach((part, i) => this.#sieve(part, lattices[i]));
    }
    const finer = refined(piece, ells, dim, ROOT);
    // θ tells all the forms apart, so its primes fail to only by an accident at the first prime.
    if (!finer) throw new Unlucky(space.primes().next().value);
    for (const each of finer) this.#sieve(each);
  }
}

/** The orbits of a module that has newforms: all of them, or all up to a dimension over ℚ. */
export function settledOrbits(
  module: CharacterModule,
  options: StepOptions,
  maxDim = Infinity,
): Settled[] {
  const { character, conjugates, arithmetic: { level, weight } } = module;
  const locals = localOperators(character, weight),
    twisted = twistedParts(module),
    functionals = new Functionals(module);
  if (module.relativeDim > 1) functionals.want([...locals, ...testPrimes(level)]);
  const space = new Conjugates(
    functionals,
    character.order * (twisted.length > 0 ? 2 : 1),
    ticker("charpoly", options),
  );
  return space.retrying(() => {
    const search = new Search(locals, maxDim / conjugates);
    for (const piece of knownPieces(space, twisted)) search.settle(piece);
    return search.orbits.sort((a, b) => a.piece.dim - b.piece.dim);
  });
}
