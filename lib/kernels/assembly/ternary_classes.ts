/**
 * The search for the class of a ternary lattice.
 *
 * A lattice comes as ℓ times a basis, in the coordinates of a class that is already known: the
 * source. It is reduced to successive minima, and its Gram matrix is looked up in `ternary_table.ts`.
 *
 * Bounds, for a determinant 2N < 2²⁶ and ℓ < 2²⁴. A reduced basis has 2 ≤ g₁₁ ≤ g₂₂ ≤ g₃₃ and
 * g₁₁g₂₂g₃₃ ≤ 4N < 2²⁷. So g₁₁ < 2⁹, g₂₂ < 2¹³ and g₃₃ ≤ N, and a vector of length r has coordinates of
 * size at most r. No step lengthens a vector, and none starts longer than 2ℓ²√N < 2⁶², so
 * coordinates fit 64 bits. A product that wraps around on the way to one does no harm.
 */
import {
  append,
  centredResidue,
  genus,
  keyOf,
  openTable,
  slotOf,
  ternaryEnter,
  whole,
} from "./ternary_table";

/** No class was found, and there is no room for a new one. */
export const MISSING: i32 = -1;

/** Below this, a Gram entry that was computed in doubles is off by far less than ½. */
const EXACT: f64 = 1099511627776;

/** Every few steps halve a length below 2⁶². Only a fault, which leaves no lattice, can take this many. */
const MOST_STEPS = 1 << 14;

/** For each prime: an inverse modulo 2⁶⁴, a bound, the source's ℓ·x at one place, and that place. */
const TESTS = memory.data(32 * 8, 8);
/** A reduced basis, for the rare paths that take it from memory. */
const BASIS = memory.data(8 * 9, 8);

let testsEnd: usize = 0;
/** The source's Gram matrix and orientation, and the ℓ of the lattices that come from it. */
export let s11: f64 = 0, s22: f64 = 0, s33: f64 = 0, s12: f64 = 0, s13: f64 = 0, s23: f64 = 0;
/** Where `classify` leaves a basis, or 0. */
let kept: usize = 0;
let x1: i64 = 0, x2: i64 = 0, x3: i64 = 0, sourceEll: i64 = 1, overEllSquared: f64 = 1;

/** Makes the other calls work on this genus. */
export function ternaryOpen(at: usize): void {
  openTable(at);
  kept = 0;
  testsEnd = TESTS + 32 * genus.primeCount;
  // An odd q divides y just when y/q modulo 2⁶⁴ is small, and 4 does just when 2⁶²·y is 0.
  for (let i = 0; i < genus.primeCount; i++) {
    const q = <i64> load<i32>(genus.primes + 4 * i);
    let inverse = q;
    for (let k = 0; k < 5; k++) inverse *= 2 - q * inverse;
    store<i64>(TESTS + 32 * i, q == 4 ? <i64> 1 << 62 : inverse);
    store<i64>(TESTS + 32 * i, q == 4 ? 0 : i64.MAX_VALUE / q, 8);
  }
}

/** Makes `classify` write there the nine doubles of ℓ times the basis that the class itself has. */
export function keepBasisAt(at: usize): void {
  kept = at;
}

export function setSource(index: i32, ell: i32): void {
  const gram = genus.grams + 24 * index, x = genus.orientations + 12 * index;
  s11 = load<i32>(gram), s22 = load<i32>(gram, 4), s33 = load<i32>(gram, 8);
  s12 = load<i32>(gram, 12), s13 = load<i32>(gram, 16), s23 = load<i32>(gram, 20);
  x1 = load<i32>(x), x2 = load<i32>(x, 4), x3 = load<i32>(x, 8);
  sourceEll = ell;
  overEllSquared = 1 / (<f64> ell * ell);
  for (let i = 0; i < genus.primeCount; i++) {
    const q = load<i32>(genus.primes + 4 * i), prime = q == 4 ? 2 : q;
    const place = <i32> x1 % prime != 0 ? 0 : <i32> x2 % prime != 0 ? 1 : 2;
    store<i64>(TESTS + 32 * i, <i64> ell * load<i32>(x + 4 * place), 16);
    store<i32>(TESTS + 32 * i, place, 24);
  }
}

/** The primes at which y is −ℓ·x and not ℓ·x, for the source's x. Each entry is below 2⁶². */
// @inline
function signsOf(y1: i64, y2: i64, y3: i64): i32 {
  let signs = 0;
  for (let test = TESTS, bit = 1; test < testsEnd; test += 32, bit <<= 1) {
    const place = load<i32>(test, 24), bound = load<u64>(test, 8);
    const y = select<i64>(y1, select<i64>(y2, y3, place == 1), place == 0);
    const quotient = <u64> (y - load<i64>(test, 16)) * load<u64>(test);
    signs |= select<i32>(0, bit, quotient + bound <= 2 * bound);
  }
  return signs;
}

/** Entry i of x·B⁻¹, for the basis B = `BASIS`/ℓ of determinant 1. It needs ℓ < 2⁸. */
function carried(i: usize): i32 {
  const v = BASIS + 24 * ((i + 1) % 3), w = BASIS + 24 * ((i + 2) % 3), m = <i64> genus.modulus;
  const a = load<i64>(v), b = load<i64>(v, 8), c = load<i64>(v, 16);
  const d = load<i64>(w), e = load<i64>(w, 8), f = load<i64>(w, 16);
  // The entries are at most ℓ√N < 2²¹, so a minor is below 2⁴³. It has the factor ℓ, and what is left is an
  // entry of the dual basis, of size at most ℓ√(2N). So the sum is below 2⁴⁸.
  const ell = sourceEll;
  let sum = ((b * f - c * e) / ell * x1 + (c * d - a * f) / ell * x2 + (a * e - b * d) / ell * x3) %
    m;
  while (<i32> (sum % ell) != 0) sum += m;
  return centredResidue(sum / ell);
}

/** Keeps `BASIS` times the change that a slot holds. */
function keepBasis(change: i32): void {
  for (let i = 0; i < 3; i++, change >>= 3) {
    const u = <i64> (change << 29 >> 29),
      v = <i64> (change << 20 >> 29),
      w = <i64> (change << 11 >> 29);
    for (let at = BASIS, to = kept + 24 * i; at < BASIS + 24; at += 8, to += 8) {
      store<f64>(to, <f64> (u * load<i64>(at) + v * load<i64>(at, 24) + w * load<i64>(at, 48)));
    }
  }
}

/** Makes a class of the lattice with the basis `BASIS` and this reduced Gram matrix. */
function newClass(g11: f64, g22: f64, g33: f64, g12: f64, g13: f64, g23: f64): i32 {
  const index = genus.count, gram = genus.grams + 24 * index;
  if (index >= genus.capacity) return MISSING;
  append(gram, <i32> g11, <i32> g22, <i32> g33);
  append(gram + 12, <i32> g12, <i32> g13, <i32> g23);
  append(genus.orientations + 12 * index, carried(0), carried(1), carried(2));
  genus.count++;
  return ternaryEnter(index) ? index << 8 : MISSING;
}

/**
 * The class of the lattice with the basis a/ℓ, b/ℓ, c/ℓ of determinant 1, times 256, plus the signs
 * of the edge to it from the source.
 */
export function classify(
  a1: i64,
  a2: i64,
  a3: i64,
  b1: i64,
  b2: i64,
  b3: i64,
  c1: i64,
  c2: i64,
  c3: i64,
): i32 {
  let g11: f64 = 0, g22: f64 = 0, g33: f64 = 0, g12: f64 = 0, g13: f64 = 0, g23: f64 = 0;
  // The sign of the determinant, which each swap and each change of sign turns over.
  let turn: i64 = 1, stale = true;
  for (let steps = 0;; steps++) {
    if (steps == MOST_STEPS) return MISSING;
    if (stale) {
      // The source is reduced, so these sums cancel no more than a few bits of √(gᵢᵢ·gⱼⱼ).
      const p1 = <f64> a1, p2 = <f64> a2, p3 = <f64> a3, q1 = <f64> b1, q2 = <f64> b2;
      const q3 = <f64> b3, r1 = <f64> c1, r2 = <f64> c2, r3 = <f64> c3, scale = overEllSquared;
      let h1 = p1 * s11 + p2 * s12 + p3 * s13, h2 = p1 * s12 + p2 * s22 + p3 * s23;
      let h3 = p1 * s13 + p2 * s23 + p3 * s33;
      g11 = nearest((h1 * p1 + h2 * p2 + h3 * p3) * scale);
      g12 = nearest((h1 * q1 + h2 * q2 + h3 * q3) * scale);
      g13 = nearest((h1 * r1 + h2 * r2 + h3 * r3) * scale);
      h1 = q1 * s11 + q2 * s12 + q3 * s13, h2 = q1 * s12 + q2 * s22 + q3 * s23;
      h3 = q1 * s13 + q2 * s23 + q3 * s33;
      g22 = nearest((h1 * q1 + h2 * q2 + h3 * q3) * scale);
      g23 = nearest((h1 * r1 + h2 * r2 + h3 * r3) * scale);
      h1 = r1 * s11 + 2 * (r2 * s12 + r3 * s13), h2 = r2 * s22 + 2 * r3 * s23;
      g33 = nearest((h1 * r1 + h2 * r2 + r3 * r3 * s33) * scale);
      stale = g11 + g22 + g33 >= EXACT;
    }
    let g: f64, t: i64;
    if (g22 > g33) {
      g = g22, g22 = g33, g33 = g, g = g12, g12 = g13, g13 = g, turn = -turn;
      t = b1, b1 = c1, c1 = t, t = b2, b2 = c2, c2 = t, t = b3, b3 = c3, c3 = t;
    }
    if (g11 > g22) {
      g = g11, g11 = g22, g22 = g, g = g13, g13 = g23, g23 = g, turn = -turn;
      t = a1, a1 = b1, b1 = t, t = a2, a2 = b2, b2 = t, t = a3, a3 = b3, b3 = t;
      if (g22 > g33) continue;
    }
    // A quotient is at most the ratio of two lengths, and no vector is shorter than ℓ: below 2³⁸.
    if (2 * abs(g12) > g11) {
      const k = nearest(g12 / g11), rest = g12 - k * g11;
      g22 -= k * (g12 + rest), g23 -= k * g13, g12 = rest;
      t = whole(k), b1 -= t * a1, b2 -= t * a2, b3 -= t * a3;
    } else if (2 * abs(g23) > g22) {
      const k = nearest(g23 / g22), rest = g23 - k * g22;
      g33 -= k * (g23 + rest), g13 -= k * g12, g23 = rest;
      t = whole(k), c1 -= t * b1, c2 -= t * b2, c3 -= t * b3;
    } else if (2 * abs(g13) > g11) {
      const k = nearest(g13 / g11), rest = g13 - k * g11;
      g33 -= k * (g13 + rest), g23 -= k * g12, g13 = rest;
      t = whole(k), c1 -= t * a1, c2 -= t * a2, c3 -= t * a3;
    } else {
      const second = reinterpret<i64>(g12) >> 63 | 1, third = reinterpret<i64>(g13) >> 63 | 1;
      g23 *= copysign(1.0, g12) * copysign(1.0, g13), g12 = abs(g12), g13 = abs(g13);
      b1 *= second, b2 *= second, b3 *= second, c1 *= third, c2 *= third, c3 *= third;
      turn *= second * third;
      // With these signs, c − a + b is the one other vector that can be shorter than c.
      const gain = g11 + g22 - 2 * (g12 + g13 - g23);
      if (gain >= 0) break;
      g33 += gain, g13 += g12 - g11, g23 += g22 - g12;
      c1 += b1 - a1, c2 += b2 - a2, c3 += b3 - a3;
    }
  }
  const slot = slotOf(keyOf(g11, g22, g12, g13, g23));
  if (load<i64>(slot) == 0 || kept != 0) {
    store<i64>(BASIS, turn * a1), store<i64>(BASIS, turn * a2, 8), store<i64>(BASIS, turn * a3, 16);
    store<i64>(BASIS, turn * b1, 24), store<i64>(BASIS, turn * b2, 32);
    store<i64>(BASIS, turn * b3, 40), store<i64>(BASIS, turn * c1, 48);
    store<i64>(BASIS, turn * c2, 56), store<i64>(BASIS, turn * c3, 64);
    if (load<i64>(slot) == 0) return newClass(g11, g22, g33, g12, g13, g23);
    keepBasis(load<i32>(slot, 24));
  }
  // The reduced vectors have the lengths ℓ√gᵢᵢ, which add up to less than ℓ·(2⁵ + 2⁷ + √N) < 2³⁷. An
  // orientation is below 2²⁵, so each sum is below 2⁶².
  const u = turn * load<i32>(slot, 12), v = turn * load<i32>(slot, 16);
  const w = turn * load<i32>(slot, 20);
  return load<i32>(slot, 8) << 8 |
    signsOf(u * a1 + v * b1 + w * c1, u * a2 + v * b2 + w * c2, u * a3 + v * b3 + w * c3);
}

/**
 * Makes class 0, from the Gram matrix and the orientation that stand in its place. They need not be
 * reduced if the entries are so small that the Gram matrices on the way are exact in doubles.
 */
export function ternaryStart(): bool {
  setSource(0, 1);
  return classify(1, 0, 0, 0, 1, 0, 0, 0, 1) != MISSING;
}
