/** Newforms: q-expansions, and tables of orbits and of a_ℓ. */
import { polyText } from "../../algebra/integer/poly_text.ts";
import { nextPrime, primesUpTo } from "../../algebra/primes.ts";
import { InputError } from "../../base/errors.ts";
import { subscript } from "../../base/plain_text.ts";
import type { Integer, WithCharacter } from "../../base/record.ts";
import { signsIn } from "../../graph/level.ts";
import { spaceName, spaceText } from "../../names/labels.ts";
import { checkInteger } from "../../steps/common/checks.ts";
import {
  elementText,
  expansionText,
  fieldText,
  formName,
  kindText,
  READABLE_DIM,
} from "../../steps/forms/form_text.ts";
import type { AnyForm, FieldElement, HeckeField, Newform } from "../../steps/forms/types.ts";
import { type Display, display, kindOf } from "../display.ts";
import {
  latexLines,
  LINE,
  mathLatex,
  shortPoly,
  signsCell,
  signsHeading,
  subscripted,
  widthOf,
  wrapped,
} from "../notation.ts";
import { formula, grid } from "./table.ts";

/** The most terms, up to 12, that fit in `width`, and at least two. */
function fitting(form: AnyForm, width: number): number {
  let terms = 12;
  while (terms > 2 && widthOf(expansionText(form, terms)) > width) terms--;
  return terms;
}

export function formView(form: AnyForm, terms = fitting(form, 2.2 * LINE)): Display {
  const { dim, record } = form, series = expansionText(form, terms);
  const kind = kindText(form);
  const kindLatex = form.character
    ? `\\text{${kind}}`
    : kind.replace(/_(\d+)/g, "_{$1}").replaceAll("−", "-").replaceAll(",", ",\\");
  // A sign inside brackets is followed by a closing bracket before any opening one.
  const lines = wrapped(series.split(/ (?=[+-] (?![^(]*\)))/));
  const name = formName(form), lead = dim > READABLE_DIM ? "\\operatorname{tr} f" : "f";
  const field = dim > 1 && dim <= READABLE_DIM ? `${polyText(record.field_poly, "a")} = 0` : "";
  return display({
    text: `${name}, of dimension ${dim}, ${subscripted(kind)}\n` +
      `${dim > READABLE_DIM ? "tr f" : "f"} = ${series}${field && `\nwhere ${field}`}`,
    latex: latexLines([
      `\\text{${name.replace(/[^\w. ]|_/g, "?")}, of dimension ${dim}, } ${kindLatex}`,
      ...lines.map((line, i) =>
        (i === 0 ? `\\quad ${lead} = ` : "\\qquad\\quad {}") + mathLatex(line)
      ),
      ...field ? [`\\quad \\text{where } ${mathLatex(field)}`] : [],
    ]),
  });
}

export function elementView(element: FieldElement): Display {
  const text = elementText(element), lines = wrapped(text.split(/ (?=[+-] )/));
  return display({
    text,
    latex: latexLines(lines.map((line, i) => (i > 0 ? "\\quad {}" : "") + mathLatex(line))),
  });
}

export function fieldView(field: HeckeField): Display {
  const { polynomial, discriminant } = field;
  const lines = polynomial.length === 2 ? ["\\mathbb{Q}"] : [
    `\\mathbb{Q}(a), \\text{ where } ${mathLatex(shortPoly(polynomial, "a"))} = 0`,
    `\\text{of discriminant ${discriminant ?? "unproved"}}`,
  ];
  return display({ text: fieldText(field), latex: latexLines(lines) });
}

/** The list that `newforms` returns is not the whole level, if that has larger orbits. */
function partText(forms: readonly AnyForm[] & Pick<AnyForm, "search">): string | undefined {
  if (!forms.search) return undefined;
  const { maxDim, spaces } = forms.search;
  const [found, all] = [forms, spaces].map((list) => list.reduce((sum, { dim }) => sum + dim, 0));
  if (found >= all) return undefined;
  return `Orbits up to dimension ${maxDim}. They hold ${found} of the ${all} newforms of ${
    spaceText(spaceName(forms.search))
  }.`;
}

/** The primes of a table of traces. At a prime of the level, the trace would only repeat the sign. */
export function shownPrimes(levels: readonly number[]): number[] {
  const ells: number[] = [];
  for (let ell = 2; ells.length < 4; ell = nextPrime(ell)) {
    if (levels.some((level) => level % ell !== 0)) ells.push(ell);
  }
  return ells;
}

export function formsView(forms: readonly AnyForm[], maxRows = 40): Display {
  const shown = forms.slice(0, maxRows), levels = shown.map(({ level }) => level);
  const ells = shownPrimes(levels);
  const rows = shown.map((form) => [
    formName(form),
    form.dim,
    form.character ? `${form.level}.${form.character}` : signsCell(signsIn(form.record)),
    form.dim === 1 ? "ℚ" : formula(shortPoly(form.record.field_poly, "a", 44)),
    form.record.field_disc ?? "unproved",
    ells.filter((n) => n <= form.terms).map((n) => form.trace(n)),
  ]);
  const traces = `tr ${ells.map((ell) => `a${subscript(ell)}`).join(", ")}`;
  const signed = shown.filter(({ character }) => !character).map(({ level }) => level);
  const kinds = [
    ...signed.length > 0 ? [signsHeading(signed)] : [],
    ...signed.length < shown.length ? ["character"] : [],
  ];
  const header = ["orbit", "dim", kinds.join(", or "), "Hecke field", "discriminant", traces];
  return grid(partText(forms), header, rows, forms.length);
}

function coefficientCell(form: AnyForm, ell: number): unknown {
  if (ell > form.terms) return undefined;
  return form.dim > READABLE_DIM ? form.trace(ell) : form.polynomial(ell);
}

/**
 * A table of a_ℓ for the first `primes` primes (10 by default, and at most 1,000), with a column
 * for each form. In each column, a is a root of that form's `field_poly`. Above dimension 6 the
 * column holds traces.
 *
 * @example
 * ```ts
 * import { newforms } from "@mestre/mestre";
 * import { coefficientTable, show } from "@mestre/mestre/jupyter";
 * await show(coefficientTable(newforms(37), { primes: 5 }));
 * ```
 */
export function coefficientTable(
  forms: WithCharacter<Newform<Integer>> | readonly WithCharacter<Newform<Integer>>[],
  options: { readonly primes?: number } = {},
): Display {
  const list: readonly AnyForm[] = Array.isArray(forms) ? forms : [forms];
  if (list.some((form) => kindOf(form) !== "newform")) {
    throw new InputError("coefficientTable needs a form or a list of forms, from newforms(level).");
  }
  const { primes = 10 } = options;
  checkInteger("The number of primes", primes, 1, 1000);
  // The thousandth prime is 7919.
  const ells = primesUpTo(7919).slice(0, primes).filter((ell) => list.some((f) => ell <= f.terms));
  const cut = ells.length < primes || list.some((f) => ells.at(-1)! > f.terms);
  return grid(
    `Coefficients at primes${cut ? ", as far as the forms' terms reach" : ""}`,
    ["ℓ", ...list.map((f) => formName(f) + (f.dim > READABLE_DIM ? " (trace)" : ""))],
    ells.map((ell) => [ell, ...list.map((form) => coefficientCell(form, ell))]),
  );
}
