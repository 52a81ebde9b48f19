/**
 * `deno task check:smooth [--count C] [--max B] [--seed S] [--from I] [--part I/N]`: times `newforms` at levels up to B with
 * no prime above 7, which have the most twists, and checks each form against its functional equation. The sample has the
 * levels with the highest power of each prime, and is otherwise random.
 */
import { valuation } from "../lib/algebra/primes.ts";
import { seededRandom } from "../lib/algebra/random.ts";
import { counted } from "../lib/base/plain_text.ts";
import { checkForms } from "./check_forms.ts";
import { main } from "./script.ts";
import { runAll, runFlags } from "./seeded_run.ts";

const PRIMES = [2, 3, 5, 7];

await main(() => {
  const flags = runFlags({ max: 3_000_000 }), random = seededRandom(flags.seed), all = new Set([1]);
  for (const level of all) for (const q of PRIMES) if (level * q <= flags.max) all.add(level * q);
  const levels = [...all].slice(1);
  const chosen = new Set(
    levels.filter((level) => PRIMES.some((q) => q ** (valuation(level, q) + 1) > flags.max)),
  );
  while (chosen.size < Math.min(flags.count, levels.length)) {
    chosen.add(levels[random(levels.length)]);
  }
  const checks = [...chosen].sort((a, b) => a - b).map((level) =>
    [`${level}`, () => checkForms(level)] as const
  );
  console.log(`Every form passes at ${counted(runAll(checks, flags), "level")}.`);
  return Promise.resolve();
});
