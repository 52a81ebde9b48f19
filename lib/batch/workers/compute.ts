/** Computes many levels, on this thread or on a pool of workers. */
import { primeDivisors } from "../../algebra/primes.ts";
import { maxTerms } from "../../graph/level.ts";
import {
  hasCharacter,
  keyOf,
  levelOf,
  type SpaceKey,
  type SpaceTag,
  tagOf,
} from "../levels/spaces.ts";
import { spaceCost } from "./cost.ts";
import { totalOf } from "./forecast.ts";
import { type Cost, Ledger } from "./ledger.ts";
import type { Feed } from "./pool.ts";
import { addSeconds, type Seconds } from "./stage_clock.ts";
import {
  type AnyRecord,
  loadRunner,
  type Request,
  type Runner,
  type Task,
  taskForecast,
  type TaskResult,
} from "./task.ts";

/** What became of a space. */
export type Outcome = SpaceTag & ({ readonly record: AnyRecord } | { readonly error: string });

export interface ComputeOptions {
  /** The most cores to use. The default is all that are available, as far as a lone level's memory allows. */
  readonly jobs?: number;
  /** Whether outcomes must come in the order of the keys. */
  readonly ordered: boolean;
  /** Keeps this thread free for timers and signals, by using a worker even for one job. */
  readonly background?: boolean;
  readonly signal?: AbortSignal;
  readonly onOutcome: (outcome: Outcome) => void;
  /** Receives the part of the estimated cost that is done, the finished levels, and the cost itself. */
  readonly onProgress?: (fraction: number, levels: number, cost: Cost) => void;
  /** Another entry point for the workers. */
  readonly workerUrl?: URL;
}

/** Work estimated below this is over before a worker has started and warmed up. */
const WORKER_SECONDS = 0.3;
/** For each job, the most levels that may be started past the first that is unfinished. */
const WINDOW = 64;

/**
 * Whether a space can be shared out. A character has no signs to split by, and whether the most terms
 * are allowed depends on all the forms of the level.
 */
const splits = ({ join }: Runner, key: SpaceKey, { terms = 0 }: Request): boolean =>
  !!join && !hasCharacter(key) && terms <= maxTerms(levelOf(key));

/** Hands out the tasks of the levels, and puts their results together. */
class Schedule implements Feed {
  readonly seconds: Seconds = {};
  readonly #ledger: Ledger<Task>;
  /** The results so far of each level that is shared out. */
  readonly #shares = new Map<SpaceKey, Map<number, TaskResult>>();
  readonly #early = new Map<SpaceKey, Outcome>();
  #waiting: Task[] = [];
  #started = 0;
  #delivered = 0;

  constructor(
    private readonly keys: readonly SpaceKey[],
    private readonly request: Request,
    private readonly jobs: number,
    private readonly options: ComputeOptions,
    private readonly runner: Runner,
  ) {
    const forecast = (task: Task): number => runner.forecast?.(task) ?? totalOf(taskForecast(task));
    const total = keys.reduce((sum, key) => sum + forecast({ ...tagOf(key), request }), 0);
    this.#ledger = new Ledger(total, forecast);
  }

  take(): Task | undefined {
    const { keys, request, jobs } = this;
    if (this.#waiting.length > 0) return this.#waiting.shift();
    if (this.#started === keys.length) return undefined;
    if (this.#started - this.#delivered >= WINDOW * jobs) return undefined;
    const key = keys[this.#started++];
    // Each share builds the graph again, so only the last levels, which would leave cores idle, split.
    const last = keys.length - this.#started < jobs;
    if (
      jobs === 1 || !last || !splits(this.runner, key, request) ||
      spaceCost(key, request) < WORKER_SECONDS
    ) {
      return { ...tagOf(key), request };
    }
    const count = Math.min(jobs, 2 ** primeDivisors(levelOf(key)).length);
    this.#waiting = Array.from(
      { length: count },
      (_, index) => ({ ...tagOf(key), request, share: { index, count } }),
    );
    this.#shares.set(key, new Map());
    return this.#waiting.shift();
  }

  exhausted(): boolean {
    return this.#started === this.keys.length && this.#waiting.length === 0;
  }

  progress(task: Task, cost: Cost): void {
    this.#ledger.update(task, cost);
    this.#report();
  }

  finish(task: Task, result: TaskResult): void {
    const { share } = task, key = keyOf(task);
    this.#ledger.finish(task, result.spent);
    addSeconds(this.seconds, result.seconds);
    if (share) {
      const results = this.#shares.get(key)!.set(share.index, result);
      if (results.size < share.count) return;
      this.#shares.delete(key);
      result = this.runner.join!(
        task,
        Array.from({ length: share.count }, (_, k) => results.get(k)!),
      );
      addSeconds(this.seconds, result.seconds);
    }
    this.#deliver(
      result.record
        ? { ...tagOf(key), record: result.record }
        : { ...tagOf(key), error: result.error! },
    );
    this.#report();
  }

  #deliver(outcome: Outcome): void {
    this.#early.set(keyOf(outcome), outcome);
    while (true) {
      const key = this.options.ordered ? this.keys[this.#delivered] : keyOf(outcome);
      const next = this.#early.get(key);
      if (!next) return;
      this.#early.delete(key);
      this.#delivered++;
      this.options.onOutcome(next);
    }
  }

  #report(): void {
    const { fraction, cost } = this.#ledger.read();
    this.options.onProgress?.(fraction, this.#delivered, cost);
  }
}

async function defaultJobs(keys: readonly SpaceKey[]): Promise<number> {
  const { availableCores, jobsWithinMemory } = await import("./cores.ts");
  return Math.min(
    availableCores(),
    keys.length === 1 ? jobsWithinMemory(levelOf(keys[0])) : Infinity,
  );
}

/**
 * Gives `onOutcome` each of the distinct spaces once, and holds no record for longer than the
 * order needs. Returns the time of each stage, summed over the workers.
 */
export async function computeLevels(
  keys: readonly SpaceKey[],
  request: Request,
  options: ComputeOptions,
): Promise<Seconds> {
  const runner = await loadRunner(request, keys);
  const cost = keys.reduce(
    (sum, key) => sum + (runner.forecast?.({ ...tagOf(key), request }) ?? spaceCost(key, request)),
    0,
  );
  // The estimate knows nothing of long expansions or large fields.
  const usual = (request.terms ?? 0) <= 1000 && (request.maxDim ?? 0) <= 6;
  const small = cost < WORKER_SECONDS && (usual || (keys.length === 1 && !options.background));
  const alone = small || (keys.length === 1 && !splits(runner, keys[0], request));
  const jobs = alone ? 1 : options.jobs ?? await defaultJobs(keys);
  const schedule = new Schedule(keys, request, jobs, options, runner);
  if (jobs > 1 || (options.background && !small)) {
    const { runPool } = await import("./pool.ts");
    await runPool(schedule, jobs, options.signal, options.workerUrl);
    return schedule.seconds;
  }
  for (let next = schedule.take(); next; next = schedule.take()) {
    const task = next;
    options.signal?.throwIfAborted();
    schedule.finish(task, runner.run(task, (cost) => schedule.progress(task, cost)));
  }
  return schedule.seconds;
}
