/** Computes many levels, on this thread or on a pool of workers. */
import { levelCost } from "./cost.ts";
import type { Feed } from "./pool.ts";
import type { Seconds } from "./stage_clock.ts";
import { loadRunner, type Request, type Task, type TaskResult } from "./task.ts";
import type { AnyRecord, Runner } from "./task.ts";

/** What became of a level. */
export type Outcome =
  | { readonly level: number; readonly record: AnyRecord }
  | { readonly level: number; readonly error: string };

export interface ComputeOptions {
  /** The most cores to use. The default is all that are available. */
  readonly jobs?: number;
  /** Whether outcomes must come in the order of the levels. */
  readonly ordered: boolean;
  /** Keeps this thread free for timers and signals, by using a worker even for one job. */
  readonly background?: boolean;
  readonly signal?: AbortSignal;
  readonly onOutcome: (outcome: Outcome) => void;
  /** Receives the part of the estimated cost that is done, and the number of finished levels. */
  readonly onProgress?: (fraction: number, levels: number) => void;
  /** Another entry point for the workers. */
  readonly workerUrl?: URL;
}

/** Work estimated below this is over before a worker has started and warmed up. */
const WORKER_SECONDS = 0.3;
/** For each job, the most levels that may be started past the first that is unfinished. */
const WINDOW = 64;

/** Hands out the tasks of the levels, and puts their results together. */
class Schedule implements Feed {
  readonly seconds: Seconds = {};
  readonly #cost: (level: number) => number;
  readonly #total: number;
  readonly #running = new Map<Task, number>();
  readonly #halves = new Map<number, TaskResult>();
  readonly #early = new Map<number, Outcome>();
  #secondHalf?: Task;
  #started = 0;
  #delivered = 0;
  #finishedCost = 0;

  constructor(
    private readonly levels: readonly number[],
    private readonly request: Request,
    private readonly jobs: number,
    private readonly options: ComputeOptions,
    private readonly join: Runner["join"],
  ) {
    this.#cost = (level) => levelCost(level, request.decompose);
    this.#total = levels.reduce((sum, level) => sum + this.#cost(level), 0);
  }

  take(): Task | undefined {
    const { levels, request, jobs } = this;
    const half = this.#secondHalf;
    this.#secondHalf = undefined;
    if (half) return half;
    if (this.#started === levels.length) return undefined;
    if (this.#started - this.#delivered >= WINDOW * jobs) return undefined;
    const level = levels[this.#started++];
    // Each half builds the graph again, so only the last levels, which would leave cores idle, split.
    const last = levels.length - this.#started < jobs;
    if (jobs === 1 || !last || this.#cost(level) < WORKER_SECONDS) return { level, request };
    this.#secondHalf = { level, request, fricke: -1 };
    return { level, request, fricke: 1 };
  }

  exhausted(): boolean {
    return this.#started === this.levels.length && !this.#secondHalf;
  }

  progress(task: Task, fraction: number): void {
    this.#running.set(task, fraction * this.#taskCost(task));
    this.#report();
  }

  finish(task: Task, result: TaskResult): void {
    const { level } = task;
    this.#running.delete(task);
    this.#finishedCost += this.#taskCost(task);
    this.#count(result);
    if (task.fricke) {
      const other = this.#halves.get(level);
      if (!other) return void this.#halves.set(level, result);
      this.#halves.delete(level);
      result = this.join(task, task.fricke === 1 ? [result, other] : [other, result]);
      this.#count(result);
    }
    this.#deliver(
      result.record ? { level, record: result.record } : { level, error: result.error! },
    );
    this.#report();
  }

  #deliver(outcome: Outcome): void {
    this.#early.set(outcome.level, outcome);
    while (true) {
      const level = this.options.ordered ? this.levels[this.#delivered] : outcome.level;
      const next = this.#early.get(level);
      if (!next) return;
      this.#early.delete(level);
      this.#delivered++;
      this.options.onOutcome(next);
    }
  }

  #taskCost(task: Task): number {
    return this.#cost(task.level) / (task.fricke ? 2 : 1);
  }

  #count({ seconds }: TaskResult): void {
    for (const stage in seconds) this.seconds[stage] = (this.seconds[stage] ?? 0) + seconds[stage];
  }

  #report(): void {
    let cost = this.#finishedCost;
    for (const part of this.#running.values()) cost += part;
    this.options.onProgress?.(Math.min(1, cost / this.#total), this.#delivered);
  }
}

/**
 * Gives `onOutcome` each of the distinct `levels` once, and holds no record for longer than the
 * order needs. Returns the time of each stage, summed over the workers.
 */
export async function computeLevels(
  levels: readonly number[],
  request: Request,
  options: ComputeOptions,
): Promise<Seconds> {
  const cost = levels.reduce((sum, level) => sum + levelCost(level, request.decompose), 0);
  // The estimate knows nothing of long expansions or large fields.
  const usual = (request.terms ?? 0) <= 1000 && (request.maxDim ?? 0) <= 6;
  const small = cost < WORKER_SECONDS && (usual || (levels.length === 1 && !options.background));
  const jobs = small ? 1 : options.jobs ?? (await import("./cores.ts")).availableCores();
  const runner = await loadRunner(request);
  const schedule = new Schedule(levels, request, jobs, options, runner.join);
  if (jobs > 1 || (options.background && !small)) {
    const { runPool } = await import("./pool.ts");
    await runPool(schedule, jobs, options.signal, options.workerUrl);
    return schedule.seconds;
  }
  for (let next = schedule.take(); next; next = schedule.take()) {
    const task = next;
    options.signal?.throwIfAborted();
    schedule.finish(task, runner.run(task, (fraction) => schedule.progress(task, fraction)));
  }
  return schedule.seconds;
}
