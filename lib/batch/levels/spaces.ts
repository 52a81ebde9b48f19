/** Spaces of newforms, each of a level, a weight and an orbit of characters, and how messages name them. */
import { orbitIndices } from "../../algebra/dirichlet.ts";
import { counted, letters } from "../../base/plain_text.ts";
import type { CharacterKeys } from "../../base/record.ts";
import type { SpaceName } from "../../names/labels.ts";
import { levelRange, type Range, rangesOf, rangesText, withDetail } from "./ranges.ts";

/**
 * A space as one number, since a sweep may hold millions. In weight 2 with trivial character it is the level. A
 * character goes by its letter, so that spaces are sorted and named with no work on the level's characters.
 */
export type SpaceKey = number;

/** A space as records, tags and tasks name it. Weight 2 and the trivial character go without saying. */
export interface SpaceTag {
  readonly level: number;
  readonly weight?: number;
  /** Its label. */
  readonly space?: string;
}

/** The first is above every level, and the second above every level in every weight. */
const WEIGHT_STRIDE = 2 ** 25, LETTER_STRIDE = 2 ** 33;

const packed = (level: number, weight: number, place: number): SpaceKey =>
  level + (weight - 2) * WEIGHT_STRIDE + place * LETTER_STRIDE;

/** The inverse of `letters`. */
const placeOf = (letter: string): number =>
  [...letter].reduce((place, digit) => 26 * place + digit.charCodeAt(0) - 97, 0);

export const keyOf = ({ level, weight = 2, space }: SpaceTag): SpaceKey =>
  packed(level, weight, space ? placeOf(space.slice(space.lastIndexOf(".") + 1)) : 0);

/** The character is the least Conrey index of its orbit. */
export const keyAt = (level: number, weight = 2, character = 1): SpaceKey =>
  packed(level, weight, character > 1 ? orbitIndices(level).indexOf(character) : 0);

/** The space at which a range starts, by what it says itself. */
export const firstKey = ([level, , , { weight = 2, letter = "a" } = {}]: Range): SpaceKey =>
  packed(level, weight, placeOf(letter));

export const levelOf = (key: SpaceKey): number => key % WEIGHT_STRIDE;

export const weightOf = (key: SpaceKey): number =>
  2 + Math.floor(key % LETTER_STRIDE / WEIGHT_STRIDE);

export const hasCharacter = (key: SpaceKey): boolean => key >= LETTER_STRIDE;

/** Whether it has weight 2 and trivial character, and so goes by its level. */
export const isLevel = (key: SpaceKey): boolean => key < WEIGHT_STRIDE;

const placeIn = (key: SpaceKey): number => Math.floor(key / LETTER_STRIDE);

export const spaceAt = (key: SpaceKey): Required<SpaceName> => ({
  level: levelOf(key),
  weight: weightOf(key),
  character: hasCharacter(key) ? orbitIndices(levelOf(key))[placeIn(key)] : 1,
});

export const labelOf = (key: SpaceKey): string =>
  `${levelOf(key)}.${weightOf(key)}.${letters(placeIn(key))}`;

export const tagOf = (key: SpaceKey): SpaceTag =>
  isLevel(key) ? { level: key } : {
    level: levelOf(key),
    weight: weightOf(key),
    ...hasCharacter(key) && { space: labelOf(key) },
  };

/** By level, weight and character. */
export const bySpace = (a: SpaceKey, b: SpaceKey): number =>
  levelOf(a) - levelOf(b) || weightOf(a) - weightOf(b) || a - b;

/** Sorted, and each once. */
export const inOrder = (keys: readonly SpaceKey[]): SpaceKey[] =>
  keys.toSorted(bySpace).filter((key, i, all) => key !== all[i - 1]);

/** The weights that occur, increasing. */
export function weightsOf(keys: readonly SpaceKey[]): number[] {
  const weights = new Set<number>();
  for (const key of keys) weights.add(weightOf(key));
  return [...weights].sort((a, b) => a - b);
}

/** Ranges that hold exactly these spaces, which are in order: weight by weight, and then a label for each character. */
export function spaceRanges(keys: readonly SpaceKey[]): Range[] {
  const trivial = keys.filter((key) => !hasCharacter(key));
  return weightsOf(trivial).flatMap((weight) =>
    rangesOf(trivial.filter((key) => weightOf(key) === weight).map(levelOf))
      .map((range) => weight === 2 ? range : withDetail(range, { weight }))
  ).concat(
    keys.filter(hasCharacter).map((key) =>
      withDetail(levelRange(levelOf(key)), { weight: weightOf(key), letter: letters(placeIn(key)) })
    ),
  );
}

/** Spaces in order for a message, cut short after a few ranges. */
export const spacesText = (keys: readonly SpaceKey[]): string => rangesText(spaceRanges(keys));

/** What a message calls one of these. */
export const nounOf = (keys: readonly SpaceKey[]): "level" | "space" =>
  keys.every(isLevel) ? "level" : "space";

/** "3 levels", or "3 spaces". */
export const spacesCount = (keys: readonly SpaceKey[]): string =>
  counted(keys.length, nounOf(keys));

/** "389", or "5.4.a". */
export const keyText = (key: SpaceKey): string => isLevel(key) ? `${key}` : labelOf(key);

/** "Level 389", or "Space 5.4.a", to begin a sentence. */
export const spaceTitle = (space: SpaceTag): string =>
  `${isLevel(keyOf(space)) ? "Level" : "Space"} ${keyText(keyOf(space))}`;

/** The same for a record, with any character. */
export function recordTitle(record: SpaceTag & Partial<CharacterKeys>): string {
  const { level, conrey_index, char_order } = record;
  return spaceTitle(record) +
    (conrey_index ? `, character ${level}.${conrey_index} of order ${char_order}` : "");
}
