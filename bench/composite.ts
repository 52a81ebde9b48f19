/**
 * The processor time of each kind of level near 10⁶, beside that of a simpler kind.
 * Usage: deno task bench:composite. It fails if a ratio is above its ceiling.
 */
import process from "node:process";
import { isPrime, isSquarefree } from "../lib/algebra/primes.ts";
import { decompose, newforms } from "../mod.ts";

const FROM = 1_000_001, TO = 1_000_100;

function averageSeconds(
  levels: readonly number[],
  run: (level: number) => unknown = newforms,
): number {
  const start = process.cpuUsage();
  for (const level of levels) run(level);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6 / levels.length;
}

function compare(
  [name, seconds]: [string, number],
  [other, base]: [string, number],
  ceiling: number,
): void {
  console.log(
    `${name}: ${seconds.toFixed(2)} s, beside ${base.toFixed(2)} s for ${other}. ` +
      `The ratio is ${(seconds / base).toFixed(2)}, and its ceiling ${ceiling}.`,
  );
  if (seconds > ceiling * base) Deno.exitCode = 1;
}

// One level of each kind is run first, so that none pays for compiling.
averageSeconds([999_983, 999_987, 999_999, 211 ** 2]);
const all = Array.from({ length: TO - FROM + 1 }, (_, i) => FROM + i);
const timed = (name: string, levels: number[]): [string, number] => [
  levels.length > 1 ? `each of ${levels.length} ${name}` : name,
  averageSeconds(levels),
];
const primes = timed("primes", all.filter(isPrime));
const squarefree = timed(
  "squarefree composite levels",
  all.filter((n) => isSquarefree(n) && !isPrime(n)),
);
compare(squarefree, primes, 2);
compare(timed("levels with a square factor", all.filter((n) => !isSquarefree(n))), squarefree, 2);
// The prime takes about a second, so it is timed on both sides of the square.
const thrice = (): number => averageSeconds(Array(3).fill(1_018_091));
const [before, square, after] = [thrice(), timed("1009²", [1009 ** 2]), thrice()];
compare(square, ["the prime 1018091", (before + after) / 2], 10);
// Twists repeat the factors of χ at these levels.
compare(timed("864000", [864_000]), primes, 4);
compare(timed("2592000", [2_592_000]), primes, 7);
compare(timed("448²", [448 ** 2]), primes, 5);
compare(timed("840²", [840 ** 2]), primes, 50);
// Complex multiplication repeats x here, more often than a block sees it.
compare(timed("3³·331²", [27 * 331 ** 2]), primes, 7);
compare(["decompose 46656", averageSeconds([46_656], decompose)], primes, 10);
// Its eight primes leave the curves of its 309 rational forms the most discriminants.
compare(timed("9699690", [9_699_690]), primes, 12);
