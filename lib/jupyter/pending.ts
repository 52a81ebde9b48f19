/** The promises that mestre's kernels wait for, if one ends a cell without an `await`. */

const MARK = Symbol.for("mestre.pendingOutput");

export function pendingOutput<T>(promise: Promise<T>): Promise<T> {
  return Object.defineProperty(promise, MARK, { value: true });
}

export function isPendingOutput(value: unknown): value is Promise<unknown> {
  return value instanceof Promise && MARK in value;
}
