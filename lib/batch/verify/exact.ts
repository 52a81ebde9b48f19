/** The checks on coefficients that are complex or too large for doubles, in the Hecke ring. Each throws at the first fault. */
import type { Character } from "../../algebra/dirichlet.ts";
import { dot, solveLeft, trace, vecMat, type Vector } from "../../algebra/integer/matrix.ts";
import {
  combination,
  lengthForm,
  type Order,
  traceForm,
} from "../../algebra/number_field/order.ts";
import { primeDivisors, primesUpTo, smallestFactor, valuation } from "../../algebra/primes.ts";
import { arithmeticIn, rootOf, type Stated } from "../../qexp/record_ring.ts";
import { confirm } from "./confirm.ts";

/**
 * Whether no conjugate of a totally real element is negative. That is so just if none of their
 * symmetric functions is, which Newton's identities give from the traces of its powers.
 */
function isTotallyNonNegative(ring: Order, traces: Vector, x: Vector): boolean {
  const times = combination(ring, x), sums: bigint[] = [], symmetric = [1n];
  for (let power = x; sums.length < ring.length; power = vecMat(power, times)) {
    sums.push(dot(power, traces));
    const terms = sums.map((sum, i) => (i % 2 === 0 ? sum : -sum) * symmetric.at(-1 - i)!);
    symmetric.push(terms.reduce((a, b) => a + b) / BigInt(sums.length));
  }
  return symmetric.every((e) => e >= 0n);
}

/** The map (a, n) ↦ χ(n)·a. At a prime n of the level, χ is without its factor there. */
function timesCharacter(form: Stated, ring: Order): (a: Vector, n: number) => Vector {
  const { level, character } = arithmeticIn(form);
  if (!character) return (a) => a;
  const root = combination(ring, rootOf(form.record, character).map(BigInt)), powers = [ring[0]];
  while (powers.length < character.order) powers.push(powers.at(-1)!.map((v) => vecMat(v, root)));
  const exponent = (n: number): number =>
    primeDivisors(level).reduce((sum, q) => q === n ? sum : sum + character.exponent(n, q), 0);
  return (a, n) => vecMat(a, powers[exponent(n) % character.order]);
}

/** |a_q|² at a prime q of the level (Atkin and Li, Invent. Math. 48, 1978). */
function badSquare({ modulus, conductor }: Character, weight: number, q: number): bigint {
  const e = valuation(modulus, q);
  if (valuation(conductor, q) === e) return BigInt(q) ** BigInt(weight - 1);
  return e === 1 ? BigInt(q) ** BigInt(weight - 2) : 0n;
}

const isScalar = (a: Vector, value: bigint): boolean =>
  a.every((c, i) => c === (i === 0 ? value : 0n));

/**
 * |a_ℓ|² ≤ 4ℓ^(k−1) in every embedding, and a_ℓ = χ(ℓ)·ā_ℓ where χ is unramified. At a prime q of the level,
 * a_q is −w_q·q^(k/2−1) or 0, and with a character it has the right modulus.
 */
export function checkExactBound(form: Stated, ring: Order): void {
  const { level, weight, character, norm, badEigenvalue } = arithmeticIn(form);
  const traces = ring.map(trace), twisted = timesCharacter(form, ring);
  // Conjugation may leave the ring, so ā and |a|² come times this denominator.
  const { numerator, denominator } = solveLeft(traceForm(ring), lengthForm(ring))!;
  primesUpTo(form.terms).forEach((ell, k) => {
    const a = form.record.ap[k].map(BigInt), conjugate = vecMat(a, numerator);
    const square = vecMat(conjugate, combination(ring, a));
    if (level % ell === 0 && character) {
      const value = badSquare(character, weight, ell);
      confirm(isScalar(square, denominator * value), `|a_${ell}|^2 is not ${value}`);
    } else if (level % ell === 0) {
      confirm(isScalar(a, badEigenvalue(ell)), `a_${ell} is not ${badEigenvalue(ell)}`);
    }
    if (character && character.conductor % ell !== 0) {
      confirm(
        twisted(conjugate, ell).every((c, i) => c === denominator * a[i]),
        `a_${ell} is not its complex conjugate times the character's value`,
      );
    }
    const room = square.map((c, i) => (i === 0 ? 4n * denominator * norm(ell) : 0n) - c);
    confirm(isTotallyNonNegative(ring, traces, room), `a_${ell} breaks the Weil bound`);
  });
}

/** The stored traces are those of the stored a_ℓ. */
export function checkExactTraces(form: Stated, ring: Order): void {
  const { level, norm } = arithmeticIn(form), { ap, traces } = form.record;
  const ofBasis = ring.map(trace), twisted = timesCharacter(form, ring);
  const atPrime = new Map(
    primesUpTo(traces.length).map((ell, k) => [ell, combination(ring, ap[k].map(BigInt))]),
  );
  const a: Vector[] = [[], ring[0][0]];
  for (let n = 2; n <= traces.length; n++) {
    const ell = smallestFactor(n), product = vecMat(a[n / ell], atPrime.get(ell)!);
    a[n] = n % (ell * ell) !== 0 || level % ell === 0
      ? product
      : twisted(a[n / ell / ell], ell).map((c, i) => product[i] - norm(ell) * c);
  }
  const wrong = traces.findIndex((stored, i) => dot(a[i + 1], ofBasis) !== BigInt(stored));
  confirm(wrong < 0, `a_${wrong + 1} does not have the stored trace`);
}
