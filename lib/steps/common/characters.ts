/** From a character as a user names it to the least Conrey index of its orbit. */
import { characterOf, leastConjugate, orbitIndices } from "../../algebra/dirichlet.ts";
import { coprimeTo, gcdOf } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { letters, plainText, quoted, shortened } from "../../base/plain_text.ts";
import { CHARACTER_VOLUME } from "../../graph/reach.ts";
import { checkLevel } from "./checks.ts";

/**
 * The option that asks for a character. With it, a result's type is `WithCharacter`.
 *
 * @example
 * ```ts
 * import { type CharacterOption, dimensions } from "@mestre/mestre";
 * const options: CharacterOption = { character: "e" };
 * console.log(dimensions(13, options).conrey_index); // 4
 * ```
 */
export interface CharacterOption {
  /**
   * A Galois orbit of characters modulo the level: the Conrey index of any member, the LMFDB's letter,
   * or a label such as `13.4` or `13.e`. Without it, the character is trivial.
   */
  readonly character: number | string | undefined;
}

/** Whether this names the trivial character, at whatever level. */
export const isTrivial = (given: unknown): boolean =>
  /^((\d+\.)?[1a]|trivial)$/i.test(String(given ?? 1).trim());

/** Refuses a level whose characters are too many to sort. */
export function checkCharacterLevel(level: number): void {
  checkLevel(level);
  if (level <= CHARACTER_VOLUME) return;
  throw new InputError(
    `With a character the level stops at ${CHARACTER_VOLUME}, not ${level}. Give a smaller one.`,
  );
}

const LISTED = 12;

function validCharacters(level: number): string {
  if (level <= 2) return `Level ${level} has only the trivial character, which is 1 or a.`;
  const units = coprimeTo(level), last = letters(orbitIndices(level).length - 1);
  const list = units.length > LISTED ? [...units.slice(0, LISTED - 2), "…", level - 1] : units;
  return `Give a Conrey index prime to ${level} (${list.join(", ")}), ` +
    `or an orbit's letter from a to ${last}.`;
}

export const indexOfLetter = (level: number, letter: string): number | undefined =>
  orbitIndices(level).find((_, i) => letters(i) === letter);

/** The least Conrey index in the orbit that an index, a letter or a label names. It is 1 if none is given. */
export function characterIndex(level: number, given: unknown): number {
  if (isTrivial(given)) return 1;
  checkCharacterLevel(level);
  const text = typeof given === "object" ? "" : plainText(String(given)).trim().toLowerCase();
  const refusal = (cause: string): Error => new InputError(`${cause} ${validCharacters(level)}`);
  const [, modulus = level, index, letter] = /^(?:(\d+)\.)?(?:(\d+)|([a-z]+))$/.exec(text) ?? [];
  if (!(index ?? letter) || (typeof given === "number" && !Number.isInteger(given))) {
    throw refusal(`${text ? quoted(text) : "That"} does not name a character.`);
  }
  if (Number(modulus) !== level) throw refusal(`${quoted(text)} is not of modulus ${level}.`);
  if (text === "all") {
    throw new InputError(`This takes one character, not all. ${validCharacters(level)}`);
  }
  if (letter) {
    const found = indexOfLetter(level, letter);
    if (found) return found;
    throw refusal(`Level ${level} has no orbit of characters ${shortened(letter)}.`);
  }
  const conrey = Number(index);
  if (conrey < level && gcdOf(conrey, level) === 1) return leastConjugate(level, conrey);
  throw refusal(`${shortened(index)} is not a Conrey index modulo ${level}.`);
}

/** Refuses a form with a character, for a call that has no meaning there or is not made for one. */
export function checkNoCharacter(caller: string, name: string, character = 1): void {
  if (character === 1) return;
  throw new InputError(
    `${caller} takes only forms of trivial character, and ${name} has another. ` +
      "With a character, use the form's own methods, heckeEigenvalue or orbits.",
  );
}

/** "the even character 13.4". */
export function characterText(level: number, character: number): string {
  const parity = characterOf(level, character).isOdd ? "odd" : "even";
  return `the ${parity} character ${level}.${character}`;
}
