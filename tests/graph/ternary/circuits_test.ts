import * as fc from "fast-check";
import { goodPrimes, nextPrime, previousPrime, primesUpTo } from "../../../lib/algebra/primes.ts";
import {
  circuitRows,
  circuitsFor,
  closedPaths,
  rotationOf,
  stepsOf,
} from "../../../lib/graph/ternary/circuits.ts";
import { ternaryGraph, UnprovedError } from "../../../mod.ts";
import { assert, assertEquals, assertThrows } from "../../assert.ts";
import { assertRows, circuitsFrom } from "./circuit_checks.ts";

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
  const [path] = circuitsFrom(steps, 1000, 8);
  assert(rotationOf(steps, path).reach > 50_021);
  assertRows(graph, steps, path, [50_021]);
  assertEquals(rotationOf(steps, [...path, ...path]).reach, 0);
  assertRows(graph, steps, [...path, ...path], [101]);
});

Deno.test("a circuit is exact at the last ℓ within its bound, with its rotation at the bound too", () => {
  const level = 8_168_160, graph = ternaryGraph(level), steps = stepsOf(graph, 19);
  assert(19 ** 8 * Math.sqrt(2 * level) > 0.97 * 2 ** 46);
  const reachOf = (path: number[]) => Math.floor(rotationOf(steps, path).reach);
  const path = circuitsFrom(steps, 1, 8).find((path) => reachOf(path) < 150_000)!;
  const last = previousPrime(reachOf(path) + 1);
  assert(last > 100_000);
  assertRows(graph, steps, path, [last]);
  assertRows(graph, steps, path, [nextPrime(last)], [0]);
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
