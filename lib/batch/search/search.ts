/** The stored forms that match a filter, one level at a time. */
import { InputError, MestreError } from "../../base/errors.ts";
import { once } from "../../base/once.ts";
import type { StepOptions } from "../../base/progress.ts";
import type { CharacterKeys, Integer, NewformRecord } from "../../base/record.ts";
import { recordedCurves } from "../../curves/recorded.ts";
import { hasCurves, weightKeys } from "../../graph/level.ts";
import { LABEL_TERMS } from "../../qexp/labels.ts";
import { checkOptions } from "../../steps/common/options.ts";
import { weightIn } from "../../steps/common/weights.ts";
import { isWellFormed, type TrustedForm } from "../../steps/forms/trusted_form.ts";
import { matching, wantedKeys } from "../../steps/invariants/matching.ts";
import { Twists } from "../../steps/invariants/twists.ts";
import type { Range } from "../levels/ranges.ts";
import { spaceAt, type SpaceKey } from "../levels/spaces.ts";
import { soundStore, type Store } from "../store/store.ts";
import { totalOf } from "../workers/forecast.ts";
import { type Cost, Ledger } from "../workers/ledger.ts";
import { addSeconds, type Seconds, StageClock } from "../workers/stage_clock.ts";
import { type AnyFilter, checkFilter, copyOf, type Filter, isFilterKey } from "./filter.ts";
import { levelForecasts } from "./forecast.ts";
import { fitsTag, spacesToRead } from "./scope.ts";
import { TwistFilter } from "./twist_filter.ts";

/**
 * A form that a search has found: a line of `search --json`.
 *
 * @example
 * ```ts
 * import { formFromRecord } from "@mestre/mestre";
 * import { type Match, search, sweep } from "@mestre/mestre/batch";
 * const out = await Deno.makeTempDir();
 * await sweep("2..50", { out });
 * const [match]: Match[] = [...search(out, { dim: 2 })];
 * console.log(formFromRecord(match.level, match.terms, match));
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export interface Match<Coefficient extends Integer = number>
  extends NewformRecord<Coefficient>, Partial<CharacterKeys> {
  /** The level N. */
  readonly level: number;
  /** Above weight 2 or with a character, the LMFDB's label of the space, such as 5.4.a. */
  readonly space?: string;
  /** The weight, wherever `space` is given. */
  readonly weight?: number;
  /** The last n for which aₙ is stored. */
  readonly terms: number;
  /** The analytic rank, if the filter has one. */
  readonly analytic_rank?: number;
  /** With it: false if it rests on a value that is only numerically zero. */
  readonly analytic_rank_proved?: boolean;
  /** The trace hash, if the filter has one. */
  readonly trace_hash?: bigint;
  /** If the filter has `cm`: the discriminant of its complex multiplication, or null. */
  readonly cm_disc?: number | null;
  /** If the filter has `twistOf` or `minimal`: its twist by each fundamental D ≠ 1 whose square divides N. */
  readonly quadratic_twists?: readonly (readonly [number, string])[];
}

/**
 * Options of {@linkcode search}.
 *
 * @example
 * ```ts
 * import type { SearchOptions } from "@mestre/mestre/batch";
 * const options: SearchOptions = { onWarning: (message) => console.log(message) };
 * ```
 */
export interface SearchOptions {
  /** Called after each level that is read, of those that the index does not rule out. */
  readonly onProgress?: (progress: { done: number; total: number }) => void;
  /** Hears of what the search cannot see, such as missing levels. The default is `console.warn`. */
  readonly onWarning?: (message: string) => void;
}

/** A stored form is trusted whole: its checksum is right, and `verify` checks its mathematics. */
function storedForm(
  store: Store,
  key: SpaceKey,
  terms: number,
  record: NewformRecord<Integer>,
): TrustedForm {
  const { level, weight, character } = spaceAt(key);
  if (isWellFormed(level, terms, record)) {
    return {
      caller: "search",
      level,
      weight,
      ...character > 1 && { character },
      terms,
      record,
      reach: terms,
    };
  }
  throw new MestreError(
    `The record of ${record.label} in ${store.path(key)} is not that of a form. Run verify.`,
  );
}

function matchesAt(
  store: Store,
  key: SpaceKey,
  filter: AnyFilter,
  byTwists: TwistFilter,
  step: StepOptions,
): Match<Integer>[] {
  const { fricke, rank } = filter, { terms, newforms } = store.record(key);
  const { level, weight, character } = spaceAt(key);
  // The root number (−1)^(k/2)·w gives the parity of the rank.
  const left = newforms.filter(({ dim, field_disc, fricke_eigenval: w }) =>
    fitsTag([dim, field_disc], filter) && (fricke ?? w) === w &&
    (rank === undefined || w === ((rank + weight / 2) % 2 === 0 ? 1 : -1))
  );
  const rational = newforms.filter(({ dim }) => dim === 1 && hasCurves(weight, character));
  const curves = once(() =>
    recordedCurves(level, terms, rational.map((each) => storedForm(store, key, terms, each).record))
  );
  const stored = (record: NewformRecord<Integer>): TrustedForm => ({
    ...storedForm(store, key, terms, record),
    ...rational.includes(record) && { curve: () => curves()[rational.indexOf(record)]() },
  });
  // With few terms, each stored form would have to be found again.
  const twists = new Twists(
    step,
    (M) => M === level && terms >= LABEL_TERMS ? newforms.map(stored) : undefined,
  );
  const keys = new Map(left.map(stored).map((form) => [form, byTwists.keysOf(form, twists)]));
  const forms = [...keys.keys()].filter((form) => keys.get(form));
  return matching(forms, filter, step).map((form) => ({
    ...form.record,
    level,
    ...weightKeys(level, weight, character),
    terms,
    ...wantedKeys(filter),
    ...keys.get(form),
  }));
}

/** What only the command gives a search. */
interface Extras {
  /** The ranges of a file of levels. */
  readonly listed?: readonly Range[];
  readonly seed?: number;
  /** Hears of the part of the cost that is done, within a level too, and of the levels that are read. */
  readonly onCost?: (fraction: number, done: number, total: number, cost: Cost) => void;
  /** Gains the time of each stage. */
  readonly seconds?: Seconds;
}

/** {@linkcode search} with a checked filter. It reads the sound records of a damaged store. */
export function searchStore(
  store: Store,
  filter: AnyFilter,
  options: SearchOptions,
  { listed, seed, onCost, seconds = {} }: Extras = {},
): Iterable<Match<Integer>> {
  const byTwists = new TwistFilter(filter, store.settings.max_dim, seed);
  const keys = spacesToRead(store, filter, byTwists, listed, options.onWarning ?? console.warn);
  const forecastAt = levelForecasts(store, filter);
  const expected = (key: SpaceKey): number => totalOf(forecastAt(key));
  return {
    *[Symbol.iterator]() {
      const ledger = new Ledger(keys.reduce((sum, key) => sum + expected(key), 0), expected);
      const report = (done: number): void => {
        const { fraction, cost } = ledger.read();
        onCost?.(fraction, done, keys.length, cost);
      };
      for (const [i, key] of keys.entries()) {
        const clock = new StageClock(forecastAt(key), false, 1, ({ done, total }) => {
          // A short expansion, which only identifies a form, may come before the long one.
          ledger.update(key, { done, total: Math.max(total, expected(key)) });
          report(i);
        });
        yield* matchesAt(store, key, filter, byTwists, { seed, onProgress: clock.onProgress });
        addSeconds(seconds, clock.stop());
        ledger.finish(key, clock.spent);
        report(i + 1);
        options.onProgress?.({ done: i + 1, total: keys.length });
      }
    },
  };
}

/** The forms that match a filter, with the type of a coefficient. Above weight 2 it is `Integer`. */
export function search<Coefficient extends Integer = number>(
  dir: string,
  filter?: Filter<Integer>,
  options?: SearchOptions,
): Iterable<Match<Coefficient>>;
/**
 * The forms in a sweep's folder that match a filter, in the order of their spaces and labels. It
 * reads one record at a time, and computes any coefficients that the filter needs and a record lacks.
 * It throws if a file is damaged. Above weight 2 a coefficient may be a bigint, so call `search<Integer>`.
 * A match with a character has no signs, which the type `WithCharacter` expresses.
 *
 * @example
 * ```ts
 * import { search, sweep } from "@mestre/mestre/batch";
 * const out = await Deno.makeTempDir();
 * await sweep("2..100", { out });
 * for (const { label } of search(out, { dim: 2, rank: 1 })) console.log(label);
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export function search(dir: string, filter?: Filter, options?: SearchOptions): Iterable<Match>;
export function search(
  dir: string,
  filter: AnyFilter = {},
  options: SearchOptions = {},
): Iterable<Match<Integer>> {
  checkFilter(filter);
  // The options of every call may say that it is about weight 2.
  const weight = weightIn(options ?? {}) === 2 ? 2 : undefined;
  const misplaced = Object.keys(options ?? {})
    .find((key) => isFilterKey(key) && (key !== "weight" || (weightIn(options) ?? 2) !== 2));
  if (misplaced) {
    throw new InputError(`${misplaced} belongs in the filter of search, not its options.`);
  }
  options = checkOptions("search", options);
  const store = soundStore(dir);
  // The search is lazy, and must not see later changes to the filter.
  const own = { ...copyOf(filter), weight: filter.weight ?? weight };
  return searchStore(store, own, options);
}
