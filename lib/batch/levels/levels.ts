/** Levels and ranges, read as people type them. */
import { InputError } from "../../base/errors.ts";
import { plainText, quoted } from "../../base/plain_text.ts";
import { checkLevel } from "../../steps/common/checks.ts";
import { type Item, rangeOfItem } from "./items.ts";
import { isOfLevels, type Kind, levelRange, type Range } from "./ranges.ts";
import { itemsOf, type ParseOptions, parseWord, ungrouped, type Warn } from "./thousands.ts";

/** The range that holds one level, which it checks. */
function rangeOfLevel(level: number): Range {
  checkLevel(level);
  return levelRange(level);
}

/** What a plain range means under these switches. `dashes` goes before their names in a message. */
export function plainKind(
  switches: { readonly squarefree?: boolean; readonly all?: boolean },
  dashes = "",
): Kind {
  const [kind = "prime", other] = (["squarefree", "all"] as const).filter((name) => {
    const { [name]: value = false } = switches;
    if (typeof value !== "boolean") throw new InputError(`${name} must be true or false.`);
    return value;
  });
  if (!other) return kind;
  throw new InputError(
    `${dashes}${kind} and ${dashes}${other} give a range different meanings. Give one of them.`,
  );
}

/** The text with one space between its words, and none inside a range or a formula. */
function tidied(text: string): string {
  return plainText(text)
    // Not across a tab, where a * or a + is a cell of its own. In "11 +37", the + is a sign.
    .replace(/ ?([*^]|\+(?= )) ?/g, "$1")
    .replace(/\s+/g, " ")
    .replace(/ ?(\.{2,3}) ?| - /g, (_, dots) => dots ?? "-");
}

/** Whether the text has the form of one or more levels in weight 2 with trivial character, whatever their factors are. */
export function looksLikeLevels(text: string): boolean {
  const isPlain = (items?: Item[]): boolean | undefined =>
    items?.map(rangeOfItem).every(isOfLevels);
  return /\d/.test(text) &&
    tidied(text).split(/[ ;]/).every((word) => isPlain(itemsOf(word) ?? itemsOf(ungrouped(word))));
}

/** Only a leading zero tells 2 003 from two levels, such as 2 103. */
const SPACED_THOUSANDS = /(?<!\d)[1-9]\d{0,2} 0\d\d(?!\d)/;

/** Reads levels, ranges and labels, separated by spaces, commas or semicolons. */
export function parseRanges(text: string, options: ParseOptions = {}): Range[] {
  const plain = tidied(text), [spaced] = SPACED_THOUSANDS.exec(plain) ?? [];
  if (spaced) {
    throw new InputError(
      `${quoted(spaced)} looks like one number, but a space separates levels. ` +
        `Write ${spaced.replace(" ", "")}, or drop the leading zero for two levels.`,
    );
  }
  return plain.split(/[ ;]/)
    .flatMap((word) => parseWord(word, options))
    .map(rangeOfItem);
}

/** The ranges that a library call is given, as text or as a list of levels. */
export function rangesGiven(levels: string | Iterable<number>, warn?: Warn): Range[] {
  if (typeof levels === "string") return parseRanges(levels, { warn });
  if (typeof levels?.[Symbol.iterator] === "function") return Array.from(levels, rangeOfLevel);
  throw new InputError('Give the levels as a list of numbers, or as text such as "2..1000".');
}
