/**
 * The check on a call's options. One object may serve every call, and may hold keys of the caller's
 * own, so a key is refused only if to ignore it would give another result than was asked for.
 */
import { InputError } from "../../base/errors.ts";
import { DEFAULT_MAX_DIM } from "../../base/limits.ts";
import type { StepOptions } from "../../base/progress.ts";
import { distance } from "../../base/suggest.ts";
import { type SpaceName, spaceText } from "../../names/labels.ts";
import { characterIndex, type CharacterOption, isTrivial } from "./characters.ts";
import { weightIn } from "./weights.ts";

interface Option {
  /** The other names that people give it. */
  readonly aliases?: RegExp;
  /** Its default, where that is the same in every call. */
  readonly usual?: unknown;
  /** The one call whose result it decides, if others only take it as a hint. */
  readonly only?: string;
}

/** The options that can change a result. `seed`, `jobs` and the callbacks cannot. */
const DECIDING: Readonly<Record<string, Option>> = {
  maxDim: {
    aliases: /^(max(imum)?)?dim(ension)?s?(max|bound|limit)?$|^max(imum)?deg(ree)?$|^dmax$/,
    usual: DEFAULT_MAX_DIM,
  },
  terms: { aliases: /^prec(ision)?$|^(n|num|number|numberof|max)(terms|coeff?s|coefficients)$/ },
  nu: { aliases: /^ν$/, only: "charpolyMod" },
  ell: { aliases: /^ℓ$/ },
  primes: {},
  eta: { aliases: /^η$/ },
  height: {},
  hecke: {},
  ranks: { usual: false },
  twists: { usual: false },
  quotient: {},
  out: {},
  decompose: { aliases: /^decomposition$/, usual: false },
  squarefree: { usual: false },
  all: { usual: false },
  shard: {},
};

const WEIGHT_KEYS = /^w(ei|ie)g(ht|th)$/;
const CHARACTER_KEYS = /^(char|cha?ra?ch?ter|charorbit|conrey(index)?|nebentypus)$/;

const wordOf = (key: string): string => key.toLowerCase().replace(/[-_\s]/g, "");

const isGiven = (value: unknown): boolean => value !== undefined && value !== null;

/** Whether `word` is a slip for `name`. One new letter turns a short name into another word. */
function isSlip(word: string, name: string): boolean {
  if (distance(word, name) > 1) return false;
  const letters = (text: string): string => [...new Set(text)].sort().join("");
  return name.length > 4 || word === `${name}s` ||
    (name.length === 4 && word.length === 3) || letters(word) === letters(name);
}

/** Of the keys that could mean an option, the nearest to its name does. The rest are the caller's. */
function checkMeant(caller: string, name: string, options: Record<string, unknown>): void {
  const { aliases, usual, only = caller } = DECIDING[name], word = wordOf(name);
  if (only !== caller || isGiven(options[name])) return;
  const [key] = Object.keys(options)
    .filter((key) => isGiven(options[key]) && !WEIGHT_KEYS.test(wordOf(key)))
    .filter((key) => isSlip(wordOf(key), word) || aliases?.test(wordOf(key)))
    .sort((a, b) => distance(wordOf(a), word) - distance(wordOf(b), word));
  if (key === undefined || options[key] === usual) return;
  throw new InputError(`${caller} has no option ${key}. Did you mean ${name}?`);
}

/** Refuses a key that asks for another character than that of the call's forms, or that was meant for the option. */
function checkCharacter(
  caller: string,
  [key, value]: [string, unknown],
  own: SpaceName | undefined,
  isRead: boolean,
): void {
  if (own?.character && own.character > 1) {
    if (characterIndex(own.level, value) === own.character) return;
    throw new InputError(
      `${caller} has no option ${key}: here it works in the ${spaceText(own)}. Remove it.`,
    );
  }
  if (isTrivial(value)) return;
  throw new InputError(
    isRead
      ? `${caller} has no option ${key}. Did you mean character?`
      : `${caller} has no option ${key}: here it works with the trivial character. ` +
        "For another, use newforms, orbits, decompose or dimensions.",
  );
}

/** Refuses a key that asks for another weight than this one, which the call may have read. */
function checkWeightKey(
  caller: string,
  [key, value]: [string, unknown],
  weight: unknown,
  isRead: boolean,
): void {
  if (String(value) === String(weight)) return;
  throw new InputError(
    isRead
      ? `${caller} has no option ${key}. Did you mean weight?`
      : `${caller} has no option ${key}: here it works in weight ${weight}, not ${value}. Remove it.`,
  );
}

/**
 * The options of a public call, checked. `example` has those that the call reads, beyond the two
 * of every step. `list` is the call's next argument: `list.map(step)` passes an index and the list.
 * A call that reads no `weight` or `character` works in the space given last, and refuses a key that asks
 * for another. A weight alone stands for the trivial character.
 */
export function checkOptions<T extends object>(
  caller: string,
  options: T,
  example: Readonly<Record<string, unknown>> = {},
  list?: unknown,
  within: number | SpaceName = 2,
): Partial<T> {
  if (typeof options === "number" && Array.isArray(list)) return {};
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    const [[name, value] = ["seed", 1]] = Object.entries(example);
    throw new InputError(
      `The options of ${caller} must be an object, such as { ${name}: ${JSON.stringify(value)} }.`,
    );
  }
  const space = typeof within === "object" ? within : undefined;
  const readsWeight = "weight" in example, readsCharacter = "character" in example;
  const weight = readsWeight ? weightIn(options) ?? 2 : space?.weight ?? within;
  const hasCharacter = readsCharacter && isGiven((options as CharacterOption).character);
  for (const entry of Object.entries(options).filter(([, value]) => isGiven(value))) {
    const word = wordOf(entry[0]);
    if (WEIGHT_KEYS.test(word)) checkWeightKey(caller, entry, weight, readsWeight);
    if (CHARACTER_KEYS.test(word) && !hasCharacter) {
      checkCharacter(caller, entry, space, readsCharacter);
    }
  }
  for (const name of Object.keys(example)) {
    if (name in DECIDING) checkMeant(caller, name, options as Record<string, unknown>);
  }
  const { onProgress } = options as StepOptions;
  if (onProgress && typeof onProgress !== "function") {
    throw new InputError(`The onProgress of ${caller} must be a function.`);
  }
  return options;
}
