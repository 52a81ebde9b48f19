/** All that the later stages know of a space. Each kind of graph implements it in its own folder. */
import { ONE, type Poly, polyFrom } from "../algebra/poly/poly.ts";
import { divisorSum } from "../algebra/primes.ts";
import type { Random } from "../algebra/random.ts";
import type { Tick } from "../base/progress.ts";
import { SparseBuilder, type SparseMatrix, type SparseVector } from "./sparse_matrix.ts";
import type { Signs, Space } from "./types.ts";

/** Edges, each as 256 times its end plus its set of signs. */
export type Edges = Uint32Array;

/** The a_ℓ modulo a prime level, all at once, by Mestre's formula. */
export interface SeriesRoute {
  readonly by: "series";
  /** For each integer cusp vector v, the residues λ(v·Tₙ) up to `terms`, for one functional λ. */
  series(vectors: readonly Int32Array[], terms: number, tick: Tick): Uint32Array[];
}

/** Each a_ℓ from the edges at one vertex, which all the spaces of the graph share. */
export interface RowRoute {
  readonly by: "rows";
  /** What each set of an edge's signs counts for in the space. */
  readonly character: Int8Array;
  /** The edges that make a vertex's reading of T_ℓ, for each ℓ in turn. */
  forEachRow(
    ells: readonly number[],
    vertex: number,
    visit: (edges: Edges, ell: number) => void,
  ): void;
}

/** The newforms of `space`, which is of a lower level, are old in another this many times. */
export interface OldPart {
  readonly space: Space;
  readonly multiplicity: number;
}

/**
 * The space is made of vectors in `size` coordinates, but need not be all of them. The indices ℓ and n
 * below are prime to the level.
 */
export interface Model {
  readonly signs: Signs;
  /** The ℓ₀ whose operator the later stages work with. */
  readonly baseIndex: number;
  /** That of the new, old and Eisenstein parts together. */
  readonly dimension: number;
  readonly eisensteinDim: number;
  /** The characteristic polynomial of Tₙ on the Eisenstein series, modulo ν. */
  eisenstein(n: number, nu: number): Poly;
  oldParts(): readonly OldPart[];
  /** The coordinate of each vertex of the graph, or −1 if the space has none. */
  coordinates(): Int32Array;
  /** Rows of the matrix of T_ℓ. By default it gives them all, for far less than one at a time. */
  rows(ell: number, at?: readonly number[], tick?: Tick): SparseMatrix;
  /** The rows R with wₐ·(v·T_ℓ)[a] = Σ R[a][b]·w_b·v[b], for the weights w. */
  readings(ell: number, at: readonly number[]): SparseMatrix;
  /**
   * Whether the space is all its coordinates, and the weights make each T_ℓ self-adjoint. Then the
   * readings are the rows, and closed walks give the traces.
   */
  readonly selfAdjoint: boolean;
  /**
   * The factors that turn a vector into a function on the vertices. In those terms a reading of T_ℓ
   * has no greater absolute sum than its number of edges. Each divides 24, and so does each weight.
   */
  scales(): Uint8Array;
  /** A random vector of the space modulo ν: dense, or drawn from `count` places. */
  randomVector(nu: number, random: Random, count?: number): SparseVector;
  /** From this many gathers in a product, the rows that a Hecke block needs pay for themselves. */
  readonly blockGathers: number;
  /** Whether the level's two spaces have nearly the same rows, so that one pass can move both. */
  readonly sharesRows: boolean;
  readonly route: SeriesRoute | RowRoute;
}

/** What a kind of graph gives for `graphModel` to complete. */
export type GraphParts =
  & Pick<Model, "signs" | "baseIndex" | "eisensteinDim" | "oldParts" | "coordinates" | "scales">
  & Pick<Model, "blockGathers" | "sharesRows" | "route">
  & { addRows(builder: SparseBuilder, ell: number, starts: Int32Array, tick?: Tick): void };

/** The model of all the divisors on a graph with ℓ + 1 edges from each vertex. */
export function graphModel({ size, vertices }: Space, { addRows, ...parts }: GraphParts): Model {
  const rows: Model["rows"] = (ell, at, tick) => {
    const starts = at ? Int32Array.from(at, (a) => vertices[a]) : vertices;
    const builder = new SparseBuilder(starts.length, size, ell + 1);
    addRows(builder, ell, starts, tick);
    return builder.finish();
  };
  return {
    ...parts,
    dimension: size,
    eisenstein: (n, nu) => parts.eisensteinDim > 0 ? polyFrom([-divisorSum(n), 1], nu) : ONE,
    rows,
    readings: rows,
    selfAdjoint: true,
    randomVector(nu, random, count): SparseVector {
      const coordinates = new Int32Array(count ?? size).map((_, a) => count ? random(size) : a);
      return { coordinates, residues: coordinates.map(() => random(nu)) };
    },
  };
}
