/** The results of the graph stage. */

/**
 * The supersingular ℓ-isogeny graph in characteristic p.
 *
 * @example
 * ```ts
 * import { type SupersingularGraph, supersingularGraph } from "@mestre/mestre";
 * const graph: SupersingularGraph = supersingularGraph(37);
 * console.log(graph.size, graph.conjugate); // 3 vertices, of which two are conjugate
 * ```
 */
export interface SupersingularGraph {
  /** Tells results apart. */
  readonly kind: "graph";
  /** The prime p. */
  readonly level: number;
  /** The degree of the isogenies. */
  readonly ell: number;
  /** The number of supersingular j-invariants. */
  readonly size: number;
  /** F_p² is F_p(√`nonResidue`). It is the least non-residue, and 0 at level 2, which has none. */
  readonly nonResidue: number;
  /** Vertex i is j = `re[i]` + `im[i]`·√`nonResidue`. */
  readonly re: Uint32Array;
  /** See `re`. It is 0 at the vertices in F_p. */
  readonly im: Uint32Array;
  /** The vertex of the Galois conjugate of each vertex. */
  readonly conjugate: Int32Array;
  /** The targets of the ℓ + 1 isogenies from vertex i, at (ℓ + 1)·i and after, with repeats. */
  readonly neighbours: Int32Array;
}

/**
 * The divisors on the graph on which w_p acts as `fricke`. Basis element a is eⱼ − `fricke`·e_σ(j)
 * for a conjugate pair and eⱼ for j in F_p, where j is `vertices[a]`. So a coordinate is the
 * divisor's value at j.
 *
 * @example
 * ```ts
 * import { type AtkinLehnerSpace, atkinLehnerSpace, supersingularGraph } from "@mestre/mestre";
 * const space: AtkinLehnerSpace = atkinLehnerSpace(supersingularGraph(11), -1);
 * console.log(space.dim, space.weights); // 1, and the weights 2 and 3 of j = 1728 and j = 0
 * ```
 */
export interface AtkinLehnerSpace {
  /** Tells results apart. */
  readonly kind: "space";
  /** The graph that was folded. */
  readonly graph: SupersingularGraph;
  /** The prime p. */
  readonly level: number;
  /** The eigenvalue of w_p. */
  readonly fricke: 1 | -1;
  /** The dimension of the cusp forms. */
  readonly dim: number;
  /** The number of coordinates: `dim`, and one more for the Eisenstein series if `fricke` is −1. */
  readonly size: number;
  /** The vertex of the graph that stands for each basis element. */
  readonly vertices: Int32Array;
  /** The squared length of each basis element, in the pairing that makes Tₙ self-adjoint. */
  readonly weights: Uint8Array;
}

/**
 * Tₙ on a space, as the sparse matrix M of v ↦ vM. It has M[a][b]·w_b = M[b][a]·w_a.
 *
 * @example
 * ```ts
 * import { atkinLehnerSpace, type HeckeOperator, heckeOperator, supersingularGraph } from "@mestre/mestre";
 * const t2: HeckeOperator = heckeOperator(atkinLehnerSpace(supersingularGraph(389), +1), 2);
 * console.log(t2.columns.subarray(t2.rowStart[0], t2.rowStart[1])); // the columns of row 0
 * ```
 */
export interface HeckeOperator {
  /** Tells results apart. */
  readonly kind: "operator";
  /** The space on which it acts. */
  readonly space: AtkinLehnerSpace;
  /** The index n. */
  readonly n: number;
  /** Row a is at `rowStart[a]` … `rowStart[a + 1]` − 1 of `columns` and `entries`. */
  readonly rowStart: Int32Array;
  /** The column of each entry, distinct within a row. */
  readonly columns: Int32Array;
  /** The non-zero entries. */
  readonly entries: Int32Array;
}
