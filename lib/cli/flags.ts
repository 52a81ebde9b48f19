/** The flags and operands that several commands share. */
import { InputError } from "../base/errors.ts";
import { MAX_DIM, MAX_LEVEL, MAX_ROW_TERMS, MAX_TERMS, MAX_WEIGHT } from "../base/limits.ts";
import { quoted, shortened } from "../base/plain_text.ts";
import { characterGiven, type Choice, type Chosen, weightsChosen } from "../batch/levels/choice.ts";
import { parseRanges, plainKind } from "../batch/levels/levels.ts";
import type * as LevelsFile from "../batch/levels/levels_file.ts";
import { type Kind, noLevelText, type Range } from "../batch/levels/ranges.ts";
import { spaceAt, type SpaceKey, weightsOf } from "../batch/levels/spaces.ts";
import { parseWeights } from "../batch/levels/weights.ts";
import { MAX_JOBS } from "../batch/workers/cost.ts";
import { loadLate } from "../batch/workers/late.ts";
import { type Demands, spacesWithin } from "../batch/workers/reach.ts";
import { CHARACTER_VOLUME } from "../graph/reach.ts";
import { checkInteger, checkMaxDim, checkTerms } from "../steps/common/checks.ts";
import type { Arguments, Flags } from "./arguments.ts";
import { note, warn } from "./output.ts";

export const LEVELS_HELP =
  `LEVELS are numbers from 1 to ${MAX_LEVEL}, or ranges A..B, which mean their primes.
You can also write 1_009, 1e2..1.1e2, 10^2..104, 30-40 or 11,37,389, products and powers such as
'2^5*7^2' or '2^13-1', and divisors:5040 for all above 1 that divide it. A label such as 389.2.a
or 13.2.e names its own level, weight and character.`;

export const SPACES_HELP = `${LEVELS_HELP}

Each character gets the weights of its parity. Over a range, each level reads an index or a letter
for itself, and standard error names the levels that lack it. With a character in weight k,
N(k - 1) stops at ${CHARACTER_VOLUME}, and sooner if the character has over 10 conjugates.`;

export const SPACE_FLAGS: Flags = {
  weight: {
    value: "K",
    short: "k",
    help: `weights up to ${MAX_WEIGHT}, such as 4, 4,6 or 2..12 (default 2)`,
  },
  character: {
    value: "X",
    help: "a Conrey index, an orbit's letter, or all (default: trivial)",
  },
};

export const LEVELS_FLAGS: Flags = {
  "levels-file": { value: "F", help: "read levels from a list or a table; - is standard input" },
  squarefree: { help: "a range means all its squarefree levels, and not only its primes" },
  all: { help: "a range means every level in it" },
};

/** The same, for a command in which a range means every level. */
export const EVERY_LEVEL_FLAGS: Flags = {
  ...LEVELS_FLAGS,
  squarefree: { help: "a range means only its squarefree numbers" },
  all: { help: "a range means every number in it (the default)" },
};

export const FORM_FLAGS: Flags = {
  "max-dim": { value: "D", help: `the largest dimension, up to ${MAX_DIM} (default 6)` },
  "terms": {
    value: "N",
    help: `terms, up to ${MAX_ROW_TERMS}; in weight 2, ${MAX_TERMS} at a prime or if rational`,
  },
};

export const RUN_FLAGS: Flags = {
  jobs: { value: "J", short: "j", help: "the most cores to use (default: all that are available)" },
  seed: { value: "S", help: "seed the random choices; the results stay the same" },
  timings: { help: "report the time of each stage, and the peak memory" },
};

export const OUT_FLAGS: Flags = {
  out: { value: "DIR", short: "o", help: "the folder of results" },
};

export const SWEEP_FLAGS: Flags = {
  ...OUT_FLAGS,
  ...LEVELS_FLAGS,
  ...SPACE_FLAGS,
  ...FORM_FLAGS,
  decompose: { help: "also prove the dimensions of all orbits" },
  curves: { help: "also store every elliptic curve; give --all for every conductor of a range" },
};

export function formOptions(args: Arguments): { maxDim?: number; terms?: number } {
  return { maxDim: args.whole("max-dim", checkMaxDim), terms: args.whole("terms", checkTerms) };
}

/** The options that a sweep's folder fixes. */
export function folderOptions(
  args: Arguments,
): { maxDim?: number; terms?: number; decompose: boolean; curves: boolean } {
  return { ...formOptions(args), decompose: args.has("decompose"), curves: args.has("curves") };
}

export function runOptions(args: Arguments): { jobs?: number; seed?: number } {
  return {
    jobs: args.whole("jobs", (jobs) => checkInteger("The number of jobs", jobs, 1, MAX_JOBS)),
    seed: args.whole("seed", (seed) => checkInteger("The seed", seed, 0, 2 ** 32 - 1)),
  };
}

/** What the flags make a plain range mean, in a command where it means `usual` without them. */
export function rangeKind(args: Arguments, usual: Kind = "prime"): Kind {
  const kind = plainKind({ squarefree: args.has("squarefree"), all: args.has("all") }, "--");
  return kind === "prime" ? usual : kind;
}

/** The same, as the library's options. */
export function rangeOptions(args: Arguments): { squarefree: boolean; all: boolean } {
  const kind = rangeKind(args);
  return { squarefree: kind === "squarefree", all: kind === "all" };
}

export function outFolder(args: Arguments): string {
  const out = args.text("out");
  if (out === undefined) throw new InputError("No folder for the results. Add --out DIR.");
  return out;
}

/** The one operand of a command that reads a folder. */
export function folderOperand({ operands }: Arguments): string {
  if (operands.length === 0) throw new InputError("No folder given. Give the --out of a sweep.");
  if (operands.length > 1) {
    throw new InputError(`Give one folder: ${quoted(operands[1])} is one too many.`);
  }
  return operands[0];
}

/** The ranges in the file of `--levels-file`, if that is given. */
export async function listedRanges(args: Arguments): Promise<Range[] | undefined> {
  const path = args.text("levels-file");
  if (path === undefined) return undefined;
  return (await loadLate<typeof LevelsFile>("levels_file")).readLevelsFile(path, warn);
}

/** What `read` makes of a flag's value, if that is given. */
function parsedFlag<T>(args: Arguments, name: string, read: (text: string) => T): T | undefined {
  const text = args.text(name);
  try {
    return text === undefined ? undefined : read(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`--${name} ${shortened(text!)}: ${error.message}`);
  }
}

export const spaceOptions = (args: Arguments): Pick<Choice, "weights" | "character"> => ({
  weights: parsedFlag(args, "weight", parseWeights),
  character: parsedFlag(args, "character", characterGiven),
});

/** What the operands' `text` and the flags ask for. A range means `usual` unless a flag says otherwise. */
export async function chosenSpaces(
  args: Arguments,
  usual?: Kind,
  text: string = args.operands.join(" "),
): Promise<Choice> {
  const plain = rangeKind(args, usual), { weights, character } = spaceOptions(args);
  const ranges = parseRanges(text, { warn });
  const listed = await listedRanges(args) ?? [];
  if (ranges.length + listed.length === 0) {
    throw new InputError("No level given. Give one, such as 389, or a range, such as 2..100.");
  }
  const narrowed = ranges.filter(([from, to, kind]) => plain === "prime" && from < to && !kind);
  // `curves` reads a range as every conductor, so a table of primes alone may well be a slip.
  if (narrowed.length > 0 && args.has("curves")) {
    warn("A range means its primes. Add --all for every conductor.");
  } else if (narrowed.some(([from]) => from <= 1) && weights?.some((weight) => weight > 2)) {
    warn("A range means its primes, and 1 is none. Add --all for every level.");
  }
  return { ranges: ranges.concat(listed), plain, weights, character };
}

/** Says why some spaces that were asked for are none, or else that the ranges hold no level. */
export function explainGaps({ plain = "prime" }: Choice, { keys, remarks }: Chosen): void {
  remarks.forEach(note);
  if (keys.length + remarks.length === 0) note(noLevelText(plain));
}

/** With the weights that an export's head speaks of. If there is no space, they are those that were asked for. */
export type Printed = Chosen & { readonly weights: readonly number[] };

/** The spaces of a command that prints each one, all within the limits of its `demands`. */
export async function spacesToPrint(
  args: Arguments,
  demands: Demands,
  usual?: Kind,
  text?: string,
): Promise<Printed> {
  const choice = await chosenSpaces(args, usual, text);
  const chosen = await checkedSpaces(args, choice, demands), { keys } = chosen;
  explainGaps(choice, chosen);
  return { ...chosen, weights: keys.length > 0 ? weightsOf(keys) : weightsChosen(choice) };
}

/** The same for a sweep. There are none only if the parity is wrong, which it then says. */
export async function spacesToSweep(args: Arguments): Promise<SpaceKey[]> {
  const { keys, remarks } = await checkedSpaces(
    args,
    await chosenSpaces(args),
    folderOptions(args),
  );
  remarks.forEach(note);
  if (keys.length + remarks.length === 0) throw new InputError(noLevelText(rangeKind(args)));
  return keys;
}

/** A refusal of `--terms` names that flag. */
async function checkedSpaces(
  args: Arguments,
  choice: Choice,
  { terms, ...demands }: Demands,
): Promise<Chosen> {
  const chosen = await spacesWithin(choice, demands);
  if (terms === undefined) return chosen;
  args.whole("terms", () => {
    for (const key of chosen.keys) {
      const { level, weight, character } = spaceAt(key);
      checkTerms(terms, level, weight, character);
    }
  });
  return chosen;
}
