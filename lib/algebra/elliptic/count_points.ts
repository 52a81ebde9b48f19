/** The trace of Frobenius, a_ℓ = ℓ + 1 − #E(F_ℓ). */
import { reduce } from "../modular.ts";
import { type ShortCurves, tracesByBabyGiant } from "./baby_giant.ts";
import type { EllipticCurve } from "./conductor.ts";
import type { Ainvs } from "./weierstrass.ts";

/** Below this a sum over all x is the faster. */
const SMALL = 256;

const symbols: Int8Array[] = [];

/** Legendre's symbol of each residue modulo an odd prime. */
function legendreSymbols(ell: number): Int8Array {
  const chi = new Int8Array(ell).fill(-1, 1);
  for (let x = 1; 2 * x < ell; x++) chi[x * x % ell] = 1;
  return chi;
}

function traceBySymbols(a: number, b: number, ell: number): number {
  const chi = ell < SMALL ? symbols[ell] ??= legendreSymbols(ell) : legendreSymbols(ell);
  const third = 6 % ell;
  // The cubic is stepped by its differences. A negative sum has its sign bit set, and gets ℓ back.
  let trace = 0, value = b | 0, first = (a + 1) % ell | 0, second = third;
  for (let x = 0; x < ell; x++) {
    trace -= chi[value];
    value += first - ell;
    value += value >> 31 & ell;
    first += second - ell;
    first += first >> 31 & ell;
    second += third - ell;
    second += second >> 31 & ell;
  }
  return trace;
}

/** The traces of nonsingular curves, for primes with 3 < ℓ < 2²⁵. Neighbours in the list should be alike in size. */
export function shortTraces(curves: ShortCurves): Int32Array {
  const { ells, a, b } = curves, traces = new Int32Array(ells.length);
  const small: number[] = [], large: number[] = [];
  for (let i = 0; i < ells.length; i++) (ells[i] < SMALL ? small : large).push(i);
  for (const i of small.concat(tracesByBabyGiant(traces, curves, large))) {
    traces[i] = traceBySymbols(a[i], b[i], ells[i]);
  }
  return traces;
}

function traceByAllPoints(ainvs: Ainvs, ell: number): number {
  const [a1, a2, a3, a4, a6] = ainvs.map((a) => Number(a % BigInt(ell)));
  let trace = ell;
  for (let x = 0; x < ell; x++) {
    for (let y = 0; y < ell; y++) {
      if ((y * (y + a1 * x + a3) - x * (x * (x + a2) + a4) - a6) % ell === 0) trace--;
    }
  }
  return trace;
}

/** An integer modulo each of some primes below 2²⁵, by Horner's rule on signed digits of 26 bits. */
function residuesOf(n: bigint, ells: readonly number[]): Int32Array {
  const digits: number[] = [], residues = new Int32Array(ells.length);
  for (; n !== 0n; n /= 1n << 26n) digits.push(Number(n % (1n << 26n)));
  for (const digit of digits.reverse()) {
    for (let i = 0; i < ells.length; i++) {
      residues[i] = reduce(residues[i] * 2 ** 26 + digit, ells[i], 1 / ells[i]);
    }
  }
  return residues;
}

/** a_ℓ at increasing primes below 2²⁵, good or bad. */
export function frobeniusTraces(curve: EllipticCurve, primes: readonly number[]): number[] {
  const { ainvs, c4, c6, conductor, reductions } = curve;
  const ells = primes.filter((ell) => ell > 3 && conductor % ell !== 0);
  const a = residuesOf(-27n * c4, ells), b = residuesOf(-54n * c6, ells);
  const traces = shortTraces({ ells, a, b });
  let i = 0;
  return primes.map((ell) =>
    ell === ells[i]
      ? traces[i++]
      : reductions.find(({ prime }) => prime === ell)?.trace ?? traceByAllPoints(ainvs, ell)
  );
}
