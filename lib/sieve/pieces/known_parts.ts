/** The unions of orbits that theory counts: the forms with complex multiplication, and the twists from a level without q. */
import { embeddingAt } from "../../algebra/cyclotomic.ts";
import { type Character, characterOf } from "../../algebra/dirichlet.ts";
import { mulMod, powMod, sqrtMod } from "../../algebra/modular.ts";
import { kronecker } from "../../algebra/number_field/class_number.ts";
import { gcd } from "../../algebra/poly/gcd.ts";
import { product } from "../../algebra/poly/mul.ts";
import { degree } from "../../algebra/poly/poly.ts";
import { coprimeTo, primePowers, primesUpTo } from "../../algebra/primes.ts";
import { failedCheck } from "../../base/errors.ts";
import { MAX_ELL } from "../../base/limits.ts";
import { remembered } from "../../base/once.ts";
import { Conjugate } from "../../charpoly/conjugates/conjugate.ts";
import { type Conjugates, Unlucky } from "../../charpoly/conjugates/conjugates.ts";
import { Functionals } from "../../charpoly/conjugates/functionals.ts";
import { cmForms } from "../../graph/cm_forms.ts";
import {
  type CharacterModule,
  characterModule,
} from "../../graph/symbols/projective/character_module.ts";
import { type Forms, Piece } from "./piece.ts";

/** They have a_ℓ = 0 wherever ℓ is inert, so a kernel of those T_ℓ that has their number is theirs. */
function multiplied(space: Conjugates, disc: number, count: number): Forms {
  const { level } = space.module.arithmetic;
  const inert = primesUpTo(MAX_ELL).filter((ell) => level % ell !== 0 && kronecker(disc, ell) < 0);
  return remembered((conjugate: Conjugate) => {
    let { f } = conjugate.ring;
    for (const ell of inert) if (degree(f) > count) f = gcd(f, conjugate.at(ell), conjugate.nu);
    if (degree(f) !== count) throw new Unlucky(conjugate.nu);
    return f;
  }, new WeakMap());
}

/** The newforms of a level that lacks q, which the `twists` take to this module. */
export interface Twisted {
  readonly q: number;
  readonly lower: CharacterModule;
  readonly twists: readonly Character[];
}

/** A twist by ψ has the level's power of q for the square of ψ's conductor, and ψ² for the character's factor there. */
export function twistedParts(
  { character: { modulus, conrey }, arithmetic }: CharacterModule,
): Twisted[] {
  return primePowers(modulus).flatMap(([q, e]) => {
    const power = q ** e, rest = modulus / power;
    const twists = (e % 2 ? [] : coprimeTo(power)).filter((y) =>
      mulMod(y, y, power) === conrey % power
    )
      .map((y) => characterOf(power, y)).filter(({ conductor }) => conductor ** 2 === power);
    const lower = twists.length > 0 &&
      characterModule(characterOf(rest, conrey % rest || 1), arithmetic.weight);
    return lower && lower.dim > 0 ? { q, lower, twists } : [];
  });
}

/** θ acts on a twist as a sum with twisted coefficients does on the form. The primes must be 1 modulo twice χ's order. */
function twistedForms({ module, theta, tick }: Conjugates, { lower, twists }: Twisted): Forms {
  const functionals = new Functionals(lower),
    { order } = module.character,
    own = lower.character.order;
  return remembered(({ nu, root, ring }: Conjugate) => {
    const half = order % 2 ? nu - powMod(root, (order + 1) / 2, nu) : sqrtMod(root, nu);
    const embedding = embeddingAt(powMod(root, order / own, nu), own, nu);
    const factors = twists.map((psi) => {
      const terms = theta.map(([ell, c]) =>
        [ell, mulMod(c, powMod(half, 2 * order / psi.order * psi.exponent(ell), nu), nu)] as const
      );
      for (let tries = 0; tries < 3; tries++, functionals.redraw()) {
        const found = Conjugate.run(functionals, terms, [embedding], tick)[0]();
        if (typeof found !== "number") return found.ring.f;
      }
      throw new Unlucky(nu);
    });
    const f = product(factors, nu);
    if (degree(gcd(f, ring.f, nu)) < degree(f)) {
      throw failedCheck(`A twist in ${module.arithmetic.name}`);
    }
    return f;
  }, new WeakMap());
}

/** The space, cut along all those. */
export function knownPieces(space: Conjugates, twisted: readonly Twisted[]): Piece[] {
  const { character, arithmetic: { weight } } = space.module;
  const first = Piece.whole(space).cut(
    cmForms(character, weight).map((
      [cm, count],
    ) => [multiplied(space, cm, count), { name: `CM by ${cm}`, cm }]),
  );
  return twisted.reduce((pieces, part) => {
    const forms = twistedForms(space, part),
      name = `twists from level ${part.lower.arithmetic.level}`;
    return pieces.flatMap((piece) => piece.cut([[forms, { name }]]));
  }, first);
}
