/** Modules of weight 2 on a graph whose edges carry signs, for which the kernels have their fast cases. */
import { ONE, type Poly, polyFrom } from "../algebra/poly/poly.ts";
import { divisorSum } from "../algebra/primes.ts";
import type { Tick } from "../base/progress.ts";
import { arithmeticOf } from "./arithmetic.ts";
import { KeptRows, MOST_ENTRIES } from "./kept_rows.ts";
import { type Essentials, type HeckeModule, heckeModule } from "./module.ts";
import { readAll, SparseBuilder, type SparseMatrix } from "./sparse_matrix.ts";
import { newTrace } from "./trace_formula.ts";
import type { Signs, Space } from "./types.ts";

/** Edges, each as 256 times its end plus its set of signs. */
export type Edges = Uint32Array;

/** The ends and the signs apart. The ends overwrite the edges. */
export function unpacked(edges: Edges): { neighbours: Int32Array; edgeSigns: Uint8Array } {
  const edgeSigns = new Uint8Array(edges), neighbours = new Int32Array(edges.buffer);
  for (let e = 0; e < neighbours.length; e++) neighbours[e] >>= 8;
  return { neighbours, edgeSigns };
}

/** Some vertices whose edges are found together. */
export interface RowSet {
  readonly vertices: readonly number[];
  /** Roughly what one edge from each of them costs. */
  readonly seconds: number;
  /**
   * For each ℓ in turn, gives `visit` the edges from the vertices a at some `places`, in one run or
   * several, and then calls `finish`. The signed sum of w·v over them is wₐ·(v·T_ℓ)[a], for the lengths
   * w. They are fewer than 2²⁹, and fewer than 2²⁴ if a length is above 1.
   */
  forEach(
    ells: readonly number[],
    places: readonly number[],
    visit: (edges: Edges, place: number) => void,
    finish: (ell: number) => void,
  ): void;
}

/** The edges of any T_ℓ at single vertices, which all the modules of a graph share. */
export interface Rows {
  /** What each set of an edge's signs counts for in the module. */
  readonly character: Int8Array;
  rowsAt(vertex: number): RowSet;
  /** The sets whose rows of these ℓ cost less than those of one vertex do, cheapest first. */
  shortCuts(ells: readonly number[]): Iterable<RowSet>;
}

export interface SignedEdges {
  readonly graph: { readonly size: number };
  /** The vertex of each coordinate, and the coordinate of each vertex or −1. */
  readonly vertices: Int32Array;
  coordinates(): Int32Array;
  /** Columns of T_ℓ at some coordinates a, each as a row R with (v·T_ℓ)[a] = Σ R[b]·v[b]. A place may repeat. */
  readings(ell: number, at: ArrayLike<number>): SparseMatrix;
  /** The number of edges that make a reading of T_ℓ, and about as many for a row of Tₙ. */
  degree(n: number): number;
  /**
   * Whether each edge has its reverse. Then the module is all its coordinates, the lengths make each T_ℓ
   * self-adjoint, and closed walks give its traces.
   */
  readonly isMutual: boolean;
  /**
   * The factors that turn a vector into a function on the vertices. In those terms a reading of T_ℓ
   * has no greater absolute sum than its number of edges. Each divides 24, and so does each length.
   */
  scales(): Uint8Array;
  readonly rows?: Rows;
  readonly relations?: Dependence;
}

/** Where a module has relations, some of the coordinates decide each of its vectors. */
export interface Dependence {
  /** Those that follow with no division, each from the rest and from those before it. */
  bound(): readonly BoundCoordinate[];
  /** Coordinates that decide a vector over ℚ, and modulo any odd prime. */
  free(): Int32Array;
  /** The vector of the module modulo ν that has these residues there. */
  completed(residues: Uint32Array, nu: number): Uint32Array;
}

/** v[coordinate] = Σ factor·v[b]. */
export interface BoundCoordinate {
  readonly coordinate: number;
  readonly terms: readonly (readonly [b: number, factor: number])[];
}

export function allOf(from: number, to: number): Int32Array {
  const places = new Int32Array(to - from);
  for (let i = 0; i < places.length; i++) places[i] = from + i;
  return places;
}

const wholeReadings = new KeptRows<HeckeModule, SparseMatrix>(({ edges, size }, ell) =>
  edges!.readings(ell, allOf(0, size))
);

type Parts = Partial<HeckeModule> & Pick<Essentials, "matrix"> & { readonly edges: SignedEdges };

/** `atMany` may stand in for the readings at a good share of the coordinates, if they are too long to keep. */
export function signedModule(
  { level, size, dim, weights: lengths }: Space,
  signs: Signs,
  parts: Parts,
  atMany?: (vectors: readonly ArrayLike<number>[], ell: number, at: Int32Array) => Float64Array[],
): HeckeModule {
  const { readings, degree } = parts.edges;
  const module: HeckeModule = heckeModule({
    arithmetic: arithmeticOf(level, signs),
    size,
    dim,
    lengths,
    trace: (n) => newTrace(level, signs, n),
    images(vectors, ell, at): Float64Array[] {
      const count = at?.length ?? size;
      if (atMany && 8 * count > size && size * degree(ell) > MOST_ENTRIES) {
        return atMany(vectors, ell, at ? new Int32Array(at) : allOf(0, size));
      }
      const all = wholeReadings.get(module, ell, count, degree(ell));
      const rows = all ?? readings(ell, at ?? allOf(0, size));
      return vectors.map((v) => readAll(rows, v, all && at));
    },
    ...parts,
  });
  return module;
}

/** What a graph with ℓ + 1 mutual edges from each vertex gives for `graphModule` to complete. */
export type GraphParts =
  & Pick<SignedEdges, "coordinates" | "scales" | "rows">
  & Partial<Pick<HeckeModule, "arithmetic" | "oldParts" | "series">>
  & {
    readonly eisensteinDim: number;
    /** Gives `builder` the row of T_ℓ at each of the `starts`, which are vertices of the graph. */
    addRows(builder: SparseBuilder, ell: number, starts: Int32Array, tick?: Tick): void;
  };

/** The module of all the divisors on such a graph. */
export function graphModule(
  space: Space,
  signs: Signs,
  { addRows, coordinates, scales, rows, ...parts }: GraphParts,
): HeckeModule {
  const { graph, size, vertices, weights: lengths } = space;
  const rowsFrom = (ell: number, starts: Int32Array, tick?: Tick): SparseMatrix => {
    const builder = new SparseBuilder(starts.length, size, ell + 1);
    addRows(builder, ell, starts, tick);
    return builder.finish();
  };
  const readings = (ell: number, at: ArrayLike<number>): SparseMatrix => {
    const found = rowsFrom(ell, new Int32Array(at).map((a) => vertices[a]));
    const { rowStart, columns, entries } = found;
    for (let i = 0; i < at.length; i++) {
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        entries[k] = entries[k] * lengths[columns[k]] / lengths[at[i]];
      }
    }
    return found;
  };
  return signedModule(space, signs, {
    ...parts,
    eisenstein(terms, nu): Poly {
      const eigenvalue = terms.reduce((sum, [n, c]) => sum + c * divisorSum(n), 0);
      return parts.eisensteinDim > 0 ? polyFrom([-eigenvalue, 1], nu) : ONE;
    },
    matrix: (ell, _, tick) => rowsFrom(ell, vertices, tick),
    edges: {
      graph,
      vertices,
      coordinates,
      readings,
      degree: divisorSum,
      isMutual: true,
      scales,
      rows,
    },
  });
}
