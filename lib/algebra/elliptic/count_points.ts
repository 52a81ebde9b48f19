/** The trace of Frobenius, a_ℓ = ℓ + 1 − #E(F_ℓ). */
import { residue } from "../integer/bigint.ts";
import { traceByBabyGiant } from "./baby_giant.ts";
import type { EllipticCurve } from "./conductor.ts";
import type { Ainvs } from "./weierstrass.ts";

/** Below this a sum over all x is the faster, and Mestre's theorem may fail. */
const SMALL = 600;

const symbols: Int8Array[] = [];

/** Legendre's symbol of each residue modulo an odd prime. */
function legendreSymbols(ell: number): Int8Array {
  const chi = new Int8Array(ell).fill(-1, 1);
  for (let x = 1; 2 * x < ell; x++) chi[x * x % ell] = 1;
  return chi;
}

/** The trace of a nonsingular y² = x³ + ax + b, for residues modulo a prime with 3 < ℓ < 2³⁰. */
export function shortTrace(a: number, b: number, ell: number): number {
  if (ell > SMALL) return traceByBabyGiant(a, b, ell);
  const chi = symbols[ell] ??= legendreSymbols(ell), third = 6 % ell;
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

/** a_ℓ at any prime below 2³⁰, good or bad. */
export function frobeniusTrace(curve: EllipticCurve, ell: number): number {
  if (curve.conductor % ell === 0) return curve.reductions.find((r) => r.prime === ell)!.trace;
  if (ell <= 3) return traceByAllPoints(curve.ainvs, ell);
  const p = BigInt(ell);
  return shortTrace(Number(residue(-27n * curve.c4, p)), Number(residue(-54n * curve.c6, p)), ell);
}
