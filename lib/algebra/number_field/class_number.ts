/** Class numbers of imaginary quadratic orders, by counting reduced forms. */
import { mod, sqrtMod } from "../modular.ts";
import { primesUpTo } from "../primes.ts";

/** The primes up to `sieved`, kept because a range of levels asks for them again and again. */
let primes: number[] = [], sieved = 0;

/** Kronecker's symbol (D/q), for a discriminant D below 2⁵³ in size and a prime q < 2³⁰. */
export function kronecker(disc: number, q: number): number {
  if (q === 2) return disc % 2 === 0 ? 0 : (disc & 7) === 1 ? 1 : -1;
  let a = mod(disc, q) | 0, b = q, sign = 1;
  while (a !== 0) {
    const twos = 31 - Math.clz32(a & -a), odd = a >> twos;
    if (twos & 1 && (b + 2) & 4) sign = -sign;
    if (odd & b & 2) sign = -sign;
    a = b % odd;
    b = odd;
  }
  return b === 1 ? sign : 0;
}

/** The reduced forms ax² + bxy + cy² of discriminant −d with this a, given an odd prime q of it, or 1. */
function formsAt(a: number, q: number, d: number): number {
  const excess = 4 * a * a - d, residue = mod(-d, q);
  // A few b are tried sooner than a square root is found.
  if (a < 512) q = 1;
  const root = residue === 0 || q === 1 ? 0 : sqrtMod(residue, q);
  let count = 0;
  for (const r of root === 0 ? [0] : [root, q - root]) {
    // b is r modulo q and has the parity of d. Only a large one has c ≥ a.
    const first = a - mod(a - ((r + d) % 2 === 0 ? r : r + q), 2 * q);
    for (let b = first; b >= 0 && b * b >= excess; b -= 2 * q) {
      if (mod(b * b + d, 4 * a) === 0) count += b === 0 || b === a || b * b === excess ? 1 : 2;
    }
  }
  return count;
}

/** The class number of a fundamental discriminant −d, in about √d steps. */
function classNumber(d: number): number {
  // roots[a] counts the b modulo 2a with b² ≡ −d modulo 4a, and is multiplicative in a.
  const most = Math.floor(Math.sqrt(d / 3));
  const roots = new Array<number>(most + 1).fill(1), largest = roots.slice();
  if (most > sieved) primes = primesUpTo(sieved = 2 * most);
  for (const q of primes) {
    if (q > most) break;
    const local = 1 + kronecker(-d, q);
    for (let a = q; a <= most; a += q) roots[a] *= local, largest[a] = q > 2 ? q : 1;
    if (local === 1) { for (let a = q * q; a <= most; a += q * q) roots[a] = 0; }
  }
  let count = 0;
  for (let a = 1; a <= most; a++) {
    // While 4a² < d, every root has c > a.
    count += 4 * a * a < d || roots[a] === 0 ? roots[a] : formsAt(a, largest[a], d);
  }
  return count;
}

/** The traces of successive Tₙ ask for the same class numbers again and again. */
const kept = new Map<number, number>(), MOST_KEPT = 2 ** 17;

function keptClassNumber(d: number): number {
  let h = kept.get(d);
  if (h !== undefined) return h;
  if (kept.size === MOST_KEPT) kept.clear();
  kept.set(d, h = classNumber(d));
  return h;
}

/** The order of discriminant −d has the conductor qᶠ at q, and its field has this symbol there. */
export function localConductor(d: number, q: number): { f: number; symbol: number } {
  let f = 0;
  for (; d > 0 && d % (q * q) === 0 && (d / (q * q) + 1 & 3) <= 1; f++) d /= q * q;
  return { f, symbol: kronecker(-d, q) };
}

/** What a conductor qᶠ multiplies Hurwitz's class number by, given the field's symbol at q. */
export function hurwitzFactor(q: number, f: number, symbol: number): number {
  return f === 0 ? 1 : q * hurwitzFactor(q, f - 1, symbol) + 1 - symbol;
}

/**
 * 12 times Hurwitz's class number H(d), without the `hurwitzFactor` of any prime that divides `away`.
 * −d is 0 or a discriminant, and d is below 2⁵⁰.
 */
export function hurwitzAway(d: number, away = 1): number {
  if (d === 0) return -1;
  let factor = 1;
  for (let q = 2; q * q <= d; q += 1 + q % 2) {
    let f = 0;
    for (; d % (q * q) === 0 && (d / (q * q) + 1 & 3) <= 1; f++) d /= q * q;
    if (f > 0 && away % q !== 0) factor *= hurwitzFactor(q, f, kronecker(-d, q));
  }
  return factor * (d === 3 ? 4 : d === 4 ? 6 : 12 * keptClassNumber(d));
}
