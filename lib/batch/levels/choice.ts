/** From the levels, weights and character that are asked for to their spaces. */
import { orbitIndices } from "../../algebra/dirichlet.ts";
import { InputError } from "../../base/errors.ts";
import { counted, plainText, quoted } from "../../base/plain_text.ts";
import type { SpaceName } from "../../names/labels.ts";
import { characterIndex, checkCharacterLevel, isTrivial } from "../../steps/common/characters.ts";
import { whyNoForms, wrongParity } from "../../steps/common/weights.ts";
import { attempt } from "./items.ts";
import { type Kind, levelsIn, type Range } from "./ranges.ts";
import { inOrder, keyAt, spaceAt, type SpaceKey, spacesText } from "./spaces.ts";

/** Some ranges, and what they mean unless they say otherwise. */
export interface Choice {
  readonly ranges: readonly Range[];
  readonly plain?: Kind;
  readonly weights?: readonly number[];
  /** From `characterGiven`. Each level reads it for itself. */
  readonly character?: string;
}

/** Spaces in order and each once, and why some that were asked for are none. */
export interface Chosen {
  readonly keys: SpaceKey[];
  readonly remarks: string[];
}

/** It may refuse a space. */
type Check = (space: Required<SpaceName>) => void;

/** Checks the form of an index, a letter or "all". Only a level can tell whether it names a character. */
export function characterGiven(given: unknown): string {
  const text = typeof given === "object" ? "" : plainText(String(given)).trim().toLowerCase();
  if (/^(\d+\.)?(\d+|[a-z]+)$/.test(text)) return text;
  throw new InputError(
    "A character is one Conrey index such as 4, an orbit's letter such as e, or all, " +
      `not ${text ? quoted(text) : "that"}.`,
  );
}

/** The weights that are asked for, increasing, of either parity. */
export function weightsChosen({ ranges, weights = [2] }: Choice): number[] {
  const chosen = new Set(ranges.map(([, , , detail]) => detail?.weight));
  if (chosen.delete(undefined)) { for (const weight of weights) chosen.add(weight); }
  return ([...chosen] as number[]).sort((a, b) => a - b);
}

/** The levels that are asked for in one weight. If that is weight 2 alone, no range reaches down to level 1. */
export function levelsOfWeight({ ranges, plain, weights = [2] }: Choice, weight: number): number[] {
  const usual = weights.includes(weight) ? weight : undefined;
  const own = ranges.filter(([, , , detail]) => (detail?.weight ?? usual) === weight);
  return levelsIn(own, plain, Math.max(weight, ...weights) > 2 ? 1 : 2);
}

/** The ranges that ask for the trivial character alone, or else all the others. */
function rangesWith(trivial: boolean, { ranges, character }: Choice): Range[] {
  const usual = isTrivial(character);
  return ranges.filter(([, , , own]) => (own?.letter ? own.letter === "a" : usual) === trivial);
}

/** The spaces of those first ranges in one weight, in order. */
export function trivialSpaces(choice: Choice, weight: number): SpaceKey[] {
  if (whyNoForms(weight)) return [];
  const levels = levelsOfWeight({ ...choice, ranges: rangesWith(true, choice) }, weight);
  return weight === 2 ? levels : levels.map((level) => keyAt(level, weight));
}

/** Why one of them has no forms, if all its weights are odd. */
export function oddRemarks(choice: Choice): string[] {
  const { weights = [2] } = choice, usual = weights.every(whyNoForms) ? weights[0] : 2;
  const weight = rangesWith(true, choice).map(([, , , own]) => own?.weight ?? usual)
    .find(whyNoForms);
  return weight ? [whyNoForms(weight)!] : [];
}

/** More than all the spaces within the limits. */
const MAX_SPACES = 2 ** 25;

function checkCount(count: number): void {
  if (count <= MAX_SPACES) return;
  throw new InputError(`That is more than ${MAX_SPACES} spaces. Give fewer levels or weights.`);
}

/** What some ranges ask of one level. */
interface Wish {
  readonly level: number;
  readonly weights: readonly number[];
  readonly character: string;
  /** Whether the level is named by itself, and so must have the character. */
  readonly isNamed: boolean;
}

/** From the highest level down, since that is the likeliest to be refused. */
function wishesOf(choice: Choice): Wish[] {
  const groups = new Map<string, Range[]>();
  for (const range of rangesWith(false, choice)) {
    const name = `${range[3]?.weight} ${range[3]?.letter}`;
    (groups.get(name) ?? groups.set(name, []).get(name)!).push(range);
  }
  return [...groups.values()].flatMap((ranges) => {
    const { weight, letter: character = choice.character! } = ranges[0][3] ?? {};
    const weights = weight ? [weight] : choice.weights ?? [2];
    const levels = levelsOfWeight({ ...choice, ranges }, weights[0]);
    if (levels.length > 0) checkCharacterLevel(levels.at(-1)!);
    const named = new Set(
      ranges.flatMap(([from, to, , own]) => from < to || own?.divisors ? [] : to),
    );
    return levels.map((level) => ({ level, weights, character, isNamed: named.has(level) }));
  }).sort((a, b) => b.level - a.level);
}

/** The least Conrey index of each orbit that is meant. */
function charactersOf({ level, character, isNamed }: Wish): readonly number[] {
  if (character === "all") return orbitIndices(level);
  const read = (): number[] => [characterIndex(level, character)];
  return isNamed ? read() : attempt(read) ?? [];
}

const levelsText = (levels: readonly number[]): string =>
  `${counted(new Set(levels).size, "level")}: ${spacesText(inOrder(levels))}`;

/** The spaces of the ranges that ask for more than the trivial character. */
export function characterSpaces(choice: Choice, check?: Check): Chosen {
  const wishes = wishesOf(choice), keys: SpaceKey[] = [];
  const nameless: number[] = [], empty: number[] = [], given = choice.character;
  let parity = "";
  for (const wish of wishes) {
    const { level, weights } = wish, characters = charactersOf(wish), before = keys.length;
    for (const character of characters) {
      for (const weight of weights) {
        if (wrongParity({ level, weight, character })) continue;
        check?.({ level, weight, character });
        keys.push(keyAt(level, weight, character));
      }
    }
    checkCount(keys.length);
    if (characters.length === 0) nameless.push(level);
    else if (keys.length === before) {
      empty.push(level);
      parity = wrongParity({ level, weight: weights[0], character: characters[0] })!;
    }
  }
  // If no level has it, the highest says which it has.
  if (nameless.length > 0 && nameless.length === wishes.length) characterIndex(nameless[0], given);
  const read = wishes.filter(({ character }) => character === given && given !== "all");
  const remarks = [
    read.length > 1 &&
    `Each level has its own character ${given}, whose order and parity may vary.`,
    nameless.length > 0 && `There is no character ${given} at ${levelsText(nameless)}.`,
    parity + (empty.length > 1 ? ` The parity is wrong at ${levelsText(empty)}.` : ""),
  ];
  return { keys: inOrder(keys), remarks: remarks.filter(Boolean) as string[] };
}

/** Each level and character has the weights of its parity. `check` sees one weight before the next is listed. */
export function spacesIn(choice: Choice, check?: Check): Chosen {
  const others = characterSpaces(choice, check);
  let count = others.keys.length;
  const parts = weightsChosen(choice).map((weight) => {
    const keys = trivialSpaces(choice, weight);
    if (check) { for (const key of keys) check(spaceAt(key)); }
    checkCount(count += keys.length);
    return keys;
  }).concat([others.keys]).filter((keys) => keys.length > 0);
  return {
    keys: parts.length === 1 ? parts[0] : inOrder(parts.flat()),
    remarks: [...new Set([...oddRemarks(choice), ...others.remarks])],
  };
}
