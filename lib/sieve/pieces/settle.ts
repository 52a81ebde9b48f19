/**
 * The Galois orbits of the newforms with a character.
 *
 * Only three things show that a set of forms is a union of orbits: a count from theory, a polynomial over ℤ, or a lattice.
 * They cut the space into pieces, until the factors of each modulo a few primes show that it is a single orbit.
 */
import { bitLength } from "../../algebra/integer/bigint.ts";
import {
  addMultiple,
  charpolyOfMatrix,
  identityMod,
  residuesOf,
} from "../../algebra/modular_matrix.ts";
import { mulMod } from "../../algebra/modular.ts";
import { gcd } from "../../algebra/poly/gcd.ts";
import { degree } from "../../algebra/poly/poly.ts";
import { type StepOptions, ticker } from "../../base/progress.ts";
import { asInteger } from "../../base/record.ts";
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
import type { OrbitProof } from "../types.ts";
import { formsIn, type Group, groupsOf, type Test, testPrimes } from "./by_traces.ts";
import { byTwists } from "./by_twists.ts";
import { Evidence } from "./evidence.ts";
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

/** What a piece's whole polynomial and a lattice cost, in primes. A lattice's vectors have no lanes. */
function costsOf(
  { space: { module, theta }, dim }: Piece,
): { polynomial: number; lattice: number } {
  return {
    polynomial: dim * bitLength(radiusOf(module.arithmetic, theta.map(([ell]) => [ell, 1]))) / 30,
    lattice: takesLanes(module, theta) ? 8 * LANES : 2,
  };
}

/** Why a piece is one orbit. */
type Argument = Pick<OrbitProof, "blocks" | "inner_twists" | "traces">;

const tracesOf = ({ modulus, tests }: { modulus: bigint; tests: Test[] }): Argument["traces"] => ({
  modulus: asInteger(modulus),
  tests: tests.map(({ bound, values }) => ({
    bound: asInteger(bound),
    values: values.map(asInteger),
  })),
});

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

  /** Keeps a piece that is one orbit, if it is small enough. */
  #keep(piece: Piece, lattice: CharacterLattice | undefined, argument: Argument): void {
    const { space: { module: { conjugates } }, dim, traits: { cuts, generator } } = piece;
    if (dim > this.most) return;
    const poly = generator.poly && { poly: generator.poly.map(asInteger) };
    const degrees = { dim: conjugates * dim, cuts, field_degree: conjugates * generator.degree };
    this.orbits.push({ piece, lattice, proof: { ...degrees, ...poly, ...argument } });
  }

  #sieve(piece: Piece, lattice?: CharacterLattice): void {
    const { space, dim } = piece, { conjugates } = space.module;
    const evidence = new Evidence(piece, this.most), { blocks } = evidence;
    const keep = (more?: Partial<Argument>): void =>
      this.#keep(piece, lattice, { blocks, ...more });
    if (evidence.largest === 0) return keep();
    const cost = costsOf(piece);
    let spent = 0;
    for (const nu of space.primes()) {
      evidence.add(nu), spent++;
      const { primes, items, largest } = evidence;
      if (largest === 0) return keep();
      const found = primes.length > 0 ? groupsOf(piece, primes, items) : undefined;
      const twisted = !found && dim <= this.most && TWIST_TRIES.includes(spent) &&
        byTwists(piece, evidence.conjugates);
      if (twisted) return keep(twisted);
      const groups = found?.groups.filter(({ dim }) => dim <= largest);
      // A certificate must show a single group.
      if (groups?.length === 0 && (found!.isOne || dim > this.most)) {
        return keep({ traces: tracesOf(found!) });
      }
      const likely = groups?.filter(({ isLikely }) => isLikely) ?? [];
      if (spent + (likely.length > 0 ? cost.lattice : 0) >= cost.polynomial) break;
      const small = likely.filter((group) => conjugates * group.dim <= MAX_PROVED_DEGREE);
      if (small.length === 0 && likely.length > 0 && likely.length === groups!.length) break;
      const lattices = small.length > 0 ? latticesOf(piece, primes, small) : [];
      if (lattices.length === 0) continue;
      return piece.cut(lattices.map((each) => [formsOfLattice(space, each), { name: "a lattice" }]))
        .forEach((part, i) => this.#sieve(part, lattices[i]));
    }
    const finer = refined(piece, space.theta.map(([ell]) => ell), dim, ROOT);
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
