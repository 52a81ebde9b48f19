import { signPatterns } from "../../../lib/graph/level.ts";
import { circuitRows, type Steps } from "../../../lib/graph/ternary/circuits.ts";
import { forEachRow } from "../../../lib/graph/ternary/genus.ts";
import { characterOf } from "../../../lib/graph/ternary/signed_space.ts";
import type { TernaryGraph } from "../../../lib/graph/types.ts";
import { atkinLehnerSpace } from "../../../mod.ts";
import { assertEquals } from "../../assert.ts";

/** Checks a circuit's rows against those found by reducing each neighbour, in every space. */
export function assertRows(
  graph: TernaryGraph,
  steps: Steps,
  path: number[],
  ells: number[],
  places = [...path.keys()],
): void {
  const spaces = signPatterns(graph.level).map((signs) => ({
    inside: new Set(atkinLehnerSpace(graph, signs).vertices),
    character: characterOf(graph, signs),
  }));
  const entries = (edges: ArrayLike<number>, start: number) =>
    spaces.filter(({ inside }) => inside.has(start)).map(({ inside, character }) => {
      const row = new Int32Array(graph.size);
      for (let i = 0; i < edges.length; i++) row[edges[i] >> 8] += character[edges[i] & 255];
      return row.map((entry, end) => inside.has(end) ? entry : 0);
    });
  const { vertices, forEach } = circuitRows(steps, path);
  const found: unknown[] = [], reduced: unknown[] = [];
  const keep = (edges: ArrayLike<number>, place: number) =>
    found.push(entries(edges, vertices[place]));
  forEach(ells, places, keep, () => {});
  const starts = places.map((place) => vertices[place]);
  forEachRow(graph, ells, starts, (edges, _, i) => reduced.push(entries(edges, starts[i])));
  assertEquals(found.length, ells.length * places.length);
  assertEquals(found, reduced, `level ${graph.level}, p = ${steps.prime}, path ${path}`);
}

/** Some closed paths of this length from a class. The turns of a walk are the digits of a number. */
export function* circuitsFrom({ prime, words }: Steps, start: number, length: number) {
  const width = prime + 1;
  const back = (step: number) =>
    width * (words[20 * step + 18] >> 8) + (words[20 * step + 19] >>> 24);
  for (let turns = 0;; turns += 7919) {
    const path = [width * start + turns % width];
    for (
      let rest = Math.floor(turns / width);
      path.length < length;
      rest = Math.floor(rest / prime)
    ) {
      const behind = back(path.at(-1)!);
      path.push(behind - behind % width + (behind + 1 + rest % prime) % width);
    }
    const end = back(path.at(-1)!);
    if (Math.floor(end / width) === start && end !== path[0]) yield path;
  }
}
