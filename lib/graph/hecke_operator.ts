/** The Hecke operators on an Atkin–Lehner space. */
import { primeFactors, primesUpTo } from "../algebra/primes.ts";
import { InputError } from "../errors.ts";
import { checkInteger } from "../limits.ts";
import { checkOptions } from "../options.ts";
import { type StepOptions, type Tick, ticker } from "../progress.ts";
import { checkKind, hasSeal, type ResultKind, seal, trusted } from "../seal.ts";
import { withSummary } from "../summary.ts";
import { trustedSpace } from "./atkin_lehner_space.ts";
import { checkEntries, MAX_ELL, MAX_HECKE_INDEX } from "./limits.ts";
import { badEigenvalue, heckeRows, spaceName } from "./space.ts";
import { multiplyAdd, scalarMatrix, type SparseMatrix } from "./sparse_matrix.ts";
import type { HeckeOperator, Operator, Space } from "./types.ts";

const OPERATOR: ResultKind<Operator> = {
  kind: "operator",
  maker: "heckeOperator",
  facts: ["n", "rowStart", "columns", "entries"],
  extras: ["space"],
};

/** Tₙ is `sign` times the operator of the part of n that is prime to the level. */
export interface FactoredIndex {
  readonly sign: number;
  readonly good: number;
  /** The primes of that part, each with its power. */
  readonly factors: [number, number][];
  /** The sum of its divisors: the number of edges from each vertex. */
  readonly degree: number;
}

export function factorIndex(space: Space, n: number): FactoredIndex {
  let rest = n, degree = 1, sign = 1;
  const remove = (ell: number): number => {
    let power = 0;
    for (; rest % ell === 0; rest /= ell) power++;
    return power;
  };
  for (const q of primeFactors(space.level)) sign *= badEigenvalue(space, q) ** remove(q);
  const good = rest, factors: [number, number][] = [];
  if (good > MAX_HECKE_INDEX) {
    throw new InputError(
      `The index ${n} is past the limit of ${MAX_HECKE_INDEX}, the level's primes aside. ` +
        "Use qExpansion for the coefficients of a form.",
    );
  }
  for (const ell of primesUpTo(Math.min(rest, MAX_ELL))) {
    const power = remove(ell);
    if (power > 0) factors.push([ell, power]);
    degree *= (ell ** (power + 1) - 1) / (ell - 1);
  }
  if (rest > 1) {
    throw new InputError(
      `The index ${n} has a prime factor, other than the level's, past the limit of ${MAX_ELL}. ` +
        "Use qExpansion for the coefficients of a form.",
    );
  }
  return { sign, good, factors, degree };
}

export function operatorOf<S extends Space>(space: S, n: number, tick?: Tick): HeckeOperator<S> {
  const { level, size } = space, { sign, factors, degree } = factorIndex(space, n);
  checkEntries(`T_${n}`, level, size * Math.min(size, degree));
  for (const [ell] of factors) checkEntries(`T_${n}`, level, space.graph.size * (ell + 1));
  tick?.(0);
  // Each product below touches only the ends of isogenies whose degree divides n: at most `degree`.
  const parts = factors.map(([ell, power], i) => {
    const prime = heckeRows(space, ell, undefined, (done) => tick?.((i + done) / factors.length));
    let before: SparseMatrix | undefined, current = prime;
    for (let k = 1; k < power; k++) {
      const addend = { c: -ell, matrix: before ?? scalarMatrix(size, 1) };
      [before, current] = [current, multiplyAdd(current, prime, size, degree, addend)];
    }
    return current;
  });
  if (sign < 0 || parts.length === 0) parts.push(scalarMatrix(size, sign));
  const matrix = parts.reduce((a, b) => multiplyAdd(a, b, size, degree));
  tick?.(1);
  return withSummary<HeckeOperator<S>>({ kind: "operator", space, n, ...matrix }, summary);
}

function summary({ n, space, entries: { length } }: Operator): string {
  return `Hecke operator T_${n} at ${spaceName(space)}: ${space.size} × ${space.size}, ` +
    `with ${length} non-zero ${length === 1 ? "entry" : "entries"}`;
}

/**
 * Tₙ on a space, as a sparse integer matrix that acts on rows. The level's own primes aside, the index
 * is at most 10⁶ and has no prime factor above 199. The matrix may have up to 2²⁵ entries.
 *
 * @example
 * ```ts
 * import { atkinLehnerSpace, heckeOperator, supersingularGraph } from "@mestre/mestre";
 * const space = atkinLehnerSpace(supersingularGraph(37), +1);
 * console.log(heckeOperator(space, 2).entries); // a₂ = −2 on the form 37.2.a.a
 * ```
 */
export function heckeOperator<S extends Space>(
  space: S,
  n: number,
  options: StepOptions = {},
): HeckeOperator<S> {
  space = trustedSpace("heckeOperator", space);
  checkInteger("The index of a Hecke operator", n, 1, Number.MAX_SAFE_INTEGER);
  return seal(
    OPERATOR,
    operatorOf(space, n, ticker("graph", checkOptions("heckeOperator", options))),
  );
}

export function trustedOperator<S extends Space>(
  caller: string,
  operator: HeckeOperator<S>,
): HeckeOperator<S> {
  checkKind(caller, OPERATOR, operator);
  const space = trustedSpace(caller, operator.space);
  return trusted(caller, OPERATOR, operator, { space }, () => heckeOperator(space, operator.n));
}

/**
 * The row vector v·Tₙ, exactly, for a vector v of integers in the coordinates of the operator's space.
 * It is refused if a sum would pass 2⁵³ − 1.
 *
 * @example
 * ```ts
 * import { applyHecke, atkinLehnerSpace, heckeOperator, supersingularGraph } from "@mestre/mestre";
 * const space = atkinLehnerSpace(supersingularGraph(11), -1);
 * console.log(applyHecke(heckeOperator(space, 2), [1, -1])); // [−2, 2], so a₂ = −2
 * ```
 */
export function applyHecke(operator: HeckeOperator<Space>, v: ArrayLike<number>): Float64Array {
  checkKind("applyHecke", OPERATOR, operator);
  // The product reads the matrix alone, so the graph behind it is spared its check.
  if (!hasSeal(OPERATOR, operator)) operator = trustedOperator("applyHecke", operator);
  const size = operator.rowStart.length - 1;
  if (v?.length !== size) {
    throw new InputError(`applyHecke takes a vector of ${size} integers, one for each coordinate.`);
  }
  return exactImage(operator, v);
}

export function exactImage(
  { rowStart, columns, entries }: SparseMatrix,
  v: ArrayLike<number>,
): Float64Array {
  const size = v.length, image = new Float64Array(size);
  for (let a = 0; a < size; a++) {
    const x = v[a];
    if (!Number.isInteger(x)) throw new InputError(`Entry ${a} of the vector is not an integer.`);
    for (let k = rowStart[a]; k < rowStart[a + 1]; k++) {
      const term = x * entries[k], sum = image[columns[k]] += term;
      if (Math.max(Math.abs(term), Math.abs(sum)) > Number.MAX_SAFE_INTEGER) {
        throw new InputError("The image of the vector would pass 2⁵³. Give smaller entries.");
      }
    }
  }
  return image;
}
