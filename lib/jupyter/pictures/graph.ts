/** The isogeny graph, laid out by Graphviz. */
import type { AtkinLehnerSpace, SupersingularGraph } from "../../graph/types.ts";
import type { Display } from "../display.ts";
import { listed, subscript } from "../notation.ts";
import { jText } from "../views/graphs.ts";
import { framed, INK, type Key, WIDTH } from "./frame.ts";

/** A value at each vertex, and a line that says what they are. */
export interface Colouring {
  readonly values: Float64Array;
  readonly note: string;
}

/** The most isogenies that are drawn: those of 100 vertices if ℓ = 2. */
const MOST_EDGES = 300;
/** Up to these numbers of vertices there is room to write every j, and to write those in F_p. */
const TINY = 10, SMALL = 45;
const MAX_HEIGHT = 520;
const TWO_WAY = "len=1.5 minlen=2 labeldistance=1.4 labelangle=40";
const BAND = "#cc79a755";
const PLAIN = { rational: "#f5d38a", paired: "#b9ddf5" };

/** The divisor with these coordinates, as its value at each vertex. */
export function unfolded(space: AtkinLehnerSpace, vector: ArrayLike<number>): Float64Array {
  const values = new Float64Array(space.graph.size);
  space.vertices.forEach((i, a) => {
    values[space.graph.conjugate[i]] = -space.fricke * vector[a];
    values[i] = vector[a];
  });
  return values;
}

function neighboursOf({ ell, neighbours }: SupersingularGraph, i: number): Int32Array {
  return neighbours.subarray((ell + 1) * i, (ell + 1) * (i + 1));
}

/** The whole of a small graph, or the vertices nearest to vertex 0, each with its conjugate. */
function drawnVertices(graph: SupersingularGraph): number[] {
  const most = Math.max(12, MOST_EDGES / (graph.ell + 1)), seen = new Set([0]);
  const limit = graph.size <= most ? most : 0.46 * most;
  for (const i of seen) {
    for (const k of neighboursOf(graph, i)) {
      if (seen.size < limit) seen.add(k).add(graph.conjugate[k]);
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

function edgeLines(graph: SupersingularGraph, drawn: readonly number[]): string[] {
  const count = (i: number, k: number): number =>
    neighboursOf(graph, i).filter((target) => target === k).length;
  return drawn.flatMap((i) =>
    drawn.filter((k) => k >= i).flatMap((k) => {
      const there = count(i, k), back = count(k, i);
      // The extra automorphisms at j = 0 and 1728 make the two directions differ. Graphviz would lay
      // two edges over each other, so one edge has a count at each of its arrowheads.
      if (there !== back) {
        return [`${i} -- ${k} [dir=both headlabel=${there} taillabel=${back} ${TWO_WAY}]`];
      }
      return there > 0 ? [`${i} -- ${k} [${there > 1 ? `label=" ${there} "` : ""}]`] : [];
    })
  );
}

/** Graphviz's picture, centred, without its comments and the ids that would clash in a page. */
async function laidOut(dot: string, engine: string): Promise<{ body: string; height: number }> {
  const viz = await (await import("@viz-js/viz")).instance();
  const svg = viz.renderString(dot, { engine, format: "svg" });
  const [w, h] = svg.match(/viewBox="\S+ \S+ (\S+) (\S+)"/)!.slice(1).map(Number);
  const scale = Math.min(1.25, (WIDTH - 24) / w, MAX_HEIGHT / h);
  const marks = svg.slice(svg.indexOf("<g "), svg.lastIndexOf("</svg>"))
    .replace(/<!--.*?-->|<title>.*?<\/title>| (id|class)="[^"]*"|\n/g, "");
  const place = `translate(${((WIDTH - scale * w) / 2).toFixed(1)} 4) scale(${scale.toFixed(3)})`;
  return { body: `<g transform="${place}">${marks}</g>`, height: Math.ceil(scale * h) + 8 };
}

export async function graphPicture(
  graph: SupersingularGraph,
  colouring?: Colouring,
): Promise<Display> {
  const { level, ell, size, conjugate } = graph, drawn = drawnVertices(graph);
  const values = colouring?.values, whole = drawn.length === size;
  const top = values?.reduce((most, x) => Math.max(most, Math.abs(x)), 0) || 1;
  const valueText = (x: number): string => String(Number(x.toFixed(2))).replace("-", "−");
  const numbered = values?.every((x) => Number.isInteger(x) && Math.abs(x) < 100);
  const firsts = drawn.filter((i) => i < conjugate[i]);
  const label = (i: number): string => {
    if (size <= TINY) return `j = ${jText(graph, i)}${values ? `\\n${valueText(values[i])}` : ""}`;
    if (values) return numbered ? valueText(values[i]) : "";
    if (!whole && conjugate[i] !== i) return String(firsts.indexOf(Math.min(i, conjugate[i])) + 1);
    return size <= SMALL && conjugate[i] === i ? jText(graph, i) : "";
  };
  const nodes = drawn.map((i) => {
    const rational = conjugate[i] === i;
    const fill = values ? shade(values[i] / top) : rational ? PLAIN.rational : PLAIN.paired;
    return `${i} [label="${label(i)}" shape=${rational ? "box" : "ellipse"} fillcolor="${fill}"]`;
  });
  // A part of a large graph is two trees, one the mirror of the other, and bands would hide both.
  const bands = (whole ? firsts : []).map((i) =>
    `${i} -- ${conjugate[i]} [color="${BAND}" penwidth=7 constraint=false]`
  );
  const dot = `graph {
    bgcolor=transparent; splines=true; overlap=vpsc; sep="+7"; start=1; outputorder=edgesfirst
    normalize=${whole ? 0 : 90}; rankdir=LR; nodesep=0.3
    node [style=filled color="#555555" fontcolor="${INK}" fontname=Helvetica fontsize=11
      width=0.34 height=0.3 ${size <= TINY ? 'margin="0.08,0.04"' : "fixedsize=true"}]
    edge [color="#555555" fontcolor="${INK}" fontname=Helvetica fontsize=11 arrowsize=0.7
      len=${size <= TINY ? 1.4 : whole ? 0.9 : 0.7}]
    ${[...nodes, ...bands, ...edgeLines(graph, drawn)].join("\n")}
  }`;
  const keys: Key[] = [
    {
      shape: "square",
      colour: values ? "#fff" : PLAIN.rational,
      label: `j in F${subscript(level)}`,
    },
    { shape: "circle", colour: values ? "#fff" : PLAIN.paired, label: "other j" },
    { shape: "line", colour: "#555", label: `${ell}-isogeny` },
    ...whole ? [{ shape: "band", colour: BAND, label: "conjugate pair" } as const] : [],
    ...(values ? [-1, 1] : []).map((x): Key => (
      { shape: "circle", colour: shade(x), label: valueText(x * top) }
    )),
  ];
  return framed({
    title: `The supersingular ${ell}-isogeny graph of level ${level}` +
      (whole ? "" : `: ${drawn.length} of its ${size} vertices`),
    note: colouring?.note ?? (whole ? undefined : "Conjugate vertices have the same number"),
    keys,
    text: values ? `Values: ${listed(drawn.map((i) => valueText(values[i])))}` : String(graph),
    ...await laidOut(dot, size <= 4 ? "dot" : "neato"),
  });
}
