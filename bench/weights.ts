/**
 * Times `newforms` in weight 4 against its targets, by processor time on one job.
 * Usage: deno task bench:weights [WORK…], where a work is one of the keys of `WORKS`.
 */
import { mestre } from "./peers/process.ts";
import { finish } from "./processor_time.ts";
import { beside, besidePari, report, runWorks } from "./targets.ts";

const wordsFor = (level: number): string => `newforms ${level} --weight 4 --terms 100`;

const pari = (level: number) => (): void =>
  besidePari(wordsFor(level), `mfsplit(mfinit([${level}, 4], 0), 6)`, 100);

/** The peak memory of three levels, each with twice the dimension of the last. */
function memory(): void {
  const peaks = [166667, 333337, 666667].map((level) => {
    const { errors } = finish(mestre(...wordsFor(level).split(" "), "--jobs", "1", "--timings"));
    return Number(errors.match(/(\d+) MiB/)![1]);
  });
  const growth = Math.log2(peaks[2] / peaks[0]) / 2;
  report(
    "memory at 166667, 333337 and 666667",
    `${peaks.join(", ")} MiB, which grows as the power ${growth.toFixed(2)}, for a target of 1`,
    growth <= 1,
  );
}

const WORKS = new Map([
  ["1009", pari(1009)],
  ["1155", pari(1155)],
  [
    "333337",
    () =>
      beside(
        wordsFor(333337),
        mestre("newforms", "1000003", "--terms", "100"),
        "level 1000003 in weight 2",
        8,
      ),
  ],
  ["memory", memory],
]);

runWorks(WORKS);
