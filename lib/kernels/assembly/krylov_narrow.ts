/**
 * Two Krylov steps for one gather, on 16-bit lanes, for ν within 64 of 2¹².
 *
 * Row i of the operator is y[i] = x[i−1] + x[i+1] + s·x[π(i)], where π pairs the rows and s is 0 or
 * ±1. So y[π(i)] = x[π(i)−1] + x[π(i)+1] + s·x[i], and the one load that fetches x[π(i)] with its
 * two neighbours also gives z = T·y. A row of any other shape has π point at spare cells, which are
 * filled beforehand to make both formulas true.
 *
 * Bounds: |x| ≤ B = 2048 + 5·64, and a row's entries have absolute sum 3 at most. So |z| ≤ 9B fits
 * 16 bits, and taking off the nearest multiple of 4096, as at most 5 of ν, brings it back under B.
 */
import { layoutAt, PLAIN_WEIGHT } from "./krylov_layout";

/** Rows between flushes. A lane adds 64 products of at most 9B², which is below 2³². */
const RUN: usize = 256;

/** Loaded from memory, because a constant would be built again in every turn of the loop. */
const HALF = memory.data<i16>([2048]);
const SUMS = memory.data(64, 16);

function widen(sums: v128): v128 {
  return i64x2.add(i64x2.extend_low_i32x4_s(sums), i64x2.extend_high_i32x4_s(sums));
}

function addTo(at: usize, sums: v128): void {
  v128.store(at, i64x2.add(v128.load(at), sums));
}

/** The cells around two partners, interleaved. Each load costs a bounds check, so one names both. */
function fetchTwo(x: usize, both: u64): v128 {
  const a = v128.load64_zero(x + <u32> both), b = v128.load64_zero(x + <u32> (both >> 32));
  return i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

/** Sets z = T²·x, and x·x, x·y, y·y and y·z in the four pairs of i64 at `SUMS`. */
function pass(z: usize, x: usize, rows: usize, partners: usize, signs: usize, nu: i32): void {
  const modulus = i16x8.splat(<i16> nu), half = v128.load16_splat(HALF);
  memory.fill(SUMS, 0, 64);
  // A block's z needs the next block's y, so it is finished one turn late. `rest` is all but that.
  let y = i16x8.splat(0), rest = y, cells = v128.load(x);
  for (let i: usize = 0; i <= rows;) {
    let xx = i32x4.splat(0), xy = xx, yy = xx, yz = xx;
    for (const end = min(i + RUN, rows + 8); i < end; i += 8) {
      // `front` and `back` each hold the cells before four partners, and then the partners.
      const at = partners + 4 * i;
      const p0 = fetchTwo(x, load<u64>(at)), p1 = fetchTwo(x, load<u64>(at, 8));
      const front = i32x4.shuffle(p0, p1, 0, 4, 1, 5);
      const frontSums = i16x8.add(front, i32x4.shuffle(p0, p1, 2, 6, 3, 7));
      const p2 = fetchTwo(x, load<u64>(at + 16)), p3 = fetchTwo(x, load<u64>(at + 16, 8));
      const back = i32x4.shuffle(p2, p3, 0, 4, 1, 5);
      const backSums = i16x8.add(back, i32x4.shuffle(p2, p3, 2, 6, 3, 7));
      const around = i64x2.shuffle(frontSums, backSums, 0, 2),
        partner = i64x2.shuffle(front, back, 1, 3);

      const s = v128.load8x8_s(signs + i), ahead = v128.load(x + 2 * i + 16);
      const own = i16x8.shuffle(cells, ahead, 1, 2, 3, 4, 5, 6, 7, 8);
      const sides = i16x8.add(cells, i16x8.shuffle(cells, ahead, 2, 3, 4, 5, 6, 7, 8, 9));
      const next = i16x8.add(sides, i16x8.mul(s, partner));
      const raw = i16x8.add(rest, i16x8.shuffle(y, next, 1, 2, 3, 4, 5, 6, 7, 8));
      const reduced = i16x8.sub(raw, i16x8.mul(i16x8.shr_s(i16x8.add(raw, half), 12), modulus));
      v128.store(z - 14 + 2 * i, reduced);

      xx = i32x4.add(xx, i32x4.dot_i16x8_s(own, own));
      xy = i32x4.add(xy, i32x4.dot_i16x8_s(own, next));
      yy = i32x4.add(yy, i32x4.dot_i16x8_s(next, next));
      yz = i32x4.add(yz, i32x4.dot_i16x8_s(y, reduced));
      const across = i16x8.mul(s, i16x8.add(around, i16x8.mul(s, own)));
      rest = i16x8.add(across, i16x8.shuffle(y, next, 7, 8, 9, 10, 11, 12, 13, 14));
      y = next;
      cells = ahead;
    }
    addTo(SUMS, widen(xx));
    addTo(SUMS + 16, widen(xy));
    addTo(SUMS + 32, i64x2.add(i64x2.extend_low_i32x4_u(yy), i64x2.extend_high_i32x4_u(yy)));
    addTo(SUMS + 48, widen(yz));
  }
}

function term(index: usize, weighted: i64, nu: i32): u32 {
  const plain = load<i64>(SUMS + 16 * index) + load<i64>(SUMS + 16 * index, 8);
  const residue = <i32> ((PLAIN_WEIGHT * plain + weighted) % nu);
  return residue < 0 ? residue + nu : residue;
}

/** Sets z = T²·x, and writes the pairings of x with x, T·x, T²·x and T³·x at `terms`. */
export function narrowSteps(z: usize, x: usize, at: usize, terms: usize, nu: i32): void {
  const layout = layoutAt(at), partners = layout.partners, signs = layout.signs;
  memory.fill(x + 2 * layout.firstSpare, 0, 2 * layout.spares);
  // Partial sums may wrap around. The final values are small, so they are right modulo 2¹⁶.
  for (let fill = layout.fills; fill < layout.fillsEnd; fill += 12) {
    const cell = x + 2 * load<u32>(fill), source = load<i16>(x + 2 * load<u32>(fill, 4));
    store<i16>(cell, load<i16>(cell) + load<i32>(fill, 8) * source);
  }
  pass(z, x, layout.rows, partners, signs, nu);
  let xx: i64 = 0, xy: i64 = 0, yy: i64 = 0, yz: i64 = 0;
  for (let entry = layout.weights; entry < layout.weightsEnd; entry += 8) {
    const row = load<u32>(entry), weight = load<i32>(entry, 4), here = x + 2 * row;
    const own = <i32> load<i16>(here, 2), partner = load<i16>(x + load<u32>(partners + 4 * row), 2);
    const y = <i32> load<i16>(here) + load<i16>(here, 4) + <i32> load<i8>(signs + row) * partner;
    xx += weight * own * own;
    xy += weight * own * y;
    yy += weight * y * y;
    yz += weight * y * load<i16>(z + 2 * row, 2);
  }
  store<u32>(terms, term(0, xx, nu));
  store<u32>(terms, term(1, xy, nu), 4);
  store<u32>(terms, term(2, yy, nu), 8);
  store<u32>(terms, term(3, yz, nu), 12);
}

/** Adds c times a sparse vector, given as `count` pairs of a cell and a residue. */
export function narrowAdd(x: usize, pairs: usize, count: u32, c: i32, nu: i32): void {
  for (; count > 0; count--, pairs += 8) {
    const cell = x + 2 * load<u32>(pairs);
    store<i16>(cell, (c * load<i32>(pairs, 4) + load<i16>(cell) + nu + nu / 2) % nu - nu / 2);
  }
}

/** Writes `count` cells as residues 0…ν−1. */
export function narrowRead(to: usize, x: usize, count: usize, nu: i32): void {
  for (let i: usize = 0; i < count; i++) {
    const value = <i32> load<i16>(x + 2 * i);
    store<u32>(to + 4 * i, value < 0 ? value + nu : value);
  }
}
