/** Modules of a higher weight, in which each vertex of a graph holds a polynomial and each edge carries a matrix. */
import { mulMod } from "../../algebra/modular.ts";
import { residuesOf } from "../../algebra/modular_matrix.ts";
import type { Random } from "../../algebra/random.ts";
import { once, remembered } from "../../base/once.ts";
import type { Integer } from "../../base/record.ts";
import { arithmeticOf } from "../arithmetic.ts";
import { edgesAt, exactImages, ResidueImages, sumAt } from "./edge_images.ts";
import { type Block, sumOfBlocks } from "./edge_sums.ts";
import { type HeckeModule, heckeModule, type Terms } from "../module.ts";
import { type Point, type Probe, probeAt } from "./point_rows.ts";
import { allOf } from "../signed_edges.ts";
import type { SparseMatrix, SparseVector } from "../sparse_matrix.ts";
import { newTrace } from "../trace_formula.ts";
import type { WeightedSpace } from "../types.ts";

/** It takes coordinate j at its end, times entry j·rank + i and the character at its signs, to coordinate i. */
export interface MatrixEdge {
  readonly end: number;
  readonly signs: number;
  readonly matrix: readonly Integer[];
}

/** What all the modules of one level and weight share. */
export interface EdgeGraph {
  readonly size: number;
  /** The coordinates of each vertex. */
  readonly rank: number;
  /** About how many edges of Tₙ leave a vertex. */
  degree(n: number): number;
  /** The edges of T_ℓ from each of some vertices. */
  edges(ell: number, vertices: readonly number[]): MatrixEdge[][];
  /** The loops that fix every vector of a module. With the identity they are a group, of order at most 24. */
  symmetries(vertex: number): readonly MatrixEdge[];
  /** Further sums of edges that are zero on a module. */
  relations(vertex: number): MatrixEdge[][];
  /** A random one, for a prime ν above 2¹³. */
  point(vertex: number, nu: number, random: Random): Point;
}

export interface MatrixGraph extends EdgeGraph {
  /** A random vector at which the relations are zero once it is averaged over the symmetries. */
  draw(character: Int8Array, nu: number, random: Random, count?: number): Uint32Array;
}

export interface MatrixEdges {
  readonly rank: number;
  /** About how many entries a row of Tₙ has. */
  width(n: number): number;
  /** Σ c·T_ℓ modulo ν, for primes ℓ. */
  sum(terms: Terms, nu: number): SparseMatrix;
  /** As the module's `images`, but modulo ν and of residues. */
  images(
    vectors: readonly ArrayLike<number>[],
    ell: number,
    nu: number,
    at?: ArrayLike<number>,
  ): Uint32Array[];
  /** What each set of an edge's signs counts for. */
  readonly character: Int8Array;
  /** That of a random functional at the vertex of a coordinate. It serves all the modules of the level. */
  probe(coordinate: number, nu: number, random: Random): Probe;
}

const blocksOf = (
  edges: readonly MatrixEdge[],
  start: number,
  character: Int8Array,
  c = 1,
): Block[] =>
  edges.map(({ end, signs, matrix }) => ({ start, end, factor: c * character[signs], matrix }));

/** v + v·M, where M is the sum of the symmetries. */
function averaged(
  v: Uint32Array,
  { rowStart, columns, entries }: SparseMatrix,
  nu: number,
): SparseVector {
  const sums = Float64Array.from(v);
  for (let a = 0; a < v.length; a++) {
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) {
      sums[columns[k]] += mulMod(v[a], entries[k], nu);
    }
  }
  const residues = residuesOf(sums, nu),
    coordinates = allOf(0, v.length).filter((a) => residues[a] !== 0);
  return { coordinates, residues: coordinates.map((a) => residues[a]) };
}

/** What a module has from its edges alone. */
export type EdgeOperators = Required<
  Pick<HeckeModule, "size" | "matrix" | "images" | "relations" | "matrices">
>;

/** A set of an edge's signs counts for its `character`. */
export function edgeOperators(graph: EdgeGraph, character: Int8Array): EdgeOperators {
  const { rank } = graph, size = rank * graph.size;
  // One operator is wanted modulo many primes.
  let last: { key: string; modulo: (nu: number) => SparseMatrix } | undefined;
  const sum = (terms: Terms, nu: number): SparseMatrix => {
    if (last?.key !== String(terms)) {
      const blocks = terms.flatMap(([ell, c]) =>
        edgesAt(graph, ell, [...allOf(0, graph.size)]).flatMap((edges, a) =>
          blocksOf(edges, a, character, c)
        )
      );
      last = { key: String(terms), modulo: sumOfBlocks(blocks, graph.size, rank) };
    }
    return last.modulo(nu);
  };
  const imagesModulo = remembered((nu: number) => new ResidueImages(graph, character, nu));
  return {
    size,
    matrix: (ell, nu) => sum([[ell, 1]], nu),
    images: (vectors, ell, at = allOf(0, size)) => exactImages(graph, character, vectors, ell, at),
    relations(v): Integer[] {
      const left: Integer[] = [],
        less = Array.from({ length: rank * rank }, (_, k) => k % (rank + 1) ? 0 : -1);
      for (let end = 0; end < graph.size; end++) {
        const fixed = graph.symmetries(end).map((loop) => [loop, { end, signs: 0, matrix: less }]);
        for (const edges of [...fixed, ...graph.relations(end)]) {
          for (let i = 0; i < rank; i++) left.push(sumAt(edges, character, rank, i, v));
        }
      }
      return left;
    },
    matrices: {
      rank,
      sum,
      width: (n) => rank * graph.degree(n),
      character,
      images: (vectors, ell, nu, at = allOf(0, size)) => imagesModulo(nu).images(vectors, ell, at),
      probe: (coordinate, nu, random) =>
        probeAt(graph.point(Math.floor(coordinate / rank), nu, random), rank, nu),
    },
  };
}

/** `parts` has the old forms and the Eisenstein series. */
export function matrixModule(
  { level, weight, signs, dim, oldDim, eisensteinDim }: WeightedSpace,
  graph: MatrixGraph,
  character: Int8Array,
  parts: Partial<Pick<HeckeModule, "eisenstein" | "oldParts">>,
): HeckeModule {
  const loops = once(() => {
    const blocks = [...allOf(0, graph.size)].flatMap((a) =>
      blocksOf(graph.symmetries(a), a, character)
    );
    return sumOfBlocks(blocks, graph.size, graph.rank);
  });
  return heckeModule({
    ...parts,
    ...edgeOperators(graph, character),
    arithmetic: arithmeticOf(level, signs, weight),
    dim,
    dimension: dim + oldDim + eisensteinDim,
    eisensteinDim,
    trace: (n) => newTrace(level, signs, n, weight),
    randomVector: (nu, random, count) =>
      averaged(graph.draw(character, nu, random, count), loops()(nu), nu),
  });
}
