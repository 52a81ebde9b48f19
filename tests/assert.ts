/** The names of `@std/assert` that the tests use. `export * from "@std/assert"` can replace this. */
import nodeAssert from "node:assert/strict";

type ErrorClass<E extends Error> = abstract new (...args: never[]) => E;

export function assert(condition: unknown, message?: string): asserts condition {
  nodeAssert.ok(condition, message ?? "expected a true value");
}

export function assertEquals<T>(actual: T, expected: T, message?: string): void {
  try {
    nodeAssert.deepEqual(actual, expected);
  } catch (error) {
    throw message ? new Error(`${message}: ${(error as Error).message}`) : error;
  }
}

export function assertNotEquals<T>(actual: T, expected: T): void {
  nodeAssert.notDeepEqual(actual, expected);
}

export function assertAlmostEquals(actual: number, expected: number, tolerance = 1e-7): void {
  assert(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected} ± ${tolerance}`);
}

export function assertStringIncludes(actual: string, expected: string): void {
  assert(actual.includes(expected), `${JSON.stringify(actual)} lacks ${JSON.stringify(expected)}`);
}

export function assertMatch(actual: string, expected: RegExp): void {
  nodeAssert.match(actual, expected);
}

function expectError<E extends Error>(error: unknown, type?: ErrorClass<E>, text?: string): E {
  if (type && !(error instanceof type)) throw error;
  if (text) assertStringIncludes((error as Error).message, text);
  return error as E;
}

export function assertThrows<E extends Error>(
  run: () => unknown,
  type?: ErrorClass<E>,
  text?: string,
): E {
  try {
    run();
  } catch (error) {
    return expectError(error, type, text);
  }
  nodeAssert.fail("expected an error");
}

export async function assertRejects<E extends Error>(
  run: () => Promise<unknown>,
  type?: ErrorClass<E>,
  text?: string,
): Promise<E> {
  try {
    await run();
  } catch (error) {
    return expectError(error, type, text);
  }
  nodeAssert.fail("expected a rejection");
}
