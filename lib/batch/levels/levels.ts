/** Levels and ranges, read as people type them. */
import { isPrime } from "../../algebra/primes.ts";
import { InputError } from "../../errors.ts";
import { checkLevel, MAX_LEVEL } from "../../limits.ts";
import { parseWhole, plainText } from "./numbers.ts";
import { levelsIn, type Range, SQUAREFREE_PREFIX } from "./ranges.ts";
import { quoted, shortened } from "../words.ts";

function parseRange(text: string, ends: readonly string[]): Range {
  const [from, to] = ends.map(parseWhole);
  if (ends.length !== 2 || from === undefined || to === undefined) {
    throw new InputError(
      `A range needs a whole number at each end, as in 2..1000, not ${quoted(text)}.`,
    );
  }
  if (Math.max(from, to) > MAX_LEVEL) {
    throw new InputError(`The range ${quoted(text)} goes past the limit of ${MAX_LEVEL}.`);
  }
  if (from > to) {
    throw new InputError(`The range ${quoted(text)} runs backwards. Write ${to}..${from}.`);
  }
  return [from, to];
}

/** An LMFDB label of a form or of a space: level, weight and character. */
export const LABEL = /^(\d+)\.(\d+)\.([a-z]+)(?:\.[a-z]+)?$/i;

/** The range that holds one level, which it checks. */
export function rangeOfLevel(level: number): Range {
  checkLevel(level);
  return isPrime(level) ? [level, level] : [level, level, "squarefree"];
}

const endsOf = (text: string): string[] => text.split(/\.{2,3}|(?<=\d)-/);

function parseItem(text: string): Range {
  if (text.startsWith(SQUAREFREE_PREFIX)) {
    const [from, to] = parseRange(text, endsOf(text.slice(SQUAREFREE_PREFIX.length)));
    return [from, to, "squarefree"];
  }
  const label = LABEL.exec(text);
  if (label && (label[2] !== "2" || label[3].toLowerCase() !== "a")) {
    throw new InputError(
      `The label ${quoted(text)} is not of weight 2 and trivial character, as 389.2.a.a is.`,
    );
  }
  const ends = endsOf(text);
  if (ends.length > 1) return parseRange(text, ends);
  const level = parseWhole(label ? label[1] : text);
  if (level === undefined) {
    throw new InputError(
      `A level must be a prime or squarefree number, such as 389 or 210, not ${quoted(text)}.`,
    );
  }
  if (!Number.isSafeInteger(level)) {
    throw new InputError(`Level ${quoted(text)} is past the limit of ${MAX_LEVEL}.`);
  }
  return rangeOfLevel(level);
}

const parseList = (word: string): Range[] => word.split(",").filter(Boolean).map(parseItem);

/** What a text names: primes alone, composite levels too, or nothing that is accepted. */
export type Reading = "primes" | "composites" | undefined;

export function readingOf(parse: () => readonly Range[]): Reading {
  try {
    return parse().some(([, , squarefree]) => squarefree) ? "composites" : "primes";
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export interface ParseOptions {
  /** One level is expected, as in a spreadsheet's cell, so that 10,169 needs no question. */
  readonly single?: boolean;
  /** Hears of a text that was read in one way, though it may have been meant in another. */
  readonly warn?: (message: string) => void;
}

/** For a text that is read as a list, and that would be `joined` if it grouped thousands. */
export const listWarning = (text: string, joined: string): string =>
  `${quoted(text)} is read as a list of levels. For one number, write ${shortened(joined)}.`;

const THOUSANDS = /(?<![\d,_^]|\d\.)[1-9]\d{0,2}(?:,\d{3}){1,9}(?![\d_]|,\d)/g;

/**
 * A comma separates levels or groups thousands. Where it could do either the word is refused, but a
 * list of primes gives way only to another prime.
 */
function parseWord(word: string, { single, warn }: ParseOptions): Range[] {
  const joined = word.replace(THOUSANDS, (number) => number.replaceAll(",", ""));
  if (joined === word) {
    const ranges = parseList(word);
    if (!/\d,0\d\d(?!\d)/.test(word) || readingOf(() => ranges) === "primes") return ranges;
    throw new InputError(
      `In ${quoted(word)}, commas seem both to group thousands and to separate levels. ` +
        "Put a space between the levels.",
    );
  }
  const [list, number] = [word, joined].map((text) => readingOf(() => parseList(text)));
  if (/,0|(?<![\d,])1,/.test(word) || (single && list !== "primes")) return parseList(joined);
  if (number === "primes" || (number && list !== "primes")) {
    throw new InputError(
      `${quoted(word)} is ambiguous: a comma can group thousands or separate two levels. ` +
        `Write ${shortened(joined)} for one, ` +
        `or ${shortened(word.replaceAll(",", ", "))} with a space for a list.`,
    );
  }
  if (number || (list === "composites" && Number(joined) <= MAX_LEVEL)) {
    warn?.(listWarning(word, joined));
  }
  return parseList(word);
}

/** Only a leading zero tells 2 003 from two levels, such as 2 103. */
const SPACED_THOUSANDS = /(?<!\d)[1-9]\d{0,2} 0\d\d(?!\d)/;

/** Reads levels, ranges and labels, separated by spaces, commas or semicolons. */
export function parseRanges(text: string, options: ParseOptions = {}): Range[] {
  const plain = plainText(text).replace(/\s+/g, " ");
  const [spaced] = SPACED_THOUSANDS.exec(plain) ?? [];
  if (spaced) {
    throw new InputError(
      `${quoted(spaced)} looks like one number, but a space separates levels. ` +
        `Write ${spaced.replace(" ", "")}, or drop the leading zero for two levels.`,
    );
  }
  return plain
    .replace(/ ?(\.{2,3}) ?| - /g, (_, dots) => dots ?? "-")
    .split(/[ ;]/)
    .flatMap((word) => parseWord(word, options));
}

/** The increasing levels that a library call is given, as text or as a list. */
export function levelsGiven(
  levels: string | Iterable<number>,
  squarefree?: boolean,
  warn?: (message: string) => void,
): number[] {
  if (typeof levels?.[Symbol.iterator] !== "function") {
    throw new InputError('Give the levels as a list of numbers, or as text such as "2..1000".');
  }
  const ranges = typeof levels === "string"
    ? parseRanges(levels, { warn })
    : Array.from(levels, rangeOfLevel);
  return levelsIn(ranges, squarefree);
}
