/** The stated limits. */

/**
 * The largest level. It is below 2²⁵, on which three things rest: a sum of four products of residues is below 2⁵²,
 * a reduced ternary form fits its key, and so does a space's level.
 */
export const MAX_LEVEL = 32_000_000;
/** The largest weight. */
export const MAX_WEIGHT = 200;
/** The most terms of a q-expansion: they reach the Sturm bound of every prime level. */
export const MAX_TERMS = 5_400_000;
/** The largest dimension of a form whose coefficients are computed. */
export const MAX_DIM = 20;
/** The paper's bound on the dimension. */
export const DEFAULT_MAX_DIM = 6;

/** The most terms that come from rows of Birch's graph, whose cost is quadratic in them. */
export const MAX_ROW_TERMS = 200_000;
/** Past those, the most terms of all the rational forms of a level together, which keeps them within 2 GiB. */
export const MAX_LEVEL_TERMS = 100_000_000;

/** The largest degree of an isogeny. Φ_ℓ takes about ℓ⁴ operations and 4ℓ³ bytes. */
export const MAX_ELL = 199;
/** The largest n, the primes of the level aside, of a Tₙ. Then σ(n) < 2²³, so the entries fit in 32 bits. */
export const MAX_HECKE_INDEX = 1_000_000;
/** The most edges of a graph, and the most entries of an operator. */
export const MAX_ENTRIES = 2 ** 25;
/** The largest ℓ at which a single row of T_ℓ is exact. */
export const MAX_NEIGHBOUR_ELL = 2 ** 24;

/**
 * The most characters in the equation of a curve, and the most digits with its powers written out.
 * Its minimal model then takes about a second.
 */
export const MAX_EQUATION_DIGITS = 20_000;
/** The largest degree of any part of an equation. Terms above the third must cancel. */
export const MAX_EQUATION_DEGREE = 12;
/** The most brackets and exponents inside one another in an equation. */
export const MAX_NESTING = 100;
