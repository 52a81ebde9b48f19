/** Class numbers of imaginary quadratic orders, by counting reduced forms. */
import { primeFactors, primesUpTo } from "../primes.ts";

/** The primes up to `sieved`, kept because a range of levels asks for them again and again. */
let primes: number[] = [], sieved = 0;

/** Kronecker's symbol (D/q), for a discriminant D and a prime q, both below 2³⁰ in size. */
export function kronecker(disc: number, q: number): number {
  if (q === 2) return disc % 2 === 0 ? 0 : (disc & 7) === 1 ? 1 : -1;
  let a = ((disc | 0) % q + q) % q | 0, b = q, sign = 1;
  while (a !== 0) {
    const twos = 31 - Math.clz32(a & -a), odd = a >> twos;
    if (twos & 1 && (b + 2) & 4) sign = -sign;
    if (odd & b & 2) sign = -sign;
    a = b % odd;
    b = odd;
  }
  return b === 1 ? sign : 0;
}

/** The number of reduced forms ax² + bxy + cy² of a fundamental discriminant −d. */
function reducedForms(d: number): number {
  // roots[a] counts the b modulo 2a with b² ≡ −d modulo 4a, and is multiplicative in a.
  const most = Math.floor(Math.sqrt(d / 3));
  const roots = new Array<number>(most + 1).fill(1);
  if (most > sieved) primes = primesUpTo(sieved = 2 * most);
  for (const q of primes) {
    if (q > most) break;
    const local = 1 + kronecker(-d, q);
    for (let a = q; a <= most; a += q) roots[a] *= local;
    if (local === 1) { for (let a = q * q; a <= most; a += q * q) roots[a] = 0; }
  }
  let count = 0;
  for (let a = 1; a <= most; a++) {
    // While 4a² < d, every root has c > a. Past that, only a large b has c ≥ a.
    const excess = 4 * a * a - d;
    if (excess < 0 || roots[a] === 0) {
      count += roots[a];
      continue;
    }
    for (let b = a - ((a + d) & 1); b >= 0 && b * b >= excess; b -= 2) {
      if ((b * b + d) % (4 * a) === 0) count += b === 0 || b === a || b * b === excess ? 1 : 2;
    }
  }
  return count;
}

/** The class number of the order of a discriminant D, with −2³⁰ < D < 0 and D ≡ 0 or 1 modulo 4. */
export function classNumber(disc: number): number {
  let d = -disc, h = 1;
  const conductor: number[] = [];
  for (const q of new Set(primeFactors(d))) {
    for (; d % (q * q) === 0 && (-d / (q * q) & 3) <= 1; d /= q * q) conductor.push(q);
  }
  conductor.forEach((q, i) => h *= q === conductor[i - 1] ? q : q - kronecker(-d, q));
  const units = conductor.length === 0 ? 1 : d === 3 ? 3 : d === 4 ? 2 : 1;
  return h * reducedForms(d | 0) / units;
}
