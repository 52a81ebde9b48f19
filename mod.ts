/**
 * Weight 2 newforms of prime level, from supersingular isogeny graphs.
 *
 * @example
 * ```ts
 * import { newforms } from "@mestre/mestre";
 * console.log(newforms(389));
 * ```
 *
 * @module
 */
export { InputError, MestreError, UnprovedError } from "./lib/errors.ts";
export type { Progress, StepOptions } from "./lib/progress.ts";
export type { CharpolyMod } from "./lib/charpoly/types.ts";
export { charpolyMod, type CharpolyOptions } from "./lib/charpoly/charpoly_mod.ts";
