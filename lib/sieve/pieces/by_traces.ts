/**
 * Which factors of a piece belong together, by van Hoeij's knapsack. The traces over an orbit are small integers, and
 * those over any other set of factors are nearly always large modulo the primes.
 */
import { centredResidue, inverseResidue } from "../../algebra/integer/bigint.ts";
import { mulMod } from "../../algebra/modular.ts";
import { product } from "../../algebra/poly/mul.ts";
import { degree, ONE, type Poly } from "../../algebra/poly/poly.ts";
import { ResidueRing } from "../../algebra/poly/residue_ring.ts";
import { goodPrimes, smallestFactor } from "../../algebra/primes.ts";
import { sumOf } from "../../base/cost.ts";
import { remembered } from "../../base/once.ts";
import type { Conjugate } from "../../charpoly/conjugates/conjugate.ts";
import { groupsBy, mostItems } from "./argument.ts";
import type { Forms, Piece } from "./piece.ts";
import { boundOf } from "./refine.ts";

/** An irreducible factor of a piece at one conjugate. */
export interface Item {
  readonly conjugate: Conjugate;
  readonly poly: Poly;
}

/** The primes whose T_ℓ the tests multiply together. */
export const testPrimes = (level: number): number[] => goodPrimes(level, 10);

/** The most products of those that are tried. */
const PRODUCTS = 200;

export interface Test {
  readonly bound: bigint;
  readonly values: readonly bigint[];
}

/** A set of items that no orbit parts. */
export interface Group {
  readonly items: readonly Item[];
  /** Whether it has the same degree at every conjugate, and passes every test, as an orbit does. */
  readonly isLikely: boolean;
  /** Its greatest degree at one conjugate. */
  readonly dim: number;
}

/** Where a group has no items, θ has the values that its complex conjugate takes on those of the opposite ζ. */
export const formsIn = (piece: Piece, { items }: Group): Forms => (wanted) =>
  product(
    items.flatMap(({ conjugate, poly }) => {
      if (conjugate === wanted) return poly;
      if (conjugate.nu !== wanted.nu || conjugate.turned(-1) !== wanted.root) return [];
      const ring = new ResidueRing(poly, wanted.nu);
      return ring.charpoly(ring.reduce(piece.barred(piece.space.theta, conjugate)));
    }),
    wanted.nu,
  );

/** The products of the primes in increasing order, as far as their bounds stay below a limit. */
function productsOf(piece: Piece, limit: bigint): { n: number; bound: bigint }[] {
  const { arithmetic, conjugates } = piece.space.module;
  let all = [{ n: 1, bound: BigInt(conjugates * piece.dim) }];
  for (const ell of testPrimes(arithmetic.level)) {
    const own = boundOf(arithmetic, ell);
    for (const { n, bound } of all) {
      if (bound * own < limit && n < 2 ** 20) all.push({ n: n * ell, bound: bound * own });
    }
    all = all.sort((a, b) => a.n - b.n).slice(0, PRODUCTS);
  }
  return all;
}

/**
 * The groups of some items of a piece at half the conjugates modulo some primes, for the orbits that have no other item.
 * The others count as one more, and its group is left out. With too few primes for so many items, there is nothing.
 */
export function groupsOf(
  piece: Piece,
  primes: readonly number[],
  items: readonly Item[],
): { groups: Group[]; isOne: boolean; modulus: bigint; tests: Test[] } | undefined {
  const { space } = piece, modulus = primes.reduce((all, nu) => all * BigInt(nu), 1n);
  const products = productsOf(piece, modulus >> 6n),
    all = primes.flatMap((nu) => [...space.half(nu)]);
  if (products.length < 3 || items.length > mostItems(modulus / products[2].bound)) {
    return undefined;
  }
  const unitAt = remembered((nu: number) =>
    modulus / BigInt(nu) * inverseResidue(modulus / BigInt(nu), BigInt(nu))
  );
  const degreesIn = (some: readonly Item[]): number[] =>
    all.map((conjugate) =>
      sumOf(some.map((item) => item.conjugate === conjugate ? degree(item.poly) : 0))
    );
  const hasRest = degreesIn(items).some((d) => d < piece.dim);
  /** The map from a product n to the trace over an item of the product of its T_ℓ. */
  const tracesOver = ({ conjugate, poly }: Item): (n: number) => number => {
    const ring = new ResidueRing(poly, conjugate.nu);
    const at: (n: number) => Poly = remembered((n: number) => {
      const ell = n > 1 ? smallestFactor(n) : 1;
      return n === 1
        ? ONE
        : n === ell
        ? ring.reduce(piece.at(ell, conjugate))
        : ring.times(at(ell), at(n / ell));
    });
    return remembered((n: number) => ring.trace(at(n)));
  };
  const traces = items.map(tracesOver),
    wholes = all.map((conjugate) => tracesOver({ conjugate, poly: piece.ring(conjugate).f }));
  const { conjugates, character: { exponent } } = space.module;
  /** The trace of ζᵗ·aₙ, and of its complex conjugate, which is aₙ over ζᵗ·χ(n). */
  const turned = (conjugate: Conjugate, trace: number, n: number, t: number): bigint => {
    const { nu } = conjugate,
      factor = conjugate.turned(t) + (conjugates > 1 ? conjugate.turned(-t - exponent(n)) : 0);
    return BigInt(mulMod(trace, factor % nu, nu)) * unitAt(nu) % modulus;
  };
  function* tests(): Generator<Test> {
    for (const { n, bound } of products) {
      for (let turn = 0; turn < conjugates; turn++) {
        const values = items.map(({ conjugate }, i) => turned(conjugate, traces[i](n), n, turn));
        const rest = (): bigint =>
          all.reduce((sum, conjugate, i) => sum + turned(conjugate, wholes[i](n), n, turn), 0n) -
          values.reduce((sum, x) => sum + x);
        yield {
          bound,
          values: [...values, ...hasRest ? [rest()] : []].map((x) => centredResidue(x, modulus)),
        };
      }
    }
  }
  const { groups, used } = groupsBy(items.length + Number(hasRest), modulus, tests);
  return {
    isOne: groups.length === 1,
    modulus,
    tests: used,
    groups: groups.filter((places) => !places.includes(items.length)).map((places) => {
      const own = places.map((i) => items[i]), degrees = degreesIn(own);
      const passes = ({ values, bound }: Test): boolean =>
        centredResidue(places.reduce((sum, i) => sum + values[i], 0n), modulus) ** 2n <=
          bound ** 2n;
      return {
        items: own,
        dim: Math.max(...degrees),
        isLikely: degrees.every((d) => d === degrees[0]) && used.every(passes),
      };
    }),
  };
}
