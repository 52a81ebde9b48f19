/** Small graphs and spaces, vertex by vertex. */
import { isTernary, modelOf } from "../../graph/space.ts";
import type { Space, SupersingularGraph, TernaryGraph, TernarySpace } from "../../graph/types.ts";
import { type Display, paragraph } from "../display.ts";
import { signsCell } from "../notation.ts";
import { SMALL, summaryOf } from "../views/matrices.ts";
import { formula, grid } from "../views/table.ts";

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
    ...modelOf(space).eisensteinDim > 0 ? ["the Eisenstein series"] : [],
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
