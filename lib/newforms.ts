/** The stages in order. */
import { UnprovedError } from "./base/errors.ts";
import { DEFAULT_MAX_DIM } from "./base/limits.ts";
import type { LevelRecord, NewformRecord } from "./base/record.ts";
import { charpolysOf, type ChiOptions } from "./charpoly/charpoly_mod.ts";
import { defaultTerms, leastDimension, maxTerms, signKeys, signPatterns } from "./graph/level.ts";
import { signsOf, spacesOf } from "./graph/space.ts";
import type { Signs, Space } from "./graph/types.ts";
import { kernelsOf, orbitsIn } from "./lift/lift_orbits.ts";
import type { Lifted, Search } from "./lift/types.ts";
import { weilFactors } from "./lift/weil_factors.ts";
import { labelAt, labelOrder } from "./qexp/labels.ts";
import { expand, type Expansion } from "./qexp/q_expansion.ts";
import type { SpaceForms, Unlabelled } from "./qexp/types.ts";

export type LevelOptions = ChiOptions & { readonly maxDim?: number; readonly terms?: number };

/** From each of some spaces of a level, in order, to all its orbits up to the bound. */
export function searchSpaces(spaces: readonly Space[], options: LevelOptions): Lifted[][] {
  const maxDim = options.maxDim ?? DEFAULT_MAX_DIM;
  if (spaces.every(({ level }) => leastDimension(level) > maxDim)) return spaces.map(() => []);
  const chis = charpolysOf(spaces.filter(({ dim }) => dim > 0), options);
  return spaces.map((space) => {
    if (space.dim === 0) return [];
    const factored = weilFactors(chis.next().value, maxDim, options);
    return orbitsIn(space, kernelsOf(factored, maxDim, options), maxDim);
  });
}

/**
 * From a level to the forms of some of its spaces. `search` may stand in for `searchSpaces`. A `route` is
 * given all the small orbits of those spaces.
 */
export function spaceForms(
  level: number,
  patterns: readonly Signs[],
  options: LevelOptions,
  { search = searchSpaces, ...expansion }: Expansion & { search?: typeof searchSpaces } = {},
): SpaceForms[] {
  const spaces = spacesOf(level, patterns, options), orbits = search(spaces, options);
  const forms = expand(orbits.flat(), options, expansion);
  return spaces.map((space, i) => ({
    signs: signsOf(space),
    dim: space.dim,
    forms: forms.splice(0, orbits[i].length),
  }));
}

/** A form with its label, and its place among the orbits of its space. */
export type Labelled<T extends Unlabelled = Unlabelled> = T & { readonly place: number };

/** The forms of all the spaces of a level, labelled and in order. A tie is settled by more traces. */
export function labelled<T extends Unlabelled>(
  level: number,
  spaces: readonly (SpaceForms & { readonly forms: readonly T[] })[],
  maxDim: number,
  mostTerms = maxTerms(level),
): Labelled<T>[] {
  let order = labelOrder(spaces);
  for (let labelTerms = 400; !order; labelTerms *= 4) {
    if (labelTerms > mostTerms) {
      throw new UnprovedError(
        `At level ${level}, two forms agree in all the traces compared, so their labels are unknown.`,
      );
    }
    order = labelOrder(
      spaceForms(level, signPatterns(level), { maxDim, terms: 1 }, { labelTerms }),
    );
  }
  return order.map(([s, place], i) => {
    const form = (spaces[s].forms as readonly T[])[place];
    return { ...form, place, record: { ...form.record, label: labelAt(level, i) } };
  });
}

/** What the forms of all the spaces of a level say about it. */
export function searchOf(level: number, maxDim: number, spaces: readonly SpaceForms[]): Search {
  const summaries = spaces.map(({ signs, dim, forms }) => (
    { signs, dim, orbitDims: forms.map(({ record }) => record.dim) }
  ));
  return { level, maxDim, spaces: summaries };
}

export function recordOf(
  { level, maxDim, spaces }: Search,
  terms: number,
  newforms: readonly NewformRecord[],
): LevelRecord {
  return {
    format: 1,
    level,
    dim: spaces.reduce((sum, { dim }) => sum + dim, 0),
    max_dim: maxDim,
    terms,
    spaces: spaces.map(({ signs, dim, orbitDims }) => ({
      ...signKeys(level, signs),
      dim,
      remaining_dim: orbitDims.reduce((left, d) => left - d, dim),
    })),
    newforms,
  };
}

/** The record of a level, from all its spaces in order. */
export function joinNewforms(
  level: number,
  spaces: readonly SpaceForms[],
  { maxDim = DEFAULT_MAX_DIM, terms = defaultTerms(level) }: LevelOptions,
): LevelRecord {
  const records = labelled(level, spaces, maxDim).map(({ record }) => record);
  return recordOf(searchOf(level, maxDim, spaces), terms, records);
}
