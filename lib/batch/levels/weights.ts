/** Weights, read as people type them. */
import { InputError } from "../../base/errors.ts";
import { MAX_WEIGHT } from "../../base/limits.ts";
import { plainText, quoted } from "../../base/plain_text.ts";
import { checkWeight } from "../../steps/common/weights.ts";
import { parseWhole } from "./numbers.ts";

const increasing = (weights: readonly number[]): number[] =>
  [...new Set(weights)].sort((a, b) => a - b);

/** A range may start at 1, and then starts at 2. */
function parseWord(word: string): number[] {
  const ends = word.split(/\.{2,3}|(?<=\d)-/).map(parseWhole), [from, to = from] = ends;
  if (ends.length > 2 || ends.includes(undefined) || from === undefined || to === undefined) {
    throw new InputError(
      `Weights are a number, a list or a range, such as 4, 4,6 or 2..12, not ${quoted(word)}.`,
    );
  }
  if (from > to && from <= MAX_WEIGHT) {
    throw new InputError(`The range ${quoted(word)} runs backwards. Write ${to}..${from}.`);
  }
  for (const end of from === 1 ? [to] : [from, to]) checkWeight(end);
  return Array.from({ length: to - from + 1 }, (_, i) => from + i).filter((k) => k > 1);
}

/** Increasing weights, of either parity. Every comma separates. */
export function parseWeights(text: string): number[] {
  const words = plainText(text).replace(/\s+/g, " ").replace(/ ?(\.{2,3}|-) ?/g, "$1")
    .split(/[ ,;]/).filter(Boolean);
  return increasing((words.length > 0 ? words : [text]).flatMap(parseWord));
}

/** The weights that a library call is given, as a number, a list or text. */
export function weightsGiven(weight: number | string | Iterable<number>): number[] {
  if (typeof weight === "string") return parseWeights(weight);
  const list = typeof weight === "object" && Symbol.iterator in weight ? [...weight] : [weight];
  if (list.length === 0) throw new InputError("The list of weights is empty. Give one, such as 4.");
  for (const each of list) checkWeight(each as number);
  return increasing(list as number[]);
}
