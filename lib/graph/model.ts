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

/** Some vertices whose edges are found together. */
export interface RowSet {
  readonly vertices: readonly number[];
  /** Roughly what one edge from each of them costs. */
  readonly seconds: number;
  /**
   * For each ℓ in turn, gives `visit` the edges from the vertices a at some `places`, in one run or
   * several, and then calls `finish`. The signed sum of w·v over them is wₐ·(v·T_ℓ)[a], for the weights
   * w. They are fewer than 2²⁹, and fewer than 2²⁴ if a weight is above 1.
   */
  forEach(
    ells: readonly number[],
    places: readonly number[],
    visit: (edges: Edges, place: number) => void,
    finish: (ell: number) => void,
  ): void;
}

/** Each a_ℓ from the edges at one vertex, which all the spaces of the graph share. */
export interface RowRoute {
  readonly by: "rows";
  /** What each set of an edge's signs counts for in the space. */
  readonly character: Int8Array;
  rowsAt(vertex: number): RowSet;
  /** The sets whose rows of these ℓ cost less than those of one vertex do, cheapest first. */
  shortCuts(ells: readonly number[]): Iterable<RowSet>;
}

/** Pairs [n, c], for the operator Σ c·Tₙ. */
export type Terms = readonly (readonly [n: number, c: number])[];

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
  /** The characteristic polynomial of an operator on the Eisenstein series, modulo ν. */
  eisenstein(terms: Terms, nu: number): Poly;
  oldParts(): readonly OldPart[];
  /** The coordinate of each vertex of the graph, or −1 if the space has none. */
  coordinates(): Int32Array;
  /** The matrix of T_ℓ, which acts on rows. */
  matrix(ell: number, tick?: Tick): SparseMatrix;
  /** Its columns at some coordinates a, each as a row R with (v·T_ℓ)[a] = Σ R[b]·v[b]. A place may repeat. */
  readings(ell: number, at: ArrayLike<number>): SparseMatrix;
  /** v·T_ℓ for an odd ℓ and entries up to 2³⁰, where that is faster than all the readings. */
  readonly wholeImage?: (v: ArrayLike<number>, ell: number) => Float64Array;
  /** The number of edges that make a reading of T_ℓ. */
  degree(ell: number): number;
  /** Whether a vector of integers is in the space. */
  contains(v: Int32Array): boolean;
  /**
   * Whether the space is all its coordinates, and the weights make each T_ℓ self-adjoint. Then closed
   * walks give the traces.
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
export function graphModel(
  { size, vertices, weights }: Space,
  { addRows, ...parts }: GraphParts,
): Model {
  const rows = (ell: number, starts: Int32Array, tick?: Tick): SparseMatrix => {
    const builder = new SparseBuilder(starts.length, size, ell + 1);
    addRows(builder, ell, starts, tick);
    return builder.finish();
  };
  return {
    ...parts,
    dimension: size,
    eisenstein(terms, nu): Poly {
      const eigenvalue = terms.reduce((sum, [n, c]) => sum + c * divisorSum(n), 0);
      return parts.eisensteinDim > 0 ? polyFrom([-eigenvalue, 1], nu) : ONE;
    },
    matrix: (ell, tick) => rows(ell, vertices, tick),
    readings(ell, at): SparseMatrix {
      const found = rows(ell, Int32Array.from(at, (a) => vertices[a])),
        { rowStart, columns, entries } = found;
      for (let i = 0; i < at.length; i++) {
        for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
          entries[k] = entries[k] * weights[columns[k]] / weights[at[i]];
        }
      }
      return found;
    },
    degree: (ell) => ell + 1,
    contains: () => true,
    selfAdjoint: true,
    randomVector(nu, random, count): SparseVector {
      const coordinates = new Int32Array(count ?? size).map((_, a) => count ? random(size) : a);
      return { coordinates, residues: coordinates.map(() => random(nu)) };
    },
  };
}
