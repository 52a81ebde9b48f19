/** The instructions of relaxed SIMD, and what stands in for each where there is none. */

/** a·b/2¹⁵, rounded. The two forms differ only where both lanes are −2¹⁵, and no b is. */
// @inline
export function scaled(a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? v128.relaxed_q15mulr<i16>(a, b) : i16x8.q15mulr_sat_s(a, b);
}

/** c + a·b. The product may or may not be rounded, so each bound on an error allows for both. */
// @inline
export function plusProduct(c: v128, a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(a, b, c) : f64x2.add(c, f64x2.mul(a, b));
}

/** c − a·b, likewise. */
// @inline
export function lessProduct(c: v128, a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_nmadd(a, b, c) : f64x2.sub(c, f64x2.mul(a, b));
}

/** c + a·b on four floats, likewise. */
// @inline
export function plusFloatProduct(c: v128, a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f32x4.relaxed_madd(a, b, c) : f32x4.add(c, f32x4.mul(a, b));
}
