/** The q-expansion of j modulo p, by formulas that hold at every prime. */
import { invMod, mod, mulMod, powMod } from "../../algebra/modular.ts";
import { invertSeries } from "../../algebra/poly/divide.ts";
import { mulLow } from "../../algebra/poly/mul.ts";
import { ONE, type Poly, scale, shift, slice, sub, trim } from "../../algebra/poly/poly.ts";

/** 1 + c·Σ σₖ(n)·qⁿ. */
function eisenstein(k: number, c: number, length: number, p: number): Poly {
  const sums = new Uint32Array(length), factor = mod(c, p);
  for (let d = 1; d < length; d++) {
    const term = mulMod(factor, powMod(d % p, k, p), p);
    for (let n = d; n < length; n += d) {
      const excess = sums[n] + term - p;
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
