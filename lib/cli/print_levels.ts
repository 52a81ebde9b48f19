/** What `newforms`, `decompose` and `curves` have in common: each level's record, printed in order. */
import { noLevelText } from "../batch/levels/ranges.ts";
import { computeLevels } from "../batch/workers/compute.ts";
import { stringifyExact } from "../batch/store/json.ts";
import type { AnyRecord, Request } from "../batch/workers/task.ts";
import type { Arguments } from "./arguments.ts";
import { levelOperands, rangeKind, runOptions } from "./flags.ts";
import { note, print, untilPipeCloses } from "./output.ts";
import { progressBar } from "./progress_bar.ts";

/**
 * Returns the exit status. A level that fails is reported, and the rest go on. `loadFormat` gives an
 * export's format, which then stands in for the text.
 */
export async function printLevels<R extends AnyRecord>(
  args: Arguments,
  request: Request,
  loadText: () => Promise<(record: R) => string>,
  loadFormat?: (levels: number[]) => Promise<{ head: string; level(record: R): string }>,
): Promise<number> {
  const { jobs, seed } = runOptions(args);
  const flagged = rangeKind(args), kind = request.curves && flagged === "prime" ? "all" : flagged;
  const levels = await levelOperands(args, kind);
  if (levels.length === 0) note(noLevelText(kind));
  const text = args.has("json") ? stringifyExact : await loadText();
  const format = await loadFormat?.(levels);
  if (format) print(format.head);
  const bar = progressBar(false);
  let status = 0;
  let gap = "";
  await untilPipeCloses(async () => {
    const seconds = await computeLevels(levels, { ...request, seed }, {
      jobs,
      ordered: true,
      onProgress: (fraction, done, cost) => bar(fraction, done, levels.length, cost),
      onOutcome(outcome) {
        if ("error" in outcome) {
          note(`mestre: Level ${outcome.level} failed. ${outcome.error}`);
          status = 1;
          return;
        }
        if (format) return print(format.level(outcome.record as R));
        print(`${gap}${text(outcome.record as R)}\n`);
        if (!args.has("json")) gap = "\n";
      },
    });
    if (args.has("timings")) await (await import("./timings.ts")).reportTimings(seconds);
  });
  return status;
}
