/** The stages in order. */
import { charpolyMod } from "./charpoly/charpoly_mod.ts";
import { InputError } from "./errors.ts";
import { atkinLehnerSpace } from "./graph/atkin_lehner_space.ts";
import { heckeOperator } from "./graph/hecke_operator.ts";
import { supersingularGraph } from "./graph/supersingular/supersingular_graph.ts";
import type { SupersingularGraph } from "./graph/types.ts";
import { liftOrbits } from "./lift/lift_orbits.ts";
import { smallFactors } from "./lift/small_factors.ts";
import { checkLevel, checkMaxDim, checkTerms, DEFAULT_MAX_DIM, defaultTerms } from "./limits.ts";
import type { StepOptions } from "./progress.ts";
import { labelRecords, type Unlabelled, withOrigin } from "./qexp/label_forms.ts";
import { formFromRecord } from "./qexp/newform.ts";
import { expand } from "./qexp/q_expansion.ts";
import type { Newform } from "./qexp/types.ts";
import type { LevelRecord } from "./record.ts";

/**
 * Options of {@linkcode newforms}.
 *
 * @example
 * ```ts
 * import { newforms, type NewformsOptions } from "@mestre/mestre";
 * const options: NewformsOptions = { maxDim: 2, terms: 1000 };
 * newforms(389, options);
 * ```
 */
export interface NewformsOptions extends StepOptions {
  /** The largest dimension to list, from 1 to 20. The default is 6. */
  readonly maxDim?: number;
  /** The last n for which to find aₙ. The default is the Sturm bound, and at least 100. */
  readonly terms?: number;
  /** The first auxiliary prime. It never changes the result, but a tiny one may raise an error. */
  readonly nu?: number;
}

/** One space's share of a level, as plain data that a worker can send. */
export interface SpaceNewforms {
  readonly fricke: 1 | -1;
  readonly dim: number;
  readonly forms: readonly Unlabelled[];
}

export function spaceNewforms(
  graph: SupersingularGraph,
  fricke: 1 | -1,
  options: NewformsOptions,
): SpaceNewforms {
  const space = atkinLehnerSpace(graph, fricke);
  const chi = charpolyMod(heckeOperator(space, 2), options);
  const orbits = liftOrbits(space, chi, smallFactors(chi, options), options);
  return { fricke, dim: space.dim, forms: orbits.map((orbit) => expand(orbit, options)) };
}

/** The record of a level, from its spaces with w = +1 and w = −1. */
export function joinNewforms(
  level: number,
  spaces: readonly SpaceNewforms[],
  options: NewformsOptions,
): LevelRecord {
  return {
    format: 1,
    level,
    dim: spaces[0].dim + spaces[1].dim,
    max_dim: options.maxDim ?? DEFAULT_MAX_DIM,
    terms: options.terms ?? defaultTerms(level),
    spaces: spaces.map(({ fricke, dim, forms }) => ({
      fricke_eigenval: fricke,
      dim,
      remaining_dim: forms.reduce((left, { record }) => left - record.dim, dim),
    })),
    newforms: labelRecords(level, spaces.flatMap(({ forms }) => forms)).map(({ record }) => record),
  };
}

const records = new WeakMap<readonly Newform[], LevelRecord>();

/**
 * Every Galois orbit of newforms of weight 2 and this prime level, up to a dimension, in the order of
 * their labels. The list is proved complete.
 *
 * @example
 * ```ts
 * import { newforms } from "@mestre/mestre";
 * for (const f of newforms(389)) console.log(f.label, f.dim, f.trace(2));
 * ```
 */
export function newforms(level: number, options: NewformsOptions = {}): readonly Newform[] {
  checkLevel(level);
  checkMaxDim(options.maxDim ?? DEFAULT_MAX_DIM);
  checkTerms(options.terms ?? defaultTerms(level));
  const graph = supersingularGraph(level, options);
  const spaces = [spaceNewforms(graph, 1, options), spaceNewforms(graph, -1, options)];
  const record = joinNewforms(level, spaces, options);
  const forms = labelRecords(level, spaces.flatMap(({ forms }) => forms)).map((form) =>
    withOrigin(formFromRecord(level, record.terms, form.record), { labelTraces: form.labelTraces })
  );
  records.set(forms, record);
  return forms;
}

/**
 * The record that `mestre newforms --json` prints, for the list that {@linkcode newforms} returned.
 * It also holds the dimensions of the two spaces, and of what the list leaves of them.
 *
 * @example
 * ```ts
 * import { levelRecord, newforms } from "@mestre/mestre";
 * console.log(levelRecord(newforms(389)).spaces);
 * ```
 */
export function levelRecord(forms: readonly Newform[]): LevelRecord {
  const record = records.get(forms);
  if (record) return record;
  throw new InputError(
    "levelRecord needs the very list that newforms returned, not a part or a copy.",
  );
}
