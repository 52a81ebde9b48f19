/** A form as plain text, in a notation that PARI and Sage read. */
import { characterOf } from "../../algebra/dirichlet.ts";
import { polyText } from "../../algebra/integer/poly_text.ts";
import type { Integer } from "../../base/record.ts";
import { signsIn, signsText } from "../../graph/level.ts";
import { spaceText } from "../../names/labels.ts";
import type { AnyForm, FieldElement, HeckeField } from "./types.ts";

/** Above this dimension, coefficients are too long to read, and their traces stand in for them. */
export const READABLE_DIM = 6;

/** For a title or a message. */
export function formName(
  { label, level, weight = 2 }: { label: string; level: number; weight?: number },
): string {
  return label || `a newform of ${spaceText({ level, weight })}`;
}

/** A formula in the root `a`. */
export function elementText({ numerator, denominator }: FieldElement): string {
  const text = polyText(numerator, "a");
  return denominator > 1n ? `(${text})/${denominator}` : text;
}

export function fieldText({ polynomial, discriminant }: HeckeField): string {
  if (polynomial.length === 2) return "Q";
  return `Q(a), where ${polyText(polynomial, "a")} = 0, of discriminant ${
    discriminant ?? "unproved"
  }`;
}

/** ± c·qⁿ with its sign in front, given the text of |c|. */
function termText(isNegative: boolean, factor: string, n: number): string {
  const power = n === 1 ? "q" : `q^${n}`;
  if (factor === "0") return "";
  return ` ${isNegative ? "-" : "+"} ${factor === "1" ? power : `${factor}*${power}`}`;
}

function elementTerm({ numerator, denominator }: FieldElement, n: number): string {
  const isNegative = (numerator.findLast((c) => c !== 0n) ?? 0n) < 0n;
  const text = polyText(numerator.map((c) => isNegative ? -c : c), "a");
  const factor = (text.includes(" ") ? `(${text})` : text) +
    (denominator > 1n ? `/${denominator}` : "");
  return termText(isNegative, factor, n);
}

const seriesText = (parts: readonly string[]): string =>
  `${parts.join("").slice(3)} + O(q^${parts.length + 1})`;

/** The series whose coefficients are these traces of a₁, a₂, …. */
export const traceFormText = (traces: readonly Integer[]): string =>
  seriesText(traces.map((trace, i) => termText(trace < 0, `${trace < 0 ? -trace : trace}`, i + 1)));

/** The first terms of the q-expansion, with `a` for the root, or of its trace at a large dimension. */
export function expansionText(form: AnyForm, terms: number): string {
  const indices = Array.from({ length: Math.min(terms, form.terms) }, (_, i) => i + 1);
  return form.dim === 1 || form.dim > READABLE_DIM
    ? traceFormText(indices.map((n) => form.trace(n)))
    : seriesText(indices.map((n) => elementTerm(form.polynomial(n), n)));
}

/** What a heading says after a form's dimension: its signs, or its character. */
export const kindText = ({ level, character, record }: AnyForm): string =>
  character
    ? `character ${level}.${character} of order ${characterOf(level, character).order}`
    : signsText(level, signsIn(record));

export function formSummary(form: AnyForm): string {
  const { label, dim, record } = form;
  const head = `${label || `Newform of ${spaceText(form)}`}, of dimension ${dim}, ${
    kindText(form)
  }`;
  if (dim > READABLE_DIM) return `${head}: its trace is ${expansionText(form, 7)}`;
  const field = dim > 1 ? `, where ${polyText(record.field_poly, "a")} = 0` : "";
  return `${head}: ${expansionText(form, dim > 2 ? 3 : 7)}${field}`;
}
