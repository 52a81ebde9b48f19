/** One unit of work: a level in one weight and character, or a share of its Atkin–Lehner spaces. */
import { curvesCost } from "../../base/cost.ts";
import type { CurvesRecord } from "../../base/curve_record.ts";
import { messageOf, MestreError } from "../../base/errors.ts";
import { DEFAULT_MAX_DIM } from "../../base/limits.ts";
import type { StepOptions } from "../../base/progress.ts";
import type { Integer, LevelRecord, WithCharacter } from "../../base/record.ts";
import type * as Characters from "../../characters.ts";
import type * as Curves from "../../curves.ts";
import type * as Decompose from "../../decompose.ts";
import { defaultTerms, signPatterns } from "../../graph/level.ts";
import type { Signs } from "../../graph/types.ts";
import type { WeilProducts } from "../../lift/weil_product.ts";
import type { OrbitQuery } from "../../orbits.ts";
import type { JacobianRecord, OrbitsRecord } from "../../orbits/types.ts";
import type { SpaceForms } from "../../qexp/types.ts";
import type { DecompositionRecord, SpaceDecomposition } from "../../sieve/types.ts";
import { checkTermsOf } from "../../steps/common/checks.ts";
import type { Quotient } from "../../steps/orbits/checks.ts";
import {
  hasCharacter,
  isLevel,
  keyOf,
  spaceAt,
  type SpaceKey,
  type SpaceTag,
} from "../levels/spaces.ts";
import type { AnyStored } from "../store/stored_record.ts";
import { spaceCost } from "./cost.ts";
import { expansionCost, type Forecast, forecastOf } from "./forecast.ts";
import { loadLate } from "./late.ts";
import type { Cost } from "./ledger.ts";
import type * as OrbitRunner from "./orbit_runner.ts";
import { type Seconds, StageClock } from "./stage_clock.ts";

/** What to compute at each level. */
export interface Request {
  readonly newforms: boolean;
  readonly decompose: boolean;
  readonly curves?: boolean;
  readonly maxDim?: number;
  readonly terms?: number;
  readonly seed?: number;
  /** Every orbit, in the place of all the above. */
  readonly orbits?: OrbitQuery;
  /** Or the Jacobian of this quotient. */
  readonly jacobian?: Quotient;
}

export interface Task extends SpaceTag {
  readonly request: Request;
  /** Only part `index`, from 0, of `count` runs of the level's spaces. */
  readonly share?: { readonly index: number; readonly count: number };
}

export type AnyRecord =
  | AnyStored
  | DecompositionRecord
  | CurvesRecord
  | WithCharacter<OrbitsRecord<Integer>>
  | JacobianRecord;

/** What was asked for, in some spaces. The other lists are empty. */
interface Part {
  readonly forms: readonly SpaceForms[];
  readonly proofs: readonly SpaceDecomposition[];
  readonly classes: readonly Curves.FoundClass[];
}

/** Plain data, with one of `record`, `part` and `error`. */
export interface TaskResult {
  readonly record?: AnyRecord;
  readonly part?: Part;
  readonly error?: string;
  /** The error was not raised on purpose, so the thread's state cannot be trusted any more. */
  readonly unexpected?: boolean;
  readonly seconds: Seconds;
  /** What the task cost, in the unit of its reports. */
  readonly spent?: number;
}

/** Receives how far a task has got. */
export type Report = (cost: Cost) => void;

export function taskForecast(task: Task): Forecast {
  const { level, weight, request, share } = task, key = keyOf(task);
  if (hasCharacter(key)) return { search: spaceCost(key, request), expansion: 0 };
  const { search, expansion, shares } = forecastOf(level, request, weight),
    count = share?.count ?? 1;
  return { search: search / count, expansion: expansion / count, shares };
}

/** No call throws: a level that fails gives a result with an `error`. */
export interface Runner {
  run(task: Task, report: Report): TaskResult;
  /** Rough seconds for a whole level, where `taskForecast` does not know them. */
  forecast?(task: Task): number;
  /** Puts together the results for all the shares of a level, in order. Without it, a level is one task. */
  join?(task: Task, shares: readonly TaskResult[]): TaskResult;
}

function combine(
  forms?: LevelRecord<Integer>,
  orbits?: DecompositionRecord,
  curves?: CurvesRecord,
): AnyRecord {
  if (!forms) return (orbits ?? curves)!;
  const spaces = forms.spaces.map((space, i) => {
    if (!orbits) return space;
    const { orbit_dims, certificate } = orbits.spaces[i];
    return { ...space, orbit_dims, certificate };
  });
  return { ...forms, spaces, ...curves && { classes: curves.classes } };
}

export function attempt(clock: StageClock, work: () => Omit<TaskResult, "seconds">): TaskResult {
  try {
    return { ...work(), seconds: clock.stop(), spent: clock.spent };
  } catch (error) {
    const unexpected = !(error instanceof MestreError);
    const prefix = unexpected ? "Unexpected error: " : "";
    return {
      error: prefix + messageOf(error),
      unexpected,
      seconds: clock.stop(),
      spent: clock.spent,
    };
  }
}

/** One thread runs many levels. */
let products: WeilProducts | undefined;

/** Loads only the stages that the request needs in these spaces. */
export async function loadRunner(request: Request, keys: readonly SpaceKey[]): Promise<Runner> {
  if (request.orbits || request.jacobian) {
    return (await loadLate<typeof OrbitRunner>("orbit_runner")).runner;
  }
  const forms = request.newforms ? await import("../../newforms.ts") : undefined;
  if (forms) products ??= new forms.WeilProducts();
  const orbits = request.decompose ? await loadLate<typeof Decompose>("decompose") : undefined;
  const characters = forms && keys.some(hasCharacter)
    ? await loadLate<typeof Characters>("characters")
    : undefined;
  const { maxDim = DEFAULT_MAX_DIM, terms, seed } = request;
  const counts = (key: SpaceKey): boolean =>
    isLevel(key) && expansionCost(key, terms ?? defaultTerms(key), 1) > curvesCost(1);
  const late = request.curves || (forms && keys.some(counts))
    ? await loadLate<typeof Curves>("curves")
    : undefined;
  const curves = request.curves ? late : undefined;
  const partOf = (task: Task, patterns: readonly Signs[], options: StepOptions): Part => {
    const { level, weight, character } = spaceAt(keyOf(task)),
      step = { ...options, weight, character };
    if (!forms || character > 1) {
      return {
        forms: characters ? [characters.characterForms(level, { maxDim, terms, ...step })] : [],
        proofs: orbits?.decomposeSpaces(level, patterns, step) ?? [],
        classes: curves?.spaceClasses(level, patterns, step) ?? [],
      };
    }
    orbits?.checkFactorable(level, weight);
    const modules = forms.modulesOf(level, patterns, step),
      search = { maxDim, terms, products, ...step };
    const both = orbits && modules.map((module) => orbits.decomposeModule(module, maxDim, step));
    const found = both?.flatMap(({ orbits }) => orbits.map(forms.orbitHandle)) ??
      forms.smallHandles(modules, search);
    const wanted = terms ?? defaultTerms(level, weight);
    checkTermsOf(found, wanted);
    const handles = late?.withCurves(found, patterns, wanted, step) ?? found;
    return {
      forms: forms.formsOf(modules, handles, search),
      proofs: both?.map(({ proof }) => proof) ?? [],
      classes: curves?.classesOf(handles, step) ?? [],
    };
  };
  const recordOf = (task: Task, parts: readonly Part[]): AnyRecord => {
    const { level, weight, character } = spaceAt(keyOf(task));
    return combine(
      forms?.joinNewforms(level, parts.flatMap((part) => part.forms), {
        maxDim,
        terms,
        weight,
        character,
      }),
      orbits?.joinDecomposition(level, parts.flatMap((part) => part.proofs), weight, character),
      curves?.joinCurves(level, parts.map((part) => part.classes), { seed }),
    );
  };
  return {
    run(task, report) {
      const { level, share } = task;
      const all = hasCharacter(keyOf(task)) ? [[]] : signPatterns(level);
      const { index, count } = share ?? { index: 0, count: 1 };
      const patterns = all.filter((_, k) => Math.floor(k * count / all.length) === index);
      const clock = new StageClock(taskForecast(task), request.decompose, patterns.length, report);
      return attempt(clock, () => {
        const part = partOf(task, patterns, { seed, onProgress: clock.onProgress });
        return share ? { part } : { record: recordOf(task, [part]) };
      });
    },
    join(task, shares) {
      const failed = shares.find(({ part }) => !part);
      if (failed) return { error: failed.error, seconds: {} };
      const clock = new StageClock({ search: 0, expansion: 0 }, false, 1, () => {});
      return attempt(clock, () => ({ record: recordOf(task, shares.map(({ part }) => part!)) }));
    },
  };
}
