/**
 * T_ℓ on the Manin symbols (u : v) of P¹(F_p), by Heilbronn matrices (Cremona, "Algorithms for Modular
 * Elliptic Curves", chapter 2). A symbol is its ratio t = u/v, or p for ∞, and t is identified with −t.
 */
import { invMod } from "../algebra/modular.ts";

export class Heilbronn {
  /** Entry 2p + x is 1/x for |x| < p, and 0 past that. The walk writes ∞ as 2p, so 1/(∞ − k) is 0. */
  readonly #reciprocal: Int32Array;
  readonly #counts: Int32Array;

  /** For an odd prime p < 2²⁴. */
  constructor(readonly p: number) {
    const table = this.#reciprocal = new Int32Array(4 * p + 1);
    for (let x = 1; x < p; x++) table[2 * p + x] = table[p + x] = invMod(x, p);
    table[2 * p] = 2 * p;
    this.#counts = new Int32Array(2 * p + 1);
  }

  /** 1/t on P¹(F_p). */
  invert(t: number): number {
    return t === this.p ? 0 : Math.min(this.#reciprocal[2 * this.p + t], this.p);
  }

  /**
   * How often each symbol occurs in T_ℓ(1 : y), for an odd prime ℓ ≠ p below 2²⁴ and y in F_p. The next
   * call overwrites the result. A continued fraction has at most 24 steps, so counts stay below 2²⁹.
   */
  image(ell: number, y: number): Int32Array {
    const p = this.p | 0,
      centre = 2 * p,
      reciprocal = this.#reciprocal,
      counts = this.#counts.fill(0);
    const step = reciprocal[centre + ell % p];
    // The matrices [1, 0; 0, ℓ] and [ℓ, 0; 0, 1].
    counts[reciprocal[centre + ell * y % p]]++;
    let up = y * step % p | 0, down = (p - up) % p | 0;
    counts[reciprocal[centre + up]]++;
    // The matrices [ℓ, ±r; 0, 1] give ℓ/(r ± y), and share the continued fraction of ℓ/r. Each of its
    // steps, z ↦ ±1/(z − k) for the nearest integer k, moves the two symbols as it moves ℓ/r.
    for (let r = 1; 2 * r < ell; r++) {
      up += step - p;
      up += up >> 31 & p;
      down += step - p;
      down += down >> 31 & p;
      let s = reciprocal[centre + up], t = reciprocal[centre + down];
      counts[s]++;
      counts[t]++;
      for (let a = ell | 0, b = r; b !== 0;) {
        let k = (a + (b >> 1) | 0) / b | 0;
        const rest = a - Math.imul(k, b) | 0, sign = rest >> 31;
        a = b;
        b = (rest ^ sign) - sign | 0;
        if (k >= p) k %= p;
        s = reciprocal[centre + ((s - k ^ sign) - sign) | 0];
        t = reciprocal[centre + ((t - k ^ sign) - sign) | 0];
        counts[s]++;
        counts[t]++;
      }
    }
    counts[p] = counts[centre];
    return counts.subarray(0, p + 1);
  }
}
