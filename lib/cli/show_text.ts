/** One form or larger orbit as a page of text, as a line of JSON, and as LaTeX. */
import { polyText } from "../algebra/integer/poly_text.ts";
import type { ClassRecord } from "../base/curve_record.ts";
import type { Integer } from "../base/record.ts";
import { stringifyExact } from "../batch/store/json.ts";
import { weightKeys } from "../graph/level.ts";
import type { HeckeEigenvalue } from "../invariants/eigenvalue.ts";
import { mathLatex } from "../jupyter/notation.ts";
import type { SpaceName } from "../names/labels.ts";
import type { OrbitRecord } from "../orbits/types.ts";
import { tableLines } from "../steps/curves/curves_text.ts";
import {
  elementText,
  expansionText,
  READABLE_DIM,
  traceFormText,
} from "../steps/forms/form_text.ts";
import type { AnyForm } from "../steps/forms/types.ts";
import type { LargeCoefficient } from "../steps/invariants/large_coefficient.ts";
import {
  characterFacts,
  type Fact,
  factsOf,
  type Invariants,
  orbitFacts,
  pageText,
} from "../steps/invariants/page.ts";
import { wrapped } from "./newforms_text.ts";

function eigenvalueFacts({ dim }: AnyForm, a: HeckeEigenvalue): Fact[] {
  return [
    ...dim <= READABLE_DIM ? [{ name: `a_${a.n}`, formula: elementText(a) }] : [],
    ...dim > 1 ? [{ name: `Charpoly of a_${a.n}`, formula: polyText(a.charpoly) }] : [],
  ];
}

/** What is shown of a form. Only a rational one of weight 2 has `curves`. */
export interface Shown {
  readonly page: Invariants<Integer>;
  readonly a?: HeckeEigenvalue;
  readonly curves?: ClassRecord;
}

function formText(
  form: AnyForm,
  facts: Fact[],
  a: HeckeEigenvalue | undefined,
  shown: number,
): string {
  return [
    pageText(form, [...facts, ...a ? eigenvalueFacts(form, a) : []]),
    form.dim > READABLE_DIM ? "q-expansion of the trace" : "q-expansion",
    ...wrapped(expansionText(form, shown)),
  ].join("\n");
}

export function showText({ page, a, curves }: Shown, shown: number): string {
  return [
    formText(page.form, factsOf(page), a, shown),
    ...curves ? [`Isogeny class ${curves.label}`, ...tableLines([curves])] : [],
  ].join("\n");
}

const exactPart = ({ n, numerator, denominator, trace, charpoly }: HeckeEigenvalue): object => (
  { n, numerator, denominator, trace, charpoly }
);

/** `stringifyExact` takes only integers, so one key with other numbers is added last. */
const withDecimals = (exact: string, key: string, value: unknown): string =>
  `${exact.slice(0, -1)},"${key}":${JSON.stringify(value)}}`;

export function showJson({ page, a, curves }: Shown): string {
  const { form, lFunction, traceHash, cmDisc, quadraticTwists } = page;
  const exact = stringifyExact({
    ...form.record,
    atkin_lehner_eigenvals: form.record.atkin_lehner_eigenvals ?? [[form.level, form.fricke]],
    level: form.level,
    ...weightKeys(form.level, form.weight),
    terms: form.terms,
    analytic_rank: lFunction.rank,
    analytic_rank_proved: lFunction.rankProved,
    trace_hash: traceHash,
    cm_disc: cmDisc,
    quadratic_twists: quadraticTwists,
    curves: curves?.curves,
    isogeny_matrix: curves?.isogeny_matrix,
    coefficient: a && exactPart(a),
  });
  return withDecimals(exact, "leading_terms", lFunction.leadingTerms);
}

/** What is shown of a form with a character. */
export interface ShownWithCharacter {
  readonly form: AnyForm;
  readonly cmDisc: number | null;
  readonly a?: HeckeEigenvalue;
}

const NOT_COMPUTED = ["analytic_rank", "leading_terms", "trace_hash", "quadratic_twists"];

export const characterText = ({ form, cmDisc, a }: ShownWithCharacter, shown: number): string =>
  formText(form, characterFacts(form, cmDisc), a, shown);

export function characterJson({ form, cmDisc, a }: ShownWithCharacter): string {
  const exact = stringifyExact({
    ...form.record,
    level: form.level,
    ...weightKeys(form.level, form.weight, form.character),
    terms: form.terms,
    cm_disc: cmDisc,
    not_computed: NOT_COMPUTED,
    coefficient: a && exactPart(a),
  });
  return withDecimals(exact, "embeddings", form.complexEmbeddings());
}

/** Inline mathematics, which needs no package and breaks into lines of any width. */
function seriesLatex(label: string, dim: number, series: string): string {
  const lines = wrapped(series).map((line) =>
    mathLatex(line.trim()).replace(
      /(?:\(([^()]*)\)|((?:\d+ )?a(?:\^\{\d+\})?|\d+))\/(\d+)/g,
      "\\frac{$1$2}{$3}",
    )
  );
  return `% ${label}\n$${dim <= READABLE_DIM ? "f" : "\\mathrm{Tr}\\, f"} = ${lines.join("\n  ")}$`;
}

export function showLatex(form: AnyForm, shown: number): string {
  const { label, dim, record } = form;
  const field = dim > 1 && dim <= READABLE_DIM
    ? `,\nwhere $${mathLatex(polyText(record.field_poly, "a"))} = 0$`
    : "";
  return seriesLatex(label, dim, expansionText(form, shown)) + field;
}

/** What is shown of an orbit that is too large for coefficients. */
export interface ShownOrbit {
  readonly space: SpaceName;
  readonly record: OrbitRecord<Integer>;
  readonly a?: LargeCoefficient;
}

export function orbitText({ space, record, a }: ShownOrbit, shown: number): string {
  const facts = [
    ...orbitFacts(space, record),
    ...a ? [{ name: `Trace of a_${a.n}`, formula: `${a.trace}` }] : [],
    ...a?.charpoly ? [{ name: `Charpoly of a_${a.n}`, formula: polyText(a.charpoly) }] : [],
  ];
  return [
    pageText({ ...space, label: record.label }, facts),
    "Trace form",
    ...wrapped(traceFormText(record.traces.slice(0, shown))),
  ].join("\n");
}

export const orbitJson = ({ space, record, a }: ShownOrbit): string =>
  stringifyExact({
    ...record,
    level: space.level,
    ...weightKeys(space.level, space.weight, space.character),
    terms: record.traces.length,
    not_computed: space.character ? NOT_COMPUTED : undefined,
    coefficient: a,
  });

export const orbitLatex = ({ label, dim, traces }: OrbitRecord<Integer>, shown: number): string =>
  seriesLatex(label, dim, traceFormText(traces.slice(0, shown)));
