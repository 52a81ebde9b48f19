/** Between forms and curves, by a label of either or by an equation. */
import type { ClassRecord } from "../../base/curve_record.ts";
import { once } from "../../base/once.ts";
import type { StepOptions } from "../../base/progress.ts";
import type { Integer, WithCharacter } from "../../base/record.ts";
import { RECORDED_TERMS } from "../../curves/recorded.ts";
import { defaultTerms, hasCurves } from "../../graph/level.ts";
import { type Label, type Name, spaceNamed } from "../../names/labels.ts";
import { classNamed } from "../../names/named_class.ts";
import type { CharacterOption } from "../common/characters.ts";
import { checkTerms } from "../common/checks.ts";
import { checkOptions } from "../common/options.ts";
import type { WeightOption } from "../common/weights.ts";
import {
  checkCurveSpace,
  curvesOfForm,
  curvesOfForms,
  type FormCurves,
  rationalForm,
  rationalForms,
} from "../curves/form_curves.ts";
import { withTerms } from "../forms/more_terms.ts";
import type { AnyForm, Newform } from "../forms/types.ts";
import { newforms } from "../stages/levels.ts";
import type { ExpansionOptions } from "../stages/q_expansion.ts";
import { formsWith, refuseLarge, smallForm } from "./by_label.ts";
import { parseName } from "./names.ts";

export interface NamedForm {
  readonly form: AnyForm;
  /** All the forms of its level, up to its dimension at least. */
  readonly forms: readonly AnyForm[];
  /** Undefined unless the form is rational, of weight 2 and of trivial character. They are found when they are first asked for. */
  curves(): FormCurves | undefined;
}

/**
 * The forms that some names of one space mean, from as few searches as will do. `larger` answers for a label
 * that is past the forms with coefficients.
 */
export function namedForms<T>(
  names: readonly Name[],
  options: ExpansionOptions,
  larger: (label: Label, forms: readonly AnyForm[]) => T,
): (NamedForm | T)[] {
  const { seed, onProgress } = options, labels = names.filter((name) => "text" in name);
  const { level, weight, character } = spaceNamed(names[0]);
  const usual = defaultTerms(level, weight, character), { terms = usual } = options;
  checkTerms(terms, level, weight, character);
  // Only the forms that are named get more than the usual terms.
  const isLong = hasCurves(weight, character) && terms > Math.max(usual, RECORDED_TERMS);
  const first = { terms: isLong ? RECORDED_TERMS : terms, seed, onProgress };
  const forms = labels.length > 0
    ? formsWith(labels, first)
    : newforms(level, { ...first, maxDim: 1 });
  const classes = once(() => curvesOfForms(forms, { seed, onProgress }));
  const meant = names.map((name) =>
    "text" in name ? smallForm(name, forms) : classNamed(name, classes()).form
  );
  const short = [...new Set(meant.filter((form) => form !== undefined))];
  const long = isLong ? withTerms(short, terms, { seed, onProgress }) : short;
  return meant.map((form, i) =>
    form
      ? {
        form: long[short.indexOf(form)],
        forms,
        curves: () => form.dim === 1 ? classes()[forms.indexOf(form)] : undefined,
      }
      : larger(names[i] as Label, forms)
  );
}

/**
 * The form with a label that has a character, in any weight.
 *
 * @example
 * ```ts
 * import { newform } from "@mestre/mestre";
 * console.log(newform("7.3.b.a")); // q - 3*q^2 + 5*q^4 + …
 * ```
 */
export function newform<Letter extends string, Orbit extends string>(
  name:
    & `${bigint}.${bigint}.${Letter}.${Orbit}`
    & (string extends Letter ? never
      : Letter extends "a" | "A" | "1" | "1a" ? never
      : unknown),
  options?: ExpansionOptions & Partial<WeightOption & CharacterOption>,
): WithCharacter<Newform<Integer>>;
/**
 * The form with a label of a weight above 2. A coefficient past 2⁵³ − 1 is a bigint.
 *
 * @example
 * ```ts
 * import { newform } from "@mestre/mestre";
 * console.log(newform("1.12.a.a")); // q - 24*q^2 + 252*q^3 - …
 * ```
 */
export function newform<
  Name extends `${bigint}.${
    | 4
    | 6
    | 8
    | `${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}${bigint}`}.a.${string}`,
>(
  // A name of the type `any` must not fit.
  name: Name & (unknown extends Name ? never : unknown),
  options?: ExpansionOptions & Partial<WeightOption>,
): Newform<Integer>;
/** Only options of the type `any` fit here. TypeScript takes them to ask for weight 2 and the trivial character. */
export function newform(
  name: string | readonly (number | bigint | string)[],
  options: StepOptions & Record<"weight" | "character", never>,
): Newform;
/**
 * The form with a label that must have this `character`. The option tells TypeScript that the form may
 * have no signs, where the label is not written out.
 *
 * @example
 * ```ts
 * import { newform } from "@mestre/mestre";
 * for (const character of ["d", "f"]) console.log(newform(`13.3.${character}.a`, { character }).dim);
 * ```
 */
export function newform(
  name: string,
  options: ExpansionOptions & CharacterOption & Partial<WeightOption>,
): WithCharacter<Newform<Integer>>;
/**
 * The form with a label that must have this `weight`. The option tells TypeScript that the coefficients may
 * be bigints, where the label is not written out.
 *
 * @example
 * ```ts
 * import { newform } from "@mestre/mestre";
 * for (const weight of [16, 18]) console.log(newform(`1.${weight}.a.a`, { weight }).trace(2));
 * ```
 */
export function newform(
  name: string | readonly (number | bigint | string)[],
  options: ExpansionOptions & WeightOption,
): Newform<Integer>;
/**
 * The form with one of the LMFDB's labels, up to dimension 20, or the form of an elliptic curve. Name
 * a curve by a label such as `37.a` or `37.a1`, or by any equation over ℚ. The address of the
 * LMFDB's page will do too, and is not fetched. For a label that names nothing, the error lists those
 * that exist up to dimension 20. `orbits` gives the larger ones, without their coefficients.
 *
 * @example
 * ```ts
 * import { newform } from "@mestre/mestre";
 * console.log(newform("389.2.a.b", { terms: 1000 }));
 * console.log(newform("37.a1").label, newform([0, 0, 0, -1, "1/4"]).label); // both 37.2.a.a
 * ```
 */
export function newform(
  name: string | readonly (number | bigint | string)[],
  options?: ExpansionOptions,
): Newform;
export function newform(name: unknown, options: ExpansionOptions = {}): AnyForm {
  const parsed = parseName(name);
  options = checkOptions("newform", options, { terms: 1000 }, arguments[2], spaceNamed(parsed));
  return namedForms([parsed], options, refuseLarge)[0].form;
}

/**
 * All the elliptic curves of a rational form of weight 2. Give the form, or anything by which {@linkcode newform}
 * knows it. The proof needs the other rational forms of the level, so it searches the level again.
 *
 * @example
 * ```ts
 * import { isogenyClass, newform } from "@mestre/mestre";
 * console.log(isogenyClass(newform("11.2.a.a")));
 * console.log(isogenyClass("y^2 = x^3 - x").label); // 32.a
 * ```
 */
export function isogenyClass(
  of: Newform | string | readonly (number | bigint | string)[],
  options: StepOptions = {},
): ClassRecord {
  const { seed, onProgress } = checkOptions("isogenyClass", options, {}, arguments[2]);
  const step = { seed, onProgress };
  if (typeof of !== "string" && !Array.isArray(of)) {
    return curvesOfForm(rationalForm("isogenyClass", of as Newform), step).record();
  }
  const name = parseName(of);
  if (!("text" in name)) {
    return classNamed(name, curvesOfForms(rationalForms(name.level, step), step)).record();
  }
  checkCurveSpace(name.text, name);
  const [{ form, curves }] = namedForms([name], step, refuseLarge);
  rationalForm("isogenyClass", form);
  return curves()!.record();
}
