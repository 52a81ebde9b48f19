/** A level's newforms as mathematics, in a notation that PARI and Sage read. */
import { polyText } from "../algebra/integer/poly_text.ts";
import { isPrime } from "../algebra/primes.ts";
import { counted } from "../base/plain_text.ts";
import type { Integer, LevelRecord, NewformRecord } from "../base/record.ts";
import { recordTitle } from "../batch/levels/spaces.ts";
import { signsIn, signsText } from "../graph/level.ts";
import { formOf } from "../steps/forms/form.ts";
import { expansionText } from "../steps/forms/form_text.ts";

export const FIRST_TERMS = 12;
const WIDTH = 100;

const signText = (fricke: number): string => `w = ${fricke > 0 ? "+1" : "-1"}`;

/** Breaks a series between its terms. */
export function wrapped(series: string): string[] {
  const lines: string[] = [], ends = /q(?:\^\d+)?(?= )|$/g;
  for (let from = 0, to = 0, indent = "  "; from < series.length; from = to + 1, indent = "    ") {
    // Each line takes one term, and then those that fit.
    for (let isFirst = true; to < series.length; isFirst = false) {
      ends.lastIndex = to;
      ends.test(series);
      if (!isFirst && indent.length + ends.lastIndex - from > WIDTH) break;
      to = ends.lastIndex;
    }
    lines.push(indent + series.slice(from, to));
  }
  return lines;
}

function formLines(
  { level, terms, conrey_index }: LevelRecord<Integer>,
  form: NewformRecord<Integer>,
  shown: number,
): string[] {
  const { label, dim, fricke_eigenval, field_poly, field_disc, hecke_ring_index } = form;
  const signs = (): string =>
    signText(fricke_eigenval) +
    (level > 1 && !isPrime(level) ? ` (${signsText(level, signsIn(form), "-")})` : "");
  const head = `${label}: dimension ${dim}${conrey_index ? "" : `, ${signs()}`}`;
  const series = expansionText(formOf(level, terms, form), shown);
  if (dim === 1) return [`${head}, field Q`, ...wrapped(series)];
  return [
    `${head}, field Q(a) with ${polyText(field_poly, "a")} = 0`,
    field_disc === null
      ? "  discriminant not proved"
      : `  discriminant ${field_disc}, Hecke ring of index ${hecke_ring_index}`,
    ...form.hecke_ring_index_proved === false
      ? ["  the ring is not proved: later terms might enlarge it"]
      : [],
    // At a large dimension the series is the form's trace, which starts with dim·q.
    ...wrapped(series.startsWith("q") ? series : `trace: ${series}`),
  ];
}

/** `allTerms` shows every term, and not only the first few. */
export function newformsText(record: LevelRecord<Integer>, allTerms: boolean): string {
  const { dim, max_dim, terms, spaces, newforms } = record, title = recordTitle(record);
  // A composite level may have old cusp forms, and so may any in a higher weight.
  if (dim === 0) {
    return `${title}: no ${spaces.length > 2 || record.weight ? "newforms" : "cusp forms"}`;
  }
  const shown = allTerms ? terms : FIRST_TERMS;
  const byFricke = (key: "dim" | "remaining_dim"): [number, string][] =>
    [1, -1].map((fricke) => [
      spaces.reduce((sum, space) => sum + (space.fricke_eigenval === fricke ? space[key] : 0), 0),
      `(${signText(fricke)})`,
    ]);
  const parts = record.conrey_index
    ? ""
    : ` = ${byFricke("dim").map((part) => part.join(" ")).join(" + ")}`;
  const rest = record.conrey_index
    ? [spaces[0].remaining_dim].filter(Boolean)
    : byFricke("remaining_dim").filter(([dim]) => dim > 0).map((part) => part.join(" "));
  const found = newforms.length > 0 ? counted(newforms.length, "newform") : "no newform";
  return [
    `${title}: dimension ${dim}${parts}, ` +
    `with ${found} of dimension at most ${max_dim}`,
    ...newforms.flatMap((form) => formLines(record, form, shown)),
    ...rest.length > 0 ? [`In larger orbits: dimension ${rest.join(" + ")}`] : [],
  ].join("\n");
}
