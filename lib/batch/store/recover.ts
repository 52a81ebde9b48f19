/** Finds what a store holds before a sweep adds to it, and clears away damage. */
import { basename, dirname, join } from "node:path";
import { MAX_LEVEL } from "../../base/limits.ts";
import { counted } from "../../base/plain_text.ts";
import { isLevel, keyOf, type SpaceKey } from "../levels/spaces.ts";
import { codeOf } from "../system_errors.ts";
import { changing, flushFolder, makeFolder, removeLeftovers, rename } from "./files.ts";
import { memberText } from "./member.ts";
import { readPlans } from "./plans.ts";
import { type Entry, resultsFiles, resultsFolder, ResultsWriter } from "./results_file.ts";
import type { Settings } from "./settings.ts";
import { parseRecord } from "./stored_record.ts";

/** Moves a file out of the readers' way. Nothing is ever deleted. */
function setAside(dir: string, path: string): string {
  const target = join(dir, "damaged", basename(path));
  changing(target, () => {
    makeFolder(dirname(target));
    try {
      rename(path, target);
    } catch (error) {
      // Another shard has moved it.
      if (codeOf(error) !== "ENOENT") throw error;
    }
    for (const moved of [target, path]) flushFolder(dirname(moved));
  });
  return target;
}

/** The damage may have taken the file's settings, so each record must show its own. */
function isUsable(entry: Entry, settings: Settings): boolean {
  try {
    parseRecord(memberText(entry), keyOf(entry.tag), settings);
    return true;
  } catch {
    return false;
  }
}

/**
 * Returns a test of whether a space has a record. The sound records of a damaged file are saved
 * anew before that file is set aside.
 */
export function recoverStore(
  dir: string,
  settings: Settings,
  warn: (message: string) => void,
): (key: SpaceKey) => boolean {
  // Levels may be millions, and take a bit each.
  const levels = new Uint8Array((MAX_LEVEL >> 3) + 1), others = new Set<SpaceKey>();
  const writer = new ResultsWriter(dir, settings);
  removeLeftovers(resultsFolder(dir));
  for (const path of readPlans(dir).damaged) {
    warn(`${path}, a list of levels to compute, is damaged. It is now ${setAside(dir, path)}.`);
  }
  for (const { path, entries, damage } of resultsFiles(dir, settings)) {
    const good = entries.filter((entry) =>
      entry.tag.forms && (!damage || isUsable(entry, settings))
    );
    for (const key of good.map(({ tag }) => keyOf(tag))) {
      if (isLevel(key)) levels[key >> 3] |= 1 << (key & 7);
      else others.add(key);
    }
    if (!damage) continue;
    for (const { bytes } of good) writer.add(bytes);
    writer.save();
    warn(
      `${path} is damaged: ${damage}. Kept ${counted(good.length, "sound record")} of it, ` +
        `and moved it to ${setAside(dir, path)}. Any others count as missing.`,
    );
  }
  return (key) => isLevel(key) ? (levels[key >> 3] >> (key & 7) & 1) === 1 : others.has(key);
}
