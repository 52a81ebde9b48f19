/**
 * The spaces of a level that have no small orbit, some of which need no search.
 *
 * A quadratic character of conductor qᶜ keeps the level of every newform if q²ᶜ⁺¹ divides it. It multiplies each other w_p
 * by its value at the power of p in the level (Atkin and Li, "Twists of newforms and pseudo-eigenvalues of W-operators").
 * Its effect on w_q depends on the form. So it maps the orbits of two spaces, with both signs at q, to those of two others.
 */
import { compareLists } from "../algebra/integer/bigint.ts";
import { kronecker } from "../algebra/number_field/class_number.ts";
import { primePowers } from "../algebra/primes.ts";
import type { HeckeModule } from "../graph/module.ts";

/** Each such character has the place of its prime, and its factor at every place. */
function twistsOf(level: number): { place: number; factors: number[] }[] {
  const powers = primePowers(level);
  return powers.flatMap(([q, e], place) => {
    const discs = q > 2 ? [[q % 4 === 1 ? q : -q, 1]] : [[-4, 2], [8, 3], [-8, 3]];
    return discs.filter(([, c]) => e > 2 * c).map(([D]) => ({
      place,
      factors: powers.map(([p, f]) => kronecker(D, p) ** f),
    }));
  });
}

/** The two signs at the first such prime come together. */
export function inTwistOrder(modules: readonly HeckeModule[]): readonly HeckeModule[] {
  const [twist] = twistsOf(modules[0]?.arithmetic.level ?? 1);
  const keyOf = ({ arithmetic: { signs } }: HeckeModule): bigint[] =>
    signs.with(twist.place, 1).map((sign) => BigInt(-sign));
  return twist ? modules.toSorted((a, b) => compareLists(keyOf(a), keyOf(b))) : modules;
}

export class BareSpaces {
  readonly #signs = new Set<string>();

  constructor(modules: readonly HeckeModule[]) {
    for (const module of modules) this.add(module);
  }

  add({ arithmetic }: HeckeModule): void {
    this.#signs.add(String(arithmetic.signs));
  }

  /** Adds a module whose twists all lie in those that are there, and says whether it is one. */
  byTwist(module: HeckeModule): boolean {
    const { level, signs } = module.arithmetic;
    const isBare = twistsOf(level).some(({ place, factors }) =>
      [1, -1].every((w) =>
        this.#signs.has(String(signs.map((sign, i) => i === place ? w : sign * factors[i])))
      )
    );
    if (isBare) this.add(module);
    return isBare;
  }
}
