/** The images of vectors along edges that carry matrices, exactly or modulo a prime, at any coordinates. */
import { reduce } from "../../algebra/modular.ts";
import { remembered } from "../../base/once.ts";
import { asInteger, type Integer } from "../../base/record.ts";
import { newWords } from "../../base/words.ts";
import { reducer } from "./edge_sums.ts";
import { KeptRows } from "../kept_rows.ts";
import type { EdgeGraph, MatrixEdge } from "./matrix_edges.ts";
import { allOf } from "../signed_edges.ts";
import { rowPairing, SparseBuilder, type SparseMatrix } from "../sparse_matrix.ts";

/** The most edges of a graph that are kept, and the most that are made at once for an image. */
const KEPT_EDGES = 2 ** 20, RUN_EDGES = 2 ** 14;
/** The most residues that are made at once. */
const RUN_ENTRIES = 2 ** 20;

/** The edges of each T_ℓ that have been made, by vertex. */
const keptEdges = remembered(
  (_: EdgeGraph) => ({
    count: 0,
    at: remembered((_: number) => new Map<number, MatrixEdge[]>()),
  }),
  new WeakMap(),
);

export function edgesAt(
  graph: EdgeGraph,
  ell: number,
  vertices: readonly number[],
): MatrixEdge[][] {
  const all = keptEdges(graph),
    kept = all.at(ell),
    missing = [...new Set(vertices)].filter((a) => !kept.has(a));
  const made = missing.length > 0 ? graph.edges(ell, missing) : [];
  const own = (all.count += missing.length * graph.degree(ell)) <= KEPT_EDGES ? kept : new Map();
  made.forEach((edges, i) => own.set(missing[i], edges));
  return vertices.map((a) => kept.get(a) ?? own.get(a));
}

/** Gives `visit` the edges of T_ℓ from the vertex of each of some coordinates, with its place among them. */
function forEachCoordinate(
  graph: EdgeGraph,
  ell: number,
  at: ArrayLike<number>,
  visit: (edges: readonly MatrixEdge[], i: number, place: number) => void,
): void {
  const { rank } = graph, run = rank * Math.ceil(RUN_EDGES / graph.degree(ell));
  for (let from = 0; from < at.length; from += run) {
    const vertices = Array.from(
      { length: Math.min(run, at.length - from) },
      (_, k) => Math.floor(at[from + k] / rank),
    );
    edgesAt(graph, ell, vertices).forEach((edges, k) =>
      visit(edges, at[from + k] % rank, from + k)
    );
  }
}

/** Coordinate i of a sum of edges, in doubles if that is exact. */
export function sumAt(
  edges: readonly MatrixEdge[],
  character: Int8Array,
  rank: number,
  i: number,
  v: ArrayLike<number>,
): Integer {
  let sum = 0, size = 0, total = 0n;
  for (const { end, signs, matrix } of edges) {
    for (let j = 0; j < rank; j++) {
      const entry = matrix[j * rank + i], x = character[signs] * v[end * rank + j];
      const term = typeof entry === "number" ? entry * x : Infinity;
      if (size + Math.abs(term) < 2 ** 53) sum += term, size += Math.abs(term);
      else total += BigInt(entry) * BigInt(x);
    }
  }
  return total === 0n ? sum + 0 : asInteger(total + BigInt(sum));
}

export function exactImages(
  graph: EdgeGraph,
  character: Int8Array,
  vectors: readonly ArrayLike<number>[],
  ell: number,
  at: ArrayLike<number>,
): Integer[][] {
  const images = vectors.map((): Integer[] => []);
  forEachCoordinate(
    graph,
    ell,
    at,
    (edges, i) =>
      vectors.forEach((v, k) => images[k].push(sumAt(edges, character, graph.rank, i, v))),
  );
  return images;
}

const wholeReadings = new KeptRows<ResidueImages, SparseMatrix>((owner, ell) =>
  owner.readings(ell, allOf(0, owner.size))
);

/** Those of one module modulo one prime. */
export class ResidueImages {
  readonly size: number;

  constructor(
    private readonly graph: EdgeGraph,
    private readonly character: Int8Array,
    private readonly nu: number,
  ) {
    this.size = graph.size * graph.rank;
  }

  /** Row k pairs with a vector to give coordinate `at[k]` of its image. */
  readings(ell: number, at: ArrayLike<number>): SparseMatrix {
    const { graph, character, nu } = this, { rank } = graph, over = 1 / nu, reduced = reducer(nu);
    const builder = new SparseBuilder(at.length, this.size, rank * graph.degree(ell), nu);
    forEachCoordinate(graph, ell, at, (edges, i) => {
      for (const { end, signs, matrix } of edges) {
        for (let j = 0; j < rank; j++) {
          const entry = matrix[j * rank + i],
            isShort = typeof entry === "number" && Math.abs(entry) <= 2 ** 52;
          builder.add(
            end * rank + j,
            reduce(character[signs] * (isShort ? entry : reduced(matrix)[j * rank + i]), nu, over),
          );
        }
      }
      builder.endRow();
    });
    return builder.finish();
  }

  images(vectors: readonly ArrayLike<number>[], ell: number, at: ArrayLike<number>): Uint32Array[] {
    const { graph, nu, size } = this, width = Math.min(size, graph.rank * graph.degree(ell));
    const all = wholeReadings.get(this, ell, at.length, width),
      images = vectors.map(() => newWords(at.length));
    const run = all ? at.length : Math.ceil(RUN_ENTRIES / width);
    for (let from = 0; from < at.length; from += run) {
      const some = allOf(from, Math.min(at.length, from + run)).map((k) => at[k]),
        rows = all ?? this.readings(ell, some);
      vectors.forEach((v, i) =>
        some.forEach((a, k) => images[i][from + k] = rowPairing(rows, all ? a : k, v, nu))
      );
    }
    return images;
  }
}
