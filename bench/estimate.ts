/** What the two estimates of a long sweep share. */
import { computeLevels } from "../lib/batch/workers/compute.ts";
import type { Seconds } from "../lib/batch/workers/stage_clock.ts";
import type { Request } from "../lib/batch/workers/task.ts";

/** The cores that an estimate is for. */
export const JOBS = 2;

/** Computes some levels, and gives the seconds of each stage. */
export function stageSeconds(
  levels: readonly number[],
  request: Request,
  jobs: number,
): Promise<Seconds> {
  return computeLevels(levels, request, {
    jobs,
    ordered: false,
    onOutcome(outcome): void {
      if ("error" in outcome) throw new Error(`level ${outcome.level}: ${outcome.error}`);
    },
  });
}

/** Prints seconds of one core as the time on them all, in hours if the sweep `isLong`. */
export function printer(isLong: boolean): (name: string, seconds: number, rest?: string) => void {
  const [unit, size] = isLong ? ["h", 3600] : ["min", 60];
  return (name, seconds, rest = "") =>
    console.log(
      `${name.padEnd(18)}${(seconds / JOBS / size).toFixed(2).padStart(8)} ${unit}${rest}`,
    );
}
