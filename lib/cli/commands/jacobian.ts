/** `mestre jacobian`. */
import { InputError } from "../../base/errors.ts";
import { plainText, quoted } from "../../base/plain_text.ts";
import { jacobianFormats } from "../../batch/export/orbit_formats.ts";
import { parseWhole } from "../../batch/levels/numbers.ts";
import type { JacobianRecord } from "../../orbits/types.ts";
import { involutionsOf, type Quotient } from "../../steps/orbits/checks.ts";
import { jacobianText } from "../../steps/orbits/orbits_text.ts";
import type { Command } from "../command.ts";
import { LEVELS_FLAGS, LEVELS_HELP, RUN_FLAGS, spacesToPrint } from "../flags.ts";
import { chosenFormat, printLevels } from "../print_levels.ts";

/** Every comma separates, as in 2,105. So 1,001 is refused, and not read as 1 twice. */
function parseQuotient(text: string): Quotient {
  const plain = plainText(text).trim().toLowerCase();
  if (plain === "plus" || plain === "star") return plain;
  const list = plain.split(/[\s,;]+/).map((word) => word[0] === "0" ? undefined : parseWhole(word));
  if (list.every((Q): Q is number => Number.isSafeInteger(Q))) return list;
  throw new InputError(
    `--quotient needs plus, star or a list of divisors such as 2,15, not ${quoted(text)}.`,
  );
}

export const command: Command = {
  usage: "LEVELS... [FLAGS]",
  about: `Prints the Jacobian of X_0(N) up to isogeny: its simple factors, old and new, with their
multiplicities, and its analytic rank. --quotient divides the curve by w_N (plus), by all the
Atkin-Lehner involutions (star), or by w_Q for each Q of a list. Such a Q divides N and is
prime to N/Q. The levels are limited as for decompose.

${LEVELS_HELP}`,
  flags: {
    quotient: { value: "W", help: "plus, star, or a list of Q such as 2,15" },
    json: { help: "print one line of JSON for each level" },
    format: { value: "F", short: "f", help: "print as jsonl, csv, gp or sage" },
    ...LEVELS_FLAGS,
    ...RUN_FLAGS,
  },
  examples: ["389", "210 --quotient 2,15", "2..500 --all --quotient star --json"],
  async run(args) {
    const jacobian = args.has("quotient") ? parseQuotient(args.text("quotient")!) : [];
    const involutions = (level: number): number[] => involutionsOf(level, jacobian);
    const text = (record: JacobianRecord): string =>
      jacobianText(record, involutions(record.level));
    const format = await chosenFormat(args, jacobianFormats(involutions), text);
    const request = { newforms: false, decompose: true, jacobian };
    const { keys: levels } = await spacesToPrint(args, request);
    // Bad input prints nothing, so each level must have the involutions before the first is begun.
    if (args.has("quotient")) levels.forEach(involutions);
    return printLevels(args, levels, request, format);
  },
};
