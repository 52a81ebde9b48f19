/** Birch's graph, by itself or with the signs that one space gives its edges. */
import { characterOf } from "../../graph/ternary/signed_space.ts";
import type { TernaryGraph, TernarySpace } from "../../graph/types.ts";
import type { Display } from "../display.ts";
import { signsName } from "../notation.ts";
import { framed, type Key } from "./frame.ts";
import {
  type Colouring,
  drawnVertices,
  laidOut,
  NEGATIVE,
  neighboursOf,
  scaleOf,
  TINY,
  valueText,
} from "./layout.ts";

const PLAIN = { symmetric: "#f5d38a", rigid: "#b9ddf5" };
const ABSENT = "#c8c8c8";

/** The divisor with these coordinates, as its value at each class. */
export function atClasses(space: TernarySpace, vector: ArrayLike<number>): Float64Array {
  const values = new Float64Array(space.graph.size);
  space.vertices.forEach((i, a) => values[i] = vector[a]);
  return values;
}

/** With a space, the edges are the entries of its T_ℓ, so edges of opposite signs cancel. */
export async function ternaryPicture(
  graph: TernaryGraph,
  space?: TernarySpace,
  colouring?: Colouring,
): Promise<Display> {
  const { level, ell, size, automorphisms, edgeSigns } = graph, drawn = drawnVertices(graph);
  const whole = drawn.length === size, scale = colouring && scaleOf(colouring, drawn);
  const kept = new Set(space?.vertices ?? drawn), present = drawn.filter((i) => kept.has(i));
  const character = space && characterOf(graph, space.signs);
  const count = (i: number, k: number): number =>
    neighboursOf(graph, i).reduce(
      (sum, end, e) => end === k ? sum + (character?.[edgeSigns[(ell + 1) * i + e]] ?? 1) : sum,
      0,
    );
  const label = (i: number): string => {
    const value = colouring && kept.has(i) ? `\\n${valueText(colouring.values[i])}` : "";
    if (size <= TINY) return `class ${i}${value}`;
    if (scale) return kept.has(i) ? scale.label(i) : "";
    return whole ? String(i) : "";
  };
  const nodes = drawn.map((i) => {
    const symmetric = automorphisms[i] > 1, shape = symmetric ? "box" : "ellipse";
    const fill = scale?.fill(i) ?? (symmetric ? PLAIN.symmetric : PLAIN.rigid);
    return `${i} [label="${label(i)}" shape=${shape} fillcolor="${kept.has(i) ? fill : ABSENT}"]`;
  });
  // An edge that counts for nothing still holds its ends in place.
  const ties = drawn.flatMap((i) =>
    drawn.filter((k) => k > i && neighboursOf(graph, i).includes(k))
      .filter((k) => !kept.has(i) || !kept.has(k) || count(i, k) === 0)
      .map((k) => `${i} -- ${k} [color="#777777" style=dotted]`)
  );
  const hasNegative = present.some((i) => present.some((k) => count(i, k) < 0));
  const keys: Key[] = [
    { shape: "square", colour: scale ? "#fff" : PLAIN.symmetric, label: "has a rotation" },
    { shape: "circle", colour: scale ? "#fff" : PLAIN.rigid, label: "has none" },
    { shape: "line", colour: "#555", label: space ? "sign +" : `${ell}-neighbour` },
    ...hasNegative ? [{ shape: "dashes", colour: NEGATIVE, label: "sign −" } as const] : [],
    ...present.length < drawn.length
      ? [{ shape: "square", colour: ABSENT, label: "not in the space" } as const]
      : [],
    ...scale?.keys ?? [],
  ];
  return framed({
    title: `The ternary ${ell}-neighbour graph of level ${level}` +
      (whole ? "" : `: ${drawn.length} of its ${size} classes`),
    note: colouring?.note ??
      (space && `The edges as they count in the space with ${signsName(level, space.signs)}`),
    keys,
    text: scale?.text ?? String(graph),
    ...await laidOut(graph, whole, [...nodes, ...ties], { among: present, count }),
  });
}
