/** The first step at a square level: the orbits of the Cartan symbols, and the edges of one T_ℓ. */
import type { Tick } from "../../base/progress.ts";
import type { CartanGraph } from "../types.ts";
import { edgeCount, edgesFrom } from "./hecke_edges.ts";
import { Symbols } from "./symbols.ts";

/** The table of each graph, which can be made again from its level. */
const tables = new WeakMap<CartanGraph, Symbols>();

export function symbolsOf(graph: CartanGraph): Symbols {
  if (!tables.has(graph)) tables.set(graph, new Symbols(graph.level));
  return tables.get(graph)!;
}

export function buildCartan(level: number, ell: number, tick?: Tick): CartanGraph {
  tick?.(0);
  const symbols = new Symbols(level, tick),
    { size } = symbols.orbits,
    degree = edgeCount(symbols, ell);
  const edges = edgesFrom(symbols, ell, new Int32Array(size).map((_, i) => i));
  const edgeSigns = new Uint8Array(edges), neighbours = new Int32Array(edges.buffer);
  for (let e = 0; e < neighbours.length; e++) neighbours[e] >>= 8;
  const graph: CartanGraph = {
    kind: "cartan graph",
    ...symbols.orbits,
    ell,
    degree,
    neighbours,
    edgeSigns,
  };
  tables.set(graph, symbols);
  tick?.(1);
  return graph;
}
