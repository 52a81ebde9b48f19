/** Checks every level of a store, on this thread or on a pool of workers. */
import { messageOf } from "../../base/errors.ts";
import { defaultTerms, hasSeries } from "../../graph/level.ts";
import { bySpace, keyOf, spaceAt, type SpaceKey, tagOf } from "../levels/spaces.ts";
import type { LevelFailure, Store } from "../store/store.ts";
import { availableCores } from "../workers/cores.ts";
import { spaceCost } from "../workers/cost.ts";
import { type Feed, runPool } from "../workers/pool.ts";
import { addSeconds, type Seconds } from "../workers/stage_clock.ts";
import { type CheckResult, type CheckTask, type Counts, runCheck } from "./check_record.ts";

/** What was checked, at the levels that passed. */
export interface Tally extends Counts {
  /** The levels at which a form could have been left out unnoticed. */
  readonly unproved: SpaceKey[];
  /** The time of each stage, at every level and summed over the workers. */
  readonly seconds: Seconds;
}

export interface VerifyOptions {
  /** Computes every level again, to enough terms for the functional equation to reach all stored. */
  readonly deep?: boolean;
  /** The most cores to use. The default is all that are available. */
  readonly jobs?: number;
  /** For the levels that are computed again. */
  readonly seed?: number;
  /** Without `deep`, the lowest levels are computed again while their estimated seconds fit in this. */
  readonly budget?: number;
  /** Receives the failures in order of level. */
  readonly onFailure: (failure: LevelFailure) => void;
  readonly onProgress?: (fraction: number, levels: number) => void;
}

/** It is an estimate and no clock, so that every machine checks the same levels. */
const BUDGET_SECONDS = 3;
/** Work estimated below this gains nothing from workers, each of which has to warm up. */
const POOL_SECONDS = 4;

/** Rough seconds for the work on a level's fields and coefficients, to find them or to check them. */
function formsCost(store: Store, key: SpaceKey): number {
  const { level, weight, character } = spaceAt(key);
  const length = hasSeries(level, weight, character)
    ? level
    : 6 * (weight - 1) * defaultTerms(level, weight, character);
  return store.forms(key)
    .reduce((sum, [dim]) => sum + 1e-3 + 2e-5 * dim * dim * dim + 4e-8 * dim * length, 1e-4);
}

const againCost = (store: Store, key: SpaceKey): number =>
  spaceCost(key, { decompose: store.settings.decompose }) + formsCost(store, key);

/** Hands out the checks of the levels, and adds up their results in order. */
class Checks implements Feed<CheckTask> {
  readonly tally: Tally = {
    levels: 0,
    recomputed: 0,
    forms: 0,
    extended: 0,
    unsigned: 0,
    curves: 0,
    certificates: 0,
    trusted: 0,
    eigenvalues: 0,
    coefficients: 0,
    reached: 0,
    unchecked: 0,
    unproved: [],
    seconds: {},
  };
  /** The estimate of all the work. */
  readonly seconds: number;
  /** The last space to compute again. */
  readonly #top: SpaceKey;
  readonly #early = new Map<SpaceKey, CheckResult>();
  #started = 0;
  #delivered = 0;
  #spent = 0;

  constructor(private readonly store: Store, private readonly options: VerifyOptions) {
    let left = options.deep ? Infinity : options.budget ?? BUDGET_SECONDS;
    this.#top = store.spaces.filter((key) => (left -= againCost(store, key)) >= 0).at(-1) ?? 0;
    this.seconds = store.spaces.reduce((sum, key) => sum + this.#cost(key), 0);
  }

  take(): CheckTask | undefined {
    const { store, options } = this;
    while (!this.exhausted()) {
      const key = store.spaces[this.#started++];
      const depth = options.deep ? "deep" : bySpace(key, this.#top) <= 0 ? "again" : "stored";
      const request = { newforms: true, decompose: store.settings.decompose, seed: options.seed };
      try {
        return { ...tagOf(key), request, depth, stored: store.record(key) };
      } catch (error) {
        this.#deliver(key, { error: messageOf(error), seconds: {} });
      }
    }
  }

  exhausted(): boolean {
    return this.#started === this.store.spaces.length;
  }

  cost(task: CheckTask): number {
    return this.#cost(keyOf(task));
  }

  finish(task: CheckTask, result: CheckResult): void {
    const key = keyOf(task);
    addSeconds(this.tally.seconds, result.seconds);
    const error = result.error && `${result.error} Its record is in ${this.store.path(key)}.`;
    this.#deliver(key, { ...result, error });
  }

  #cost(key: SpaceKey): number {
    return formsCost(this.store, key) +
      (bySpace(key, this.#top) <= 0 ? againCost(this.store, key) : 0);
  }

  #deliver(finished: SpaceKey, result: CheckResult): void {
    const { store: { spaces }, options, tally } = this;
    this.#early.set(finished, result);
    while (this.#early.has(spaces[this.#delivered])) {
      const key = spaces[this.#delivered++], { passed, error } = this.#early.get(key)!;
      this.#early.delete(key);
      if (!passed) {
        options.onFailure({ ...tagOf(key), reason: error! });
        continue;
      }
      for (const [key, count] of Object.entries(passed.counts)) tally[key as keyof Counts] += count;
      if (!passed.complete) tally.unproved.push(key);
    }
    this.#spent += this.#cost(finished);
    options.onProgress?.(Math.min(1, this.#spent / this.seconds), this.#delivered);
  }
}

/** Checks each stored level. The outcome does not depend on the number of jobs. */
export async function verify(store: Store, options: VerifyOptions): Promise<Tally> {
  const checks = new Checks(store, options);
  const jobs = options.jobs ?? (checks.seconds < POOL_SECONDS ? 1 : availableCores());
  if (jobs > 1 && store.spaces.length > 1) await runPool(checks, jobs);
  else for (let task; (task = checks.take());) checks.finish(task, runCheck(task));
  return checks.tally;
}
