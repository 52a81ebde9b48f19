/** The checks on a weight, and on a level, a weight and a character together. */
import { characterOf, orbitIndices } from "../../algebra/dirichlet.ts";
import { InputError } from "../../base/errors.ts";
import { MAX_WEIGHT } from "../../base/limits.ts";
import { CHARACTER_VOLUME, pastReach } from "../../graph/reach.ts";
import type { SpaceName } from "../../names/labels.ts";
import { characterIndex, type CharacterOption, characterText } from "./characters.ts";
import { checkInteger, checkLevel } from "./checks.ts";

/**
 * The option that asks for a weight. With it, a coefficient has the type `Integer`, since it may be a bigint.
 *
 * @example
 * ```ts
 * import { newforms, type WeightOption } from "@mestre/mestre";
 * const options: WeightOption = { weight: 12 };
 * console.log(newforms(1, options)[0].trace(2)); // −24
 * ```
 */
export interface WeightOption {
  /** The weight k, from 2 to 200. Without it, the weight is 2. An odd weight needs an odd character. */
  readonly weight: number | undefined;
}

/** The weight that some options ask for, if they do. It is not yet checked. */
export function weightIn(options: object): number | undefined {
  const { weight } = options as Partial<WeightOption>;
  return String(weight) === "2" ? 2 : weight ?? undefined;
}

/** Refuses anything but a whole number from 2 to `MAX_WEIGHT`. */
export function checkWeight(weight: number): void {
  if (weight === 1) {
    throw new InputError(
      "Forms of weight 1 do not occur on graphs or modular symbols, so mestre cannot find them. " +
        `Give a weight from 2 to ${MAX_WEIGHT}.`,
    );
  }
  checkInteger("The weight", weight, 2, MAX_WEIGHT);
}

/** Why a weight has no forms of trivial character at any level, if it has none. */
export function whyNoForms(weight: number): string | undefined {
  if (weight % 2 === 0) return undefined;
  return `There are no forms of odd weight, such as ${weight}, with trivial character: ` +
    "the matrix -1 would send f to -f.";
}

/** Why a space has no forms, if its character and its weight differ in parity. It must not reach the stages. */
export function wrongParity({ level, weight, character = 1 }: SpaceName): string | undefined {
  if (character === 1) return whyNoForms(weight);
  if (characterOf(level, character).isOdd === (weight % 2 === 1)) return undefined;
  return `There are no forms of ${weight % 2 === 1 ? "odd" : "even"} weight, such as ${weight}, ` +
    `with ${characterText(level, character)}: the matrix -1 would send f to -f.`;
}

/** Refuses a level or a weight that is none, and a space that is too large. The character is from `characterIndex`. */
export function checkSpace(level: number, weight: number, character = 1): void {
  checkLevel(level);
  checkWeight(weight);
  const isEmpty = wrongParity({ level, weight, character }) !== undefined;
  const refusal = isEmpty ? undefined : pastReach(level, weight, character);
  if (refusal) throw new InputError(refusal);
}

/** For `checkOptions`, in a call that reads both. */
export const SPACE_OPTIONS = { weight: 4, character: "b" };

/** The space at a level that some options ask for, of whatever size. */
export function spaceIn(level: number, options: object): Required<SpaceName> {
  const weight = weightIn(options) ?? 2, { character } = options as Partial<CharacterOption>;
  checkWeight(weight);
  return { level, weight, character: characterIndex(level, character) };
}

/** Whether the stages take this weight and character at a level that is within the limit. */
export function isReached(level: number, weight: number, character = 1): boolean {
  const isCharacter = character === 1 ||
    (level <= CHARACTER_VOLUME && orbitIndices(level).includes(character));
  return Number.isInteger(weight) && weight >= 2 && weight <= MAX_WEIGHT && isCharacter &&
    !wrongParity({ level, weight, character }) && !pastReach(level, weight, character);
}
