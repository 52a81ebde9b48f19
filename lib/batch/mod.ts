/**
 * Sweeps over many levels, and the folders that hold their results.
 *
 * @example
 * ```ts
 * import { census, sweep } from "@mestre/mestre/batch";
 * const out = await Deno.makeTempDir();
 * await sweep("2..100", { out });
 * console.log(census(out));
 * await Deno.remove(out, { recursive: true });
 * ```
 *
 * @module
 */
export { type Census, census, type CensusRow } from "./census.ts";
export type { Filter } from "./search/filter.ts";
export { type Match, search, type SearchOptions } from "./search/search.ts";
export { type LevelFailure, readRecords } from "./store/store.ts";
export type { StoredRecord } from "./store/stored_record.ts";
export { sweep, type SweepOptions, type SweepResult } from "./sweep.ts";
