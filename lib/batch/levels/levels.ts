/** Sets of levels: read as people type them, and written as ranges. */
import { isPrime, primesUpTo } from "../../algebra/primes.ts";
import { InputError } from "../../errors.ts";
import { checkLevel, MAX_LEVEL } from "../../limits.ts";
import { parseWhole, plainText } from "./numbers.ts";
import { quoted, shortened } from "../words.ts";

/** The primes from the first number to the second, both included. */
export type Range = readonly [number, number];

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

function parseItem(text: string): Range {
  const label = LABEL.exec(text);
  if (label && (label[2] !== "2" || label[3].toLowerCase() !== "a")) {
    throw new InputError(
      `The label ${quoted(text)} is not of weight 2 and trivial character, as 389.2.a.a is.`,
    );
  }
  const ends = text.split(/\.{2,3}|(?<=\d)-/);
  if (ends.length > 1) return parseRange(text, ends);
  const level = parseWhole(label ? label[1] : text);
  if (level === undefined) {
    throw new InputError(`A level must be a prime number, such as 389, not ${quoted(text)}.`);
  }
  if (!Number.isSafeInteger(level)) {
    throw new InputError(`Level ${quoted(text)} is past the limit of ${MAX_LEVEL}.`);
  }
  checkLevel(level);
  return [level, level];
}

const parseList = (word: string): Range[] => word.split(",").filter(Boolean).map(parseItem);

/** Whether the text that `parse` reads is accepted. */
export function succeeds(parse: () => unknown): boolean {
  try {
    parse();
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const isList = (word: string): boolean => succeeds(() => parseList(word));

const THOUSANDS = /(?<![\d,_^]|\d\.)[1-9]\d{0,2}(?:,\d{3}){1,9}(?![\d_]|,\d)/g;

/** A comma separates levels or groups thousands. Where it could do either, the word is refused. */
function parseWord(word: string, single: boolean): Range[] {
  const joined = word.replace(THOUSANDS, (number) => number.replaceAll(",", ""));
  if (joined === word) return parseList(word);
  const noList = /,0|(?<![\d,])1,/.test(word) || (single && !isList(word));
  if (noList) return parseList(joined);
  if (!isList(joined)) return parseList(word);
  throw new InputError(
    `${quoted(word)} is ambiguous: a comma can group thousands or separate two levels. ` +
      `Write ${shortened(joined)} for one, ` +
      `or ${shortened(word.replaceAll(",", ", "))} with a space for a list.`,
  );
}

/** Only a leading zero tells 2 003 from two levels, such as 2 103. */
const SPACED_THOUSANDS = /(?<!\d)[1-9]\d{0,2} 0\d\d(?!\d)/;

/**
 * Reads levels, ranges and labels, separated by spaces, commas or semicolons. `single` says that
 * one level is expected, as in a spreadsheet's cell, so that 10,169 needs no question.
 */
export function parseRanges(text: string, single = false): Range[] {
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
    .flatMap((word) => parseWord(word, single));
}

/** The primes in the ranges, in increasing order and each once. */
export function levelsIn(ranges: readonly Range[]): number[] {
  const width = ranges.reduce((sum, [from, to]) => sum + to - from + 1, 0);
  const sorted = [...ranges].sort((a, b) => a[0] - b[0]);
  if (width > 10_000) {
    let next = 0;
    let reach = 0;
    return primesUpTo(sorted.reduce((top, [, to]) => Math.max(top, to), 0)).filter((p) => {
      while (next < sorted.length && sorted[next][0] <= p) {
        reach = Math.max(reach, sorted[next++][1]);
      }
      return p <= reach;
    });
  }
  const levels: number[] = [];
  for (const [from, to] of sorted) {
    for (let n = Math.max(from, (levels.at(-1) ?? 0) + 1); n <= to; n++) {
      if (isPrime(n)) levels.push(n);
    }
  }
  return levels;
}

/** The fewest ranges that hold exactly these increasing primes. */
export function rangesOf(levels: readonly number[]): Range[] {
  const ranges: [number, number][] = [];
  let next = 0;
  let open = false;
  for (const p of primesUpTo(levels.at(-1) ?? 0)) {
    const wanted: boolean = p === levels[next];
    if (wanted) {
      next++;
      if (open) ranges[ranges.length - 1][1] = p;
      else ranges.push([p, p]);
    }
    open = wanted;
  }
  return ranges;
}

/** A range as the commands take it. */
export const rangeText = ([from, to]: Range): string => from === to ? `${to}` : `${from}..${to}`;

/** Increasing primes for a message, cut short after a few ranges. */
export function levelsText(levels: readonly number[]): string {
  const ranges = rangesOf(levels);
  return ranges.slice(0, 12).map(rangeText).join(", ") + (ranges.length > 12 ? ", …" : "");
}
