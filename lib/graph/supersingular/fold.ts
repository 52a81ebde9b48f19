/** Turns the isogenies from a vertex into a row of T_ℓ on an Atkin–Lehner space. */
import type { AtkinLehnerSpace } from "../types.ts";

const cache = new WeakMap<AtkinLehnerSpace, Int32Array>();

/** The coordinate of each vertex or of its conjugate, or −1 if the space has none. */
export function coordinatesOf(space: AtkinLehnerSpace): Int32Array {
  let coordinates = cache.get(space);
  if (coordinates) return coordinates;
  const { vertices, graph: { conjugate, size } } = space;
  coordinates = new Int32Array(size).fill(-1);
  for (let a = 0; a < vertices.length; a++) {
    coordinates[vertices[a]] = coordinates[conjugate[vertices[a]]] = a;
  }
  cache.set(space, coordinates);
  return coordinates;
}

/**
 * What an isogeny j → k adds to the entry in the row of j and the column of k. The row of a pair is
 * the image of eⱼ − w·e_σ(j), so it also counts the conjugate isogeny σ(j) → σ(k).
 */
export function edgeEntry(conjugate: Int32Array, fricke: number, j: number, k: number): number {
  const direct = conjugate[k] >= k ? 1 : 0;
  return conjugate[j] !== j && conjugate[k] <= k ? direct - fricke : direct;
}
