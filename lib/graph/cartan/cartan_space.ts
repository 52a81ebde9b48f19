/** The space of the Cartan symbols for one pattern of signs. */
import { firstGoodPrime } from "../../algebra/primes.ts";
import { NEIGHBOUR_SECONDS } from "../../base/cost.ts";
import { KeptRows } from "../kept_rows.ts";
import { frickeOf } from "../level.ts";
import type { Edges, Model, OldPart } from "../model.ts";
import {
  allowedVertices,
  characterFrom,
  coordinatesAmong,
  LowerLevels,
  oldDimension,
  overSquares,
  signsAt,
} from "../signed_vertices.ts";
import {
  multiplyAdd,
  scalarMatrix,
  type SparseMatrix,
  type SparseVector,
  transposed,
} from "../sparse_matrix.ts";
import type { CartanGraph, CartanSpace, Signs } from "../types.ts";
import { buildCartan, symbolsOf } from "./cartan_graph.ts";
import { eisensteinDimension, eisensteinPolynomial } from "./eisenstein.ts";
import { edgeCount, edgesFrom, forEachRun } from "./hecke_edges.ts";
import { ManinRelations } from "./relations.ts";
import { sumsOverEdges } from "./whole_image.ts";

/** A function is odd under S, even under the reflection, and has its sign under each w_q. */
const signedAs = (signs: Signs): Int8Array => characterFrom([...signs, -1]);

const lowerLevels = new LowerLevels<CartanGraph, CartanSpace>(
  (level) => buildCartan(level, firstGoodPrime(level)),
  cartanSpace,
);

/** The newforms of each level N/d² with the same signs, once each. */
function oldPartsOf(graph: CartanGraph, signs: Signs): OldPart[] {
  return overSquares(graph.level, graph.primes).slice(1).flatMap((lower) => {
    const own = lower > 1 && signsAt(lower, graph.primes, signs);
    return own ? [{ space: lowerLevels.space(graph, lower, own), multiplicity: 1 }] : [];
  }).filter(({ space }) => space.dim > 0);
}

/** They can be made again from the space, and are keyed by its vertices since they decide its dimension. */
const solved = new WeakMap<Int32Array, ManinRelations>();

function relationsOf(graph: CartanGraph, signs: Signs, vertices: Int32Array): ManinRelations {
  if (!solved.has(vertices)) {
    const coordinates = coordinatesAmong(graph.size, vertices);
    solved.set(
      vertices,
      new ManinRelations(symbolsOf(graph), vertices, coordinates, signedAs(signs)),
    );
  }
  return solved.get(vertices)!;
}

export function cartanSpace(graph: CartanGraph, signs: Signs): CartanSpace {
  const { level } = graph,
    vertices = allowedVertices(graph.flips, signedAs(signs)),
    size = vertices.length;
  const oldDim = oldDimension(oldPartsOf(graph, signs)),
    eisensteinDim = eisensteinDimension(Math.sqrt(level), signs);
  const dim = relationsOf(graph, signs, vertices).dimension - oldDim - eisensteinDim;
  const weights = new Uint8Array(size).fill(1);
  return {
    kind: "space",
    graph,
    level,
    signs,
    fricke: frickeOf(signs),
    dim,
    oldDim,
    eisensteinDim,
    size,
    vertices,
    weights,
  };
}

/** All the spaces of a level have the same edges. */
const keptEdges = new KeptRows<CartanGraph, Edges>((graph, ell) =>
  edgesFrom(symbolsOf(graph), ell, new Int32Array(graph.size).map((_, i) => i))
);

export function cartanModel(space: CartanSpace): Model {
  const { graph, level, signs, size, vertices, eisensteinDim } = space, character = signedAs(signs);
  const symbols = symbolsOf(graph), relations = relationsOf(graph, signs, vertices);
  const coordinates = coordinatesAmong(graph.size, vertices);
  /** A column may be listed more than once. */
  const readings = (ell: number, at: ArrayLike<number>): SparseMatrix => {
    const degree = edgeCount(symbols, ell), orbits = new Int32Array(at).map((a) => vertices[a]);
    const all = keptEdges.get(graph, ell, at.length, degree),
      edges = all ?? edgesFrom(symbols, ell, orbits);
    const rowStart = new Int32Array(at.length + 1),
      columns = new Int32Array(degree * at.length),
      entries = new Int32Array(columns.length);
    let count = 0;
    for (let i = 0; i < orbits.length; rowStart[++i] = count) {
      for (let e = degree * (all ? orbits[i] : i), end = e + degree; e < end; e++) {
        const b = coordinates[edges[e] >> 8];
        if (b >= 0) columns[count] = b, entries[count++] = character[edges[e] & 255];
      }
    }
    return { rowStart, columns: columns.subarray(0, count), entries: entries.subarray(0, count) };
  };
  return {
    signs,
    baseIndex: firstGoodPrime(level),
    dimension: relations.dimension,
    eisensteinDim,
    eisenstein: (terms, nu) => eisensteinPolynomial(symbols.n, signs, terms, nu),
    oldParts: () => oldPartsOf(graph, signs),
    coordinates: () => coordinates,
    // The product adds up the entries that share a place.
    matrix: (ell) =>
      multiplyAdd(
        scalarMatrix(size, 1),
        transposed(readings(ell, vertices.map((_, a) => a))),
        size,
        edgeCount(symbols, ell),
      ),
    readings,
    wholeImage(v, ell): Float64Array {
      const byOrbit = new Int32Array(graph.size);
      for (let a = 0; a < size; a++) byOrbit[vertices[a]] = v[a];
      return sumsOverEdges(symbols, ell, vertices, byOrbit, character);
    },
    degree: (ell) => edgeCount(symbols, ell),
    contains: (v) => relations.holdFor(v),
    selfAdjoint: false,
    scales: () => space.weights,
    randomVector(nu, random, count): SparseVector {
      const v = new Int32Array(size);
      // A third of the coordinates are free, and each brings a short cycle of others.
      for (let i = 0; i < (count ?? size); i++) v[count ? random(size) : i] = random(nu);
      relations.solve(v, nu);
      const places = v.map((_, a) => a).filter((a) => v[a] !== 0);
      return { coordinates: places, residues: places.map((a) => v[a]) };
    },
    blockGathers: 1500,
    sharesRows: false,
    route: {
      by: "rows",
      character,
      rowsAt: (vertex) => ({
        vertices: [vertex],
        // Each ℓ has about 5ℓ edges here, and they are cheaper.
        seconds: NEIGHBOUR_SECONDS,
        forEach(ells, _, visit, finish): void {
          for (const ell of ells) {
            forEachRun(symbols, ell, vertex, (edges) => visit(edges, 0));
            finish(ell);
          }
        },
      }),
      shortCuts: () => [],
    },
  };
}
