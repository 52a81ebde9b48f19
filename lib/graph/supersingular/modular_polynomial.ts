/** The classical modular polynomial Φ_ℓ modulo a prime, from q-expansions. */
import { mod } from "../../algebra/modular.ts";
import { addMultiple } from "../../algebra/modular_matrix.ts";
import { invertSeries } from "../../algebra/poly/divide.ts";
import { mulLow } from "../../algebra/poly/mul.ts";
import { slice, trim } from "../../algebra/poly/poly.ts";
import { UnprovedError } from "../../base/errors.ts";
import { copyWords } from "../../base/words.ts";
import { inverseJ } from "./j_series.ts";

/**
 * Φ_ℓ mod p, for primes ℓ < 255 and p < 2²⁵: entry [b][a] is the coefficient of XᵃYᵇ.
 *
 * Φ_ℓ is X^(ℓ+1) + Y^(ℓ+1) − X^ℓ·Y^ℓ plus symmetric terms of lower degree, and it vanishes at
 * X = j(q), Y = j(q^ℓ). There XᵃYᵇ has a pole of order a + ℓb with leading coefficient 1, so the
 * coefficients with a ≤ b follow one by one, with no division: p ≤ ℓ needs no care. The poles with
 * a > b must then cancel by themselves, which checks the result.
 */
export function modularPolynomial(ell: number, p: number): Uint32Array[] {
  const top = ell * (ell + 1), length = top + 1;
  // q·j(q) and its powers, each to `length` terms.
  const j = copyWords(invertSeries(slice(inverseJ(length + 1, p).t, 1), length, p), length);
  const timesJ = (f: Uint32Array): Uint32Array =>
    copyWords(mulLow(trim(f), trim(j), length, p), length);
  const powers = [j.map((_, n) => n === 0 ? 1 : 0), j];
  while (powers.length < ell + 2) powers.push(timesJ(powers.at(-1)!));

  // Entry k is the coefficient of q^(k − top) in the sum of the terms so far.
  const sum = new Uint32Array(top + 1);
  /** Adds c·f·Yᵇ to the sum, for a series f that starts at q^(−pole). */
  const add = (c: number, f: Uint32Array, pole: number, b: number): void => {
    for (let k = 0, at = top - pole - ell * b; at <= top; k++, at += ell) {
      addMultiple(sum.subarray(at), f.subarray(0, top + 1 - at), c * powers[b][k] % p, p);
    }
  };
  const phi = Array.from({ length: ell + 2 }, () => new Uint32Array(ell + 2));
  phi[0][ell + 1] = phi[ell + 1][0] = 1;
  phi[ell][ell] = p - 1;
  add(1, powers[ell + 1], ell + 1, 0);
  add(1, powers[0], 0, ell + 1);
  add(p - 1, powers[ell], ell, ell);

  for (let b = ell; b >= 0; b--) {
    // The terms with a < ℓ of the coefficient of Yᵇ, from q^(−ℓ) to q^(ℓb).
    const row = new Uint32Array(ell * (b + 1) + 1);
    for (let a = ell - 1; a >= 0; a--) {
      if (a <= b) phi[a][b] = phi[b][a] = mod(-sum[top - a - ell * b] - row[ell - a], p);
      addMultiple(row.subarray(ell - a), powers[a].subarray(0, ell * b + a + 1), phi[b][a], p);
      if (b === ell) add(phi[b][a], powers[ell], ell, a);
    }
    add(1, row, ell, b);
  }
  if (sum.some((c) => c !== 0)) {
    throw new UnprovedError(`The modular polynomial of level ${ell} failed its check modulo ${p}.`);
  }
  return phi;
}
