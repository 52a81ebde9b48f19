/** `mestre newforms`. */
import type { LevelRecord } from "../../record.ts";
import type { Command } from "../command.ts";
import { FORM_FLAGS, formOptions, LEVELS_FLAGS, LEVELS_HELP, RUN_FLAGS } from "../flags.ts";
import { printLevels } from "../print_levels.ts";

export const command: Command = {
  usage: "LEVELS... [FLAGS]",
  about: `Prints every weight 2 newform of dimension at most D at each level, with its Hecke
field and its q-expansion. The text shows the first terms, or all N if you give --terms.

${LEVELS_HELP}`,
  flags: {
    ...FORM_FLAGS,
    json: { help: "print one line of JSON for each level" },
    ...LEVELS_FLAGS,
    ...RUN_FLAGS,
  },
  examples: ["389", "210", "389 --max-dim 20 --terms 30", "2..1000 --squarefree --json"],
  run(args) {
    const request = { newforms: true, decompose: false, ...formOptions(args) };
    return printLevels<LevelRecord>(args, request, async () => {
      const { newformsText } = await import("../newforms_text.ts");
      return (record) => newformsText(record, args.has("terms"));
    });
  },
};
