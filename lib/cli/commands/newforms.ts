/** `mestre newforms`. */
import { DEFAULT_MAX_DIM } from "../../base/limits.ts";
import type { Format } from "../../batch/export/format.ts";
import { type Command, loadCommand } from "../command.ts";
import {
  FORM_FLAGS,
  formOptions,
  LEVELS_FLAGS,
  RUN_FLAGS,
  SPACE_FLAGS,
  SPACES_HELP,
  spacesToPrint,
} from "../flags.ts";
import { JSON_LINES, textFormat } from "../listing.ts";
import { printLevels } from "../print_levels.ts";
import type * as Export from "./export.ts";

export const command: Command = {
  usage: "LEVELS... [FLAGS]",
  about: `Prints every newform of dimension at most D in each space, with its Hecke field
and its q-expansion. The text shows the first terms, or all N if you give --terms.
Standard error says how many dimensions are left out, in larger orbits.

${SPACES_HELP}`,
  flags: {
    ...SPACE_FLAGS,
    ...FORM_FLAGS,
    json: { help: "print one line of JSON for each space" },
    format: { value: "F", short: "f", help: "print as export does: jsonl, csv, gp or sage" },
    ...LEVELS_FLAGS,
    ...RUN_FLAGS,
  },
  examples: [
    "389",
    "1728",
    "1..10 --all --weight 4..12",
    "1.24.a",
    "13 --character 4",
    "7 --weight 3 --character all",
    "389 --max-dim 20 --terms 30",
    "2..1000 --all --json",
  ],
  async run(args) {
    const request = { newforms: true, decompose: false, ...formOptions(args) };
    const printed = await spacesToPrint(args, request), { keys } = printed;
    const printAs = (format: Format): Promise<number> => printLevels(args, keys, request, format);
    if (args.has("format")) {
      const { contentsOf, formatFlag } = await loadCommand<typeof Export>("export");
      return printAs(formatFlag(args)(contentsOf(printed, request.maxDim ?? DEFAULT_MAX_DIM)));
    }
    if (args.has("json")) return printAs(JSON_LINES);
    const { newformsText } = await import("../newforms_text.ts");
    return printAs(textFormat((record) => newformsText(record, args.has("terms"))));
  },
};
