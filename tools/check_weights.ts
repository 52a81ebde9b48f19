/**
 * `deno task check:weights [--count C] [--seed S] [--from I] [--part I/N]`: runs `newforms` on random spaces above weight 2,
 * and checks each form against its functional equation. The logarithms of the weight and of the level are
 * uniform, the latter from a hundredth of the weight's limit up to it. `--from` resumes a run at its Ith space.
 */
import { seededRandom } from "../lib/algebra/random.ts";
import { MestreError } from "../lib/base/errors.ts";
import { MAX_WEIGHT } from "../lib/base/limits.ts";
import { counted } from "../lib/base/plain_text.ts";
import { lastLevel, pastReach } from "../lib/graph/reach.ts";
import { checkFunctionalEquation, newforms } from "../mod.ts";
import { main } from "./script.ts";
import { logUniform, runAll, runFlags } from "./seeded_run.ts";

function check(level: number, weight: number): string {
  const start = performance.now(), forms = newforms(level, { weight });
  for (const form of forms) {
    const { status } = checkFunctionalEquation(form);
    if (status !== "passed") {
      throw new MestreError(`The equation of ${form.label} gave "${status}".`);
    }
  }
  return `${counted(forms.length, "form")} in ${((performance.now() - start) / 1000).toFixed(1)} s`;
}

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
    return [`${level}.${weight}.a`, () => check(level, weight)] as const;
  });
  console.log(`Every form passes in ${counted(runAll(checks, flags), "space")}.`);
  return Promise.resolve();
});
