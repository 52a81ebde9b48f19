/** The results of the lifting stage. */
import type { AtkinLehnerSpace } from "../graph/types.ts";

/** One Galois orbit of newforms, as a lattice of divisors on the graph. */
export interface Orbit {
  /** Tells results apart. */
  readonly kind: "orbit";
  /** The space that holds it. */
  readonly space: AtkinLehnerSpace;
  /** The size of the orbit, and the rank of the lattice. */
  readonly dim: number;
  /** A reduced ℤ-basis of the saturated lattice, in the coordinates of `space`. */
  readonly basis: readonly Int32Array[];
  /** The minimal polynomial of a₂, constant term first. Its degree divides `dim`. */
  readonly a2Minpoly: readonly bigint[];
  /** The matrix, acting on rows, of a sum of Hecke operators that generates the Hecke field. */
  readonly generator: readonly (readonly bigint[])[];
}
