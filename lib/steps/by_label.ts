/** A form from its label. */
import { sumOf } from "../base/cost.ts";
import { InputError, UnprovedError } from "../base/errors.ts";
import { DEFAULT_MAX_DIM, MAX_DIM } from "../base/limits.ts";
import type { StepOptions } from "../base/progress.ts";
import type { SpaceRecord } from "../base/record.ts";
import { decomposeSpaces, isQuick } from "../decompose.ts";
import { signsIn } from "../graph/level.ts";
import { labelAt } from "../qexp/labels.ts";
import { checkLevel } from "./checks.ts";
import { levelRecord } from "./forms.ts";
import { newforms } from "./levels.ts";
import type { ExpansionOptions } from "./q_expansion.ts";
import type { Newform } from "./types.ts";

export interface Label {
  readonly level: number;
  /** As a record has it. */
  readonly text: string;
}

/** Refuses all that cannot be a label, without computing anything. */
export function parseLabel(label: string): Label {
  const example = "such as 389.2.a.a";
  if (typeof label !== "string") {
    throw new InputError(`A label is a string, ${example}. For all of a level, use newforms.`);
  }
  const shown = JSON.stringify(label.length > 40 ? `${label.slice(0, 40)}…` : label);
  const [, digits, weight, character, orbit] =
    /^(\d{1,15})(?:\.(\d+)\.([a-z]+)(?:\.([a-z]{1,9}))?)?$/.exec(label.trim().toLowerCase()) ?? [];
  if (digits === undefined) {
    throw new InputError(`${shown} is not the LMFDB's label of a newform, ${example}.`);
  }
  if (weight !== undefined && (weight !== "2" || character !== "a")) {
    throw new InputError(
      `The label ${shown} is not of weight 2 and trivial character, ${example}.`,
    );
  }
  const level = Number(digits);
  checkLevel(level);
  if (orbit !== undefined) return { level, text: `${level}.2.a.${orbit}` };
  throw new InputError(
    `${shown} names a whole level. Give a form's label, such as ${
      labelAt(level, 0)
    }, or use newforms.`,
  );
}

/** The most orbits above `MAX_DIM` that a space can have. */
const roomIn = (space: SpaceRecord): number => Math.floor(space.remaining_dim / (MAX_DIM + 1));

/** How many orbits are above `MAX_DIM`, if that can be proved without a wait. */
function largeOrbits(
  level: number,
  spaces: readonly SpaceRecord[],
  options: StepOptions,
): number | undefined {
  const open = spaces.filter((space) => roomIn(space) > 1);
  const single = spaces.filter((space) => roomIn(space) === 1).length;
  if (open.length === 0) return single;
  if (!isQuick(level, sumOf(open.map(({ dim }) => dim)))) return undefined;
  try {
    const dims = decomposeSpaces(level, open.map(signsIn), options).flatMap((s) => s.orbit_dims);
    return single + dims.filter((dim) => dim > MAX_DIM).length;
  } catch (error) {
    if (error instanceof UnprovedError) return undefined;
    throw error;
  }
}

/** The labels from one place up to another, which is left out. */
function labelsText(level: number, from: number, to: number): string {
  const labels = Array.from({ length: to - from }, (_, i) => labelAt(level, from + i));
  return labels.length > 12 ? `${labels[0]} to ${labels.at(-1)}` : labels.join(", ");
}

/** Why a label is not among `forms`, which are all those of its level up to `MAX_DIM`. */
function refusal(
  { level, text }: Label,
  forms: readonly Newform[],
  options: StepOptions,
): InputError {
  const { spaces } = levelRecord(forms), small = forms.length;
  const isAmong = (count: number): boolean =>
    Array.from({ length: count }, (_, i) => labelAt(level, small + i)).includes(text);
  // Each space with something left has an orbit above the limit, and may have more.
  const fewest = spaces.filter((space) => space.remaining_dim > 0).length;
  const count = isAmong(fewest) ? fewest : largeOrbits(level, spaces, options);
  const within = small > 0
    ? `Up to that dimension, level ${level} has ${labelsText(level, 0, small)}. `
    : "";
  if (count === undefined && !isAmong(sumOf(spaces.map(roomIn)))) {
    return new InputError(
      `There is no form ${text}, even of dimension above ${MAX_DIM}. ${within}`.trimEnd(),
    );
  }
  if (count === undefined || isAmong(count)) {
    const names = count === undefined ? "names no form, or one" : "is an orbit";
    return new InputError(
      `${text} ${names} of dimension above ${MAX_DIM}, the limit for coefficients. ${within}` +
        "Use decompose for the dimensions of larger orbits.",
    );
  }
  if (small + count === 0) {
    return new InputError(`There is no form ${text}: level ${level} has no newforms.`);
  }
  const lists = [
    ...small > 0 ? [labelsText(level, 0, small)] : [],
    ...count > 0
      ? [`${labelsText(level, small, small + count)}, of dimension above ${MAX_DIM}`]
      : [],
  ];
  return new InputError(`There is no form ${text}. Level ${level} has ${lists.join("; and ")}.`);
}

/** All the forms of one level up to a dimension that has these labels, from as few searches as will do. */
export function formsWith(labels: readonly Label[], options: ExpansionOptions): readonly Newform[] {
  const { level } = labels[0], { terms, seed, onProgress } = options;
  const search = (maxDim: number): readonly Newform[] =>
    newforms(level, { maxDim, terms, seed, onProgress });
  let forms = search(DEFAULT_MAX_DIM);
  const named = ({ text }: Label): Newform | undefined => forms.find(({ label }) => label === text);
  // Labels rise with the dimension, so a later label is a larger orbit's.
  if (!labels.every(named)) forms = search(MAX_DIM);
  const unknown = labels.find((label) => !named(label));
  if (unknown) throw refusal(unknown, forms, { seed, onProgress });
  return forms;
}
