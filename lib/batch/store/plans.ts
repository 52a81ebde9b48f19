/** The spaces that sweeps were asked for, so that a store knows what it lacks. */
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { spacesIn } from "../levels/choice.ts";
import { attempt } from "../levels/items.ts";
import { parseRanges } from "../levels/levels.ts";
import { type Range, rangeText } from "../levels/ranges.ts";
import { firstKey, hasCharacter, inOrder, type SpaceKey, spaceRanges } from "../levels/spaces.ts";
import { checksum, listFiles, reading, replaceFile } from "./files.ts";
import { formatFor, raiseFormat } from "./settings.ts";

export interface Plan {
  readonly text: string;
  readonly ranges: readonly Range[];
}

/** A plan's name is its checksum, so all shards share one. */
const pathOf = (dir: string, text: string): string => join(dir, "plans", `${checksum(text)}.txt`);

/** A list that `--levels-file` reads. */
export function planOf(dir: string, keys: readonly SpaceKey[]): Plan & { path: string } {
  const ranges = spaceRanges(keys), text = ranges.map((range) => `${rangeText(range)}\n`).join("");
  return { path: pathOf(dir, text), text, ranges };
}

export function writePlan(dir: string, { text, ranges }: Plan): void {
  const formats = new Set(ranges.map((range) => formatFor(firstKey(range), range[2] ?? "prime")));
  raiseFormat(dir, Math.max(...formats));
  const path = pathOf(dir, text);
  if (reading(path, () => readFileSync(path, "utf8")) !== text) replaceFile(path, text);
}

/** The spaces of some plans, in order. Their labels were checked as they were written. */
export function plannedSpaces(plans: readonly Plan[]): SpaceKey[] {
  const ranges = plans.flatMap(({ ranges }) => ranges);
  const named = ranges.map(firstKey).filter(hasCharacter);
  const { keys } = spacesIn({ ranges: ranges.filter((range) => !hasCharacter(firstKey(range))) });
  return named.length > 0 ? inOrder(keys.concat(named)) : keys;
}

/** The sound plans, and the paths of the others. */
export function readPlans(dir: string): { plans: Plan[]; damaged: string[] } {
  const plans: Plan[] = [];
  const damaged: string[] = [];
  for (const path of listFiles(join(dir, "plans"), ".txt")) {
    const text = reading(path, () => readFileSync(path, "utf8"));
    if (text === undefined) continue;
    const ranges = basename(path, ".txt") === checksum(text) && attempt(() => parseRanges(text));
    if (ranges) plans.push({ text, ranges });
    else damaged.push(path);
  }
  return { plans, damaged };
}
