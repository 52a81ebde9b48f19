/** Graphs, spaces and matrices: small ones in full, and large ones as a summary. */
import type { AtkinLehnerSpace, HeckeOperator, SupersingularGraph } from "../../graph/types.ts";
import { type Display, display, paragraph } from "../display.ts";
import { latexLines, subscript } from "../notation.ts";
import { grid } from "./table.ts";

/** The most rows, and columns, that are written out. */
const SMALL = 12;

function summaryOf(result: object): string {
  return String(result).replace(/_(\d+)/g, (_, index) => subscript(Number(index)));
}

export function jText({ re, im, nonResidue }: SupersingularGraph, i: number): string {
  if (im[i] === 0) return String(re[i]);
  return `${re[i] ? `${re[i]}+` : ""}${im[i] > 1 ? im[i] : ""}√${nonResidue}`;
}

export function graphView(graph: SupersingularGraph): Display {
  const { size, ell, neighbours, conjugate } = graph;
  if (size > SMALL) return paragraph(summaryOf(graph));
  const rows = Array.from({ length: size }, (_, i) => [
    i,
    jText(graph, i),
    conjugate[i],
    neighbours.slice((ell + 1) * i, (ell + 1) * (i + 1)).sort(),
  ]);
  return grid(summaryOf(graph), ["vertex", "j", "conjugate", "neighbours"], rows);
}

export function spaceView(space: AtkinLehnerSpace): Display {
  const { graph, size, vertices, weights, fricke } = space;
  if (size > SMALL || size === 0) return paragraph(String(space));
  const rows = Array.from(vertices, (i, a) => {
    const other = graph.conjugate[i];
    const rest = other === i ? "" : ` ${fricke > 0 ? "−" : "+"} [${jText(graph, other)}]`;
    return [a, `[${jText(graph, i)}]${rest}`, weights[a]];
  });
  return grid(String(space), ["coordinate", "divisor", "weight"], rows);
}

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

export function operatorView(operator: HeckeOperator): Display {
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
