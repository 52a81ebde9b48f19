/** Graphs, spaces and matrices: small ones in full, and large ones as a summary. */
import { hasEisenstein, isTernary } from "../../graph/space.ts";
import type {
  Operator,
  Space,
  SupersingularGraph,
  TernaryGraph,
  TernarySpace,
} from "../../graph/types.ts";
import { type Display, display, paragraph } from "../display.ts";
import { latexLines, signsCell, subscripted } from "../notation.ts";
import { formula, grid } from "./table.ts";

/** The most rows, and columns, that are written out. */
const SMALL = 12;

const summaryOf = (result: object): string => subscripted(String(result));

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

/** The quadratic form of a class, which is half that of its Gram matrix. */
function ternaryText({ gram }: TernaryGraph, i: number): string {
  return ["x^2", "y^2", "z^2", "x*y", "x*z", "y*z"].map((monomial, k) => {
    const c = gram[6 * i + k] / (k < 3 ? 2 : 1), size = Math.abs(c);
    return c === 0 ? "" : ` ${c < 0 ? "-" : "+"} ${size > 1 ? `${size}*` : ""}${monomial}`;
  }).join("").slice(3);
}

/** The edges of a class that are written out. */
const MOST_EDGES = 8;

export function ternaryGraphView(graph: TernaryGraph): Display {
  const { size, ell, primes, neighbours, edgeSigns, automorphisms } = graph;
  if (size > SMALL) return paragraph(summaryOf(graph));
  const edgeText = (e: number): string =>
    `${neighbours[e]} (${signsCell(primes.map((_, k) => edgeSigns[e] >> k & 1 ? -1 : 1))})`;
  const rows = Array.from({ length: size }, (_, i) => {
    const edges = Array.from({ length: ell + 1 }, (_, k) => edgeText((ell + 1) * i + k)).sort();
    if (edges.length > MOST_EDGES) edges.splice(MOST_EDGES - 1, Infinity, "…");
    return [i, formula(ternaryText(graph, i)), automorphisms[i], edges.join(", ")];
  });
  const header = ["class", "form", "rotations", `neighbours, with signs at ${primes.join(", ")}`];
  return grid(summaryOf(graph), header, rows);
}

function ternarySpaceView(space: TernarySpace): Display {
  const { graph, size, oldDim, vertices, weights } = space;
  const others = [
    ...oldDim > 0 ? [`old forms of dimension ${oldDim}`] : [],
    ...hasEisenstein(space) ? ["the Eisenstein series"] : [],
  ].join(" and ");
  const caption = summaryOf(space) + (others && `, beside ${others}`);
  if (size > SMALL || size === 0) return paragraph(caption);
  const rows = Array.from(vertices, (i, a) => [a, i, formula(ternaryText(graph, i)), weights[a]]);
  return grid(caption, ["coordinate", "class", "form", "weight"], rows);
}

export function spaceView(space: Space): Display {
  if (isTernary(space)) return ternarySpaceView(space);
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
