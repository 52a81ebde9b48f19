/** What an export format consists of. */
import { isPrime } from "../../algebra/primes.ts";
import type { CharacterKeys, Integer, NewformRecord } from "../../base/record.ts";
import { hasCharacter, type SpaceKey, type SpaceTag } from "../levels/spaces.ts";
import type { Omissions } from "../omissions.ts";
import type { AnyStored } from "../store/stored_record.ts";

/** An export is `head`, then the text of each space in order, then any `tail`. */
export interface Format<R = AnyStored> {
  readonly head: string;
  level(record: R): string;
  /** Says what is left out, if the format has a place for that. */
  tail?(omissions: Omissions): string;
}

/** What a format must know in advance of the records. */
export interface Scope {
  readonly weights: readonly number[];
  /** Whether there is a place for the weight. An export of weight 2 and trivial character has none. */
  readonly weighted: boolean;
  /** The same for the character. */
  readonly characters: boolean;
  /** What a script says as it is loaded, even if it has every space. */
  readonly remarks: readonly string[];
}

/** The same for forms. */
export interface Contents extends Scope {
  /** Whether all are of prime level and weight 2. Then there is no place for each w_q. */
  readonly prime: boolean;
  readonly maxDim: number;
}

/** The spaces of an export, and all the weights that were asked for. */
interface Spaces {
  readonly keys: readonly SpaceKey[];
  readonly weights: readonly number[];
  readonly remarks?: readonly string[];
}

export function scopeOf({ keys, weights, remarks = [] }: Spaces): Scope {
  const characters = keys.some(hasCharacter);
  return { weights, weighted: characters || weights.some((k) => k > 2), characters, remarks };
}

export function contentsOf(spaces: Spaces, maxDim: number): Contents {
  const scope = scopeOf(spaces);
  return { ...scope, prime: !scope.weighted && spaces.keys.every(isPrime), maxDim };
}

export type FormatFor = (contents: Contents) => Format;

export type NamedSpace = SpaceTag & Partial<CharacterKeys>;

/** The keys that name the space of each row or entry. Those that have a place are given for every space. */
export const spaceKeys = (
  { weighted, characters }: Scope,
  { level, weight = 2, char_order = 1, conrey_index = 1 }: NamedSpace,
): Record<string, number> => (
  { level, ...weighted && { weight }, ...characters && { char_order, conrey_index } }
);

/** How a script's function names the space that it looks up. */
export interface Lookup {
  /** The weight that it means if it is given only a level is the only one, or else 2. */
  readonly parameters: readonly { name: string; usual?: number; words: string }[];
  /** Their values for a space. */
  values(space: NamedSpace): number[];
}

export function lookupOf({ weights, weighted, characters }: Scope): Lookup {
  const count = characters ? 3 : weighted ? 2 : 1;
  return {
    parameters: [
      { name: "N", words: "level " },
      { name: "k", usual: weights.length === 1 ? weights[0] : 2, words: " in weight " },
      { name: "c", usual: 1, words: " with character " },
    ].slice(0, count),
    values: ({ level, weight = 2, conrey_index = 1 }) =>
      [level, weight, conrey_index].slice(0, count),
  };
}

/** The same in a script's own language. */
export interface SpaceWords {
  readonly parameters: string;
  readonly key: string;
  /** The code that makes its error name the space. */
  readonly words: string;
  /** The key of a given space. */
  keyOf(space: NamedSpace): string;
}

/** A script's first line. */
export const formsHeading = ({ maxDim, weighted }: Contents): string =>
  `${weighted ? "Newforms" : "Weight 2 newforms"} in Galois orbits of dimension ` +
  `at most ${maxDim}, from mestre.`;

export const orbitsHeading = ({ weighted, characters }: Scope): string =>
  `Every Galois orbit of ${
    characters
      ? "newforms of some spaces"
      : weighted
      ? "newforms of some levels and weights"
      : "weight 2 newforms of some levels"
  }, from mestre.`;

/** A form with the keys that a composite level adds, which at a prime level go without saying. */
export function withAllKeys(level: number, form: NewformRecord<Integer>): NewformRecord<Integer> {
  if (form.hecke_ring_index_proved !== undefined) return form;
  const atkin_lehner_eigenvals = [[level, form.fricke_eigenval]] as const;
  return { ...form, atkin_lehner_eigenvals, hecke_ring_index_proved: true };
}
