/** Arithmetic modulo ν = 12289 on eight signed 16-bit lanes. */
import { plusFloatProduct, scaled } from "./relaxed";

export const NU: i32 = 12289;
/** No reduced lane is larger than this. Five of them fit 16 bits. */
export const REDUCED: i32 = 6400;

/** Loaded from memory, because a constant would be built again in every turn of a loop. */
const CONSTANTS = memory.data<i16>([12289, 21844, 4]);

export function modulus(): v128 {
  return v128.load16_splat(CONSTANTS);
}

export function slope(): v128 {
  return v128.load16_splat(CONSTANTS, 2);
}

export function shrink(): v128 {
  return v128.load16_splat(CONSTANTS, 4);
}

/**
 * Any lanes, brought within `REDUCED`. The quotient is 21844·x/2²⁸, rounded twice, which is within
 * 1/2 + 2⁻¹³ of x/ν. So the result is at most 6,146 in size.
 */
// @inline
export function reduce(x: v128, nu: v128, slope: v128, shrink: v128): v128 {
  return i16x8.sub(x, i16x8.mul(scaled(scaled(x, slope), shrink), nu));
}

/**
 * The same for a + b, even if that passes 16 bits, given half the slope and twice the shrink. The quotient is
 * within 1/2 + 2⁻¹¹ of (a + b)/ν, so the result is at most 6,151 in size.
 */
// @inline
export function reduceSum(a: v128, b: v128, nu: v128, slope: v128, shrink: v128): v128 {
  const quotient = scaled(i16x8.add(scaled(a, slope), scaled(b, slope)), shrink);
  return i16x8.sub(i16x8.add(a, b), i16x8.mul(quotient, nu));
}

/** The residue of least size. */
// @inline
export function centred(x: i32): i32 {
  const r = x % NU;
  return r > NU / 2 ? r - NU : r < -NU / 2 ? r + NU : r;
}

/** 2¹⁵·w/ν, rounded, which `times` needs beside a fixed factor of size at most ν/2. */
// @inline
export function companion(w: i32): i16 {
  return <i16> ((w * 32768 + NU * 16385 + NU / 2) / NU - 16385);
}

/** The same for each reduced lane, with an error below 0.55 in place of 0.5. */
// @inline
export function companions(w: v128): v128 {
  return i16x8.add(i16x8.add(w, w), scaled(w, i16x8.splat(21838)));
}

/**
 * a·w for any a, by Shoup's method. The quotient is off by at most ½ + e·|a|/2¹⁵, where e is the
 * companion's error. So the result is at most ν in size, or 1.05ν with `companions`.
 */
// @inline
export function times(a: v128, w: v128, companion: v128, nu: v128): v128 {
  return i16x8.sub(i16x8.mul(a, w), i16x8.mul(scaled(a, companion), nu));
}

/** 1/ν, and what rounds a float below 2²² to an integer in its low bits. */
const FLOATS = memory.data<f32>([1 / <f32> NU, 12582912]);

export function floatScale(): v128 {
  return v128.load32_splat(FLOATS);
}

export function floatRound(): v128 {
  return v128.load32_splat(FLOATS, 4);
}

/** The low halves of the lanes of `even` and the high halves of those of `odd`. */
// @inline
export function blend(even: v128, odd: v128): v128 {
  return i16x8.shuffle(even, odd, 0, 9, 2, 11, 4, 13, 6, 15);
}

/**
 * Eight sums of 32 bits, reduced and in their order. While they are below 1.35·10⁹, three roundings of
 * 2⁻²⁴ move the quotient by less than 245/ν.
 */
// @inline
export function reduceSums(even: v128, odd: v128, scale: v128, round: v128, nu: v128): v128 {
  const evenQuotient = plusFloatProduct(round, f32x4.convert_i32x4_s(even), scale);
  const oddQuotient = plusFloatProduct(round, f32x4.convert_i32x4_s(odd), scale);
  const quotient = blend(evenQuotient, i32x4.shl(oddQuotient, 16));
  return i16x8.sub(blend(even, i32x4.shl(odd, 16)), i16x8.mul(quotient, nu));
}

/** Writes eight lanes below ν in size as words, with the residues 0…ν−1. */
// @inline
export function storeResidues(to: usize, x: v128, nu: v128): void {
  const residues = i16x8.min_u(x, i16x8.add(x, nu));
  v128.store(to, i32x4.extend_high_i16x8_u(residues), 16);
  v128.store(to, i32x4.extend_low_i16x8_u(residues));
}

/** Eight words that hold residues, as lanes. */
// @inline
export function loadResidues(from: usize): v128 {
  return i16x8.narrow_i32x4_s(v128.load(from), v128.load(from, 16));
}

/** The inverse of each residue, and then each node's twiddle and its inverse, with companions. */
const INVERSES = memory.data(2 * NU + 2, 4);
export const TWIDDLES = memory.data(4 * 2048, 4), UNTWIDDLES = memory.data(4 * 2048, 4);

/** The inverse of a non-zero reduced value. */
// @inline
export function inverse(x: i32): i32 {
  return load<i16>(INVERSES + 2 * (x + (x >> 31 & NU)));
}

let hasTables = false;

/** Fills the tables, the first time. Every transform needs them. 11 is a primitive root. */
export function narrowTables(): void {
  if (hasTables) return;
  store<i16>(INVERSES + 2, 1);
  for (let x = 2; x < NU; x++) {
    store<i16>(INVERSES + 2 * x, centred(-(NU / x) * load<i16>(INVERSES + 2 * (NU % x))));
  }
  // Node k has ω to the power k reversed in 11 bits, where ω = 11³ has order 4,096.
  for (let e = 0, w = 1; e < 2048; e++, w = centred(w * 1331)) {
    let k = 0;
    for (let bit = 0; bit < 11; bit++) k |= (e >> bit & 1) << (10 - bit);
    store<i16>(TWIDDLES + 4 * k, w);
    store<i16>(TWIDDLES + 4 * k, companion(w), 2);
    store<i16>(UNTWIDDLES + 4 * k, inverse(w));
    store<i16>(UNTWIDDLES + 4 * k, companion(inverse(w)), 2);
  }
  hasTables = true;
}
