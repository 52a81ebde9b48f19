/** The names of curves and classes: the LMFDB's labels, and equations. */
import type { EllipticCurve } from "../algebra/elliptic/conductor.ts";
import { isogenyClass } from "../algebra/elliptic/isogeny_class.ts";
import { InputError, UnprovedError } from "../base/errors.ts";
import { labelAt, letters } from "../qexp/labels.ts";
import { checkLevel } from "./checks.ts";
import { curveOfEquation, excerpt } from "./equation.ts";
import type { FormCurves } from "./form_curves.ts";

/** A label has the `letters` of a class, and perhaps the `number` of one of its curves. */
export type CurveName =
  | { readonly level: number; readonly letters: string; readonly number?: string }
  | { readonly level: number; readonly curve: EllipticCurve };

/** Undefined if it does not try to name a curve or a class. Nothing is searched. */
export function parseCurveName(name: unknown): CurveName | undefined {
  if (Array.isArray(name) || (typeof name === "string" && /[[(=]/.test(name))) {
    const curve = curveOfEquation(name);
    return { level: curve.conductor, curve };
  }
  if (typeof name !== "string") return undefined;
  const [, digits, dot, letters, number] =
    /^(\d{1,15})(\.?)([a-z]{1,9})(\d{1,9})?$/.exec(name.trim().toLowerCase()) ?? [];
  if (digits === undefined) return undefined;
  if (!dot) {
    throw new InputError(
      `${excerpt(name)} is a label of Cremona's, whose order cannot be computed in general. ` +
        `Give the equation, or the LMFDB's label, such as ${digits}.${letters}${number ?? ""}, ` +
        "which may name another curve.",
    );
  }
  checkLevel(Number(digits));
  return { level: Number(digits), letters, number };
}

const span = (first: string, last: string): string =>
  first === last ? first : `${first} to ${last}`;

/** The class with a name, among all those of its conductor. */
export function classNamed(name: CurveName, classes: readonly FormCurves[]): FormCurves {
  const { level } = name;
  if ("curve" in name) {
    const members = isogenyClass(name.curve).curves.map(({ ainvs }) => `${ainvs}`);
    const found = classes.find(({ curve }) => members.includes(`${curve.ainvs}`));
    if (found) return found;
    throw new UnprovedError(`No form of level ${level} was found for [${name.curve.ainvs}].`);
  }
  const label = `${level}.${name.letters}`;
  const found = classes.find((_, i) => labelAt(level, i) === `${level}.2.a.${name.letters}`);
  if (!found) {
    const has = classes.length === 0
      ? "no elliptic curves"
      : span(`${level}.a`, `${level}.${letters(classes.length - 1)}`);
    throw new InputError(`There is no isogeny class ${label}. Conductor ${level} has ${has}.`);
  }
  if (name.number === undefined) return found;
  const labels = found.record().curves.map((curve) => curve.label);
  if (labels.includes(label + name.number)) return found;
  throw new InputError(
    `There is no curve ${label}${name.number}. Its class has ${span(labels[0], labels.at(-1)!)}.`,
  );
}
