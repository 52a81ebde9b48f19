/** The cost of a job of many tasks. Each task's forecast gives way to what the task itself reports. */

/** Rough seconds on one core: those behind, and those in all as far as is known. */
export interface Cost {
  readonly done: number;
  readonly total: number;
}

export class Ledger<T> {
  readonly #running = new Map<T, Cost>();
  #unstarted: number;
  #finished = 0;
  #fraction = 0;

  /** `total` is the sum of the forecasts of all the tasks. */
  constructor(total: number, private readonly forecast: (task: T) => number) {
    this.#unstarted = total;
  }

  update(task: T, cost: Cost): void {
    if (!this.#running.has(task)) this.#unstarted -= this.forecast(task);
    this.#running.set(task, cost);
  }

  finish(task: T, cost: number = this.forecast(task)): void {
    if (!this.#running.delete(task)) this.#unstarted -= this.forecast(task);
    this.#finished += cost;
  }

  /** The total may grow, but the `fraction` never falls. */
  read(): { fraction: number; cost: Cost } {
    // What rounding leaves of the forecasts is far below the cost of any task.
    let done = this.#finished, total = done + (this.#unstarted > 1e-6 ? this.#unstarted : 0);
    for (const cost of this.#running.values()) {
      done += cost.done;
      total += cost.total;
    }
    this.#fraction = Math.max(this.#fraction, total > 0 ? done / total : 1);
    return { fraction: this.#fraction, cost: { done, total } };
  }
}
