/** The report of `--timings`. */
import type { Seconds } from "../batch/workers/stage_clock.ts";
import { note } from "./output.ts";

export async function reportTimings(seconds: Seconds): Promise<void> {
  const elapsed = performance.now() / 1000;
  const { default: process } = await import("node:process");
  const line = (name: string, value: string, unit: string): void =>
    note(`${name.padEnd(14)}${value.padStart(10)} ${unit}`);
  const { other = 0, ...stages } = seconds;
  for (const [stage, time] of Object.entries({ ...stages, other })) {
    line(stage, time.toFixed(3), "s");
  }
  line("elapsed", elapsed.toFixed(3), "s");
  line("peak memory", (process.resourceUsage().maxRSS / 1024).toFixed(0), "MiB");
}
