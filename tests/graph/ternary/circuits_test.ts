import * as fc from "fast-check";
import { goodPrimes, primesUpTo } from "../../../lib/algebra/primes.ts";
import { signPatterns } from "../../../lib/graph/level.ts";
import {
  circuitRows,
  circuitsFor,
  closedPaths,
  rotationOf,
  type Steps,
  stepsOf,
} from "../../../lib/graph/ternary/circuits.ts";
import { forEachRow } from "../../../lib/graph/ternary/genus.ts";
import { characterOf } from "../../../lib/graph/ternary/signed_space.ts";
import type { TernaryGraph } from "../../../lib/graph/types.ts";
import { atkinLehnerSpace, ternaryGraph, UnprovedError } from "../../../mod.ts";
import { assert, assertEquals, assertThrows } from "../../assert.ts";

/** Checks a circuit's rows against those found by reducing each neighbour, in every space. */
function assertRows(graph: TernaryGraph, steps: Steps, path: number[], ells: number[]): void {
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
  forEach(ells, [...vertices.keys()], keep, () => {});
  forEachRow(graph, ells, vertices, (edges, _, i) => reduced.push(entries(edges, vertices[i])));
  assertEquals(found.length, ells.length * path.length);
  assertEquals(found, reduced, `level ${graph.level}, p = ${steps.prime}, path ${path}`);
}

Deno.test("the rows along a circuit are the rows at its classes", () => {
  let circuits = 0;
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 4000 }), fc.nat(3), (level, choice) => {
      fc.pre(!Number.isInteger(Math.sqrt(level)));
      const graph = ternaryGraph(level), steps = stepsOf(graph, goodPrimes(level, 4)[choice]);
      const ells = primesUpTo(150).filter((ell) => level % ell !== 0);
      const paths = [...closedPaths(steps, 6, 20_000)];
      // The first are loops and have automorphisms, and the last are the longest.
      for (const path of [...paths.slice(0, 2), ...paths.slice(-2)]) {
        assertRows(graph, steps, path, ells);
        circuits++;
      }
    }),
    { seed: 20, numRuns: 25 },
  );
  assert(circuits > 50);
});

Deno.test("a long circuit is exact at a large ℓ, and gives way to reduction past its bound", () => {
  const graph = ternaryGraph(1_000_002), steps = stepsOf(graph, 13);
  // A walk of 8 steps that never turns back, with its turns as the digits of a number.
  const walk = (turns: number) => {
    const path = [14 * 1000 + turns % 14];
    const back = (step: number) =>
      14 * (steps.words[20 * step + 18] >> 8) + (steps.words[20 * step + 19] >>> 24);
    for (let digits = Math.floor(turns / 14); path.length < 8; digits = Math.floor(digits / 13)) {
      const behind = back(path.at(-1)!);
      path.push(behind - behind % 14 + (behind + 1 + digits % 13) % 14);
    }
    const end = back(path.at(-1)!);
    return Math.floor(end / 14) === 1000 && end !== path[0] ? path : undefined;
  };
  let path: number[] | undefined;
  for (let turns = 0; !path; turns += 7919) path = walk(turns);
  assert(rotationOf(steps, path).reach > 50_021);
  assertRows(graph, steps, path, [50_021]);
  assertEquals(rotationOf(steps, [...path, ...path]).reach, 0);
  assertRows(graph, steps, [...path, ...path], [101]);
});

Deno.test("a wrong table of steps is caught", () => {
  const graph = ternaryGraph(30_011 * 6), steps = stepsOf(graph, 7);
  const path = [...closedPaths(steps, 3, 1e5)].at(-1)!, own = path.map((step) => step >> 3);
  const words = steps.words.slice();
  for (let step = 0; step < 8 * graph.size; step += 5) {
    const edge = 20 * step + 18;
    if (!own.includes(step >> 3)) words[edge] = (words[edge] + 256) % (256 * graph.size);
  }
  const { forEach } = circuitRows({ ...steps, words }, path);
  const read = () => forEach([1009, 1013], [0], () => {}, () => {});
  assertThrows(read, UnprovedError, "not in its own");
});

Deno.test("circuits are offered only where they pay for their tables", () => {
  const graph = ternaryGraph(510_510), good = (last: number) => primesUpTo(last).slice(7);
  assertEquals(circuitsFor(graph, good(100)).next().done, true);
  assert(circuitsFor(graph, good(10_000)).next().value.vertices.length <= 10);
});
