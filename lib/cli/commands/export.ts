/** `mestre export`. */
import type { CurvesRecord } from "../../base/curve_record.ts";
import { InputError } from "../../base/errors.ts";
import { CURVE_FORMATS } from "../../batch/export/curve_formats.ts";
import type { Format } from "../../batch/export/format.ts";
import { FORMATS } from "../../batch/export/formats.ts";
import { commonKind, levelsText } from "../../batch/levels/ranges.ts";
import { DAMAGE_REMEDY, Store } from "../../batch/store/store.ts";
import type { StoredRecord } from "../../batch/store/stored_record.ts";
import { counted, quoted } from "../../batch/words.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { folderOperand } from "../flags.ts";
import { note, print, untilPipeCloses } from "../output.ts";

const NAMES = [...FORMATS.keys()];

function formatName(args: Arguments): string {
  const typed = args.text("format") ?? "jsonl", name = typed.toLowerCase();
  if (!FORMATS.has(name)) {
    throw new InputError(`--format must be one of ${NAMES.join(", ")}, not ${quoted(typed)}.`);
  }
  if (args.has("json") && name !== "jsonl") {
    throw new InputError(`--json means --format jsonl. Give it or --format ${typed}, not both.`);
  }
  return name;
}

export const curveFormatFlag = (args: Arguments): Format<CurvesRecord> =>
  CURVE_FORMATS[formatName(args)];

/** The format that `--format` names, given the levels that it must hold. */
export function formatFlag(args: Arguments): (levels: readonly number[]) => Format {
  const formatFor = FORMATS.get(formatName(args))!;
  return (levels) => formatFor(commonKind(levels));
}

export const command: Command = {
  usage: `DIR [--curves] --format ${NAMES.join("|")}`,
  about: `Prints the results in a sweep's folder, ordered by level:
  jsonl  one line for each level, as newforms --json prints it
  csv    one row for each newform
  gp     a script for read() in PARI/GP
  sage   a script for load() in Sage
With --curves it prints the elliptic curves of a sweep that had that flag, as curves does.`,
  flags: {
    format: { value: "F", short: "f", help: `${NAMES.join(", ")} (default jsonl)` },
    curves: { help: "print the elliptic curves, and not the forms" },
  },
  examples: ["results --format gp > newforms.gp", "tables --curves --format csv > curves.csv"],
  async run(args) {
    const formatFor = formatFlag(args);
    const dir = folderOperand(args), store = new Store(dir);
    if (args.has("curves") && !store.settings.curves) {
      throw new InputError(
        `The folder ${dir} has no curves. Sweep with --curves into a new folder.`,
      );
    }
    for (const damage of store.damage) note(`mestre: ${damage} ${DAMAGE_REMEDY}`);
    if (store.missing.length > 0) {
      const missing = `${counted(store.missing.length, "level")}: ${levelsText(store.missing)}`;
      note(`mestre: The sweep is not finished, so this export lacks ${missing}.`);
    }
    const forms = formatFor(store.levels), curves = args.has("curves") && curveFormatFlag(args);
    const textOf = ({ classes, ...record }: StoredRecord): string =>
      curves ? curves.level({ conductor: record.level, classes: classes! }) : forms.level(record);
    await untilPipeCloses(() => {
      print((curves || forms).head);
      for (const level of store.levels) print(textOf(store.record(level)));
    });
    return store.damage.length > 0 ? 1 : 0;
  },
};
