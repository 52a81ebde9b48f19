/** `mestre decompose`. */
import { recordTitle } from "../../batch/levels/spaces.ts";
import { signsIn, signsText } from "../../graph/level.ts";
import type { DecompositionRecord, SpaceDecomposition } from "../../sieve/types.ts";
import type { Command } from "../command.ts";
import { LEVELS_FLAGS, RUN_FLAGS, SPACE_FLAGS, SPACES_HELP, spacesToPrint } from "../flags.ts";
import { JSON_LINES, textFormat } from "../listing.ts";
import { printLevels } from "../print_levels.ts";

function orbitsText({ dim, orbit_dims }: SpaceDecomposition): string {
  const orbits = orbit_dims.length > 1
    ? ` = ${orbit_dims.join(" + ")}, in ${orbit_dims.length} orbits`
    : ", in one orbit";
  return `dimension ${dim}${dim > 0 ? orbits : ""}`;
}

function decompositionText(record: DecompositionRecord): string {
  const { level, dim, spaces, conrey_index } = record, title = recordTitle(record);
  if (conrey_index) return `${title}: ${orbitsText(spaces[0])}`;
  return [
    `${title}: dimension ${dim}`,
    ...spaces.map((space) => `  ${signsText(level, signsIn(space), "-")}: ${orbitsText(space)}`),
  ].join("\n");
}

export const command: Command = {
  usage: "LEVELS... [FLAGS]",
  about: `Proves the dimensions of all Galois orbits of newforms in each Atkin-Lehner space,
or in each space with a character. With the trivial one, if 16 or an odd square divides the level,
no space may pass dimension 10,000/(k - 1) in weight k.
A level that cannot be settled is reported, and the exit status is 1.

${SPACES_HELP}`,
  flags: {
    json: { help: "print one line of JSON for each space, with the certificates" },
    ...LEVELS_FLAGS,
    ...SPACE_FLAGS,
    ...RUN_FLAGS,
  },
  examples: ["4751", "1155", "1728", "101 --weight 4", "61 --character all", "2..1000 --json"],
  async run(args) {
    const format = args.has("json") ? JSON_LINES : textFormat(decompositionText);
    const request = { newforms: false, decompose: true };
    return printLevels(args, (await spacesToPrint(args, request)).keys, request, format);
  },
};
