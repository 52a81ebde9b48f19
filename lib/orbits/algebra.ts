/**
 * The Hecke algebra of one orbit, modulo a prime. A large orbit has no lattice that one could store, but
 * its traces and its polynomials are integers, and can be found there.
 */
import { mulMod } from "../algebra/modular.ts";
import { chineseRemainder } from "../algebra/integer/bigint.ts";
import { exactDot, residueOf } from "../algebra/integer/exact.ts";
import type { Poly } from "../algebra/poly/poly.ts";
import { primePowers, smallestFactor } from "../algebra/primes.ts";
import { failedCheck, UnprovedError } from "../base/errors.ts";
import { asInteger, type Integer } from "../base/record.ts";
import { type Arithmetic, factorIndex } from "../graph/arithmetic.ts";

/** An element is a matrix by rows, or one polynomial. */
export type Element = readonly Uint32Array[];

export interface Algebra {
  readonly nu: number;
  readonly one: Element;
  /** With a character, those of its ζ. */
  readonly powers?: Uint32Array;
  /** a_ℓ, for one of the primes that it was made for. Only with a character may it divide the level. */
  at(ell: number): Element;
  /** a·b + c·d, for a residue c. */
  mulAdd(a: Element, b: Element, c: number, d: Element): Element;
  trace(a: Element): number;
  charpoly(a: Element): Poly;
}

/** The map n ↦ aₙ, for n prime to the level unless there is a character. It keeps those up to `kept`. */
export function coefficients(
  algebra: Algebra,
  { level, norm, character }: Arithmetic,
  kept = Infinity,
): (n: number) => Element {
  const known = new Map([[1, algebra.one]]);
  const at = (n: number): Element => {
    if (known.has(n)) return known.get(n)!;
    const ell = smallestFactor(n),
      rest = n / ell,
      isRepeated = rest % ell === 0 && level % ell !== 0;
    if (rest === 1) return algebra.at(ell);
    const { nu, powers } = algebra,
      value = isRepeated ? powers?.[character!.exponent(ell)] ?? 1 : 0;
    const spare = mulMod(value, residueOf(-norm(ell), nu), nu);
    const a = algebra.mulAdd(algebra.at(ell), at(rest), spare, at(isRepeated ? rest / ell : 1));
    if (n <= kept) known.set(n, a);
    return a;
  };
  return at;
}

/** The square of aₙ is at most this in every embedding: that of the number of divisors of n, times its norm. */
export const coefficientSquare = ({ norm }: Arithmetic, n: number): bigint =>
  primePowers(n).reduce(
    (square, [ell, e]) => square * BigInt(e + 1) ** 2n * norm(ell) ** BigInt(e),
    1n,
  );

/** tr a₁, …, tr a_terms. Those of the indices prime to the level decide all. */
export function tracesFrom(
  arithmetic: Arithmetic,
  terms: number,
  ofGood: (n: number) => Integer,
): Integer[] {
  const traces: Integer[] = [];
  for (let n = 1; n <= terms; n++) {
    const { scalar, good } = factorIndex(arithmetic, n);
    traces.push(good === n ? ofGood(n) : exactDot([asInteger(scalar)], [traces[good - 1]]));
  }
  return traces;
}

/** How many primes of 30 bits decide the traces of an orbit. No n below 2²⁷ has more than 2¹⁰ divisors. */
export const primesForTraces = ({ weight }: Arithmetic, dim: number, terms: number): number =>
  Math.ceil(
    Math.log2(2 * dim * Math.min(2 * Math.sqrt(terms), 1024)) / 29.9 +
      (weight - 1) * Math.log2(terms) / 59.8,
  );

/** The same traces from the algebras of one orbit modulo distinct primes, which must be enough. */
export function tracesIn(
  algebras: readonly Algebra[],
  arithmetic: Arithmetic,
  terms: number,
): Integer[] {
  const dim = BigInt(algebras[0].trace(algebras[0].one));
  let modulus = 1n;
  const readers = algebras.map((algebra) => {
    const at = coefficients(algebra, arithmetic, terms / 2),
      join = chineseRemainder(modulus, BigInt(algebra.nu));
    modulus *= BigInt(algebra.nu);
    return (known: bigint, n: number): bigint => join(known, BigInt(algebra.trace(at(n))));
  });
  return tracesFrom(arithmetic, terms, (n) => {
    const trace = readers.reduce((known, read) => read(known, n), 0n);
    const square = dim * dim * coefficientSquare(arithmetic, n);
    if (4n * square >= modulus * modulus) {
      throw new UnprovedError(`The trace of a_${n} at ${arithmetic.name} is too large to prove.`);
    }
    if (trace * trace > square) throw failedCheck(`The trace of a_${n} at ${arithmetic.name}`);
    return asInteger(trace);
  });
}

/** The characteristic polynomial of any aₙ. */
export function charpolyIn(algebra: Algebra, arithmetic: Arithmetic, n: number): Poly {
  const { scalar, good } = factorIndex(arithmetic, n), { nu, one } = algebra;
  const a = coefficients(algebra, arithmetic)(good);
  return algebra.charpoly(
    scalar === 1n ? a : algebra.mulAdd(a, one, residueOf(scalar - 1n, nu), a),
  );
}
