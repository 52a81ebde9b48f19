/** The traces of a_ℓ at any primes, and the LMFDB's hash of them. */
import { residue } from "../algebra/integer/bigint.ts";
import { dot, trace } from "../algebra/integer/matrix.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { checkOptions } from "../options.ts";
import type { StepOptions } from "../progress.ts";
import type { Newform } from "../qexp/types.ts";
import { coefficientsAt } from "./coefficients.ts";
import { pi } from "./fixed_point.ts";
import { type Subject, subjectOf } from "./subject.ts";

/** For each form of one level, tr a_ℓ at distinct increasing primes. */
export function tracesAt(
  subjects: readonly Subject[],
  primes: readonly number[],
  options: StepOptions,
): bigint[][] {
  return coefficientsAt(subjects, primes, options).map(({ order, atPrimes }) => {
    const ofBasis = order.map(trace);
    return primes.map((ell) => dot(atPrimes.get(ell)!.map(BigInt), ofBasis));
  });
}

export const HASH_MODULUS: bigint = (1n << 61n) - 1n;

export const hashPrimes = (): number[] => primesUpTo(2 ** 13).filter((ell) => ell > 2 ** 12);

/** The primes, and as many digits of π in base `HASH_MODULUS`, after the point. */
function hashConstants(): { primes: number[]; digits: bigint[] } {
  const primes = hashPrimes();
  const bits = 61n * BigInt(primes.length) + 64n;
  let rest = pi(bits);
  const digits = primes.map(() =>
    (rest = BigInt.asUintN(Number(bits), rest) * HASH_MODULUS) >> bits
  );
  return { primes, digits };
}

let constants: ReturnType<typeof hashConstants> | undefined;

/** The hash of each of some forms of one level. */
export function traceHashes(subjects: readonly Subject[], options: StepOptions): bigint[] {
  const { primes, digits } = constants ??= hashConstants();
  return tracesAt(subjects, primes, options).map((row) => residue(dot(row, digits), HASH_MODULUS));
}

/**
 * The LMFDB's trace hash: Σ cᵢ·tr a_ℓᵢ modulo P = 2⁶¹ − 1, over the 464 primes between 2¹² and 2¹³,
 * where cᵢ = ⌊π·Pⁱ⌋. Any of those a_ℓ that the form lacks are computed.
 *
 * @example
 * ```ts
 * import { newform, traceHash } from "@mestre/mestre";
 * console.log(traceHash(newform("37.2.a.a"))); // 1127515239490717889n
 * ```
 */
export function traceHash(form: Newform, options: StepOptions = {}): bigint {
  const subject = subjectOf("traceHash", form);
  return traceHashes([subject], checkOptions("traceHash", options, {}, arguments[2]))[0];
}
