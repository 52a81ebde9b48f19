/** From a subspace modulo one or more primes to the short integer vectors that reduce into it. */
import { abs, chineseRemainder, residue } from "../algebra/integer/bigint.ts";
import { lll } from "../algebra/integer/lll.ts";
import type { Vector } from "../algebra/integer/matrix.ts";
import { roughLll } from "../algebra/integer/rough_lll.ts";
import { centred, invMod, mod, mulMod } from "../algebra/modular.ts";
import { addMultiple } from "../algebra/modular_matrix.ts";
import { atColumns, MAX_ENTRY } from "./lattice.ts";

/** A subspace modulo ν, in reduced echelon form. */
export interface Subspace {
  readonly nu: number;
  readonly rows: readonly Uint32Array[];
  readonly pivots: readonly number[];
}

/** The coordinates that each of the first rounds adds. Each later round adds one. */
const BATCHES = [2, 2, 4, 8, 16];
/** The later rounds that each further prime allows. They cost LLL 4 bits of the 22 that it brings. */
const ROUNDS_PER_PRIME = 8;
/** Far above any true entry, and far enough below the largest double to take one more digit. */
const HUGE = 2 ** 990;

/**
 * Guesses at a basis of the saturated lattice L that reduces to each of the subspaces, which must
 * have the same pivots and distinct primes. The caller must verify a guess.
 *
 * Each round runs LLL on a few coordinates, and adds those where its guess is largest. Once the
 * modulus M is large enough, a guess is a basis of the vectors of ℚ·L that are integral on those few.
 * An entry n/d that is not an integer then shows as one of size about M/d or more, far above all the
 * true ones. Adding it at least halves the index of L in the guess, so the rounds reach L.
 */
export function* shortBases(subspaces: readonly Subspace[]): Generator<Int32Array[]> {
  const { pivots } = subspaces[0], rank = pivots.length, columns = [...pivots];
  const rounds = BATCHES.length + ROUNDS_PER_PRIME * (subspaces.length - 1);
  for (let round = 0;; round++) {
    const short = reduced(congruenceLattice(subspaces, columns)).slice(0, rank);
    const vectors = short.map((row) => expand(row.slice(0, rank), subspaces));
    const size = new Float64Array(vectors[0].length);
    for (const v of vectors) {
      for (let a = 0; a < v.length; a++) size[a] = Math.max(size[a], Math.abs(v[a]));
    }
    if (size.every((x) => x <= MAX_ENTRY)) yield vectors.map((v) => new Int32Array(v));

    for (const a of columns) size[a] = 0;
    const added = round < rounds ? largest(size, BATCHES[round] ?? 1) : [];
    if (added.length === 0) return;
    columns.push(...added);
  }
}

/** Modulo one small prime, doubles serve, and are far faster. */
function reduced(basis: bigint[][]): bigint[][] {
  if (basis.some((row) => row.some((x) => abs(x) > MAX_ENTRY))) return lll(basis);
  const rows = basis.map((row) => Float64Array.from(row, Number));
  roughLll(rows);
  return rows.map((row) => Array.from(row, BigInt));
}

/**
 * The places of up to `count` positive sizes, from the largest down. Equal sizes most often come from
 * equal coordinates, so they count once.
 */
function largest(size: Float64Array, count: number): number[] {
  const places: number[] = [];
  for (let below = Infinity; places.length < count;) {
    let best = -1, most = 0;
    for (let a = 0; a < size.length; a++) {
      if (size[a] > most && size[a] < below) most = size[best = a];
    }
    if (best < 0) break;
    places.push(best);
    below = most;
  }
  return places;
}

/**
 * A basis of the integer vectors on `columns`, the pivots first, that reduce into each subspace.
 */
function congruenceLattice(subspaces: readonly Subspace[], columns: number[]): bigint[][] {
  let modulus = 1n, joined = subspaces[0].rows.map(() => columns.map(() => 0n));
  for (const { nu, rows } of subspaces) {
    const join = chineseRemainder(modulus, BigInt(nu)), known = joined;
    joined = atColumns(rows, columns).map((row, i) => row.map((x, k) => join(known[i][k], x)));
    modulus *= BigInt(nu);
  }
  return columns.map((_, i) => joined[i] ?? columns.map((_, k) => i === k ? modulus : 0n));
}

/**
 * The vector with these entries at the pivots, by Garner's form of the Chinese remainder theorem.
 * An entry is exact below 2⁵³, and rounded above that, up to `HUGE`.
 */
function expand(atPivots: Vector, subspaces: readonly Subspace[]): Float64Array {
  const size = subspaces[0].rows[0].length, digits: { radix: bigint; values: Int32Array }[] = [];
  let modulus = 1n;
  for (const { nu, rows } of subspaces) {
    const reduce = (x: bigint): number => Number(residue(x, BigInt(nu)));
    const inverse = invMod(reduce(modulus), nu), sum = new Uint32Array(size);
    const add = (row: ArrayLike<number>, c: bigint): void =>
      addMultiple(sum, row, mulMod(reduce(c), inverse, nu), nu);
    rows.forEach((row, i) => add(row, atPivots[i]));
    for (const { radix, values } of digits) add(values.map((x) => mod(x, nu)), -radix);
    digits.push({ radix: modulus, values: new Int32Array(sum).map((x) => centred(x, nu)) });
    modulus *= BigInt(nu);
  }
  const v = new Float64Array(size);
  for (let k = digits.length - 1; k >= 0; k--) {
    const { values } = digits[k], { nu } = subspaces[k];
    for (let a = 0; a < size; a++) v[a] = Math.abs(v[a]) > HUGE ? v[a] : v[a] * nu + values[a];
  }
  return v;
}
