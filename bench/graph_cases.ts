/** The two graphs, each beside its baseline. */
import { primesUpTo } from "../lib/algebra/primes.ts";
import { circuitRows, closedPaths, stepsOf } from "../lib/graph/ternary/circuits.ts";
import { forEachRow } from "../lib/graph/ternary/genus.ts";
import { supersingularGraph, ternaryGraph } from "../mod.ts";
import { plainGraph } from "../tests/graph/supersingular/plain_graph.ts";
import { plainInverse } from "./baselines.ts";
import type { Case } from "./case.ts";

/** One row of each T_ℓ. A plain step would begin with an inversion, which makes a yardstick. */
function neighbourCase(level: number, ells: readonly number[], floor: number): Case {
  const graph = ternaryGraph(level), steps = ells.reduce((sum, ell) => sum + ell + 1, 0);
  const invertAll = (ell: number): number => {
    let sum = 0;
    for (let x = 1; x < ell; x++) sum += plainInverse(x, ell);
    return sum;
  };
  return {
    name: `${steps} neighbour steps at level ${level}, ℓ up to ${ells.at(-1)}`,
    run: () => forEachRow(graph, ells, [graph.size >> 1], () => {}),
    baseline: { name: "as many inversions modulo ℓ", run: () => ells.map(invertAll) },
    floor,
  };
}

/** The rows of each T_ℓ at the four classes of a circuit. */
function circuitCase(level: number, prime: number, floor: number): Case {
  const graph = ternaryGraph(level), steps = stepsOf(graph, prime), ignore = (): void => {};
  const path = closedPaths(steps, 4, 1e7).find(({ length }) => length === 4)!;
  const { vertices, forEach } = circuitRows(steps, path);
  const ells = primesUpTo(3000).filter((ell) => ell > prime && level % ell !== 0);
  return {
    name: `rows at 4 classes of level ${level} along a circuit, ℓ up to ${ells.at(-1)}`,
    run: () => forEach(ells, [...vertices.keys()], ignore, ignore),
    baseline: {
      name: "reducing each neighbour",
      run: () => forEachRow(graph, ells, vertices, ignore),
    },
    floor,
  };
}

export function graphCases(): Case[] {
  return [
    {
      name: "graph at level 100,003",
      run: () => supersingularGraph(100_003),
      baseline: { name: "a plain walk", run: () => plainGraph(100_003, 1728) },
      floor: 40,
    },
    neighbourCase(1000001, primesUpTo(4000).filter((ell) => 1000001 % ell !== 0), 0.3),
    neighbourCase(11999986, [1000003], 0.3),
    circuitCase(510510, 19, 9),
  ];
}
