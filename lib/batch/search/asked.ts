/** The stored spaces of the levels, weights and characters that a search asks for, and those that the folder lacks. */
import { sumOf } from "../../base/cost.ts";
import { counted } from "../../base/plain_text.ts";
import { characterIndex, isTrivial } from "../../steps/common/characters.ts";
import { whyNoForms } from "../../steps/common/weights.ts";
import {
  characterGiven,
  characterSpaces,
  type Choice,
  levelsOfWeight,
  oddRemarks,
  trivialSpaces,
  weightsChosen,
} from "../levels/choice.ts";
import { attempt } from "../levels/items.ts";
import { plainKind } from "../levels/levels.ts";
import { commonKind, type Kind, noLevelText, type Range } from "../levels/ranges.ts";
import {
  hasCharacter,
  inOrder,
  levelOf,
  nounOf,
  spaceAt,
  type SpaceKey,
  spacesCount,
  spacesText,
  weightOf,
} from "../levels/spaces.ts";
import type { Warn } from "../levels/thousands.ts";
import { weightsGiven } from "../levels/weights.ts";
import type { Store } from "../store/store.ts";
import type { AnyFilter } from "./filter.ts";

/** What to say of stored levels that lie within the ranges, but are not of their kind. */
function betweenText(keys: readonly SpaceKey[], plain: Kind): string {
  const levels = keys.map(levelOf);
  const noun = nounOf(keys) === "level" ? "composite level" : "other space";
  const [meant, remedy] = plain === "prime"
    ? ["primes", `Add --${commonKind(levels)} for them.`]
    : ["squarefree levels", "For them, give --all in place of --squarefree."];
  return `A range means its ${meant}, so the search leaves out ` +
    `${counted(keys.length, noun)}. ${remedy}`;
}

/** The most weights whose gaps a message names. */
const SHOWN_WEIGHTS = 4;

/** The spaces with a character that a folder holds or was asked for. */
const sweptCharacters = ({ spaces, missing }: Store): SpaceKey[] =>
  [spaces, missing].flatMap((keys) => keys.filter(hasCharacter));

/** Whether a space has the character, as its own level reads that. */
function hasGiven(key: SpaceKey, given = "all"): boolean {
  if (given === "all") return true;
  if (isTrivial(given) || !hasCharacter(key)) return isTrivial(given) && !hasCharacter(key);
  return attempt(() => characterIndex(levelOf(key), given)) === spaceAt(key).character;
}

/** The spaces of a choice, and why some that it asks for are none. */
interface Lister {
  readonly remarks: readonly string[];
  listed(plain: Kind, weight: number): SpaceKey[];
}

/** A choice that names no character means the trivial one, and any that were swept. */
function listerOf(store: Store, choice: Choice): Lister {
  const { keys: named, remarks } = characterSpaces(choice), { character } = choice;
  const swept = sweptCharacters(store);
  const ranges = choice.ranges.filter(([, , , detail]) => !detail?.letter);
  return {
    remarks: [...character === undefined && swept.length > 0 ? [] : oddRemarks(choice), ...remarks],
    listed(plain, weight) {
      const trivial = trivialSpaces({ ...choice, plain }, weight);
      const levels = new Set(
        swept.length > 0 ? levelsOfWeight({ ...choice, ranges, plain }, weight) : [],
      );
      const others = named.concat(swept.filter((key) => levels.has(levelOf(key)))).filter((key) =>
        weightOf(key) === weight
      );
      return (others.length > 0 ? inOrder(trivial.concat(others)) : trivial).filter((key) =>
        hasGiven(key, character)
      );
    },
  };
}

/** The stored spaces among those that are given. A weight is listed at a time, since its levels may be millions. */
function givenSpaces(
  store: Store,
  choice: Choice,
  weights: readonly number[],
  warn: Warn,
): SpaceKey[] {
  const { plain = "prime" } = choice, widest = commonKind(store.spaces.map(levelOf));
  const gaps: { count: number; text: string; noun: string }[] = [];
  const { remarks, listed } = listerOf(store, choice);
  for (const remark of remarks) warn(remark);
  let stored: SpaceKey[] = [], between: SpaceKey[] = [];
  for (const weight of weights) {
    const given = listed(plain, weight), absent = given.filter((key) => !store.has(key));
    const read = new Set(given.filter((key) => store.has(key)));
    if (absent.length > 0) {
      gaps.push({ count: absent.length, text: spacesText(absent), noun: nounOf(absent) });
    }
    stored = stored.concat([...read]);
    between = between.concat(
      listed(widest, weight).filter((key) => store.has(key) && !read.has(key)),
    );
  }
  if (gaps.length > 0) {
    const noun = gaps.every(({ noun }) => noun === "level") ? "level" : "space";
    const texts = gaps.slice(0, SHOWN_WEIGHTS).map(({ text }) => text);
    warn(
      `The folder has no record of ${counted(sumOf(gaps.map(({ count }) => count)), noun)}, ` +
        `which the search leaves out: ${texts.join(", ")}${
          gaps.length > SHOWN_WEIGHTS ? ", …" : ""
        }.`,
    );
  } else if (stored.length + remarks.length === 0 && weights.length > 0) {
    const hasLevel = weights.some((weight) => levelsOfWeight(choice, weight).length > 0);
    warn(hasLevel ? "The folder has no such space." : noLevelText(plain));
  }
  if (between.length > 0) warn(betweenText(between, plain));
  return inOrder(stored);
}

/** All the stored spaces of some weights and of a character. */
function sweptSpaces(
  store: Store,
  weights: readonly number[],
  character: string | undefined,
  warn: Warn,
): SpaceKey[] {
  const isWanted = (key: SpaceKey): boolean =>
    weights.includes(weightOf(key)) && hasGiven(key, character);
  const missing = store.missing.filter(isWanted),
    stored = store.spaces.filter(isWanted),
    swept = store.weights;
  // With no character in the folder or in the filter, an odd weight lacks nothing.
  const isTrivialOnly = character ? isTrivial(character) : sweptCharacters(store).length === 0;
  const possible = weights.filter((weight) => !isTrivialOnly || !whyNoForms(weight));
  const unswept = possible.filter((weight) => !swept.includes(weight));
  if (possible.length === 0 && weights.length > 0) warn(whyNoForms(weights[0])!);
  else if (unswept.length > 0) {
    warn(`The folder has no record of weight ${unswept.join(", ")}, which the search leaves out.`);
  } else if (character && stored.length + missing.length === 0) {
    warn(`The folder has no record of those weights with the character ${character}.`);
  }
  if (missing.length > 0) {
    warn(
      `The sweep is not finished, and lacks ${spacesCount(missing)}, ` +
        `which the search leaves out: ${spacesText(missing)}.`,
    );
  }
  return stored;
}

/** The stored spaces that the filter's levels, weights and character allow. A twist has the weight of its form. */
export function spacesAsked(
  store: Store,
  filter: AnyFilter,
  ranges: readonly Range[] | undefined,
  twistWeight: number | undefined,
  warn: Warn,
): SpaceKey[] {
  const asked = filter.weight === undefined ? undefined : weightsGiven(filter.weight);
  const character = filter.character === undefined ? undefined : characterGiven(filter.character);
  const swept = store.weights, plain = plainKind(filter);
  const usual = asked ?? (twistWeight ? [twistWeight] : swept.length > 0 ? swept : [2]);
  const choice = ranges && { ranges, plain, weights: usual, character };
  const named = choice && choice.ranges.length > 0 ? weightsChosen(choice) : usual;
  const weights = named.filter((weight) =>
    (asked?.includes(weight) ?? true) && (twistWeight ?? weight) === weight
  );
  if (choice) return givenSpaces(store, choice, weights, warn);
  return sweptSpaces(store, asked || twistWeight ? weights : swept, character, warn);
}
