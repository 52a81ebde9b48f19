/**
 * `deno task check:weights [--count C] [--seed S] [--from I] [--part I/N]`: runs `newforms` on random spaces above weight 2,
 * and checks each form against its functional equation. The logarithms of the weight and of the level are
 * uniform, the latter from a hundredth of the weight's limit up to it. `--from` resumes a run at its Ith space.
 */
import { seededRandom } from "../lib/algebra/random.ts";
import { MAX_WEIGHT } from "../lib/base/limits.ts";
import { counted } from "../lib/base/plain_text.ts";
import { lastLevel, pastReach } from "../lib/graph/reach.ts";
import { checkForms } from "./check_forms.ts";
import { main } from "./script.ts";
import { logUniform, runAll, runFlags } from "./seeded_run.ts";

await main(() => {
  const flags = runFlags({}), random = seededRandom(flags.seed);
  const checks = Array.from({ length: flags.count }, () => {
    const weight = 2 * logUniform(2, MAX_WEIGHT / 2, random);
    let most = lastLevel(weight), level = 0;
    // A level that is refused lowers the range.
    while (!level || pastReach(level, weight)) {
      most = level ? Math.ceil(0.9 * most) : most;
      level = logUniform(Math.max(1, most / 100), most, random);
    }
    return [`${level}.${weight}.a`, () => checkForms(level, weight)] as const;
  });
  console.log(`Every form passes in ${counted(runAll(checks, flags), "space")}.`);
  return Promise.resolve();
});
