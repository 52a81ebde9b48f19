/** One row for each newform. */
import type { NewformRecord } from "../../record.ts";
import { stringifyExact } from "../store/json.ts";
import type { Format } from "./format.ts";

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

/** A list holds only integers, so it has no quote to escape. Null is an empty cell. */
function cell(value: unknown): string {
  if (value === null) return "";
  return Array.isArray(value) ? `"${stringifyExact(value)}"` : String(value);
}

export const csv: Format = {
  head: `${["label", "level", "terms", ...FORM_COLUMNS].join(",")}\n`,
  level: ({ level, terms, newforms }) =>
    newforms
      .map((form) => [form.label, level, terms, ...FORM_COLUMNS.map((key) => form[key])])
      .map((row) => `${row.map(cell).join(",")}\n`)
      .join(""),
};
