/** The space of the Cartan symbols for one pattern of signs. */
import { firstGoodPrime } from "../../algebra/primes.ts";
import type { Tick } from "../../base/progress.ts";
import { frickeOf } from "../level.ts";
import type { Model, OldPart } from "../model.ts";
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
  SparseBuilder,
  type SparseMatrix,
  type SparseVector,
  transposed,
} from "../sparse_matrix.ts";
import type { CartanGraph, CartanSpace, Signs } from "../types.ts";
import { buildCartan, symbolsOf } from "./cartan_graph.ts";
import { eisensteinDimension, eisensteinPolynomial } from "./eisenstein.ts";
import { edgeCount, edgeWriter } from "./hecke_edges.ts";
import { ManinRelations } from "./relations.ts";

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

export function cartanModel(space: CartanSpace): Model {
  const { graph, level, signs, size, vertices, eisensteinDim } = space, character = signedAs(signs);
  const symbols = symbolsOf(graph), relations = relationsOf(graph, signs, vertices);
  const coordinates = coordinatesAmong(graph.size, vertices);
  const readings = (ell: number, at: ArrayLike<number>, tick?: Tick): SparseMatrix => {
    const builder = new SparseBuilder(at.length, size, edgeCount(symbols, ell));
    const write = edgeWriter(symbols, ell, (edges, length) => {
      for (let e = 0; e < length; e++) {
        const b = coordinates[edges[e] >> 8];
        if (b >= 0) builder.add(b, character[edges[e] & 255]);
      }
    });
    for (let i = 0; i < at.length; i++) {
      write(vertices[at[i]]);
      builder.endRow();
      if (i % 4096 === 0) tick?.(i / at.length);
    }
    return builder.finish();
  };
  return {
    signs,
    baseIndex: firstGoodPrime(level),
    dimension: relations.dimension,
    eisensteinDim,
    eisenstein: (terms, nu) => eisensteinPolynomial(symbols.n, signs, terms, nu),
    oldParts: () => oldPartsOf(graph, signs),
    coordinates: () => coordinates,
    matrix: (ell, tick) => transposed(readings(ell, vertices.map((_, a) => a), tick)),
    readings,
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
      forEachRow(ells, vertex, visit, finish): void {
        for (const ell of ells) {
          edgeWriter(symbols, ell, (edges, length) => visit(edges.subarray(0, length)))(vertex);
          finish(ell);
        }
      },
    },
  };
}
