/** Makes a step's result print as a short summary. */

/** Gives `value` a hidden `toString`, which the consoles of Deno and Node.js also use. */
export function withSummary<T extends object>(value: T, summary: (value: T) => string): T {
  const method = { value: (): string => summary(value) };
  return Object.defineProperties(value, {
    toString: method,
    [Symbol.for("nodejs.util.inspect.custom")]: method,
  });
}
