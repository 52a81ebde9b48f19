/** What the pictures of all kinds of graph share, and their layout by Graphviz. */
import type { Graph } from "../../graph/types.ts";
import { listed } from "../notation.ts";
import { COLOURS, INK, type Key, WIDTH } from "./frame.ts";
import { drawing } from "./graphviz.ts";
import { discsOf, loopPath, type PlacedLoop, placeLoops } from "./loops.ts";

/** A value at each vertex, and a line that says what they are. */
export interface Colouring {
  readonly values: Float64Array;
  readonly note: string;
}

/** The most edges that are drawn: those of 100 vertices with three each. */
const MOST_EDGES = 300;
/** Up to this number of vertices there is room to name each. */
export const TINY = 10;
const MAX_HEIGHT = 520;
const PADDING = 4;
const TWO_WAY = "len=1.5 minlen=2 labeldistance=1.4 labelangle=40";

export function neighboursOf({ size, neighbours }: Graph, i: number): Int32Array {
  const degree = neighbours.length / size;
  return neighbours.subarray(degree * i, degree * (i + 1));
}

/** The whole of a small graph, or the vertices nearest to vertex 0, each with its partner. */
export function drawnVertices(graph: Graph, partner: (i: number) => number = (i) => i): number[] {
  const most = Math.max(12, MOST_EDGES / neighboursOf(graph, 0).length), seen = new Set<number>();
  const limit = graph.size <= most ? graph.size : 0.46 * most;
  // Edges that are not mutual may not lead everywhere from vertex 0.
  for (let start = 0; seen.size < limit; start++) {
    for (const i of seen.add(start)) {
      for (const k of neighboursOf(graph, i)) {
        if (seen.size < limit) seen.add(k).add(partner(k));
      }
    }
  }
  return [...seen];
}

/** From blue at −1 through white to red at 1, pale enough for dark text. */
function shade(x: number): string {
  const end = x < 0 ? [74, 155, 214] : [236, 122, 74];
  const channel = (c: number): string => Math.round(255 + Math.abs(x) * (c - 255)).toString(16);
  return `#${end.map(channel).join("")}`;
}

export const valueText = (x: number): string => String(Number(x.toFixed(2))).replace("-", "−");

/** How the values at the vertices are shown. */
export interface Scale {
  fill(i: number): string;
  /** The value, if all are short enough to fit in a small vertex. */
  label(i: number): string;
  readonly keys: readonly Key[];
  readonly text: string;
}

export function scaleOf({ values }: Colouring, drawn: readonly number[]): Scale {
  const top = values.reduce((most, x) => Math.max(most, Math.abs(x)), 0) || 1;
  const numbered = values.every((x) => Number.isInteger(x) && Math.abs(x) < 100);
  return {
    fill: (i) => shade(values[i] / top),
    label: (i) => numbered ? valueText(values[i]) : "",
    keys: [-1, 1].map((x) => ({ shape: "circle", colour: shade(x), label: valueText(x * top) })),
    text: `Values: ${listed(drawn.map((i) => valueText(values[i])))}`,
  };
}

/** The colour of an edge that counts negatively. */
export const NEGATIVE: string = COLOURS.red;

/** The edges that are drawn: those among some vertices, and what those from one to another count for. */
export interface Edges {
  readonly among: readonly number[];
  count(from: number, to: number): number;
}

/** All but the loops, in Graphviz's language. */
function edgeLines({ among, count }: Edges): string[] {
  return among.flatMap((i) =>
    among.filter((k) => k > i).flatMap((k) => {
      const there = count(i, k), back = count(k, i);
      const style = there <= 0 && back <= 0 ? ` color="${NEGATIVE}" style=dashed` : "";
      // Graphviz would lay two edges over each other, so where the two directions differ, one edge
      // has a count at each of its arrowheads.
      if (there !== back && there !== 0 && back !== 0) {
        const ends = `headlabel="${valueText(there)}" taillabel="${valueText(back)}"`;
        return [`${i} -- ${k} [dir=both ${ends} ${TWO_WAY}${style}]`];
      }
      const sum = there || back, label = Math.abs(sum) > 1 ? `label=" ${valueText(sum)} "` : "";
      const arrow = there === back ? "" : ` dir=${there === 0 ? "back" : "forward"}`;
      return sum === 0 ? [] : [`${i} -- ${k} [${label}${arrow}${style}]`];
    })
  );
}

function loopMarks(loop: PlacedLoop, count: number): string {
  const stroke = count < 0 ? `"${NEGATIVE}" stroke-dasharray="5,2"` : '"#555555"';
  const path = `<path fill="none" stroke=${stroke} d="${loopPath(loop)}"/>`;
  if (!loop.label) return path;
  const [x, y] = loop.label.centre;
  return `${path}<text text-anchor="middle" x="${x.toFixed(2)}" y="${(y + 4).toFixed(2)}" ` +
    `font-size="11">${valueText(count)}</text>`;
}

/** The picture, centred. `lines` has the vertices, and any marks between them other than the edges. */
export async function laidOut(
  { size }: Graph,
  whole: boolean,
  lines: readonly string[],
  edges: Edges,
): Promise<{ body: string; height: number }> {
  // Edges that are not mutual join twice as many pairs, and their arrowheads need room too.
  const { among, count } = edges;
  const isOneWay = among.some((i) => among.some((k) => count(i, k) !== 0 && count(k, i) === 0));
  const length = (size <= TINY ? 1.4 : whole ? 0.9 : 0.7) + (whole && isOneWay ? 0.8 : 0);
  const dot = `graph {
    bgcolor=transparent; splines=true; overlap=vpsc; sep="+7"; start=1; outputorder=edgesfirst
    normalize=${whole ? 0 : 90}; rankdir=LR; nodesep=0.3
    node [style=filled color="#555555" fontcolor="${INK}" fontname=Helvetica fontsize=11
      width=0.34 height=0.3 ${size <= TINY ? 'margin="0.08,0.04"' : "fixedsize=true"}]
    edge [color="#555555" fontcolor="${INK}" fontname=Helvetica fontsize=11 arrowsize=0.7
      len=${length}]
    ${[...lines, ...edgeLines(edges)].join("\n")}
  }`;
  const { marks, corners, shapes, discs } = await drawing(dot, size <= 4 ? "dot" : "neato");
  const loops = among.filter((i) => count(i, i) !== 0).map((i) => ({
    shape: shapes.get(String(i))!,
    count: count(i, i),
    isCounted: Math.abs(count(i, i)) > 1,
  }));
  const placed = placeLoops(loops, [...shapes.values()], discs);
  const [[left, w], [top, h]] = [0, 1].map((axis) => {
    const ends = placed.flatMap(discsOf)
      .flatMap(({ centre, radius }) => [centre[axis] - radius, centre[axis] + radius])
      .concat(corners.map((corner) => corner[axis]));
    return [Math.min(...ends) - PADDING, Math.max(...ends) - Math.min(...ends) + 2 * PADDING];
  });
  const scale = Math.min(1.25, (WIDTH - 24) / w, MAX_HEIGHT / h);
  const [x, y] = [(WIDTH - scale * w) / 2 - scale * left, 4 - scale * top];
  const place = `translate(${x.toFixed(1)} ${y.toFixed(1)}) scale(${scale.toFixed(3)})`;
  const behind = placed.map((loop, k) => loopMarks(loop, loops[k].count)).join("");
  return {
    body: `<g transform="${place}">${behind}${marks}</g>`,
    height: Math.ceil(scale * h) + 8,
  };
}
