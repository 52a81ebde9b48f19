/** The levels that sweeps were asked for, so that a store knows what it lacks. */
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseRanges, type Range, rangesOf, rangeText, succeeds } from "../levels/levels.ts";
import { checksum, listFiles, reading, replaceFile } from "./files.ts";

export interface Plan {
  readonly text: string;
  readonly ranges: readonly Range[];
}

/** A plan's name is its checksum, so all shards share one. */
const pathOf = (dir: string, text: string): string => join(dir, "plans", `${checksum(text)}.txt`);

/** A list that `--levels-file` reads. */
export function planOf(dir: string, levels: readonly number[]): { path: string; text: string } {
  const text = rangesOf(levels).map((range) => `${rangeText(range)}\n`).join("");
  return { path: pathOf(dir, text), text };
}

export function writePlanText(dir: string, text: string): void {
  const path = pathOf(dir, text);
  if (reading(path, () => readFileSync(path, "utf8")) !== text) replaceFile(path, text);
}

export function writePlan(dir: string, levels: readonly number[]): void {
  writePlanText(dir, planOf(dir, levels).text);
}

/** The sound plans, and the paths of the others. */
export function readPlans(dir: string): { plans: Plan[]; damaged: string[] } {
  const plans: Plan[] = [];
  const damaged: string[] = [];
  for (const path of listFiles(join(dir, "plans"), ".txt")) {
    const text = reading(path, () => readFileSync(path, "utf8"));
    if (text === undefined) continue;
    const sound = basename(path, ".txt") === checksum(text) &&
      succeeds(() => plans.push({ text, ranges: parseRanges(text) }));
    if (!sound) damaged.push(path);
  }
  return { plans, damaged };
}
