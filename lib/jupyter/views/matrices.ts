/** Matrices: small ones in full, and large ones as a summary. */
import type { Operator } from "../../graph/types.ts";
import { type Display, display, paragraph } from "../display.ts";
import { latexLines, subscripted } from "../notation.ts";

/** The most rows, and columns, that are written out. */
export const SMALL = 12;

export const summaryOf = (result: object): string => subscripted(String(result));

function matrixView(rows: readonly (readonly string[])[], name?: [string, string]): Display {
  const width = Math.max(...rows.flat().map((entry) => entry.length));
  const text = rows.map((row) => `[${row.map((entry) => entry.padStart(width)).join(" ")}]`);
  const latex = `\\left(\\begin{array}{${"r".repeat(rows[0].length)}} ` +
    `${rows.map((row) => row.join(" & ")).join(" \\\\ ")} \\end{array}\\right)`;
  return display({
    text: [...name ? [name[0]] : [], ...text].join("\n"),
    latex: latexLines([name ? `${name[1]} = ${latex}` : latex]),
  });
}

export function operatorView(operator: Operator): Display {
  const { space: { size }, n, rowStart, columns, entries } = operator;
  if (size > SMALL || size === 0) return paragraph(summaryOf(operator));
  const rows = Array.from({ length: size }, (_, a) => {
    const row = new Array<string>(size).fill("0");
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) row[columns[k]] = String(entries[k]);
    return row;
  });
  return matrixView(rows, [summaryOf(operator), `T_{${n}}`]);
}

/** As much of a mathjs matrix as is needed here, so that showing one does not load mathjs. */
export interface MathjsMatrix {
  readonly isMatrix: true;
  size(): number[];
  storage(): string;
  toArray(): unknown[];
}

function entryText(entry: unknown): string {
  const { isFraction, toFraction } = Object(entry);
  if (isFraction) return toFraction.call(entry);
  return String(
    typeof entry === "number" && entry % 1 !== 0 ? Number(entry.toPrecision(5)) : entry,
  );
}

export function mathjsView(matrix: MathjsMatrix): Display {
  const size = matrix.size(), summary = `A ${matrix.storage()} matrix of size ${size.join(" × ")}`;
  if (size.length > 2 || size.some((n) => n > SMALL || n === 0)) return paragraph(summary);
  const rows = (size.length === 1 ? [matrix.toArray()] : matrix.toArray() as unknown[][])
    .map((row) => row.map(entryText));
  const view = matrixView(rows), numeric = rows.flat().every((x) => /^[-+\d./ei ]+$/.test(x));
  return numeric ? view : display({ text: view.text });
}
