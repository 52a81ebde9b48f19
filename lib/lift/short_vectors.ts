/** From a subspace modulo one or more primes to the short integer vectors that reduce into it. */
import {
  abs,
  bitLength,
  centredResidue,
  chineseRemainder,
  residue,
} from "../algebra/integer/bigint.ts";
import { type Compact, compact, exactDot, type Integers, SMALL } from "../algebra/integer/exact.ts";
import { lehmerLll } from "../algebra/integer/lehmer_lll.ts";
import { identity, type Matrix, vecMat, type Vector } from "../algebra/integer/matrix.ts";
import { polyBits } from "../algebra/integer/poly.ts";
import { centred, invMod, mulMod } from "../algebra/modular.ts";
import { productMod, residuesOf } from "../algebra/modular_matrix.ts";
import { sumOf } from "../base/cost.ts";
import { asInteger, type Integer } from "../base/record.ts";
import { atColumns } from "./lattice.ts";

/** A subspace modulo ν, in reduced echelon form. */
export interface Subspace {
  readonly nu: number;
  readonly rows: readonly Uint32Array[];
  readonly pivots: readonly number[];
}

/** The coordinates that each of the first rounds adds. Each later round adds one. */
const BATCHES = [2, 2, 4, 8, 16];
/** The later rounds that each prime allows. They cost LLL 4 bits of the 22 that it brings. */
const ROUNDS_PER_PRIME = 8;
/** The share of the coordinates, beyond the pivots, at which a search may be given up. */
const ENOUGH = 0.8;
/** In bits. */
const GAP = 16;
/** An entry past `SMALL` is believed only this many bits below the modulus. */
const MARGIN = 8;

/**
 * Guesses at a basis of the saturated lattice L that reduces to each of the subspaces, which must
 * have the same pivots and distinct primes. The caller must verify a guess.
 *
 * Each round runs LLL on a few coordinates, and adds those where its guess is largest. Once the
 * modulus M is large enough, a guess is a basis of the vectors of ℚ·L that are integral on those few.
 * An entry n/d that is not an integer then shows as one of size about M/d or more, far above all the
 * true ones. Adding it at least halves the index of L in the guess, so the rounds reach L.
 */
export function* shortBases(subspaces: readonly Subspace[]): Generator<Compact[]> {
  const { pivots } = subspaces[0], rank = pivots.length, columns = [...pivots];
  const rounds = BATCHES.length + ROUNDS_PER_PRIME * subspaces.length;
  const bits = sumOf(subspaces.map(({ nu }) => Math.log2(nu))), isLong = bits > 53;
  // The entries of a false guess reach half the modulus.
  const most = isLong
    ? bits - MARGIN
    : Math.min(0.49 * 2 ** bits, Math.max(SMALL, 2 ** (bits - MARGIN)));
  for (let round = 0, basis: Matrix = identity(rank);; round++) {
    const short = basis.slice(0, rank);
    // Any lattice has vectors of about M^share. If these are no shorter, more coordinates gain too little.
    const share = 1 - rank / columns.length, longest = Math.max(...short.flat().map(bitsOf));
    const isHopeless = share >= ENOUGH && longest > share * bits - 2;
    const vectors = short.map((row) => expand(row.slice(0, rank), subspaces, isLong));
    // The sizes are in bits where they could overflow.
    const size = new Float64Array(vectors[0].length);
    for (const v of vectors) {
      if (isLong) { for (let a = 0; a < v.length; a++) size[a] = Math.max(size[a], bitsOf(v[a])); }
      else for (let a = 0; a < v.length; a++) size[a] = Math.max(size[a], Math.abs(v[a] as number));
    }
    if (size.every((x) => x <= most)) yield vectors.map(compact);

    for (const a of columns) size[a] = 0;
    const added = round < rounds && !isHopeless ? largest(size, BATCHES[round] ?? 1) : [];
    if (added.length === 0) return;
    columns.push(...added);
    // Rows that are far longer than the guess have no part in L.
    basis = lehmerLll(
      extended(basis.filter((row) => polyBits(row) < longest + GAP), subspaces, added),
    );
  }
}

/** log₂ |x| to about 50 bits, so that two sizes are equal only if they nearly are. */
function bitsOf(x: Integer): number {
  const shift = Math.max(0, bitLength(BigInt(x)) - 64);
  return x === 0 ? 0 : shift + Math.log2(1 + Number(abs(BigInt(x)) >> BigInt(shift)));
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

/** From a lattice on some coordinates, the pivots first, to its vectors on further ones that reduce into each subspace. */
function extended(basis: Matrix, subspaces: readonly Subspace[], added: number[]): bigint[][] {
  let modulus = 1n, joined = subspaces[0].rows.map(() => added.map(() => 0n));
  for (const { nu, rows } of subspaces) {
    const join = chineseRemainder(modulus, BigInt(nu)), known = joined;
    joined = atColumns(rows, added).map((row, i) => row.map((x, k) => join(known[i][k], x)));
    modulus *= BigInt(nu);
  }
  const further = (row: Vector): bigint[] =>
    vecMat(row.slice(0, joined.length), joined).map((x) => centredResidue(x, modulus));
  return [
    ...basis.map((row) => [...row, ...further(row)]),
    ...identity(added.length).map((
      unit,
    ) => [...basis[0].map(() => 0n), ...unit.map((x) => x * modulus)]),
  ];
}

/**
 * The vector with these entries at the pivots, by Garner's form of the Chinese remainder theorem.
 * Unless the modulus `isLong`, its entries fit doubles.
 */
function expand(atPivots: Vector, subspaces: readonly Subspace[], isLong: boolean): Integers {
  const size = subspaces[0].rows[0].length, digits: { radix: bigint; values: Int32Array }[] = [];
  let modulus = 1n;
  for (const { nu, rows } of subspaces) {
    const reduce = (x: bigint): number => Number(residue(x, BigInt(nu)));
    const inverse = invMod(reduce(modulus), nu);
    const factors = [...atPivots, ...digits.map(({ radix }) => -radix)]
      .map((c) => mulMod(reduce(c), inverse, nu));
    const [sum] = productMod([factors], [
      ...rows,
      ...digits.map(({ values }) => residuesOf(values, nu)),
    ], nu);
    const values = new Int32Array(sum.buffer, sum.byteOffset, size);
    for (let a = 0; a < size; a++) values[a] = centred(values[a], nu);
    digits.push({ radix: modulus, values });
    modulus *= BigInt(nu);
  }
  if (digits.length === 1) return digits[0].values;
  const radices = digits.map(({ radix }) => asInteger(radix)), v = new Float64Array(size);
  if (isLong) {
    return Array.from(v, (_, a) => exactDot(radices, digits.map(({ values }) => values[a])));
  }
  for (const { radix, values } of digits) {
    for (let a = 0, factor = Number(radix); a < size; a++) v[a] += factor * values[a];
  }
  return v;
}
