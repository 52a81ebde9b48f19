/**
 * Values of the determinant of a b × b matrix of polynomials modulo 12289, at points of the field
 * F_ν(√11), for b = 8, 16 or 32. A matrix over that field is its rational part and then its other part.
 */
import {
  centred,
  companion,
  companions,
  inverse,
  modulus,
  reduce,
  shrink,
  slope,
  times,
} from "./narrow";

/** Writes P(g·t) modulo tⁿ − 1, where P has `count` coefficients of `bytes` each and g = c + √11. */
export function blockTwist(to: usize, from: usize, count: i32, n: i32, bytes: usize, c: i32): void {
  const nu = modulus(), m = slope(), shift = shrink();
  memory.fill(to, 0, 2 * bytes * n);
  for (let k = 0, re = 1, im = 0; k < count; k++, from += bytes) {
    const u = i16x8.splat(<i16> re), uc = i16x8.splat(companion(re));
    const v = i16x8.splat(<i16> im),
      vc = i16x8.splat(companion(im)),
      at = to + 2 * bytes * (k & (n - 1));
    for (let p: usize = 0; p < bytes; p += 16) {
      const x = v128.load(from + p), second = at + bytes + p;
      v128.store(second, reduce(i16x8.add(v128.load(second), times(x, v, vc, nu)), nu, m, shift));
      v128.store(at + p, reduce(i16x8.add(v128.load(at + p), times(x, u, uc, nu)), nu, m, shift));
    }
    const next = centred(re * c + 11 * im);
    im = centred(im * c + re);
    re = next;
  }
}

/**
 * Writes the determinant of one reduced matrix, which is overwritten. A product of two reduced lanes
 * is at most 7,500, so a lane and two of them fit.
 */
// @inline
function determinant(to: usize, a: usize, b: usize): void {
  const pitch = b << 1,
    other = pitch * b,
    end = a + other,
    nu = modulus(),
    m = slope(),
    c = shrink();
  let re = 1, im = 0;
  for (let own = a; own < end; own += pitch) {
    // The columns before this one are zero from here down.
    const column = (own - a) / b;
    let pivot = own;
    while (pivot < end && (load<i16>(pivot + column) | load<i16>(pivot + other + column)) == 0) {
      pivot += pitch;
    }
    if (pivot == end) {
      re = im = 0;
      break;
    }
    for (let p: usize = 0; pivot != own && p < pitch; p += 16) {
      for (let part = p; part <= p + other; part += other) {
        v128.store(
          own + part,
          reduce(i16x8.add(v128.load(own + part), v128.load(pivot + part)), nu, m, c),
        );
      }
    }
    const x = <i32> load<i16>(own + column), y = <i32> load<i16>(own + other + column);
    const next = centred(re * x + 11 * im * y);
    im = centred(re * y + im * x);
    re = next;
    if (own + pitch == end) break;
    // The row times −1/pivot is u + v·√11.
    const over = inverse(centred(x * x - 11 * y * y)),
      s = centred(-x * over),
      t = centred(y * over);
    const s8 = i16x8.splat(<i16> s),
      sc = companions(s8),
      t8 = i16x8.splat(<i16> t),
      tc = companions(t8);
    const e8 = i16x8.splat(<i16> centred(11 * t)), ec = companions(e8);
    // The part that holds the pivot's column goes last, as the other needs that column as it was.
    for (let p = <isize> pitch - 16; p >= <isize> (column & ~15); p -= 16) {
      const first = v128.load(own + p), second = v128.load(own + other + p);
      const u = reduce(i16x8.add(times(first, s8, sc, nu), times(second, e8, ec, nu)), nu, m, c);
      const v = reduce(i16x8.add(times(first, t8, tc, nu), times(second, s8, sc, nu)), nu, m, c);
      const eleven = i16x8.splat(11), w = reduce(times(v, eleven, i16x8.splat(29), nu), nu, m, c);
      const uc = companions(u), vc = companions(v), wc = companions(w);
      for (let row = own + pitch; row < end; row += pitch) {
        const g = v128.load16_splat(row + other + column), f = v128.load16_splat(row + column);
        const rational = i16x8.add(times(f, u, uc, nu), times(g, w, wc, nu));
        const irrational = i16x8.add(times(f, v, vc, nu), times(g, u, uc, nu));
        v128.store(
          row + other + p,
          reduce(i16x8.add(v128.load(row + other + p), irrational), nu, m, c),
        );
        v128.store(row + p, reduce(i16x8.add(v128.load(row + p), rational), nu, m, c));
      }
    }
  }
  store<i16>(to, re);
  store<i16>(to, im, 2);
}

function determinant8(to: usize, a: usize): void {
  determinant(to, a, 8);
}

function determinant16(to: usize, a: usize): void {
  determinant(to, a, 16);
}

function determinant32(to: usize, a: usize): void {
  determinant(to, a, 32);
}

/** Writes the two parts of the determinant of each of n matrices, `stride` bytes apart. */
export function blockDeterminants(to: usize, stride: usize, a: usize, n: i32, b: usize): void {
  for (; n > 0; n--, to += stride, a += 4 * b * b) {
    if (b == 8) determinant8(to, a);
    else if (b == 16) determinant16(to, a);
    else determinant32(to, a);
  }
}
