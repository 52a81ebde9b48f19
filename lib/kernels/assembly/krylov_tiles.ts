/**
 * y = M·x for a matrix of residues that is cut into tiles of 4 × 4. Each four rows have a count of their tiles,
 * and each tile has the first cell of its four columns and its entries by rows.
 */
import { below, fold, foldRun, mulShoup, products, shoupOf } from "./lanes";
import { floatRound, floatScale, NU } from "./narrow";
import { plusFloatProduct } from "./relaxed";

/** A tile adds at most 4·6400·6144 to a row, so a reduced sum and this many stay below 1.35·10⁹. */
const RUN: usize = 8;

/** Modulo 12289, for reduced cells and centred entries of 16 bits. The result is reduced as by `reduceSums`. */
export function narrowTiles(
  y: usize,
  x: usize,
  counts: usize,
  groups: usize,
  offsets: usize,
  tiles: usize,
): void {
  const scale = floatScale(), round = floatRound(), nu = i32x4.splat(NU);
  for (const last = counts + 4 * groups; counts < last; counts += 4, y += 8) {
    let sum = i32x4.splat(0);
    for (const end = offsets + 4 * load<u32>(counts); offsets < end;) {
      let upper = i32x4.splat(0), lower = upper;
      for (const stop = min(end, offsets + 4 * RUN); offsets < stop; offsets += 4, tiles += 32) {
        const cells = v128.load64_splat(x + 2 * load<u32>(offsets));
        lower = i32x4.add(lower, i32x4.dot_i16x8_s(cells, v128.load(tiles, 16)));
        upper = i32x4.add(upper, i32x4.dot_i16x8_s(cells, v128.load(tiles)));
      }
      sum = i32x4.add(sum, i32x4.shuffle(upper, lower, 0, 2, 4, 6));
      sum = i32x4.add(sum, i32x4.shuffle(upper, lower, 1, 3, 5, 7));
      const quotient = i32x4.sub(plusFloatProduct(round, f32x4.convert_i32x4_s(sum), scale), round);
      sum = i32x4.sub(sum, i32x4.mul(quotient, nu));
    }
    v128.store64_lane(y, i16x8.narrow_i32x4_s(sum, sum), 0);
  }
}

/** −1/ν modulo 2³², by Newton's iteration. */
export function negativeInverse(nu: u32): u32 {
  let over = nu;
  for (let k = 0; k < 4; k++) over *= 2 - nu * over;
  return 0 - over;
}

/** The totals of two folded sums over 2³², by Montgomery's method, below 2ν and in the odd lanes. */
// @inline
export function montgomery(a: v128, b: v128, wrap: v128, inverse: v128, q: v128): v128 {
  const total = fold(i64x2.add(i64x2.shuffle(a, b, 0, 2), i64x2.shuffle(a, b, 1, 3)), wrap);
  const factors = i32x4.mul(i32x4.shuffle(total, total, 0, 2, 0, 2), inverse);
  return i64x2.add(total, i64x2.extmul_low_i32x4_u(factors, q));
}

/** On residues 0…ν−1 of 32 bits, for an odd prime ν < 2³⁰. */
export function wideTiles(
  y: usize,
  x: usize,
  counts: usize,
  groups: usize,
  offsets: usize,
  tiles: usize,
  nu: u32,
): void {
  const q = i32x4.splat(nu),
    inverse = i32x4.splat(negativeInverse(nu)),
    run: usize = 4 * (foldRun(nu) / 2);
  const radix = <u32> ((<u64> 1 << 32) % nu),
    wrap = i32x4.splat(radix),
    shoup = i32x4.splat(shoupOf(radix, nu));
  for (const last = counts + 4 * groups; counts < last; counts += 4, y += 16) {
    let s0 = i64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
    for (const end = offsets + 4 * load<u32>(counts); offsets < end;) {
      for (const stop = min(end, offsets + run); offsets < stop; offsets += 4, tiles += 64) {
        const cells = v128.load(x + 4 * load<u32>(offsets));
        s3 = i64x2.add(s3, products(cells, v128.load(tiles, 48)));
        s2 = i64x2.add(s2, products(cells, v128.load(tiles, 32)));
        s1 = i64x2.add(s1, products(cells, v128.load(tiles, 16)));
        s0 = i64x2.add(s0, products(cells, v128.load(tiles)));
      }
      s0 = fold(s0, wrap), s1 = fold(s1, wrap), s2 = fold(s2, wrap), s3 = fold(s3, wrap);
    }
    const front = montgomery(s0, s1, wrap, inverse, q), back = montgomery(s2, s3, wrap, inverse, q);
    v128.store(y, below(mulShoup(i32x4.shuffle(front, back, 1, 3, 5, 7), wrap, shoup, q), q));
  }
}
