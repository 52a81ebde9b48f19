/** Sets of levels, and the ranges that stand for them. */
import { isPrime, isSquarefree, primesUpTo } from "../../algebra/primes.ts";

/** The primes from the first number to the second, both included, or all the squarefree numbers. */
export type Range = readonly [from: number, to: number, kind?: "squarefree"];

/** Marks a range of squarefree numbers in a text that no flag comes with, such as a plan. */
export const SQUAREFREE_PREFIX = "squarefree:";

/** Up to this many numbers, testing each is quicker than a sieve. */
const FEW = 10_000;

/** A 1 at each prime up to `top`. */
function primeMarks(top: number): Uint8Array {
  const marks = new Uint8Array(top + 1);
  for (const p of primesUpTo(top)) marks[p] = 1;
  return marks;
}

/** A 1 at each squarefree number from 2 to `top`. */
function squarefreeMarks(top: number): Uint8Array {
  const marks = new Uint8Array(top + 1).fill(1, 2);
  for (const p of primesUpTo(Math.floor(Math.sqrt(top)))) {
    for (let n = p * p; n <= top; n += p * p) marks[n] = 0;
  }
  return marks;
}

/** The numbers of one kind in the ranges, in increasing order and each once. */
function members(
  ranges: readonly Range[],
  test: (n: number) => boolean,
  sieve: (top: number) => Uint8Array,
): number[] {
  const width = ranges.reduce((sum, [from, to]) => sum + to - from + 1, 0);
  const marks = width > FEW && sieve(ranges.reduce((top, [, to]) => Math.max(top, to), 0));
  const levels: number[] = [];
  let next = 2;
  for (const [from, to] of ranges.toSorted((a, b) => a[0] - b[0])) {
    for (next = Math.max(next, from); next <= to; next++) {
      if (marks ? marks[next] : test(next)) levels.push(next);
    }
  }
  return levels;
}

/** The levels in the ranges, in increasing order and each once. `squarefree` widens every range. */
export function levelsIn(ranges: readonly Range[], squarefree = false): number[] {
  const isWide = ([, , kind]: Range): boolean => squarefree || kind === "squarefree";
  const primes = members(ranges.filter((range) => !isWide(range)), isPrime, primeMarks);
  const others = members(ranges.filter(isWide), isSquarefree, squarefreeMarks);
  if (primes.length === 0 || others.length === 0) return primes.concat(others);
  return primes.concat(others).sort((a, b) => a - b).filter((n, i, all) => n !== all[i - 1]);
}

/** A shorter run of squarefree levels is easier to read one by one. */
const SHORTEST_RUN = 4;

/** Ranges that hold exactly these increasing levels, and do not overlap. For primes they are the fewest. */
export function rangesOf(levels: readonly number[]): Range[] {
  const top = levels.at(-1) ?? 0, prime = primeMarks(top), squarefree = squarefreeMarks(top);
  /** The levels from place i on, as far as they skip no marked number. */
  const runFrom = (i: number, marks: Uint8Array): number[] => {
    let end = i + 1;
    while (marks[levels[i]] && marks.indexOf(1, levels[end - 1] + 1) === levels[end]) end++;
    return levels.slice(i, end);
  };
  const ranges: Range[] = [];
  for (let i = 0; i < levels.length;) {
    const primes = runFrom(i, prime), all = runFrom(i, squarefree);
    const run = all.length >= SHORTEST_RUN && all.length > primes.length ? all : primes;
    const [from, to] = [run[0], run.at(-1)!];
    ranges.push(run === primes && prime[from] ? [from, to] : [from, to, "squarefree"]);
    i += run.length;
  }
  return ranges;
}

/** A range of `rangesOf` as the commands take it. */
export function rangeText([from, to, kind]: Range): string {
  return from === to ? `${to}` : `${kind ? SQUAREFREE_PREFIX : ""}${from}..${to}`;
}

/** Increasing levels for a message, cut short after a few ranges. */
export function levelsText(levels: readonly number[]): string {
  const ranges = rangesOf(levels);
  return ranges.slice(0, 12).map(rangeText).join(", ") + (ranges.length > 12 ? ", …" : "");
}

/** What to say of ranges that hold no level. */
export const noLevelText = (squarefree = false): string =>
  `There is no ${squarefree ? "squarefree number" : "prime"} among those levels.`;
