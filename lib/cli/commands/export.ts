/** `mestre export`. */
import type { CurvesRecord } from "../../base/curve_record.ts";
import { InputError, MestreError } from "../../base/errors.ts";
import { quoted } from "../../base/plain_text.ts";
import { csv } from "../../batch/export/csv.ts";
import { CURVE_FORMATS } from "../../batch/export/curve_formats.ts";
import { contentsOf, type Format, type FormatFor } from "../../batch/export/format.ts";
import { gp } from "../../batch/export/gp.ts";
import { sage } from "../../batch/export/sage.ts";
import type { SpaceKey } from "../../batch/levels/spaces.ts";
import { Omissions } from "../../batch/omissions.ts";
import { DAMAGE_REMEDY, Store } from "../../batch/store/store.ts";
import type { AnyStored } from "../../batch/store/stored_record.ts";
import type { AnyRecord } from "../../batch/workers/task.ts";
import type { Arguments } from "../arguments.ts";
import type { Command } from "../command.ts";
import { folderOperand } from "../flags.ts";
import { JSON_LINES, Listing } from "../listing.ts";
import { untilPipeCloses, warn } from "../output.ts";

export { contentsOf };

const FORMATS: Readonly<Record<string, FormatFor>> = { jsonl: () => JSON_LINES, csv, gp, sage };
const NAMES = Object.keys(FORMATS);

export function formatName(args: Arguments): string {
  const typed = args.text("format") ?? "jsonl", name = typed.toLowerCase();
  if (!NAMES.includes(name)) {
    throw new InputError(`--format must be one of ${NAMES.join(", ")}, not ${quoted(typed)}.`);
  }
  if (args.has("json") && name !== "jsonl") {
    throw new InputError(`--json means --format jsonl. Give it or --format ${typed}, not both.`);
  }
  return name;
}

export const curveFormatFlag = (args: Arguments): Format<CurvesRecord> =>
  CURVE_FORMATS[formatName(args)];

export const formatFlag = (args: Arguments): FormatFor => FORMATS[formatName(args)];

/** A record that cannot be used is reported. */
function usableRecord(store: Store, key: SpaceKey): AnyStored | undefined {
  try {
    return store.record(key);
  } catch (error) {
    if (!(error instanceof MestreError)) throw error;
    warn(`${error.message} Move that file away, and sweep again.`);
  }
}

/** Prints the `part` of each usable record, and returns the exit status. */
async function printStore<R extends AnyRecord>(
  store: Store,
  format: Format<R>,
  part: (record: AnyStored) => R,
): Promise<number> {
  const damaged = store.damage.length > 0, omissions = new Omissions(damaged);
  for (const damage of store.damage) warn(`${damage} ${DAMAGE_REMEDY}`);
  if (store.missing.length > 0) warn("The sweep is not finished.");
  for (const key of store.missing) omissions.lack(key);
  let status = damaged ? 1 : 0;
  await untilPipeCloses(() => {
    const listing = new Listing(format, omissions);
    for (const key of store.spaces) {
      const record = usableRecord(store, key);
      if (record) listing.add(part(record));
      else {
        omissions.lack(key);
        status = 1;
      }
    }
    listing.end();
  });
  return status;
}

export const command: Command = {
  usage: `DIR [--curves] --format ${NAMES.join("|")}`,
  about: `Prints the results in a sweep's folder, by level, weight and character:
  jsonl  one line for each space, as newforms --json prints it
  csv    one row for each newform
  gp     a script for read() in PARI/GP
  sage   a script for load() in Sage
With --curves it prints the elliptic curves of a sweep that had that flag, as curves does.
Standard error says what is left out: larger orbits, and levels that the folder lacks.`,
  flags: {
    format: { value: "F", short: "f", help: `${NAMES.join(", ")} (default jsonl)` },
    json: { help: "the same as --format jsonl" },
    curves: { help: "print the elliptic curves, and not the forms" },
  },
  examples: ["results --format gp > newforms.gp", "tables --curves --format csv > curves.csv"],
  run(args) {
    const formatFor = formatFlag(args);
    const dir = folderOperand(args), store = new Store(dir);
    if (!args.has("curves")) {
      const format = formatFor(
        contentsOf({ keys: store.spaces, weights: store.weights }, store.settings.max_dim),
      );
      return printStore(store, format, (record) => ({ ...record, classes: undefined }));
    }
    if (!store.settings.curves) {
      throw new InputError(
        `The folder ${dir} has no curves. Sweep with --curves into a new folder.`,
      );
    }
    const part = ({ level, classes }: AnyStored): CurvesRecord => ({
      conductor: level,
      classes: classes!,
    });
    return printStore(store, curveFormatFlag(args), part);
  },
};
