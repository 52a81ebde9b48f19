/** Lets the program that hosts mestre, such as a notebook's kernel, stop its background work. */

/** Work that stops, and rejects, when its signal is aborted. */
export type Job<T> = (signal?: AbortSignal) => Promise<T>;

/** The key is global, so that the host reaches every copy of mestre that is loaded. */
const KEY = Symbol.for("mestre.supervisor");

const host = globalThis as { [KEY]?: <T>(job: Job<T>) => Promise<T> };

/** From now on, `supervisor` starts each job, and gives it a signal. */
export function supervise(supervisor: <T>(job: Job<T>) => Promise<T>): void {
  host[KEY] = supervisor;
}

/** Runs a job that the caller's own signal can stop, and so can the host. */
export function interruptible<T>(own: AbortSignal | undefined, job: Job<T>): Promise<T> {
  return host[KEY]?.((signal) => job(own && signal ? AbortSignal.any([own, signal]) : signal)) ??
    job(own);
}
