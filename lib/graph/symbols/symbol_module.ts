/** The module of the functions on a set of symbols that have given signs and satisfy Manin's relations. */
import { primeFactors } from "../../algebra/primes.ts";
import { NEIGHBOUR_SECONDS } from "../../base/cost.ts";
import { newDoubles } from "../../base/words.ts";
import { KeptRows } from "../kept_rows.ts";
import type { HeckeModule } from "../module.ts";
import { allOf, type Edges, type RowSet, signedModule } from "../signed_edges.ts";
import {
  multiplyAdd,
  readAll,
  scalarMatrix,
  type SparseMatrix,
  type SparseVector,
  transposed,
} from "../sparse_matrix.ts";
import type { Signs, Space } from "../types.ts";
import { edgeCount, edgesFrom, forEachRun } from "./heilbronn.ts";
import type { ManinRelations } from "./relations.ts";

/** The entries of T_ℓ that are made at once. Short lists reuse memory, and fresh memory is slow. */
const RUN_ENTRIES = 2 ** 14;
/** Where a T_ℓ is too long to keep, it takes more vectors than these to pay for listing its edges. */
const FEW_VECTORS = 6;

/** All the modules of a set have the same edges. */
const keptEdges = new KeptRows<ManinRelations["symbols"], Edges>((symbols, ell) =>
  edgesFrom(symbols, ell, allOf(0, symbols.size))
);

/** A column may be listed more than once. */
function readingsOf(relations: ManinRelations, ell: number, at: ArrayLike<number>): SparseMatrix {
  const { symbols, vertices, coordinates, character } = relations;
  const degree = edgeCount(ell), orbits = new Int32Array(at).map((a) => vertices[a]);
  const all = keptEdges.get(symbols, ell, at.length, degree),
    edges = all ?? edgesFrom(symbols, ell, orbits);
  const rowStart = new Int32Array(at.length + 1);
  const columns = new Int32Array(degree * at.length), entries = new Int32Array(columns.length);
  let count = 0;
  for (let i = 0; i < orbits.length; rowStart[++i] = count) {
    for (let e = degree * (all ? orbits[i] : i), end = e + degree; e < end; e++) {
      const b = coordinates[edges[e] >> 8];
      if (b >= 0) columns[count] = b, entries[count++] = character[edges[e] & 255];
    }
  }
  return { rowStart, columns: columns.subarray(0, count), entries: entries.subarray(0, count) };
}

/** `parts` has what the set alone knows: its old forms and its Eisenstein series. */
export function symbolModule(
  space: Space,
  signs: Signs,
  relations: ManinRelations,
  parts: Pick<HeckeModule, "eisensteinDim" | "eisenstein" | "oldParts">,
): HeckeModule {
  const { symbols, vertices, coordinates, character } = relations, { size } = space;
  const readings = (ell: number, at: ArrayLike<number>): SparseMatrix =>
    readingsOf(relations, ell, at);
  const atMany = (
    vectors: readonly ArrayLike<number>[],
    ell: number,
    at: Int32Array,
  ): Float64Array[] => {
    if (symbols.sums && ell > 2 && vectors.length <= FEW_VECTORS) {
      const orbits = at.map((a) => vertices[a]), byOrbit = new Int32Array(symbols.size);
      return vectors.map((v) => {
        for (let a = 0; a < size; a++) byOrbit[vertices[a]] = v[a];
        return symbols.sums!(ell, orbits, byOrbit, character);
      });
    }
    const images = vectors.map(() => newDoubles(at.length));
    const run = Math.ceil(RUN_ENTRIES / edgeCount(ell));
    for (let from = 0; from < at.length; from += run) {
      const rows = readings(ell, at.subarray(from, from + run));
      vectors.forEach((v, i) => images[i].set(readAll(rows, v), from));
    }
    return images;
  };
  const rowsAt = (vertex: number): RowSet => ({
    vertices: [vertex],
    // Each ℓ has about 5ℓ edges here, and they are cheaper.
    seconds: NEIGHBOUR_SECONDS,
    forEach(ells, _, visit, finish): void {
      for (const ell of ells) {
        forEachRun(symbols, ell, vertex, (edges) => visit(edges, 0));
        finish(ell);
      }
    },
  });
  return signedModule(space, signs, {
    ...parts,
    dimension: relations.dimension,
    relations: (v) => relations.at(v),
    // The product adds up the entries that share a place.
    matrix: (ell) =>
      multiplyAdd(
        scalarMatrix(size, 1),
        transposed(readings(ell, allOf(0, size))),
        size,
        edgeCount(ell),
      ),
    randomVector(nu, random, count): SparseVector {
      const v = new Int32Array(size);
      // A third of the coordinates are free, and each brings a short cycle of others.
      for (let i = 0; i < (count ?? size); i++) v[count ? random(size) : i] = random(nu);
      relations.solve(v, nu);
      const places = allOf(0, size).filter((a) => v[a] !== 0);
      return { coordinates: places, residues: places.map((a) => v[a]) };
    },
    edges: {
      graph: symbols,
      vertices,
      coordinates: () => coordinates,
      readings,
      // The terms of a Hecke relation cancel only on the module.
      degree: (n) => primeFactors(n).reduce((count, ell) => count * edgeCount(ell), 1),
      isMutual: false,
      scales: () => space.weights,
      rows: { character, rowsAt, shortCuts: () => [] },
      relations,
    },
  }, atMany);
}
