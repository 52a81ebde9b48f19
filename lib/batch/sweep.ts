/** A resumable run over many levels. */
import { InputError } from "../base/errors.ts";
import { interruptible } from "../base/interrupt.ts";
import { DEFAULT_MAX_DIM } from "../base/limits.ts";
import { checkInteger, checkMaxDim, checkTerms } from "../steps/common/checks.ts";
import { checkOptions } from "../steps/common/options.ts";
import { weightIn } from "../steps/common/weights.ts";
import { characterGiven } from "./levels/choice.ts";
import { plainKind, rangesGiven } from "./levels/levels.ts";
import { noLevelText } from "./levels/ranges.ts";
import { bySpace, keyOf, type SpaceKey, spaceTitle, tagOf } from "./levels/spaces.ts";
import { weightsGiven } from "./levels/weights.ts";
import { planOf, writePlan } from "./store/plans.ts";
import { recoverStore } from "./store/recover.ts";
import { encodeFailure, encodeRecord, ResultsWriter } from "./store/results_file.ts";
import { claimStore, leastFormat, type Settings } from "./store/settings.ts";
import type { LevelFailure } from "./store/store.ts";
import type { AnyStored } from "./store/stored_record.ts";
import { computeLevels, type Outcome } from "./workers/compute.ts";
import { MAX_JOBS, MAX_SHARDS, shardSpaces } from "./workers/cost.ts";
import { spacesWithin } from "./workers/reach.ts";
import type { Seconds } from "./workers/stage_clock.ts";

/**
 * The options of {@linkcode sweep}. A folder keeps the `maxDim`, `terms`, `decompose` and `curves`
 * of its first sweep, and refuses others.
 *
 * @example
 * ```ts
 * import { sweep, type SweepOptions } from "@mestre/mestre/batch";
 * const options: SweepOptions = { out: await Deno.makeTempDir(), shard: { index: 1, count: 2 } };
 * await sweep("2..100", options);
 * await Deno.remove(options.out, { recursive: true });
 * ```
 */
export interface SweepOptions {
  /** The folder of results. It is made if need be. */
  readonly out: string;
  /** The weight, a list of them, or text such as "2..12". The default is 2, and a folder may hold several. */
  readonly weight?: number | string | Iterable<number>;
  /**
   * A Conrey index, an orbit's letter or "all". The default is the trivial character. Each level reads it for itself,
   * and `onWarning` hears of those in a range that have no such character.
   */
  readonly character?: number | string;
  /** The largest dimension of a form to compute. The default is 6. */
  readonly maxDim?: number;
  /** The number of terms. The default is that of `newforms` at each level. */
  readonly terms?: number;
  /** Whether to prove the dimensions of all orbits as well. */
  readonly decompose?: boolean;
  /** If it is `true`, each record also has the `classes` of elliptic curves of its level. */
  readonly curves?: boolean;
  /** Whether a range means all its squarefree levels, and not only its primes. */
  readonly squarefree?: boolean;
  /** Whether a range means every level in it. It cannot be given with `squarefree`. */
  readonly all?: boolean;
  /** Does only one of `count` parts of equal cost. `index` runs from 1 to `count`. */
  readonly shard?: { readonly index: number; readonly count: number };
  /** The most cores to use. The default is all that are available. */
  readonly jobs?: number;
  /** Seeds the random choices. It can change the running time, never the result. */
  readonly seed?: number;
  /** Stops the sweep, which saves what is finished and then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Receives the levels `done` of the `total` to compute, and that `fraction` of their cost. */
  readonly onProgress?: (progress: { done: number; total: number; fraction: number }) => void;
  /** Receives a sentence on each level that fails, damaged file and doubtful text, as it is found. */
  readonly onWarning?: (message: string) => void;
}

/**
 * What a {@linkcode sweep} did.
 *
 * @example
 * ```ts
 * import { sweep, type SweepResult } from "@mestre/mestre/batch";
 * const out = await Deno.makeTempDir();
 * await sweep("2..50", { out });
 * const { computed, skipped }: SweepResult = await sweep("2..100", { out }); // 10 and 15
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export interface SweepResult {
  /** The number of levels computed and saved. Each weight and character of a level counts as one. */
  readonly computed: number;
  /** The number of levels that the folder held already. */
  readonly skipped: number;
  /** The levels that failed. The next sweep tries them again. */
  readonly failed: readonly LevelFailure[];
}

/** A kill loses the results of at most this long. */
const SAVE_MS = 2000;

/** Checks the options that a folder fixes. */
export function sweepSettings(options: SweepOptions): Settings {
  const { maxDim = DEFAULT_MAX_DIM, terms, decompose = false } = options;
  checkMaxDim(maxDim);
  if (terms !== undefined) checkTerms(terms);
  if (typeof decompose !== "boolean") throw new InputError("decompose must be true or false.");
  // Any other value is the caller's own, such as a list of curves.
  const curves = options.curves === true ? { curves: true as const } : {};
  return {
    format: leastFormat(curves),
    max_dim: maxDim,
    terms: terms ?? null,
    decompose,
    ...curves,
  };
}

/** {@linkcode sweep} on checked spaces, in order. It also returns the time of each stage. */
export async function runSweep(
  keys: readonly SpaceKey[],
  options: SweepOptions,
  workerUrl?: URL,
): Promise<SweepResult & { seconds: Seconds }> {
  const { out, jobs, seed, maxDim, terms, shard = { index: 1, count: 1 } } = options;
  const warn = options.onWarning ?? (() => {});
  const settings = sweepSettings(options);
  const { decompose, curves } = settings;
  if (keys.length === 0) throw new InputError(noLevelText(plainKind(options)));
  if (jobs !== undefined) checkInteger("The number of jobs", jobs, 1, MAX_JOBS);
  checkInteger("The number of shards", shard.count, 1, MAX_SHARDS);
  checkInteger("The shard", shard.index, 1, shard.count);

  claimStore(out, settings);
  const isStored = recoverStore(out, settings, warn);
  writePlan(out, planOf(out, keys));
  // Shards are cut from all the levels, so that they do not depend on how far the others have got.
  const mine = shardSpaces(keys, shard.index, shard.count, { decompose, terms });
  const todo = mine.filter((key) => !isStored(key));

  const writer = new ResultsWriter(out, settings);
  const failed: LevelFailure[] = [];
  const onOutcome = (outcome: Outcome): void => {
    if ("record" in outcome) return writer.add(encodeRecord(outcome.record as AnyStored));
    failed.push({ ...tagOf(keyOf(outcome)), reason: outcome.error });
    writer.add(encodeFailure(keyOf(outcome), outcome.error));
    warn(`${spaceTitle(outcome)} failed. ${outcome.error}`);
  };
  const stop = new AbortController();
  const abort = (): void => stop.abort(options.signal?.reason);
  options.signal?.throwIfAborted();
  options.signal?.addEventListener("abort", abort);
  const timer = setInterval(() => {
    try {
      writer.save();
    } catch (error) {
      stop.abort(error);
    }
  }, SAVE_MS);
  try {
    const request = { newforms: true, decompose, curves, maxDim, terms, seed };
    const seconds = await computeLevels(todo, request, {
      jobs,
      ordered: false,
      background: true,
      signal: stop.signal,
      workerUrl,
      onOutcome,
      onProgress: (fraction, done) => options.onProgress?.({ done, total: todo.length, fraction }),
    });
    failed.sort((a, b) => bySpace(keyOf(a), keyOf(b)));
    const skipped = mine.length - todo.length;
    return { computed: todo.length - failed.length, skipped, failed, seconds };
  } finally {
    clearInterval(timer);
    options.signal?.removeEventListener("abort", abort);
    writer.save();
  }
}

/** A value for each option that a slip of the pen could hide. */
const EXAMPLE: Readonly<Partial<Record<keyof SweepOptions, unknown>>> = {
  out: "results",
  weight: 4,
  character: 4,
  maxDim: 20,
  terms: 1000,
  decompose: true,
  squarefree: true,
  all: true,
  shard: { index: 1, count: 2 },
  jobs: 2,
  signal: undefined,
  onWarning: undefined,
};

/**
 * Computes the levels that the folder `options.out` lacks, on worker threads, and saves them there.
 * `levels` is a list of levels, or text as the commands take it. A level that fails is recorded, and
 * the rest go on.
 *
 * @example
 * ```ts
 * import { census, sweep } from "@mestre/mestre/batch";
 * const out = await Deno.makeTempDir();
 * await sweep("2..100", { out });
 * console.log(census(out));
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export async function sweep(
  levels: string | Iterable<number>,
  options: SweepOptions,
): Promise<SweepResult> {
  const { out, onWarning: warn } = checkOptions("sweep", options ?? {}, EXAMPLE);
  if (out === undefined) throw new InputError("Give the folder of results as out.");
  const weights = weightsGiven(weightIn(options) ?? 2);
  const character = characterGiven(options.character ?? 1);
  const choice = {
    ranges: rangesGiven(levels, warn),
    plain: plainKind(options),
    weights,
    character,
  };
  const { decompose, curves } = sweepSettings(options);
  const { keys, remarks } = await spacesWithin(choice, { decompose, curves, terms: options.terms });
  for (const remark of remarks) (warn ?? console.warn)(remark);
  if (remarks.length > 0 && keys.length === 0) return { computed: 0, skipped: 0, failed: [] };
  const { computed, skipped, failed } = await interruptible(
    options.signal,
    (signal) => runSweep(keys, { ...options, signal }),
  );
  return { computed, skipped, failed };
}
