/** Arithmetic on residues 0…q−1 modulo a prime q < 2³⁰. */

/** The residue of any safe integer. */
export function mod(a: number, q: number): number {
  // The remainder of a double is a slow call, even if it holds a small integer.
  const r = (a | 0) === a ? (a | 0) % q : a % q;
  return r < 0 ? r + q : r + 0; // Adding 0 turns −0 into 0.
}

/** The integer of least size with this residue. A branch here would be mispredicted half the time. */
export function centred(a: number, q: number): number {
  return a - q * +(2 * a > q);
}

export function mulMod(a: number, b: number, q: number): number {
  // The quotient is below 2³⁰ and so off by at most 1: the remainder lies in (−q, 2q), where its
  // low 32 bits decide it.
  const r = (Math.imul(a, b) - Math.imul(Math.floor(a * b / q), q)) | 0;
  return r < 0 ? r + q : r >= q ? r - q : r;
}

/** aᵉ, for a safe integer e ≥ 0. */
export function powMod(a: number, e: number, q: number): number {
  let result = 1;
  for (; e > 0; e = Math.floor(e / 2), a = mulMod(a, a, q)) {
    if (e % 2 === 1) result = mulMod(result, a, q);
  }
  return result;
}

/** The inverse of a non-zero residue. */
export function invMod(a: number, q: number): number {
  // Every value is marked as an integer, or one caller's double would slow the loop for all.
  let r0 = q | 0, r1 = a | 0, s0 = 0, s1 = 1;
  while (r1 !== 0) {
    const k = r0 / r1 | 0, r = r0 - Math.imul(k, r1) | 0, s = s0 - Math.imul(k, s1) | 0;
    r0 = r1;
    r1 = r;
    s0 = s1;
    s1 = s;
  }
  if (r0 !== 1) throw new RangeError(`${a} has no inverse modulo ${q}`);
  return s0 < 0 ? s0 + q : s0;
}

/** A square root of a non-zero square modulo an odd prime, by Cipolla's method. */
export function sqrtMod(a: number, q: number): number {
  const excess = (t: number): number => mod(mulMod(t, t, q) - a, q);
  let t = 0;
  while (powMod(excess(t), (q - 1) / 2, q) !== q - 1) t++;
  // The root is (t + √n)^((q + 1)/2), and x + y·√n runs through its powers.
  const n = excess(t), exponent = (q + 1) / 2;
  let x = 1, y = 0;
  for (let bit = 31 - Math.clz32(exponent); bit >= 0; bit--) {
    const square = (mulMod(x, x, q) + mulMod(mulMod(y, y, q), n, q)) % q;
    y = 2 * mulMod(x, y, q) % q;
    x = square;
    if (!(exponent >> bit & 1)) continue;
    x = (mulMod(square, t, q) + mulMod(y, n, q)) % q;
    y = (square + mulMod(y, t, q)) % q;
  }
  return x;
}

/**
 * The residue of an integer x with |x| ≤ 2⁵², given `inverse` = 1/p: room for four products of
 * residues below 2²⁵, and one residue more. The rounded quotient is within 1/2 + 3/(2p) of x/p, so
 * the remainder lies in (−p, p).
 */
export function reduce(x: number, p: number, inverse: number): number {
  const r = (x - Math.floor(x * inverse + 0.5) * p) | 0;
  return r + (r >> 31 & p) | 0;
}

/** The least quadratic non-residue of an odd prime. */
export function leastNonResidue(p: number): number {
  let n = 2;
  while (powMod(n, (p - 1) / 2, p) === 1) n++;
  return n;
}
