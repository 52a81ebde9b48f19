/** A set of newforms with a character that is proved to be a union of Galois orbits. */
import type { IntPoly } from "../../algebra/integer/poly.ts";
import { mulMod } from "../../algebra/modular.ts";
import { divide } from "../../algebra/poly/divide.ts";
import { factorMod } from "../../algebra/poly/factor.ts";
import { gcd } from "../../algebra/poly/gcd.ts";
import { add, degree, type Poly, polyFrom, scale } from "../../algebra/poly/poly.ts";
import { product } from "../../algebra/poly/mul.ts";
import { ResidueRing } from "../../algebra/poly/residue_ring.ts";
import { remembered } from "../../base/once.ts";
import type { Conjugate } from "../../charpoly/conjugates/conjugate.ts";
import { type Conjugates, Unlucky } from "../../charpoly/conjugates/conjugates.ts";
import type { Index } from "../../charpoly/conjugates/functionals.ts";
import type { Terms } from "../../graph/module.ts";

/** Some newforms, as their factor of F at any conjugate. */
export type Forms = (conjugate: Conjugate) => Poly;

/** The operator ζ + Σ c·T, whose values on a piece are all conjugate over ℚ. */
export interface Generator {
  readonly terms: readonly (readonly [Index, number])[];
  /** Over ℚ(ζ). */
  readonly degree: number;
  /** Its minimal polynomial over ℚ, unless it is ζ. */
  readonly poly?: IntPoly;
}

export interface Traits {
  /** How it was cut from the space, in words. */
  readonly cuts: readonly string[];
  readonly generator: Generator;
  /** The discriminant of its forms' complex multiplication. */
  readonly cm?: number;
}

/** ζ itself. */
export const ROOT: Generator = { terms: [], degree: 1 };

export class Piece {
  /** The number of its forms at each conjugate. */
  readonly dim: number;
  readonly ring: (conjugate: Conjugate) => ResidueRing;
  /** The irreducible factors of its polynomial. */
  readonly factors: (conjugate: Conjugate) => Poly[] = remembered(
    (conjugate: Conjugate) =>
      factorMod(this.ring(conjugate).f, conjugate.nu, { tick: this.space.tick }).map(({ poly }) =>
        poly
      ),
    new WeakMap(),
  );
  readonly #values = remembered((_: Conjugate) => new Map<Index, Poly>(), new WeakMap());

  constructor(readonly space: Conjugates, forms: Forms, readonly traits: Traits) {
    this.dim = degree(forms(space.at().next().value));
    this.ring = remembered((conjugate: Conjugate) => {
      const f = forms(conjugate);
      if (degree(f) !== this.dim) throw new Unlucky(conjugate.nu);
      return f === conjugate.ring.f ? conjugate.ring : new ResidueRing(f, conjugate.nu);
    }, new WeakMap());
  }

  static whole(space: Conjugates): Piece {
    return new Piece(space, ({ ring }) => ring.f, {
      cuts: [],
      generator: ROOT,
    });
  }

  at(index: Index, conjugate: Conjugate): Poly {
    const known = this.#values(conjugate);
    return known.get(index) ??
      known.set(index, this.ring(conjugate).reduce(conjugate.at(index))).get(index)!;
  }

  /** ζ + Σ c·T. */
  sum(terms: Generator["terms"], conjugate: Conjugate, root = conjugate.root): Poly {
    const { nu } = conjugate;
    return terms.reduce(
      (sum, [index, c]) => add(sum, scale(this.at(index, conjugate), c, nu), nu),
      polyFrom([root], nu),
    );
  }

  /** The complex conjugate of Σ c·T_ℓ. The ℓ must not divide the level, so that ā_ℓ = a_ℓ/χ(ℓ). */
  barred(terms: Terms, conjugate: Conjugate, constant = 0): Poly {
    const { exponent } = this.space.module.character;
    return this.sum(
      terms.map(([ell, c]) => [ell, mulMod(c, conjugate.turned(-exponent(ell)), conjugate.nu)]),
      conjugate,
      constant,
    );
  }

  /** The trace of a·ā, for a = ζ + Σ c·T_ℓ. */
  square(terms: Terms, conjugate: Conjugate): number {
    const ring = this.ring(conjugate);
    return ring.trace(
      ring.times(this.sum(terms, conjugate), this.barred(terms, conjugate, conjugate.turned(-1))),
    );
  }

  /** The forms at which g(a) vanishes. */
  kernel(g: Poly, a: Poly, conjugate: Conjugate): Poly {
    const ring = this.ring(conjugate);
    return gcd(ring.f, ring.evaluate(g, a), conjugate.nu);
  }

  /**
   * Its parts in some disjoint unions of orbits, and what they leave, but for those that are empty. Each must be given
   * exactly, or else throw `Unlucky`.
   */
  cut(sets: readonly (readonly [Forms, Partial<Traits> & { name: string }])[]): Piece[] {
    const parts = sets.map(([forms, { name, ...traits }]) =>
      new Piece(
        this.space,
        (conjugate) => gcd(this.ring(conjugate).f, forms(conjugate), conjugate.nu),
        {
          ...this.traits,
          ...traits,
          cuts: [...this.traits.cuts, name],
        },
      )
    ).filter(({ dim }) => dim > 0);
    if (parts.length === 0) return [this];
    if (parts.reduce((sum, { dim }) => sum + dim, 0) === this.dim) return parts;
    const rest: Forms = (conjugate) =>
      divide(
        this.ring(conjugate).f,
        product(parts.map(({ ring }) => ring(conjugate).f), conjugate.nu),
        conjugate.nu,
      );
    return [...parts, new Piece(this.space, rest, this.traits)];
  }
}
