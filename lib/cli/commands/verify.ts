/** `mestre verify`. */
import { levelsText } from "../../batch/levels/levels.ts";
import { DAMAGE_REMEDY, Store } from "../../batch/store/store.ts";
import { type Tally, verify } from "../../batch/verify/verify.ts";
import { counted } from "../../batch/words.ts";
import type { Command } from "../command.ts";
import { folderOperand } from "../flags.ts";
import { print } from "../output.ts";
import { progressBar } from "../progress_bar.ts";

function tallyText(tally: Tally): string {
  const { levels, forms, extended, certificates, eigenvalues, coefficients, reached } = tally;
  return [
    `Checksums and dimensions: ${counted(levels, "level")}.`,
    `Certificates: ${certificates || "none"}.`,
    `Weil bound in every embedding: ${eigenvalues} a_p, of ${counted(forms, "form")}.`,
    `Functional equation in every embedding: ${counted(forms, "form")}. ` +
    `It reaches ${reached} of their ${counted(coefficients, "coefficient")}.`,
    ...extended > 0 ? [`  For that, ${counted(extended, "form")} had to be extended first.`] : [],
    ...reached < coefficients
      ? [
        `  An error in the last terms, ${
          coefficients - reached
        } in all, may not show without --deep.`,
      ]
      : [],
    "",
  ].join("\n");
}

export const command: Command = {
  usage: "DIR [--deep]",
  about:
    `Checks a sweep's folder: checksums, dimensions, Hecke rings, the Weil bound, the functional
equation in every embedding, and certificates. It names the level and the reason for each
failure, and says how many coefficients the checks reach.`,
  flags: {
    deep: { help: "compute more terms, so that the functional equation reaches all stored ones" },
  },
  examples: ["results"],
  run(args) {
    const store = new Store(folderOperand(args));
    let failures = store.damage.length + store.failed.length;
    for (const damage of store.damage) print(`${damage} ${DAMAGE_REMEDY}\n`);
    for (const { level, reason } of store.failed) {
      print(`Level ${level}: the sweep failed here. ${reason}\n`);
    }
    const bar = progressBar(true);
    const tally = verify(store, {
      deep: args.has("deep"),
      onProgress: (fraction, done) => bar(fraction, done, store.levels.length),
      onFailure({ level, reason }) {
        failures++;
        print(`Level ${level}: ${reason}\n`);
      },
    });
    print(tallyText(tally));
    if (store.missing.length > 0) {
      const missing = counted(store.missing.length, "level");
      print(`Missing, and so not checked: ${missing}: ${levelsText(store.missing)}\n`);
    }
    if (failures > 0) {
      print(
        `FAILED: ${counted(failures, "fault")}. The counts above are of the levels that pass.\n`,
      );
    } else if (tally.levels === 0) print("FAILED: the folder holds no result to check.\n");
    else print(`Passed: ${counted(tally.levels, "stored level")}.\n`);
    return failures > 0 || tally.levels === 0 ? 1 : 0;
  },
};
