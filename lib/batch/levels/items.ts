/** One level, range or label. Only its form and its size are checked here, and never its factors. */
import { InputError } from "../../base/errors.ts";
import { MAX_LEVEL } from "../../base/limits.ts";
import { quoted } from "../../base/plain_text.ts";
import { checkLevel } from "../../steps/common/checks.ts";
import { checkWeight } from "../../steps/common/weights.ts";
import { parseWhole } from "./numbers.ts";
import { KINDS, levelRange, type Range, rangeOf, withDetail } from "./ranges.ts";

export type Item = number | Range;

/** An LMFDB label of a space, a form or an embedded form: level, weight and character. */
export const LABEL = /^(\d+)\.(\d+)\.([a-z]+)(?:\.[a-z]+(?:\.\d+\.\d+)?)?$/i;

const DOTS = /\.{2,3}/;
const SUMS = "A term can be added or taken away only after a power, as in 2^13-1.";

/** Between dots, a dash takes a term away, as in 2..2^13-1. */
const endsOf = (text: string): (number | undefined)[] =>
  text.split(DOTS.test(text) ? DOTS : /(?<=\d)-/).map(parseWhole);

function parseRange(text: string, ends: readonly (number | undefined)[]): [number, number] {
  const [from, to] = ends;
  if (ends.length !== 2 || from === undefined || to === undefined) {
    throw new InputError(
      `A range needs a whole number at each end, as in 2..1000, not ${quoted(text)}.`,
    );
  }
  if (Math.max(from, to) > MAX_LEVEL) {
    throw new InputError(`The range ${quoted(text)} goes past the limit of ${MAX_LEVEL}.`);
  }
  if (from <= to) return [from, to];
  const remedy = /[*e].*-/i.test(text) && !text.includes("^") ? SUMS : `Write ${to}..${from}.`;
  throw new InputError(`The range ${quoted(text)} runs backwards. ${remedy}`);
}

const DIVISORS = "divisors:";

/** N is among its own divisors, so past the limit the list could not be whole. */
function parseDivisors(text: string): Range {
  const n = parseWhole(text.slice(DIVISORS.length));
  if (n === undefined || n < 2) {
    throw new InputError(
      `${DIVISORS} needs one whole number from 2 on, as in ${DIVISORS}5040, not ${quoted(text)}.`,
    );
  }
  if (n <= MAX_LEVEL) return withDetail(levelRange(n), { divisors: true });
  throw new InputError(
    `${quoted(text)} has levels past the limit of ${MAX_LEVEL}. Give a smaller number.`,
  );
}

export const rangeOfItem = (item: Item): Range =>
  typeof item === "number" ? levelRange(item) : item;

function inWeight(weight: number, item: Item): Range {
  checkWeight(weight);
  return withDetail(rangeOfItem(item), { weight });
}

const parseLabel = ([, level, weight, letter]: RegExpExecArray): Range =>
  withDetail(inWeight(Number(weight), parseLevels(level)), { letter: letter.toLowerCase() });

function parseItem(text: string): Item {
  const label = LABEL.exec(text), prefix = /^weight(\d+):/.exec(text);
  if (label) return parseLabel(label);
  if (!prefix) return parseLevels(text);
  return inWeight(Number(prefix[1]), parseLevels(text.slice(prefix[0].length)));
}

function parseLevels(text: string): Item {
  if (text.startsWith(DIVISORS)) return parseDivisors(text);
  const kind = KINDS.slice(1).find((kind) => text.startsWith(`${kind}:`));
  if (kind) return rangeOf(...parseRange(text, endsOf(text.slice(kind.length + 1))), kind);
  const level = parseWhole(text), ends = endsOf(text);
  // A dash makes a range whenever it can: 10^2-200 is one, and 2^13-1 is a level.
  if (ends.length > 1 && (level === undefined || ends[0]! <= ends[1]!)) {
    return parseRange(text, ends);
  }
  if (level === undefined) {
    throw new InputError(
      `A level must be a whole number, such as 389 or 210, not ${quoted(text)}.` +
        (/\d\+\d/.test(text) ? ` ${SUMS}` : ""),
    );
  }
  if (!Number.isSafeInteger(level)) {
    throw new InputError(`Level ${quoted(text)} is past the limit of ${MAX_LEVEL}.`);
  }
  if (level < 1 || level > MAX_LEVEL) checkLevel(level);
  return level;
}

/** Reads a word in which every comma separates. */
export const parseItems = (word: string): Item[] => word.split(",").filter(Boolean).map(parseItem);

/** What `parse` gives, unless it refuses its input. */
export function attempt<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
