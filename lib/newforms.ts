/** The stages in order. */
import { UnprovedError } from "./base/errors.ts";
import { DEFAULT_MAX_DIM } from "./base/limits.ts";
import type { Integer, LevelRecord, NewformRecord } from "./base/record.ts";
import type { ChiOptions } from "./charpoly/charpoly_mod.ts";
import {
  defaultTerms,
  maxTerms,
  type SignKeys,
  signKeys,
  signPatterns,
  weightKeys,
} from "./graph/level.ts";
import type { HeckeModule } from "./graph/module.ts";
import { modulesOf } from "./graph/space.ts";
import type { Signs } from "./graph/types.ts";
import { smallOrbits } from "./lift/small_orbits.ts";
import type { Search } from "./lift/types.ts";
import type { FactorOptions } from "./lift/weil_factors.ts";
import type { Handle } from "./qexp/handle.ts";
import { labelAt, labelOrder } from "./qexp/labels.ts";
import { orbitHandle } from "./qexp/orbit_handles.ts";
import { expand, type Expansion } from "./qexp/q_expansion.ts";
import type { Expanded, SpaceForms, Unlabelled } from "./qexp/types.ts";

export { modulesOf, orbitHandle };
export { WeilProducts } from "./lift/weil_product.ts";

export type LevelOptions = ChiOptions & FactorOptions & Partial<Expansion> & {
  readonly maxDim?: number;
  readonly weight?: number;
  readonly character?: number;
};

/** From some modules of a level to the handles of all their small orbits, in order. */
export function smallHandles(modules: readonly HeckeModule[], options: LevelOptions): Handle[] {
  return smallOrbits(modules, options.maxDim ?? DEFAULT_MAX_DIM, options).flat().map(orbitHandle);
}

/** From those to the forms of each module, with the index of their handles. In weight 2, every coefficient fits a double. */
export function formsOf(
  modules: readonly Pick<HeckeModule, "arithmetic" | "dim">[],
  handles: readonly Handle[],
  options: LevelOptions,
): SpaceForms<Expanded & { readonly index: number }>[] {
  const { level, weight, character } = modules[0].arithmetic,
    { terms = defaultTerms(level, weight, character?.conrey) } = options;
  const forms = (expand(handles, { ...options, terms }) as Expanded[]).map((form, index) => ({
    ...form,
    index,
  }));
  return modules.map(({ arithmetic, dim }) => (
    {
      signs: arithmetic.signs,
      dim,
      forms: forms.filter((_, i) => handles[i].arithmetic === arithmetic),
    }
  ));
}

/** From a level to the forms of some of its spaces. */
export function spaceForms(
  level: number,
  patterns: readonly Signs[],
  options: LevelOptions,
): SpaceForms[] {
  const modules = modulesOf(level, patterns, options);
  return formsOf(modules, smallHandles(modules, options), options);
}

/** A form with its label, and its place among the orbits of its space. */
export type Labelled<T extends Unlabelled<Integer> = Unlabelled> = T & { readonly place: number };

/** The forms of all the spaces of a level, labelled and in order. A tie is settled by more traces. */
export function labelled<T extends Unlabelled<Integer>>(
  level: number,
  spaces: readonly SpaceForms<T>[],
  maxDim: number,
  weight = 2,
  character = 1,
  mostTerms = maxTerms(level, weight),
): Labelled<T>[] {
  let order = labelOrder(spaces);
  for (let labelTerms = 400; !order; labelTerms *= 4) {
    if (labelTerms > mostTerms) {
      throw new UnprovedError(
        `At level ${level}, two forms agree in all the traces compared, so their labels are unknown.`,
      );
    }
    order = labelOrder(
      spaceForms(level, signPatterns(level), { maxDim, terms: 1, labelTerms, weight }),
    );
  }
  return order.map(([s, place], i) => {
    const form = spaces[s].forms[place];
    return {
      ...form,
      place,
      record: { ...form.record, label: labelAt(level, i, weight, character) },
    };
  });
}

/** What the forms of all the spaces of a level say about it. */
export function searchOf(
  level: number,
  maxDim: number,
  spaces: readonly SpaceForms<Unlabelled<Integer>>[],
  weight = 2,
  character = 1,
): Search {
  const summaries = spaces.map(({ signs, dim, forms }) => (
    { signs, dim, orbitDims: forms.map(({ record }) => record.dim) }
  ));
  return {
    level,
    ...weight > 2 && { weight },
    ...character > 1 && { character },
    maxDim,
    spaces: summaries,
  };
}

export function recordOf<C extends Integer>(
  { level, weight, character, maxDim, spaces }: Search,
  terms: number,
  newforms: readonly NewformRecord<C>[],
): LevelRecord<C> {
  return {
    format: 1,
    level,
    ...weightKeys(level, weight, character),
    dim: spaces.reduce((sum, { dim }) => sum + dim, 0),
    max_dim: maxDim,
    terms,
    spaces: spaces.map(({ signs, dim, orbitDims }) => ({
      ...character ? {} as SignKeys : signKeys(level, signs, weight),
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
  { maxDim = DEFAULT_MAX_DIM, weight, character, terms = defaultTerms(level, weight, character) }:
    LevelOptions,
): LevelRecord {
  const records = labelled(level, spaces, maxDim, weight, character).map(({ record }) => record);
  return recordOf(searchOf(level, maxDim, spaces, weight, character), terms, records);
}
