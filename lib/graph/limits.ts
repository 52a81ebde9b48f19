/** The limits of the graph stage. */
import { InputError } from "../errors.ts";

/** The largest degree of an isogeny. Φ_ℓ takes about ℓ⁴ operations and 4ℓ³ bytes. */
export const MAX_ELL = 199;
/** The largest n, the primes of the level aside, of a Tₙ. Then σ(n) < 2²³, so the entries fit in 32 bits. */
export const MAX_HECKE_INDEX = 1_000_000;
/** The most edges of a graph, and the most entries of an operator. */
export const MAX_ENTRIES = 2 ** 25;

/** Refuses a graph or matrix that could pass `MAX_ENTRIES`. */
export function checkEntries(what: string, level: number, entries: number): void {
  if (entries <= MAX_ENTRIES) return;
  throw new InputError(
    `${what} at level ${level} needs up to ${entries} entries, past the limit of ${MAX_ENTRIES}. ` +
      "Give a smaller index.",
  );
}
