/** The traces of a_ℓ at any primes, and the LMFDB's hash of them. */
import { residue } from "../algebra/integer/bigint.ts";
import { dot, trace } from "../algebra/integer/matrix.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { once } from "../base/once.ts";
import { newTrace } from "../graph/trace_formula.ts";
import { pi } from "./fixed_point.ts";
import type { Source } from "./source.ts";

/** Above weight 2 with trivial character, whether the orbit is all of its space, so that the trace formula gives its traces. */
export function fillsSpace(source: Source): boolean {
  const { level, signs, weight, character } = source.arithmetic;
  return weight > 2 && !character &&
    newTrace(level, signs, 1, weight) === source.at([]).order.length;
}

/** tr a_ℓ at distinct increasing primes. */
export function tracesAt(source: Source, primes: readonly number[]): bigint[] {
  if (fillsSpace(source)) {
    const { level, signs, weight, badEigenvalue } = source.arithmetic;
    const traceAt = (n: number): bigint => BigInt(newTrace(level, signs, n, weight));
    return primes.map((ell) => level % ell === 0 ? badEigenvalue(ell) * traceAt(1) : traceAt(ell));
  }
  const traces = source.traces?.(primes);
  if (traces) return traces;
  const { order, atPrimes } = source.at(primes), ofBasis = order.map(trace);
  return primes.map((ell) => dot(atPrimes.get(ell)!.map(BigInt), ofBasis));
}

export const HASH_MODULUS: bigint = (1n << 61n) - 1n;

export const hashPrimes = (): number[] => primesUpTo(2 ** 13).filter((ell) => ell > 2 ** 12);

/** The primes, and as many digits of π in base `HASH_MODULUS`, after the point. */
const hashConstants = once(() => {
  const primes = hashPrimes(), bits = 61n * BigInt(primes.length) + 64n;
  let rest = pi(bits);
  const digits = primes.map(() =>
    (rest = BigInt.asUintN(Number(bits), rest) * HASH_MODULUS) >> bits
  );
  return { primes, digits };
});

export function hashOf(source: Source): bigint {
  const { primes, digits } = hashConstants();
  return residue(dot(tracesAt(source, primes), digits), HASH_MODULUS);
}
