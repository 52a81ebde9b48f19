/**
 * Rough seconds on one core for the pieces of a long step, which weigh its reports of progress.
 * The powers come from counting operations, and the constants from timing them.
 */

export const sumOf = (costs: readonly number[]): number => costs.reduce((sum, x) => sum + x, 0);

/** One edge of a row of T_ℓ, found by itself. */
export const NEIGHBOUR_SECONDS = 1.5e-7;

/** One edge from each class of a circuit of this length. */
export const circuitSeconds = (length: number): number => 4e-9 * (length + 1);

/** The rows of one T_ℓ at so many seconds an edge, and reading them for some vectors. */
export function rowCost(ell: number, vectors: number, seconds: number): number {
  return (ell + 100) * (seconds + 1e-10 * vectors) + 1e-6 * vectors;
}

/** Counting a curve's points modulo one prime. */
export const countingCost = (ell: number): number => 3e-7 + 2e-8 * Math.sqrt(Math.sqrt(ell));

/** Finding the curves of so many rational forms of a level from their first a_ℓ. The first makes the tables. */
export const curvesCost = (forms: number): number => 8e-3 + 1e-3 * forms;

/** The search for the rational forms in a space of weight 2. */
export const rationalSearchCost = (dim: number): number => 2e-3 + dim * (2e-5 + 1e-10 * dim);

/**
 * The parts of Mestre's formula: the sum over a space of this size, the work on j(q), which the orbits
 * of a level share, and the composition.
 */
export function seriesCosts(size: number, dim: number, terms: number, isFirst: boolean): number[] {
  const tree = (n: number): number => 1e-9 * n * Math.log2(n + 1) ** 2;
  return [
    (dim + 1) * (4 * tree(size) + 0.3 * tree(terms)),
    isFirst ? 4.5 * tree(terms) : 0,
    (7 + 3 * dim) * tree(terms),
  ];
}

/** A space that is factored over ℤ by a sum θ of Hecke operators. */
export interface FactoredSpace {
  /** That of the newforms, and that of the whole module. */
  readonly dim: number;
  readonly dimension: number;
  /** The mean number of entries in a row of θ, and the mean square of its eigenvalues. */
  readonly width: number;
  readonly square: number;
  readonly isMutual: boolean;
}

/** Finding θ's polynomial, by passes of 16 primes of about 23 bits, and factoring it. */
export function factoringCosts(
  { dim, dimension, width, square, isMutual }: FactoredSpace,
): number[] {
  const bits = dim / 2 * Math.log2(2 + square), steps = (isMutual ? 1 : 2) * dimension;
  const row = 1e-9 * (isMutual ? 9 + 1.1 * width : 35 + 1.4 * width);
  return [
    (bits / 368 + 0.5) * dimension * (steps * row + 2.4e-5),
    dim * (1.2e-7 * bits + 3e-4),
  ];
}
