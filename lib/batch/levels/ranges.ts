/** Sets of levels, and the ranges that stand for them. */
import { isPrime, isSquarefree, primesUpTo } from "../../algebra/primes.ts";

/** The sets of levels that a range can mean. Each holds those before it. */
export const KINDS = ["prime", "squarefree", "all"] as const;

export type Kind = typeof KINDS[number];

/** What a range may say beyond its ends and its kind. */
interface Detail {
  /** It has one level, and stands for all those above 1 that divide it. */
  readonly divisors?: true;
  /** It is level 1, named by itself. */
  readonly one?: true;
  /** Its own weight, in the place of the command's. */
  readonly weight?: number;
  /** It is a label, with this orbit of characters in the place of the command's. */
  readonly letter?: string;
}

/**
 * The levels of a kind from the first number to the second, both included. A range with no kind of
 * its own has that of the command, which is "prime" unless a flag says otherwise.
 */
export type Range = readonly [
  from: number,
  to: number,
  kind?: Exclude<Kind, "prime">,
  detail?: Detail,
];

/** The narrowest kind that has this level. */
export const kindOf = (level: number): Kind =>
  isPrime(level) ? "prime" : isSquarefree(level) ? "squarefree" : "all";

/** The narrowest kind that has all these levels. */
export const commonKind = (levels: readonly number[]): Kind =>
  levels.every(isPrime) ? "prime" : levels.every(isSquarefree) ? "squarefree" : "all";

export const rangeOf = (from: number, to: number, kind: Kind): Range =>
  kind === "prime" ? [from, to] : [from, to, kind];

export const withDetail = ([from, to, kind, detail]: Range, more: Detail): Range => [
  from,
  to,
  kind,
  { ...detail, ...more },
];

/** The range that holds just this level. */
export function levelRange(level: number): Range {
  const range = rangeOf(level, level, kindOf(level));
  return level === 1 ? withDetail(range, { one: true }) : range;
}

export const namesOne = ([, , , detail]: Range): boolean => detail?.one ?? false;

/** Whether it names no weight but 2, and no character but the trivial one. */
export const isOfLevels = ([, , , { weight = 2, letter = "a" } = {}]: Range): boolean =>
  weight === 2 && letter === "a";

/** Up to this many numbers, testing each is quicker than a sieve. */
const FEW = 10_000;

/** A 1 at each level of the kind from 2 to `top`. */
function marksOf(kind: Kind, top: number): Uint8Array {
  const marks = new Uint8Array(top + 1).fill(kind === "prime" ? 0 : 1, 2);
  if (kind === "prime") {
    for (const p of primesUpTo(top)) marks[p] = 1;
  } else if (kind === "squarefree") {
    for (const p of primesUpTo(Math.floor(Math.sqrt(top)))) {
      for (let n = p * p; n <= top; n += p * p) marks[n] = 0;
    }
  }
  return marks;
}

const TESTS: Readonly<Record<Kind, (n: number) => boolean>> = {
  prime: isPrime,
  squarefree: isSquarefree,
  all: () => true,
};

/** The levels above 1 of one kind in the ranges, in increasing order and each once. */
function members(ranges: readonly Range[], kind: Kind): number[] {
  const width = ranges.reduce((sum, [from, to]) => sum + to - from + 1, 0);
  const marks = width > FEW && marksOf(kind, ranges.reduce((top, [, to]) => Math.max(top, to), 0));
  const levels: number[] = [];
  let next = 2;
  for (const [from, to] of ranges.toSorted((a, b) => a[0] - b[0])) {
    for (next = Math.max(next, from); next <= to; next++) {
      if (marks ? marks[next] : TESTS[kind](next)) levels.push(next);
    }
  }
  return levels;
}

/** The levels that divide those of the ranges that ask for them, in any order. */
function divisorsIn(ranges: readonly Range[]): number[] {
  const levels = new Set<number>();
  for (const [n, , , detail] of ranges) {
    if (!detail?.divisors || levels.has(n)) continue;
    levels.add(n);
    for (let d = 2; d * d <= n; d++) if (n % d === 0) levels.add(d).add(n / d);
  }
  return [...levels];
}

/**
 * The levels in the ranges, in increasing order and each once. `plain` is for those with no kind. A
 * range goes no lower than `least`, but level 1 may always be named by itself.
 */
export function levelsIn(
  ranges: readonly Range[],
  plain: Kind = "prime",
  least: 1 | 2 = 2,
): number[] {
  const parts = KINDS
    .map((kind) => members(ranges.filter(([, , own = plain]) => own === kind), kind))
    .filter((levels) => levels.length > 0);
  const spansOne = ([from, to, kind]: Range): boolean =>
    least === 1 && from <= 1 && to >= 1 && (kind ?? plain) !== "prime";
  const others = divisorsIn(ranges);
  if (ranges.some((range) => namesOne(range) || spansOne(range))) others.push(1);
  if (parts.length === 1 && others.length === 0) return parts[0];
  return parts.flat().concat(others).sort((a, b) => a - b).filter((n, i, all) => n !== all[i - 1]);
}

/**
 * A shorter run that is not of primes is easier to read one by one. Four numbers in a row have a
 * multiple of 4, so squarefree levels alone never make a range of the kind "all".
 */
const SHORTEST_RUN = 4;

/** Ranges that hold exactly these increasing levels, and do not overlap. For primes they are the fewest. */
export function rangesOf(levels: readonly number[]): Range[] {
  const sieves = KINDS.map((kind) => marksOf(kind, levels.at(-1) ?? 0));
  /** The number of levels from place i on that are marked, and skip no marked number. */
  const runFrom = (i: number, marks: Uint8Array): number => {
    if (!marks[levels[i]]) return 0;
    let end = i + 1;
    while (marks.indexOf(1, levels[end - 1] + 1) === levels[end]) end++;
    return end - i;
  };
  const ranges: Range[] = [];
  if (levels[0] === 1) ranges.push(levelRange(1));
  for (let i = ranges.length; i < levels.length;) {
    const runs = sieves.map((marks) => runFrom(i, marks))
      .map((run, k) => k === 0 || run >= SHORTEST_RUN ? run : Math.min(run, 1));
    const run = Math.max(...runs);
    ranges.push(rangeOf(levels[i], levels[i + run - 1], KINDS[runs.indexOf(run)]));
    i += run;
  }
  return ranges;
}

/** A range of `rangesOf` as the commands take it. Its kind and weight are spelt out, since a plan has no flags. */
export function rangeText([from, to, kind, { weight, letter = "a" } = {}]: Range): string {
  if (from === to) return weight ? `${from}.${weight}.${letter}` : `${from}`;
  return `${weight ? `weight${weight}:` : ""}${kind ? `${kind}:` : ""}${from}..${to}`;
}

/** Ranges for a message, cut short after a few. */
export function rangesText(ranges: readonly Range[]): string {
  return ranges.slice(0, 12).map(rangeText).join(", ") + (ranges.length > 12 ? ", …" : "");
}

const NOUNS: Readonly<Record<Kind, string>> = {
  prime: "prime",
  squarefree: "squarefree number",
  all: "number from 2 on",
};

/** What to say of ranges that hold no level. */
export const noLevelText = (kind: Kind): string => `There is no ${NOUNS[kind]} among those levels.`;
