/** Newton's identities between the coefficients of a polynomial and the power sums of its roots. */
import { newWords } from "../../base/words.ts";
import { invMod, mod, mulMod } from "../modular.ts";
import { degree, type Poly } from "./poly.ts";

/** Σ cᵢ·pₙ₋ᵢ for 0 < i < n, where cᵢ is the coefficient i places below the top. */
function earlierTerms(f: Poly, sums: ArrayLike<number>, n: number, q: number): number {
  const d = degree(f);
  let total = 0;
  for (let i = 1; i < n && i <= d; i++) total = (total + mulMod(f[d - i], sums[n - i - 1], q)) % q;
  return total;
}

/** Power sums p₁…pₖ of the roots of a monic `f`. */
export function powerSums(f: Poly, k: number, q: number): Uint32Array {
  const d = degree(f), sums = newWords(k);
  for (let n = 1; n <= k; n++) {
    const own = n <= d ? mulMod(n % q, f[d - n], q) : 0;
    sums[n - 1] = mod(-own - earlierTerms(f, sums, n, q), q);
  }
  return sums;
}

/** The monic polynomial of degree d < q whose roots have the power sums p₁…p_d. */
export function fromPowerSums(sums: ArrayLike<number>, d: number, q: number): Poly {
  const f = newWords(d + 1);
  f[d] = 1;
  for (let n = 1; n <= d; n++) {
    f[d - n] = mulMod(mod(-sums[n - 1] - earlierTerms(f, sums, n, q), q), invMod(n, q), q);
  }
  return f;
}
