/** The cyclic group F_ℓ[ζ]* / F_ℓ*, which turns the isotropic lines about a rotation's axis. */
import { ell, residue } from "./ternary_residues";

export let trace: f64 = 0;

export function useTrace(value: f64): void {
  trace = value;
}

/** The product in F_ℓ[ζ], where ζ² = trace·ζ − 1 and ζ is the rotation across its axis. Lanes are 1 and ζ. */
// @inline
export function times(x: v128, y: v128): v128 {
  const a = f64x2.extract_lane(x, 0), b = f64x2.extract_lane(x, 1);
  const c = f64x2.extract_lane(y, 0), d = f64x2.extract_lane(y, 1), top = residue(b * d);
  return f64x2(residue(a * c - top), residue(a * d + b * c + trace * top));
}

export function power(x: v128, exponent: i32): v128 {
  let product = f64x2(1, 0);
  for (; exponent > 0; exponent >>= 1, x = times(x, x)) {
    if (exponent & 1) product = times(product, x);
  }
  return product;
}

export function normOf(x: v128): f64 {
  const a = f64x2.extract_lane(x, 0), b = f64x2.extract_lane(x, 1);
  return residue(a * a + b * residue(a * trace + b));
}

/** Whether xᵉ is a scalar, and so turns no line. */
function isTrivial(x: v128, exponent: i32): bool {
  return f64x2.extract_lane(power(x, exponent), 1) == 0;
}

/** The least prime factor of n, which has none below `from`. */
function leastFactor(n: i32, from: i32): i32 {
  for (let q = from; q * q <= n; q += 1 + (q & 1)) if (n % q == 0) return q;
  return n;
}

export function orderOf(x: v128, size: i32): i32 {
  let order = size;
  for (let rest = size, q = 2, open = 0; rest > 1; rest /= q) {
    const next = leastFactor(rest, q);
    if (next != q || rest == size) open = 1;
    q = next;
    if (open && isTrivial(x, order / q)) order /= q;
    else open = 0;
  }
  return order;
}

/** An element whose powers meet each coset of the subgroup of this index, in the cyclic group. */
export function cosetStep(size: i32, index: i32): v128 {
  for (let t: f64 = 0; t < ell; t++) {
    const x = f64x2(residue(t), 1);
    let rest = normOf(x) == 0 ? 0 : index;
    for (let q = 2; rest > 1 && !isTrivial(x, size / (q = leastFactor(rest, q)));) {
      while (rest % q == 0) rest /= q;
    }
    if (rest == 1) return x;
  }
  return f64x2(1, 0);
}
