/** One row for each newform. */
import type { NewformRecord } from "../../base/record.ts";
import { stringifyExact } from "../store/json.ts";
import { type FormatFor, type NamedSpace, type Scope, spaceKeys, withAllKeys } from "./format.ts";

const FORM_COLUMNS: readonly (keyof NewformRecord)[] = [
  "dim",
  "fricke_eigenval",
  "field_poly",
  "field_disc",
  "hecke_ring_index",
  "hecke_ring_numerators",
  "hecke_ring_denominators",
  "maxp",
  "ap",
  "traces",
];

const COMPOSITE_COLUMNS: readonly (keyof NewformRecord)[] = [
  ...FORM_COLUMNS,
  "atkin_lehner_eigenvals",
  "hecke_ring_index_proved",
];

/** A list is JSON, and a string is one of our own labels. Null is an empty cell, as is a key that a row lacks. */
function cell(value: unknown): string {
  if (value === null || value === undefined) return "";
  return Array.isArray(value) ? `"${stringifyExact(value).replaceAll('"', '""')}"` : String(value);
}

export const csvRow = (values: readonly unknown[]): string => `${values.map(cell).join(",")}\n`;

/** The head of a table of forms or orbits, whose own columns follow the label and the space. */
export const csvHead = (scope: Scope, columns: readonly string[]): string =>
  csvRow(["label", ...Object.keys(spaceKeys(scope, { level: 1 })), ...columns]);

export function csvRows<F extends { readonly label: string }>(
  scope: Scope,
  space: NamedSpace,
  forms: readonly F[],
  columns: readonly (keyof F)[],
): string {
  const named = Object.values(spaceKeys(scope, space));
  return forms.map((f) => csvRow([f.label, ...named, ...columns.map((key) => f[key])])).join("");
}

export const csv: FormatFor = (contents) => {
  const columns = [
    "terms",
    ...contents.prime ? FORM_COLUMNS : COMPOSITE_COLUMNS,
    ...contents.characters ? ["hecke_ring_character_values"] as const : [],
  ] as const;
  return {
    head: csvHead(contents, columns),
    level(record) {
      const { level, terms, newforms } = record;
      const rows = newforms.map((form) => ({ ...withAllKeys(level, form), terms }));
      return csvRows(contents, record, rows, columns);
    },
  };
};
