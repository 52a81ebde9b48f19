/** The levels that sweeps were asked for, so that a store knows what it lacks. */
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseRanges, type Range, rangesOf, rangeText } from "../levels/levels.ts";
import { checksum, listFiles, reading, replaceFile } from "./files.ts";

/** A list that `--levels-file` reads. Its name is its checksum, so all shards share one. */
export function planOf(dir: string, levels: readonly number[]): { path: string; text: string } {
  const text = rangesOf(levels).map((range) => `${rangeText(range)}\n`).join("");
  return { path: join(dir, "plans", `${checksum(text)}.txt`), text };
}

export function writePlan(dir: string, levels: readonly number[]): void {
  const { path, text } = planOf(dir, levels);
  if (reading(path, () => readFileSync(path, "utf8")) !== text) replaceFile(path, text);
}

/** The ranges of each sound plan, and the paths of the others. */
export function readPlans(dir: string): { plans: Range[][]; damaged: string[] } {
  const plans: Range[][] = [];
  const damaged: string[] = [];
  for (const path of listFiles(join(dir, "plans"), ".txt")) {
    const text = reading(path, () => readFileSync(path, "utf8"));
    if (text === undefined) continue;
    if (basename(path, ".txt") === checksum(text)) plans.push(parseRanges(text));
    else damaged.push(path);
  }
  return { plans, damaged };
}
