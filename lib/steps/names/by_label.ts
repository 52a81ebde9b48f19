/** A form or a larger orbit from its label. */
import { characterOf } from "../../algebra/dirichlet.ts";
import { isPrime, totient } from "../../algebra/primes.ts";
import { InputError, UnprovedError } from "../../base/errors.ts";
import { DEFAULT_MAX_DIM, MAX_DIM } from "../../base/limits.ts";
import { capitalised } from "../../base/plain_text.ts";
import type { Integer } from "../../base/record.ts";
import { checkFactorable } from "../../decompose.ts";
import { newDimension } from "../../graph/trace_formula.ts";
import { type Label, spaceLabel } from "../../names/labels.ts";
import type { AnyOrbit } from "../../orbits/level_orbits.ts";
import { LABEL_TERMS } from "../../qexp/labels.ts";
import type { AnyForm } from "../forms/types.ts";
import { spaceNewforms } from "../stages/levels.ts";
import type { ExpansionOptions } from "../stages/q_expansion.ts";

interface Labelled {
  readonly label: string;
  readonly dim: number;
}

const spaceName = (label: Label): string =>
  label.weight === 2 && !label.character
    ? `level ${label.level}`
    : `the space ${spaceLabel(label)}`;

function labelsText(orbits: readonly Labelled[]): string {
  const labels = orbits.map(({ label }) => label);
  return labels.length > 12 ? `${labels[0]} to ${labels.at(-1)}` : labels.join(", ");
}

/** For a label that is not among all the orbits of its level. */
function noSuchForm(label: Label, orbits: readonly Labelled[]): InputError {
  const { text } = label, space = spaceName(label);
  return new InputError(
    orbits.length === 0
      ? `There is no form ${text}: ${space} has no newforms.`
      : `There is no form ${text}. ${capitalised(space)} has ${labelsText(orbits)}.`,
  );
}

/** For a label that is not among `forms`, which are all those of its level up to `MAX_DIM`. */
function notSmall(label: Label, forms: readonly AnyForm[], sequel: string): InputError {
  const within = forms.length > 0 ? labelsText(forms) : "none";
  return new InputError(
    `${label.text} is not a form of dimension at most ${MAX_DIM}, the limit for coefficients. ` +
      `Up to that dimension, ${spaceName(label)} has ${within}. ${sequel}`,
  );
}

/**
 * Old letters followed Sage, which orders the orbits of one dimension by their traces at primes. Today
 * every n counts, and the two orders can differ unless the forms are rational. With a character Sage took
 * its traces down to the character's field only, so none of ours decides.
 */
function checkOldLetter<T extends Labelled>(
  { old, character }: Label,
  form: T,
  forms: readonly T[],
  tracesOf: (form: T) => readonly Integer[],
): void {
  if (form.dim === 1 && !character) return;
  const order = (other: T, counts: (n: number) => boolean): number => {
    const f = tracesOf(form), g = tracesOf(other);
    const i = f.findIndex((trace, i) => counts(i + 1) && i < g.length && trace !== g[i]);
    return i < 0 ? NaN : f[i] < g[i] ? -1 : 1;
  };
  const doubtful = forms.filter((other) =>
    other.dim === form.dim && (character || order(other, isPrime) !== order(other, () => true))
  );
  // The form has no order against itself, and so is one of them.
  if (doubtful.length === 1) return;
  throw new InputError(
    `${old} is an old label, and the old order ${
      character ? "may differ" : "differs"
    } from today's among ` +
      `${
        doubtful.map(({ label }) => label).join(", ")
      }. Compare their traces, and give today's label.`,
  );
}

/** Each character of the orbit has an equal share of the embeddings. */
function checkEmbedding(
  { level, embedding = 1, conrey = 1 }: Label,
  { label, dim }: Labelled,
): void {
  const count = conrey > 1 ? dim / totient(characterOf(level, conrey).order) : dim;
  if (embedding >= 1 && embedding <= count) return;
  const start = `${label}.${conrey}`,
    all = count === 1 ? `only ${start}.1` : `${start}.1 to ${start}.${count}`;
  throw new InputError(`There is no such embedding: ${label} has ${all}.`);
}

/** The one that a label names, if it is among all the orbits of its level up to some dimension. */
function lookUp<T extends Labelled>(
  name: Label,
  orbits: readonly T[],
  tracesOf: (orbit: T) => readonly Integer[],
): T | undefined {
  const named = orbits.find(({ label }) => label === name.text);
  if (named && name.old) checkOldLetter(name, named, orbits, tracesOf);
  if (named) checkEmbedding(name, named);
  return named;
}

/** All the forms of one space up to a dimension that has these labels, or else up to `MAX_DIM`. */
export function formsWith(labels: readonly Label[], options: ExpansionOptions): readonly AnyForm[] {
  const { level, weight, character } = labels[0], { terms, seed, onProgress } = options;
  const search = (maxDim: number): readonly AnyForm[] =>
    spaceNewforms({ level, weight, character }, { maxDim, terms, seed, onProgress });
  const forms = search(DEFAULT_MAX_DIM);
  // Labels rise with the dimension, so a later label is a larger orbit's.
  const isEnough = labels.every(({ text }) => forms.some(({ label }) => label === text));
  return isEnough ? forms : search(MAX_DIM);
}

/** The form of a label among those of {@linkcode formsWith}. Undefined if the label may be a larger orbit's. */
export function smallForm(label: Label, forms: readonly AnyForm[]): AnyForm | undefined {
  const form = lookUp(label, forms, ({ labelTraces }) => labelTraces!);
  if (
    form ||
    forms.reduce(
        (left, { dim }) => left - dim,
        newDimension(label.level, label.weight, label.character),
      ) > 0
  ) {
    return form;
  }
  throw noSuchForm(label, forms);
}

/** For a caller that needs coefficients, when {@linkcode smallForm} gives none. */
export function refuseLarge(label: Label, forms: readonly AnyForm[]): never {
  throw notSmall(label, forms, "Use orbits for the labels and traces of its larger orbits.");
}

/** The orbit of a label for which {@linkcode smallForm} gives no form. */
export function largeOrbit(
  label: Label,
  forms: readonly AnyForm[],
  orbitsAt: (level: number) => readonly AnyOrbit[],
): AnyOrbit {
  try {
    if (!label.character) checkFactorable(label.level, label.weight);
  } catch (error) {
    throw error instanceof UnprovedError ? notSmall(label, forms, error.message) : error;
  }
  const orbits = orbitsAt(label.level);
  const orbit = lookUp(label, orbits, ({ among, place }) => among.traces(place, LABEL_TERMS));
  if (orbit) return orbit;
  throw noSuchForm(label, orbits);
}
