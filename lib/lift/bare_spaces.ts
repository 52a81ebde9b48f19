/**
 * The spaces of a level that have no small orbit, some of which need no search.
 *
 * A quadratic character of conductor qᶜ keeps the level of every newform if q²ᶜ⁺¹ divides it. It multiplies each other w_p
 * by its value at the power of p in the level (Atkin and Li, "Twists of newforms and pseudo-eigenvalues of W-operators").
 * Its effect on w_q depends on the form. So it maps the orbits of two spaces, with both signs at q, to those of two others.
 */
import { compareLists } from "../algebra/integer/bigint.ts";
import { kronecker } from "../algebra/number_field/class_number.ts";
import { primeDiscriminants } from "../algebra/number_field/discriminants.ts";
import { primePowers } from "../algebra/primes.ts";
import type { HeckeModule } from "../graph/module.ts";

/** Each such character has the place of its prime, and its factor at every place. */
interface Twist {
  readonly place: number;
  readonly factors: readonly number[];
}

function twistsOf(modules: readonly HeckeModule[]): Twist[] {
  const level = modules[0]?.arithmetic.level ?? 1, powers = primePowers(level);
  return powers.flatMap(([q], place) =>
    primeDiscriminants(q).filter((D) => level % (q * D * D) === 0)
      .map((D) => ({ place, factors: powers.map(([p, f]) => kronecker(D, p) ** f) }))
  );
}

/** The two signs at the first such prime come together. */
export function inTwistOrder(modules: readonly HeckeModule[]): readonly HeckeModule[] {
  const [twist] = twistsOf(modules);
  const keyOf = ({ arithmetic: { signs } }: HeckeModule): bigint[] =>
    signs.with(twist.place, 1).map((sign) => BigInt(-sign));
  return twist ? modules.toSorted((a, b) => compareLists(keyOf(a), keyOf(b))) : modules;
}

export class BareSpaces {
  readonly #signs = new Set<string>();
  readonly #twists: readonly Twist[];

  constructor(
    modules: readonly HeckeModule[],
    isBare: (module: HeckeModule, i: number) => boolean,
  ) {
    this.#twists = twistsOf(modules);
    for (const module of modules.filter(isBare)) this.add(module);
  }

  add({ arithmetic }: HeckeModule): void {
    this.#signs.add(String(arithmetic.signs));
  }

  /** Adds a module whose twists all lie in those that are there, and says whether it is one. */
  byTwist(module: HeckeModule): boolean {
    const { signs } = module.arithmetic;
    const isBare = this.#twists.some(({ place, factors }) =>
      [1, -1].every((w) =>
        this.#signs.has(String(signs.map((sign, i) => i === place ? w : sign * factors[i])))
      )
    );
    if (isBare) this.add(module);
    return isBare;
  }
}
