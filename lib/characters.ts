/** The stages with a character, in order. */
import { characterOf } from "./algebra/dirichlet.ts";
import { failedCheck } from "./base/errors.ts";
import { DEFAULT_MAX_DIM } from "./base/limits.ts";
import { maxTerms } from "./graph/level.ts";
import type { WeightOptions } from "./graph/space.ts";
import {
  type CharacterModule,
  characterModule,
} from "./graph/symbols/projective/character_module.ts";
import { type CharacterLattice, characterLattice, subspacesAt } from "./lift/character_lattices.ts";
import type { Subspace } from "./lift/short_vectors.ts";
import { formsOf, type LevelOptions } from "./newforms.ts";
import { characterHandle } from "./qexp/character_handles.ts";
import type { Handle } from "./qexp/handle.ts";
import { LABEL_TERMS, labelOrder } from "./qexp/labels.ts";
import type { SpaceForms } from "./qexp/types.ts";
import { type Settled, settledOrbits } from "./sieve/pieces/settle.ts";
import type { SpaceDecomposition } from "./sieve/types.ts";

export const characterModuleOf = (
  level: number,
  { weight = 2, character = 1 }: WeightOptions,
): CharacterModule => characterModule(characterOf(level, character), weight);

/** Only a fault can need this many primes for each unit of an orbit's dimension times the weight squared. */
const MOST_PRIMES = 4;

/** The lattice of each orbit. */
function latticesOf(orbits: readonly Settled[]): CharacterLattice[] {
  const { space } = orbits[0].piece, { conjugates, arithmetic: { weight, name } } = space.module;
  const all = orbits.map((orbit) => ({ ...orbit, subspaces: [] as Subspace[] }));
  let count = 0, next = 1;
  for (const nu of space.primes()) {
    const open = all.filter(({ lattice }) => !lattice);
    if (open.length === 0) break;
    if (++count > MOST_PRIMES * conjugates * open.at(-1)!.piece.dim * weight ** 2) {
      throw failedCheck(`An orbit of ${name}`);
    }
    subspacesAt([...space.at(nu)], open.map(({ piece }) => (conjugate) => piece.ring(conjugate).f))
      .forEach((subspace, i) => open[i].subspaces.push(subspace));
    if (count < next) continue;
    next = Math.ceil(1.3 * count);
    for (const orbit of open) {
      orbit.lattice = characterLattice(space, conjugates * orbit.piece.dim, orbit.subspaces);
    }
  }
  return all.map(({ lattice }) => lattice!);
}

/** From a level to its module, and the handles of all its small orbits. */
export function characterHandles(
  level: number,
  options: LevelOptions,
): { module: CharacterModule; handles: Handle[] } {
  const module = characterModuleOf(level, options), { maxDim = DEFAULT_MAX_DIM } = options;
  const orbits = module.dim > 0 && module.conjugates <= maxDim
    ? settledOrbits(module, options, maxDim)
    : [];
  if (orbits.length === 0) return { module, handles: [] };
  const { space } = orbits[0].piece, ells = space.theta.map(([ell]) => ell);
  return {
    module,
    handles: space.retrying(() => latticesOf(orbits)).map((lattice) =>
      characterHandle(module, lattice, ells)
    ),
  };
}

/** The forms of some handles, with enough traces for their labels if any number is. */
export function characterFormsOf(
  { module, handles }: ReturnType<typeof characterHandles>,
  options: LevelOptions,
): ReturnType<typeof formsOf>[number] {
  const { level, weight, character } = module.arithmetic;
  for (let { labelTerms = LABEL_TERMS } = options;; labelTerms *= 4) {
    const spaces = formsOf([module], handles, { ...options, labelTerms });
    if (labelOrder(spaces)) return spaces[0];
    if (4 * labelTerms > maxTerms(level, weight, character!.conrey)) {
      throw failedCheck(`The order of the labels at level ${level}`);
    }
  }
}

export const characterForms = (level: number, options: LevelOptions): SpaceForms =>
  characterFormsOf(characterHandles(level, options), options);

/** The dimension of every orbit, and the proof. */
export function decomposeCharacter(level: number, options: WeightOptions): SpaceDecomposition {
  const module = characterModuleOf(level, options), { dim, arithmetic } = module;
  const orbits = (dim > 0 ? settledOrbits(module, options) : []).map(({ proof }) => proof);
  return {
    ...arithmetic.keys,
    dim,
    orbit_dims: orbits.map(({ dim }) => dim),
    certificate: { proved: [], primes: [], orbits },
  };
}
