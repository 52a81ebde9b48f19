/**
 * The part of a kernel that runs on the cells' own thread. JavaScript cannot cancel an `await`, so
 * `rewrite.ts` passes each through this module, where an interrupt makes it throw.
 */
import { connect } from "node:net";
import process from "node:process";
import { inspect } from "node:util";
import { type Job, supervise } from "../../base/interrupt.ts";
import { type Bundle, bundleOf, display } from "../display.ts";
import { isPendingOutput } from "../pending.ts";
import { viewOf } from "../views/view.ts";
import { type CellEnd, type CellReport, HOOKS, INTERRUPTED } from "./terms.ts";

/** The most that a stopped job is given to save. One that was broken off never reports back. */
const SAVE_MS = 5000;

/** What the two kernels do differently. */
export interface Thread {
  /** More hooks, for this kernel's cells alone. */
  readonly hooks?: object;
  /** Calls `settle`, which lets a cell go on past an `await`. */
  resume(settle: () => void): void;
  /** Called after each interrupt. */
  onInterrupt?(): void;
  /** What the kernel is given to print in place of a cell's last value. */
  printable?(value: unknown): unknown;
}

export class Interrupted extends Error {
  override name = INTERRUPTED.ename;
}

/** The rejections of the `await`s that are pending, and the jobs that are running. */
const waits = new Set<(reason: unknown) => void>(), jobs = new Set<Promise<unknown>>();
let stop = new AbortController(), ended = 0, thread: Thread, reported: Bundle | undefined;

export function interrupt(): void {
  stop.abort(new Interrupted(INTERRUPTED.evalue));
  const { reason } = stop.signal;
  for (const reject of waits) thread.resume(() => reject(reason));
  waits.clear();
}

export function wait<T>(value: T): Promise<Awaited<T>> {
  return new Promise((resolve, reject) => {
    const settling = <U>(settle: (outcome: U) => void) => (outcome: U): void =>
      thread.resume(() => waits.delete(reject) && settle(outcome));
    Promise.resolve(value).then(settling(resolve), settling(reject));
    if (stop.signal.aborted) reject(stop.signal.reason);
    else waits.add(reject);
  });
}

function each<T>(items: AsyncIterable<T> | Iterable<T>): AsyncIterable<T> {
  const iterator = (async function* (): AsyncGenerator<T, void> {
    yield* items;
  })();
  return {
    [Symbol.asyncIterator]: () => ({
      next: () => wait(iterator.next()),
      return: () => wait(iterator.return()),
    }),
  };
}

/** A cell's last value. It is boxed, so that a user's own promise stays a promise. */
export async function result(last: unknown): Promise<{ value: unknown }> {
  const value = isPendingOutput(last) ? await wait(last) : last;
  return { value: thread.printable ? thread.printable(value) : value };
}

/** Keeps the value of one of a request's `user_expressions`, which is not an output. */
async function report(given: unknown): Promise<void> {
  const value = isPendingOutput(given) ? await wait(given) : given;
  reported = bundleOf(viewOf(value, {}) ?? display({ text: inspect(value) }));
}

function supervised<T>(job: Job<T>): Promise<T> {
  const running = job(stop.signal), forget = (): boolean => jobs.delete(running);
  jobs.add(running);
  running.then(forget, forget);
  return running;
}

/** After an interrupt, waits for the jobs to save. The next cell then starts afresh. */
async function recover(): Promise<void> {
  interrupt();
  await new Promise((done) => {
    setTimeout(done, SAVE_MS);
    Promise.allSettled(jobs).then(done);
  });
  jobs.clear();
  stop = new AbortController();
}

export async function endCell({ serial, interrupted }: CellEnd): Promise<CellReport> {
  ended = serial;
  if (interrupted || stop.signal.aborted) await recover();
  const data = reported;
  reported = undefined;
  return { data };
}

/** Connects to the proxy, which sends a cell's serial number to interrupt it, and needs an answer. */
export function startRuntime(linePath: string, own: Thread): void {
  thread = own;
  Object.defineProperty(globalThis, HOOKS, { value: { wait, each, result, report, ...own.hooks } });
  supervise(supervised);
  // The signal would end this process, and lose the user's variables. The proxy acts on it instead.
  process.on("SIGINT", () => {});
  const line = connect(linePath).setEncoding("utf8");
  line.on("data", (text: string) => {
    line.write("\n");
    if (!text.split("\n").some((serial) => Number(serial) > ended)) return;
    interrupt();
    thread.onInterrupt?.();
  });
  // The proxy has been killed, and nothing else would end this process.
  line.on("close", () => process.exit(1)).on("error", () => line.destroy());
}
