/** The q-expansion of j modulo p, by formulas that hold at every prime. */
import { invMod, mod, mulMod } from "../../algebra/modular.ts";
import { invertSeries } from "../../algebra/poly/divide.ts";
import { mulLow } from "../../algebra/poly/mul.ts";
import { ONE, type Poly, scale, shift, slice, sub, trim } from "../../algebra/poly/poly.ts";
import { primesUpTo } from "../../algebra/primes.ts";

/** 1 + c·Σ σₖ(n)·qⁿ, for an odd k. */
function eisenstein(k: number, c: number, length: number, p: number): Poly {
  const sums = new Uint32Array(length), factor = mod(c, p);
  for (let n = 1; n < length; n++) {
    const d = n % p, square = mulMod(d, d, p);
    let term = mulMod(factor, d, p);
    for (let e = 1; e < k; e += 2) term = mulMod(term, square, p);
    sums[n] = term;
  }
  // The sum over the divisors is taken one prime at a time.
  for (const ell of primesUpTo(length - 1)) {
    for (let d = 1, n = ell; n < length; d++, n += ell) {
      const excess = sums[n] + sums[d] - p | 0;
      sums[n] = excess + (excess >> 31 & p);
    }
  }
  sums[0] = 1;
  return trim(sums);
}

/** Δ = q·(Σ (−1)ⁿ(2n + 1)·q^(n(n+1)/2))⁸, by Jacobi's identity. */
function discriminant(length: number, p: number): Poly {
  let power: Poly = new Uint32Array(length);
  for (let n = 0; n * (n + 1) / 2 < length; n++) {
    power[n * (n + 1) / 2] = mod((-1) ** n * (2 * n + 1), p);
  }
  for (let i = 0; i < 3; i++) power = mulLow(power, power, length, p);
  return slice(shift(power, 1), 0, length);
}

/** t = 1/j = Δ/E₄³ and its logarithmic derivative q·t′/t = E₆/E₄, modulo q^`length`. */
export function inverseJ(length: number, p: number): { t: Poly; logDerivative: Poly } {
  const times = (f: Poly, g: Poly): Poly => mulLow(f, g, length, p);
  const inverse = invertSeries(eisenstein(3, 240, length, p), length, p);
  const logDerivative = times(eisenstein(5, -504, length, p), inverse);
  // E₄ is 1 modulo 2 and 3. Modulo any other prime, Δ is (E₄³ − E₆²)/1728.
  if (p <= 3) return { t: discriminant(length, p), logDerivative };
  const ratio = times(times(logDerivative, logDerivative), inverse);
  return { t: scale(sub(ONE, ratio, p), invMod(1728 % p, p), p), logDerivative };
}
