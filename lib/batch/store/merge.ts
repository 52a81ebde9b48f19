/** Merges stores. */
import { MestreError } from "../../base/errors.ts";
import { checksum } from "./files.ts";
import { stringifyExact } from "./json.ts";
import { writePlan } from "./plans.ts";
import { encodeFailure, encodeRecord, ResultsWriter } from "./results_file.ts";
import { checkSameSettings, claimStore, readSettings } from "./settings.ts";
import { Store } from "./store.ts";
import type { StoredRecord } from "./stored_record.ts";

const digest = (record: StoredRecord): string => checksum(stringifyExact(record));

/**
 * Adds to `out` what the sources have and it lacks, and changes no source. Returns the number of
 * levels added, and a sentence on each damaged file or level that was left out.
 */
export function merge(
  sources: readonly string[],
  out: string,
): { added: number; problems: string[] } {
  const settings = readSettings(sources[0]);
  for (const dir of sources) {
    const remedy = "Only folders with the same options can be merged.";
    checkSameSettings([sources[0], settings], [dir, readSettings(dir)], remedy);
  }
  claimStore(out, settings, sources[0]);
  const target = new Store(out);
  const writer = new ResultsWriter(out, settings);
  const problems = [...target.damage];
  // Only a checksum is kept of each record, so that a source is let go once it has been read.
  const added = new Map<number, string>();
  const failed = new Set(target.failed.map(({ level }) => level));
  for (const dir of sources) {
    const source = new Store(dir);
    problems.push(...source.damage);
    for (const plan of source.plans) writePlan(out, plan);
    for (const level of source.levels) {
      let record, held;
      try {
        record = source.record(level);
        held = target.has(level) ? digest(target.record(level)) : added.get(level);
      } catch (error) {
        if (!(error instanceof MestreError)) throw error;
        problems.push(error.message);
        continue;
      }
      if (!held) {
        writer.add(encodeRecord(record));
        added.set(level, digest(record));
      } else if (held !== digest(record)) {
        problems.push(
          `Level ${level} in ${dir} differs from the record kept. Verify both folders.`,
        );
      }
    }
    for (const { level, reason } of source.failed) {
      if (!failed.has(level) && !target.has(level)) writer.add(encodeFailure(level, reason));
      failed.add(level);
    }
  }
  writer.save();
  return { added: added.size, problems };
}
