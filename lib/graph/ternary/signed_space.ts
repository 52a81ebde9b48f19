/** The space of Birch's graph for one pattern of signs, and its rows of T_ℓ. */
import { firstGoodPrime } from "../../algebra/primes.ts";
import { once } from "../../base/once.ts";
import type { Tick } from "../../base/progress.ts";
import { frickeOf } from "../level.ts";
import { graphModel, type Model } from "../model.ts";
import type { SparseBuilder } from "../sparse_matrix.ts";
import type { Signs, TernaryGraph, TernarySpace } from "../types.ts";
import { isRamified } from "./first_lattice.ts";
import { forEachRow } from "./genus.ts";

/**
 * What each set of an edge's signs counts for in a space: the product of those at the ramified q
 * with w_q = +1, and at the other q if w_q = −1.
 */
export function characterOf({ primes }: TernaryGraph, signs: Signs): Int8Array {
  const values = new Int8Array(1 << primes.length).fill(1);
  signs.forEach((sign, i) => {
    const factor = isRamified(primes, i) ? -sign : sign;
    for (let set = 0; set < 1 << i; set++) values[set + (1 << i)] = factor * values[set];
  });
  return values;
}

export function signedSpace(graph: TernaryGraph, signs: Signs): TernarySpace {
  const { level, flips, automorphisms, old } = graph, character = characterOf(graph, signs);
  const kept = new Int32Array(graph.size), weights = new Uint8Array(graph.size);
  let size = 0;
  for (let i = 0; i < graph.size; i++) {
    if (character[flips[2 * i]] < 0 || character[flips[2 * i + 1]] < 0) continue;
    kept[size] = i;
    weights[size++] = automorphisms[i];
  }
  const oldDim = old ? signedSpace(old, signs.slice(0, -1)).dim : 0;
  const eisenstein = character.includes(-1) ? 0 : 1;
  return {
    kind: "space",
    graph,
    level,
    signs,
    fricke: frickeOf(signs),
    dim: size - oldDim - eisenstein,
    oldDim,
    size,
    vertices: kept.slice(0, size),
    weights: weights.slice(0, size),
  };
}

/** The coordinate of each class, or −1 if the space has none. */
function signedCoordinates({ graph, vertices }: TernarySpace): Int32Array {
  const coordinates = new Int32Array(graph.size).fill(-1);
  for (let a = 0; a < vertices.length; a++) coordinates[vertices[a]] = a;
  return coordinates;
}

/** Gives `builder` the row of T_ℓ at each of the `starts`, which are classes of the graph. */
function addSignedRows(
  builder: SparseBuilder,
  { graph, signs }: TernarySpace,
  coordinates: Int32Array,
  ell: number,
  starts: Int32Array,
  tick?: Tick,
): void {
  const character = characterOf(graph, signs), { neighbours, edgeSigns } = graph;
  const add = (end: number, set: number): void => {
    if (coordinates[end] >= 0) builder.add(coordinates[end], character[set]);
  };
  if (ell === graph.ell) {
    for (let i = 0; i < starts.length; i++) {
      const first = (ell + 1) * starts[i];
      for (let e = first; e <= first + ell; e++) add(neighbours[e], edgeSigns[e]);
      builder.endRow();
    }
    return;
  }
  forEachRow(graph, [ell], starts, (edges, _, i) => {
    for (let e = 0; e <= ell; e++) add(edges[e] >> 8, edges[e] & 255);
    builder.endRow();
    if (i % 1024 === 0) tick?.(i / starts.length);
  });
}

export function signedModel(space: TernarySpace): Model {
  const { graph, signs, oldDim } = space, coordinates = once(() => signedCoordinates(space));
  return graphModel(space, {
    signs,
    baseIndex: firstGoodPrime(space.level),
    eisensteinDim: space.size - space.dim - oldDim,
    oldParts: () =>
      oldDim > 0 ? [{ space: signedSpace(graph.old!, signs.slice(0, -1)), multiplicity: 1 }] : [],
    coordinates,
    addRows: (builder, ...rest) => addSignedRows(builder, space, coordinates(), ...rest),
    scales: () => space.weights,
    blockGathers: 4500,
    sharesRows: false,
    route: {
      by: "rows",
      character: characterOf(graph, signs),
      forEachRow: (ells, vertex, visit) => forEachRow(graph, ells, [vertex], visit),
    },
  });
}
