/** From a subspace modulo one or more primes to the short integer vectors that reduce into it. */
import { chineseRemainder, residue } from "../algebra/integer/bigint.ts";
import { lll } from "../algebra/integer/lll.ts";
import type { Vector } from "../algebra/integer/matrix.ts";
import { centred, invMod, mod, mulMod } from "../algebra/modular.ts";
import { atColumns, MAX_ENTRY } from "./lattice.ts";

/** A subspace modulo ν, in reduced echelon form. */
export interface Subspace {
  readonly nu: number;
  readonly rows: readonly Uint32Array[];
  readonly pivots: readonly number[];
}

/**
 * How many coordinates beyond the pivots each round uses. Past the last, a new prime gains more.
 */
const EXTRA_COLUMNS = [0, 2, 4, 8, 16, 32];

/**
 * Guesses at a basis of the saturated lattice that reduces to each of the subspaces, which must
 * have the same pivots and distinct primes. Each round runs LLL on more coordinates, chosen where
 * the last guess was large. The caller must verify a guess.
 */
export function* shortBases(subspaces: readonly Subspace[]): Generator<Int32Array[]> {
  const { pivots } = subspaces[0], rank = pivots.length, columns = [...pivots];
  for (let round = 1;; round++) {
    const short = lll(congruenceLattice(subspaces, columns)).slice(0, rank);
    const vectors = short.map((row) => expand(row.slice(0, rank), subspaces));
    const size = new Float64Array(vectors[0].length);
    for (const v of vectors) {
      for (let a = 0; a < v.length; a++) size[a] = Math.max(size[a], Math.abs(v[a]));
    }
    if (size.every((x) => x <= MAX_ENTRY)) yield vectors.map((v) => new Int32Array(v));
    if (round === EXTRA_COLUMNS.length) return;

    const before = columns.length, wanted = rank + EXTRA_COLUMNS[round];
    for (const floor of [Math.max(...columns.map((a) => size[a])), 0]) {
      for (let a = 0; a < size.length && columns.length < wanted; a++) {
        if (size[a] > floor && !columns.includes(a)) columns.push(a);
      }
    }
    if (columns.length === before) return;
  }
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
 * An entry is exact while it is within `MAX_ENTRY`, and is left alone once it has passed that.
 */
function expand(atPivots: Vector, subspaces: readonly Subspace[]): Float64Array {
  const v = new Float64Array(subspaces[0].rows[0].length);
  let modulus = 1n;
  for (const { nu, rows } of subspaces) {
    const c = atPivots.map((x) => Number(residue(x, BigInt(nu))));
    const step = Number(modulus), inverse = invMod(Number(modulus % BigInt(nu)), nu);
    for (let a = 0; a < v.length; a++) {
      if (Math.abs(v[a]) > MAX_ENTRY) continue;
      let sum = -v[a];
      for (let i = 0; i < c.length; i++) sum += mulMod(c[i], rows[i][a], nu);
      v[a] += step * centred(mulMod(mod(sum, nu), inverse, nu), nu);
    }
    modulus *= BigInt(nu);
  }
  return v;
}
