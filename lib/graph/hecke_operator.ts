/** The Hecke operators on an Atkin–Lehner space. */
import { primesUpTo } from "../algebra/primes.ts";
import { InputError } from "../errors.ts";
import { checkInteger } from "../limits.ts";
import { type StepOptions, type Tick, ticker } from "../progress.ts";
import { withSummary } from "../summary.ts";
import { coordinatesOf, edgeEntry } from "./supersingular/fold.ts";
import { allNeighbours } from "./supersingular/isogenies.ts";
import { checkEntries, checkKind, checkOptions, MAX_ELL, MAX_HECKE_INDEX } from "./limits.ts";
import { multiplyAdd, scalarMatrix, SparseBuilder, type SparseMatrix } from "./sparse_matrix.ts";
import type { AtkinLehnerSpace, HeckeOperator } from "./types.ts";

interface Factored {
  /** The power of the level in n. */
  readonly atLevel: number;
  /** The other primes, each with its power. */
  readonly factors: [number, number][];
  /** The sum of the divisors of n that are prime to the level: the isogenies from each vertex. */
  readonly degree: number;
}

function factorIndex(n: number, level: number): Factored {
  let rest = n, degree = 1;
  const remove = (ell: number): number => {
    let power = 0;
    for (; rest % ell === 0; rest /= ell) power++;
    return power;
  };
  const atLevel = remove(level), factors: [number, number][] = [];
  if (rest > MAX_HECKE_INDEX) {
    throw new InputError(
      `The index ${n} is past the limit of ${MAX_HECKE_INDEX}, powers of the level aside. ` +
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
      `The index ${n} has a prime factor, other than the level, past the limit of ${MAX_ELL}. ` +
        "Use qExpansion for the coefficients of a form.",
    );
  }
  return { atLevel, factors, degree };
}

function primeMatrix(space: AtkinLehnerSpace, ell: number, tick: Tick): SparseMatrix {
  const { graph, size, vertices, fricke } = space, coordinates = coordinatesOf(space);
  const neighbours = allNeighbours(graph, ell, tick), builder = new SparseBuilder(size, ell + 1);
  for (let a = 0; a < size; a++) {
    const j = vertices[a];
    for (let e = (ell + 1) * j; e < (ell + 1) * (j + 1); e++) {
      const k = neighbours[e], b = coordinates[k];
      if (b >= 0) builder.add(b, edgeEntry(graph.conjugate, fricke, j, k));
    }
    builder.endRow();
  }
  return builder.finish();
}

/**
 * Tₙ on a space, as a sparse integer matrix that acts on rows. The index is a power of the level times
 * a number up to 10⁶ with no prime factor above 199, and the matrix may have up to 2²⁵ entries.
 *
 * @example
 * ```ts
 * import { atkinLehnerSpace, heckeOperator, supersingularGraph } from "@mestre/mestre";
 * const space = atkinLehnerSpace(supersingularGraph(37), +1);
 * console.log(heckeOperator(space, 2).entries); // a₂ = −2 on the form 37.2.a.a
 * ```
 */
export function heckeOperator(
  space: AtkinLehnerSpace,
  n: number,
  options: StepOptions = {},
): HeckeOperator {
  checkKind(space, "space", "heckeOperator", "atkinLehnerSpace");
  checkInteger("The index of a Hecke operator", n, 1, Number.MAX_SAFE_INTEGER);
  checkOptions(options, "heckeOperator", "{ onProgress }");
  const { level, size, fricke } = space, { atLevel, factors, degree } = factorIndex(n, level);
  checkEntries(`T_${n}`, level, size * Math.min(size, degree));
  for (const [ell] of factors) checkEntries(`T_${n}`, level, space.graph.size * (ell + 1));

  const tick = ticker("graph", options);
  tick(0);
  // Each product below touches only the ends of isogenies whose degree divides n: at most `degree`.
  const parts = factors.map(([ell, power], i) => {
    const prime = primeMatrix(space, ell, (done) => tick((i + done) / factors.length));
    let before: SparseMatrix | undefined, current = prime;
    for (let k = 1; k < power; k++) {
      const addend = { c: -ell, matrix: before ?? scalarMatrix(size, 1) };
      [before, current] = [current, multiplyAdd(current, prime, degree, addend)];
    }
    return current;
  });
  // T_p is Frobenius, which is −w_p.
  if (atLevel > 0 || n === 1) parts.push(scalarMatrix(size, (-fricke) ** atLevel));
  const matrix = parts.reduce((a, b) => multiplyAdd(a, b, degree));
  tick(1);
  return withSummary<HeckeOperator>({ kind: "operator", space, n, ...matrix }, summary);
}

function summary({ n, space: { level, fricke, size }, entries }: HeckeOperator): string {
  return `Hecke operator T_${n} at level ${level} with w = ${fricke === 1 ? "+1" : "−1"}: ` +
    `${size} × ${size}, with ${entries.length} non-zero ${
      entries.length === 1 ? "entry" : "entries"
    }`;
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
export function applyHecke(operator: HeckeOperator, v: ArrayLike<number>): Float64Array {
  checkKind(operator, "operator", "applyHecke", "heckeOperator");
  const { rowStart, columns, entries, space: { size } } = operator;
  if (v?.length !== size) {
    throw new InputError(`applyHecke takes a vector of ${size} integers, one for each coordinate.`);
  }
  const image = new Float64Array(size);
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
