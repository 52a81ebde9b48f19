/** `mestre curves`. */
import type { CurvesRecord } from "../../base/curve_record.ts";
import { MAX_LEVEL } from "../../base/limits.ts";
import { type Command, loadCommand } from "../command.ts";
import { EVERY_LEVEL_FLAGS, RUN_FLAGS, runOptions, spacesToPrint } from "../flags.ts";
import { JSON_LINES, textFormat } from "../listing.ts";
import { curveOperands, Selection } from "../named_curves.ts";
import { printLevels } from "../print_levels.ts";
import { stepStatus } from "../progress_bar.ts";
import type * as Export from "./export.ts";

export const command: Command = {
  usage: "CONDUCTORS|NAMES... [FLAGS]",
  about:
    `Prints every elliptic curve over Q of each conductor, with the LMFDB's labels. The lists are
proved complete. A row has the minimal model, the analytic rank, the torsion, the product of the
Tamagawa numbers, the discriminant, and the curves of the class at each prime degree of isogeny.

CONDUCTORS are numbers from 1 to ${MAX_LEVEL}, or ranges A..B, which mean every number in them.
You can also write 1_009, 1e2..1.1e2, 30-40, 11,37,389, '2^5*7^2' or divisors:5040.
The NAME of a curve or a class, as show takes it, gives only that class.`,
  flags: {
    json: { help: "print one line of JSON for each conductor" },
    format: {
      value: "F",
      short: "f",
      help: "print as export --curves does: jsonl, csv, gp or sage",
    },
    ...EVERY_LEVEL_FLAGS,
    ...RUN_FLAGS,
  },
  examples: [
    "37",
    "501029",
    "37.a1 '[0,-1,1,0,0]'",
    "2..1000 --json",
    "11..100 --format gp > curves.gp",
  ],
  async run(args) {
    const request = { newforms: false, decompose: false, curves: true };
    const { names, rest } = curveOperands(args.operands), isExport = args.has("format");
    const hasLevels = names.length === 0 || /[^\s,;]/.test(rest) || args.has("levels-file");
    const wanted = new Selection(
      hasLevels ? (await spacesToPrint(args, request, "all", rest)).keys : [],
      names,
    );
    const format = isExport
      ? (await loadCommand<typeof Export>("export")).curveFormatFlag(args)
      : args.has("json")
      ? JSON_LINES
      : textFormat((part: CurvesRecord) => wanted.text(part));
    // Bad input prints nothing, and only a single record has nothing before it.
    if (isExport || wanted.conductors.length > 1) {
      await wanted.checkLabels({ seed: runOptions(args).seed, ...stepStatus() });
    }
    return printLevels(args, wanted.conductors, request, format, wanted.narrowed.bind(wanted));
  },
};
