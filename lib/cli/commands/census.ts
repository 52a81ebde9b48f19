/** `mestre census`. */
import { census } from "../../batch/census.ts";
import { stringifyExact } from "../../batch/store/json.ts";
import { DAMAGE_REMEDY } from "../../batch/store/store.ts";
import type { Command } from "../command.ts";
import { folderOperand } from "../flags.ts";
import { print, untilPipeCloses, warn } from "../output.ts";

export const command: Command = {
  usage: "DIR [--json]",
  about: `Counts the forms in a sweep's folder by weight, order of the character, dimension,
field discriminant and range of levels. It names the levels of the rare forms, and the spaces
that are still missing.
If the sweep had --curves, it also counts the elliptic curves by rank.`,
  flags: { json: { help: "print one JSON object" } },
  examples: ["results"],
  async run(args) {
    const result = census(folderOperand(args));
    await untilPipeCloses(() => print(`${args.has("json") ? stringifyExact(result) : result}\n`));
    for (const damage of result.damaged) warn(`${damage} ${DAMAGE_REMEDY}`);
    return result.damaged.length > 0 ? 1 : 0;
  },
};
