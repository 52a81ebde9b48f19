/** Arithmetic modulo ν = 12289 on eight signed 16-bit lanes. */

export const NU: i32 = 12289;
/** No reduced lane is larger than this. Five of them fit 16 bits. */
export const REDUCED: i32 = 6400;

/** Loaded from memory, because a constant would be built again in every turn of a loop. */
const CONSTANTS = memory.data<i16>([12289, 85, 2090]);

export function modulus(): v128 {
  return v128.load16_splat(CONSTANTS);
}

export function slope(): v128 {
  return v128.load16_splat(CONSTANTS, 2);
}

export function offset(): v128 {
  return v128.load16_splat(CONSTANTS, 4);
}

/**
 * Any lanes, brought within `REDUCED`. The quotient is taken from the high byte h as (85h + 2090)/2¹²,
 * which is within 1/2 + 255/ν of x/ν: the low byte and the slope's error each add under 128/ν.
 */
// @inline
export function reduce(x: v128, nu: v128, slope: v128, offset: v128): v128 {
  const quotient = i16x8.shr_s(i16x8.add(i16x8.mul(i16x8.shr_s(x, 8), slope), offset), 12);
  return i16x8.sub(x, i16x8.mul(quotient, nu));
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
  return i16x8.add(i16x8.add(w, w), i16x8.q15mulr_sat_s(w, i16x8.splat(21838)));
}

/**
 * a·w for any a, by Shoup's method. The quotient is off by at most ½ + e·|a|/2¹⁵, where e is the
 * companion's error. So the result is at most ν in size, or 1.05ν with `companions`.
 */
// @inline
export function times(a: v128, w: v128, companion: v128, nu: v128): v128 {
  return i16x8.sub(i16x8.mul(a, w), i16x8.mul(i16x8.q15mulr_sat_s(a, companion), nu));
}

/** The inverse of each residue, and then each node's twiddle and its inverse, with companions. */
const INVERSES = memory.data(2 * NU + 2, 4);
export const TWIDDLES = memory.data(4 * 2048, 4), UNTWIDDLES = memory.data(4 * 2048, 4);

/** The inverse of a non-zero reduced value. */
// @inline
export function inverse(x: i32): i32 {
  return load<i16>(INVERSES + 2 * (x + (x >> 31 & NU)));
}

/** Fills the tables, which the kernels on blocks need. 11 is a primitive root. */
export function narrowTables(): void {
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
}
