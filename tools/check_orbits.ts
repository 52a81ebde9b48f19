/**
 * `deno task check:orbits [--count C] [--max N] [--seed S] [--from I] [--part I/N]`: runs `orbits` at random levels. In each
 * Atkin–Lehner space the traces must add up to the trace formula's. `--from` resumes a run at its Ith level.
 */
import { seededRandom } from "../lib/algebra/random.ts";
import { MestreError } from "../lib/base/errors.ts";
import { counted } from "../lib/base/plain_text.ts";
import { arithmeticOf, factorIndex } from "../lib/graph/arithmetic.ts";
import { signPatterns } from "../lib/graph/level.ts";
import { newTrace } from "../lib/graph/trace_formula.ts";
import { orbits } from "../mod.ts";
import { main } from "./script.ts";
import { runAll, runFlags } from "./seeded_run.ts";

const TERMS = 100;

/** The number of orbits. */
function check(level: number): number {
  const found = orbits(level, { terms: TERMS }).orbits;
  for (const signs of signPatterns(level)) {
    const own = found.filter((f) =>
      f.atkin_lehner_eigenvals.every(([, sign], i) => sign === signs[i])
    );
    const arithmetic = arithmeticOf(level, signs);
    for (let n = 1; n <= TERMS; n++) {
      const { scalar, good } = factorIndex(arithmetic, n);
      const sum = own.reduce((sum, { traces }) => sum + BigInt(traces[n - 1]), 0n);
      if (sum === scalar * BigInt(newTrace(level, signs, good))) continue;
      throw new MestreError(`With the signs ${signs}, the traces of a_${n} do not add up.`);
    }
  }
  return found.length;
}

await main(() => {
  const flags = runFlags({ max: 100_000 }), { count, max, seed } = flags;
  const random = seededRandom(seed),
    levels = Array.from({ length: count }, () => 2 + random(max - 1));
  const checks = levels.map((level) =>
    [`Level ${level}`, () => counted(check(level), "orbit")] as const
  );
  console.log(`The traces add up at ${counted(runAll(checks, flags), "level")}.`);
  return Promise.resolve();
});
