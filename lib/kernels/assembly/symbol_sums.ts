/**
 * Sums of matrices times the cells of a vector, modulo an odd prime ν < 2³⁰. The matrices are in a table, times 2³²
 * for Montgomery's method. A sum has the bytes of its terms and the offset of its result, and then for each term the
 * offsets of its cells and of its matrix.
 */
import { montgomery, negativeInverse } from "./krylov_tiles";
import { below, fold, products } from "./lanes";

/** In bytes, the terms that a folded sum can take if each adds one product. */
const RUN: usize = 8 * 11;

function singles(to: usize, cells: usize, table: usize, at: usize, end: usize, nu: u32): void {
  const wrap = (<u64> 1 << 32) % nu, inverse = negativeInverse(nu);
  while (at < end) {
    const last = at + 8 + load<u32>(at), target = to + load<u32>(at, 4);
    let sum: u64 = 0;
    for (at += 8; at < last;) {
      for (const stop = min(last, at + RUN); at < stop; at += 8) {
        sum += <u64> load<u32>(cells + load<u32>(at)) * load<u32>(table + load<u32>(at, 4));
      }
      sum = (sum >> 32) * wrap + <u32> sum;
    }
    const value = <u32> (sum + <u64> (<u32> sum * inverse) * nu >> 32);
    store<u32>(target, min(value, value - nu));
  }
}

function pairs(to: usize, cells: usize, table: usize, at: usize, end: usize, nu: u32): void {
  const q = i32x4.splat(nu), inverse = i32x4.splat(negativeInverse(nu));
  const wrap = i32x4.splat(<u32> ((<u64> 1 << 32) % nu));
  while (at < end) {
    const last = at + 8 + load<u32>(at), target = to + load<u32>(at, 4);
    let s0 = i64x2.splat(0), s1 = s0;
    for (at += 8; at < last;) {
      for (const stop = min(last, at + RUN); at < stop; at += 8) {
        const x = v128.load64_splat(cells + load<u32>(at)), m = v128.load(table + load<u32>(at, 4));
        s1 = i64x2.add(s1, i64x2.extmul_high_i32x4_u(x, m));
        s0 = i64x2.add(s0, i64x2.extmul_low_i32x4_u(x, m));
      }
      s0 = fold(s0, wrap), s1 = fold(s1, wrap);
    }
    const both = montgomery(s0, s1, wrap, inverse, q);
    v128.store64_lane(target, below(i32x4.shuffle(both, both, 1, 3, 1, 3), q), 0);
  }
}

/** A matrix has `side` rows of `side` tiles of 4 × 4. */
function tiles(
  to: usize,
  cells: usize,
  table: usize,
  at: usize,
  end: usize,
  side: usize,
  nu: u32,
): void {
  const q = i32x4.splat(nu), inverse = i32x4.splat(negativeInverse(nu));
  const wrap = i32x4.splat(<u32> ((<u64> 1 << 32) % nu));
  while (at < end) {
    const last = at + 8 + load<u32>(at), target = to + load<u32>(at, 4);
    for (let strip: usize = 0; strip < side; strip++) {
      let s0 = i64x2.splat(0), s1 = s0, s2 = s0, s3 = s0, room = 5;
      for (let term = at + 8; term < last; term += 8) {
        let from = cells + load<u32>(term), tile = table + load<u32>(term, 4) + 64 * side * strip;
        for (const stop = from + 16 * side; from < stop; from += 16, tile += 64) {
          if (room == 0) {
            s0 = fold(s0, wrap), s1 = fold(s1, wrap), s2 = fold(s2, wrap), s3 = fold(s3, wrap);
            room = 5;
          }
          room--;
          const x = v128.load(from);
          s3 = i64x2.add(s3, products(x, v128.load(tile, 48)));
          s2 = i64x2.add(s2, products(x, v128.load(tile, 32)));
          s1 = i64x2.add(s1, products(x, v128.load(tile, 16)));
          s0 = i64x2.add(s0, products(x, v128.load(tile)));
        }
      }
      const front = montgomery(fold(s0, wrap), fold(s1, wrap), wrap, inverse, q);
      const back = montgomery(fold(s2, wrap), fold(s3, wrap), wrap, inverse, q);
      v128.store(target + 16 * strip, below(i32x4.shuffle(front, back, 1, 3, 5, 7), q));
    }
    at = last;
  }
}

/** A vertex has `pitch` cells: 1, 2 or a multiple of 4. A later sum may read the result of an earlier one. */
export function symbolSums(
  to: usize,
  cells: usize,
  table: usize,
  at: usize,
  end: usize,
  pitch: usize,
  nu: u32,
): void {
  if (pitch == 1) singles(to, cells, table, at, end, nu);
  else if (pitch == 2) pairs(to, cells, table, at, end, nu);
  else tiles(to, cells, table, at, end, pitch / 4, nu);
}
