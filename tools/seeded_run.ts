/** What the checks on random spaces share: their flags, and a run that goes on past a failure. */
import { parseArgs } from "node:util";
import type { Random } from "../lib/algebra/random.ts";
import { MestreError } from "../lib/base/errors.ts";
import { MAX_LEVEL } from "../lib/base/limits.ts";
import { checkInteger } from "../lib/steps/common/checks.ts";
import { partOf } from "./script.ts";

export interface RunFlags {
  readonly count: number;
  readonly seed: number;
  /** Whether `--from I` and `--part I/N` take the check at a place from 0. */
  takes(place: number): boolean;
}

/** The flags of every run, and some more, which are positive integers too. */
export function runFlags<Name extends string>(
  more: Record<Name, number>,
): RunFlags & Record<Name, number> {
  const defaults = { count: 300, seed: 1, from: 1, ...more };
  const { values } = parseArgs({
    args: Deno.args,
    options: Object.fromEntries(
      ["part", ...Object.keys(defaults)].map((name) => [name, { type: "string" }]),
    ),
  });
  const flags = Object.fromEntries(
    Object.entries<number>(defaults).map(([name, usual]) => {
      const value = Number(values[name] ?? usual);
      checkInteger(`--${name}`, value, name === "max" ? 2 : 1, MAX_LEVEL);
      return [name, value];
    }),
  ) as typeof defaults;
  const isInPart = partOf(String(values.part ?? "1/1"));
  return { ...flags, takes: (place) => place + 1 >= flags.from && isInPart(place) };
}

/** An integer from about `low` to `high`, whose logarithm is uniform. */
export const logUniform = (low: number, high: number, random: Random): number =>
  Math.floor(low * ((high + 1) / low) ** (random(2 ** 30) / 2 ** 30));

/** Prints what each check that is taken says. Gives how many there were, unless one fails. */
export function runAll(
  checks: readonly (readonly [name: string, check: () => string])[],
  { takes }: RunFlags,
): number {
  const failed: string[] = [], taken = [...checks.entries()].filter(([place]) => takes(place));
  for (const [place, [name, check]] of taken) {
    try {
      console.log(`${place + 1}. ${name}: ${check()}`);
    } catch (error) {
      if (!(error instanceof MestreError)) throw error;
      console.log(`${place + 1}. ${name} failed: ${error.message}`);
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new MestreError(`These failed: ${failed.join(", ")}.`);
  return taken.length;
}
