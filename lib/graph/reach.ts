/** How far the higher weights and the characters go. The limits are on time and memory, and no proof rests on them. */
import { characterOf } from "../algebra/dirichlet.ts";
import { goodPrimes, totient } from "../algebra/primes.ts";
import { sumOf } from "../base/cost.ts";
import { MAX_DIM } from "../base/limits.ts";
import { hasTwists } from "./level.ts";
import { spaceDimensions } from "./trace_formula.ts";

/** The largest N·(k − 1), which is about 12 times the dimension. */
const MAX_VOLUME = 3_000_000;
/** The largest N·(k − 1)², to which the entries of an operator are in proportion. It binds above weight 12. */
const MAX_AREA = 11 * MAX_VOLUME;

/** The largest level in a weight above 2. */
export const lastLevel = (weight: number): number =>
  Math.floor(Math.min(MAX_VOLUME, MAX_AREA / (weight - 1)) / (weight - 1));

/** The largest space whose polynomial is found over ℤ. Its coefficients' length is in proportion to both. */
export const wholeLimit = (weight: number): number => Math.floor(10_000 / (weight - 1));

/** By how many bits a prime of 30 passes the Weil bounds on the traces of a small orbit, at three primes ℓ in all. */
const bitsToSpare = (level: number, weight: number): number =>
  sumOf(
    goodPrimes(level, 3).map((ell) =>
      Math.max(0, 30 - Math.log2(4 * MAX_DIM) - (weight - 1) * Math.log2(ell) / 2)
    ),
  );

/** Whether residues refute too few false factors for a search modulo primes. Twists bring far more of those. */
const isHeavy = (level: number, weight: number): boolean =>
  bitsToSpare(level, weight) < (hasTwists(level) ? 8 : 2);

/** Whether the small orbits of a space should come from its polynomial over ℤ. */
export const isBetterWhole = (level: number, weight: number, dim: number): boolean =>
  isHeavy(level, weight) ||
  (hasTwists(level) && dim <= wholeLimit(weight) && bitsToSpare(level, weight) < 16);

/** With a character, the largest N·(k − 1), and the largest product of that with the number of its conjugates. */
export const CHARACTER_VOLUME = 100_000;
const ORBIT_VOLUME = 10 * CHARACTER_VOLUME;

function pastCharacters(level: number, weight: number, character: number): string | undefined {
  const beyond = (most: number, what: string, remedy: string): string | undefined =>
    level > most
      ? `In weight ${weight} with ${what} the level stops at ${most}, not ${level}. Lower ${remedy}.`
      : undefined;
  const most = Math.floor(CHARACTER_VOLUME / (weight - 1));
  if (level > most) return beyond(most, "a character", "the level or the weight");
  const { order } = characterOf(level, character);
  return beyond(
    Math.floor(ORBIT_VOLUME / (weight - 1) / totient(order)),
    `a character of order ${order}`,
    "the level, the weight or the order",
  );
}

/** The sentence that refuses a space, if it is too large. With the trivial character, the weight must be even. */
export function pastReach(level: number, weight: number, character = 1): string | undefined {
  if (character > 1) return pastCharacters(level, weight, character);
  const most = lastLevel(weight);
  if (weight === 2) return undefined;
  const largest = wholeLimit(weight),
    dim = isHeavy(level, weight) && level <= most ? Math.max(...spaceDimensions(level, weight)) : 0;
  return level > most
    ? `In weight ${weight} the level stops at ${most}, not ${level}. Lower the level or the weight.`
    : dim > largest
    ? `Level ${level} has a space of dimension ${dim} in weight ${weight}, whose coefficients are ` +
      `so large that the dimension stops at ${largest}. Lower the level or the weight.`
    : undefined;
}
