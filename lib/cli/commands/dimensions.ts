/** `mestre dimensions`. */
import { MAX_LEVEL } from "../../base/limits.ts";
import { spacesIn } from "../../batch/levels/choice.ts";
import { spaceAt } from "../../batch/levels/spaces.ts";
import { CHARACTER_VOLUME } from "../../graph/reach.ts";
import { dimensions, dimensionsText } from "../../steps/stages/dimensions.ts";
import type { Command } from "../command.ts";
import { chosenSpaces, EVERY_LEVEL_FLAGS, explainGaps, RUN_FLAGS, SPACE_FLAGS } from "../flags.ts";
import { print } from "../output.ts";
import { reportTimings } from "../timings.ts";

/** A write costs as much as a level, so this many characters go out together. */
const CHUNK = 2 ** 14;

export const command: Command = {
  usage: "LEVELS... [FLAGS]",
  about: `Gives the dimensions of the cusp forms and of the newforms with each pattern of
Atkin-Lehner signs, by formula. In weight 2, that of all the cusp forms is the genus of X_0(N).
With a character there are no signs, dimensions are over Q, and the level stops at ${CHARACTER_VOLUME}.

LEVELS are numbers from 1 to ${MAX_LEVEL}, or ranges A..B, which here mean every level.
They are written as for newforms.`,
  flags: {
    json: { help: "print one line of JSON for each space" },
    ...SPACE_FLAGS,
    ...EVERY_LEVEL_FLAGS,
    ...RUN_FLAGS,
  },
  examples: [
    "360",
    "'2^23'",
    "1 --weight 12..24",
    "13 --weight 2,3 --character all",
    "2..100000 --json",
  ],
  async run(args) {
    const choice = await chosenSpaces(args, "all"), chosen = spacesIn(choice);
    explainGaps(choice, chosen);
    const start = performance.now();
    let text = "", gap = "";
    for (const key of chosen.keys) {
      const { level, weight, character } = spaceAt(key),
        record = dimensions(level, { weight, character });
      text += `${args.has("json") ? JSON.stringify(record) : gap + dimensionsText(record, "-")}\n`;
      gap = "\n";
      if (text.length < CHUNK) continue;
      print(text);
      text = "";
    }
    print(text);
    if (args.has("timings")) await reportTimings({ other: (performance.now() - start) / 1000 });
    return 0;
  },
};
