/** A pool of worker threads that outlives the crash of any of them. */
import { Worker } from "node:worker_threads";
import { messageOf, MestreError } from "../../base/errors.ts";
import { keyOf } from "../levels/spaces.ts";
import { spaceCost } from "./cost.ts";
import type { Cost } from "./ledger.ts";
import type { Reply } from "./serve.ts";
import type { Task, TaskResult } from "./task.ts";
import { WORKER_URL } from "./worker_url.ts";

/** The source of a pool's tasks, and the receiver of their results. */
export interface Feed<T extends Task = Task> {
  /** The next task, or nothing if there is none for now. It is asked again after each result. */
  take(): T | undefined;
  /** Whether every task has been taken. */
  exhausted(): boolean;
  /** Rough seconds for a task, where that is not the cost of computing its level. */
  cost?(task: T): number;
  progress?(task: T, cost: Cost): void;
  /** After a crash, the result has only an `error`. */
  finish(task: T, result: TaskResult): void;
}

interface Slot {
  worker?: Worker;
  /** The running task, then those that wait behind it. */
  tasks: Task[];
}

/** Tasks cheaper than this queue up in a worker, which would otherwise idle between messages. */
const QUEUED_SECONDS = 0.02;

/** Runs the feed dry on at most `size` workers. An abort, or an error in the feed, stops them. */
export async function runPool(
  feed: Feed,
  size: number,
  signal?: AbortSignal,
  url: URL = WORKER_URL,
): Promise<void> {
  const slots: Slot[] = Array.from({ length: size }, () => ({ tasks: [] }));
  const orphans: Task[] = [];
  const suspects = new Set<Task>();
  const exits: Promise<unknown>[] = [];
  let stopped = false;
  let resolve: () => void;
  let reject: (error: unknown) => void;
  const ended = new Promise<void>((...settle) => [resolve, reject] = settle);

  /** Handles one event, then hands out what work there is. */
  function step(handle?: () => void): void {
    if (stopped) return;
    try {
      handle?.();
      dispatch();
      // An idle worker would hold its memory through the peak of the last level.
      if (feed.exhausted()) slots.filter(({ tasks }) => tasks.length === 0).forEach(release);
      stopped = slots.every(({ tasks }) => tasks.length === 0);
      if (stopped) resolve();
    } catch (error) {
      stopped = true;
      reject(error);
    }
  }

  function release(slot: Slot): void {
    const { worker } = slot;
    // Forgotten first, since Deno emits "exit" during the call, and that is no crash.
    slot.worker = undefined;
    if (worker) exits.push(worker.terminate());
  }

  const cost = (task: Task): number =>
    suspects.has(task) ? Infinity : feed.cost?.(task) ?? spaceCost(keyOf(task), task.request);
  const backlog = ({ tasks }: Slot): number => tasks.reduce((sum, task) => sum + cost(task), 0);

  function dispatch(): void {
    while (true) {
      const slot = slots.reduce((a, b) => backlog(b) < backlog(a) ? b : a);
      if (backlog(slot) >= QUEUED_SECONDS) return;
      if (slot.tasks.length > 0 && suspects.has(orphans[0])) return;
      const task = orphans.shift() ?? feed.take();
      if (!task) return;
      slot.tasks.push(task);
      (slot.worker ??= start(slot)).postMessage(task);
    }
  }

  function start(slot: Slot): Worker {
    // Node.js would pass on the caller's own flags, some of which a worker refuses.
    const worker = new Worker(url, { execArgv: [] });
    let ready = false;
    const retire = (result: TaskResult): void => {
      release(slot);
      const [running, ...waiting] = slot.tasks.splice(0);
      orphans.push(...waiting);
      if (running) feed.finish(running, result);
    };
    const crash = (cause: string): void =>
      step(() => {
        if (slot.worker !== worker) return;
        if (!ready) throw new MestreError(`A worker could not start: ${cause}`);
        if (slot.tasks.length === 1) {
          return retire({ error: `Its worker crashed: ${cause}`, seconds: {} });
        }
        // A crash can overtake earlier results, so each task runs again alone to find the culprit.
        for (const task of slot.tasks) suspects.add(task);
        release(slot);
        orphans.push(...slot.tasks.splice(0));
      });
    worker.on("error", (error) => crash(messageOf(error)));
    worker.on("exit", (code) => crash(`it exited with status ${code}.`));
    worker.on("message", (reply: Reply) =>
      step(() => {
        if (slot.worker !== worker) return;
        if (reply === "ready") ready = true;
        else if ("cost" in reply) feed.progress?.(slot.tasks[0], reply.cost);
        else if (reply.unexpected) retire(reply);
        else feed.finish(slot.tasks.shift()!, reply);
      }));
    return worker;
  }

  const abort = (): void => step(() => signal?.throwIfAborted());
  signal?.addEventListener("abort", abort);
  abort();
  try {
    await ended;
  } finally {
    signal?.removeEventListener("abort", abort);
    slots.forEach(release);
    await Promise.all(exits);
  }
}
