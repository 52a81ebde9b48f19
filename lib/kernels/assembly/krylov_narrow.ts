/**
 * Krylov steps modulo ν = 12289 on 16-bit lanes. Every cell is reduced, so a sum of five fits.
 *
 * Row i of the operator is y[i] = x[i−1] + x[i+1] + Σ s·x[π(i)], where each s is 0 or ±1. A row of
 * any other shape has π point at spare cells, which are filled beforehand to make the formulas true.
 */
import { layoutAt } from "./krylov_layout";
import { partnersFrom } from "./krylov_staging";
import { fillSpares, signedPartners } from "./krylov_sums";
import { centred, modulus, NU, reduce, shrink, slope } from "./narrow";

/** The cells around two partners, interleaved. Each load costs a bounds check, so one names both. */
// @inline
function fetchTwo(x: usize, both: u64): v128 {
  const a = v128.load64_zero(x + <u32> both), b = v128.load64_zero(x + <u32> (both >> 32));
  return i16x8.shuffle(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

/**
 * Sets y = T·x and z = T·y with one gather for each row, where each row has one partner and π pairs
 * the rows. Then y[π(i)] = x[π(i)−1] + x[π(i)+1] + s·x[i], so the load that fetches x[π(i)] with its
 * two neighbours gives both.
 */
// @inline
function twoSteps(z: usize, y: usize, x: usize, at: usize, signed: bool): void {
  const layout = layoutAt(at), partners = layout.partners, signs = layout.signs, rows = layout.rows;
  fillSpares(x, at, false);
  const nu = modulus(), m = slope(), c = shrink();
  // A block's z needs the next block's y, and `rest` is all but that. Each sum waits a turn to be
  // reduced, so that the processor has work while the gathers arrive.
  let before = i16x8.splat(0), rest = before, across = before, ySum = before, zSum = before;
  let cells = v128.load(x);
  for (let i: usize = 0; i <= rows + 8; i += 8) {
    const from = partners + 4 * i;
    const last = load<u64>(from, 24), third = load<u64>(from, 16);
    const next = reduce(ySum, nu, m, c);
    v128.store(y - 14 + 2 * i, next);
    v128.store(z - 46 + 2 * i, reduce(zSum, nu, m, c));
    zSum = i16x8.add(rest, i16x8.shuffle(before, next, 1, 2, 3, 4, 5, 6, 7, 8));
    rest = i16x8.add(across, i16x8.shuffle(before, next, 7, 8, 9, 10, 11, 12, 13, 14));
    before = next;

    // `front` and `back` each hold the cells before four partners, and then the partners.
    const p0 = fetchTwo(x, load<u64>(from)), p1 = fetchTwo(x, load<u64>(from, 8));
    const front = i32x4.shuffle(p0, p1, 0, 4, 1, 5);
    const frontSums = i16x8.add(front, i32x4.shuffle(p0, p1, 2, 6, 3, 7));
    const p2 = fetchTwo(x, third), p3 = fetchTwo(x, last);
    const back = i32x4.shuffle(p2, p3, 0, 4, 1, 5);
    const backSums = i16x8.add(back, i32x4.shuffle(p2, p3, 2, 6, 3, 7));
    const around = i64x2.shuffle(frontSums, backSums, 0, 2);
    const partner = i64x2.shuffle(front, back, 1, 3);

    const s = signed ? v128.load8x8_s(signs + i) : nu, ahead = v128.load(x + 2 * i + 16);
    const own = i16x8.shuffle(cells, ahead, 1, 2, 3, 4, 5, 6, 7, 8);
    const sides = i16x8.add(cells, i16x8.shuffle(cells, ahead, 2, 3, 4, 5, 6, 7, 8, 9));
    ySum = i16x8.add(sides, signed ? i16x8.mul(s, partner) : partner);
    across = signed ? i16x8.mul(s, i16x8.add(around, i16x8.mul(s, own))) : i16x8.add(around, own);
    cells = ahead;
  }
  v128.store(z - 14 + 2 * rows, reduce(zSum, nu, m, c));
}

function signedSteps(z: usize, y: usize, x: usize, at: usize): void {
  twoSteps(z, y, x, at, true);
}

function plainSteps(z: usize, y: usize, x: usize, at: usize): void {
  twoSteps(z, y, x, at, false);
}

/** `twoSteps`. In the space of the Eisenstein series every sign is 1, which saves the products. */
export function narrowSteps(z: usize, y: usize, x: usize, at: usize, signed: bool): void {
  if (signed) signedSteps(z, y, x, at);
  else plainSteps(z, y, x, at);
}

/** Sets y = T·x, where each row has an even number of partners. */
export function narrowStep(y: usize, x: usize, at: usize): void {
  const layout = layoutAt(at), rows = layout.rows, width = layout.width;
  fillSpares(x, at, false);
  const nu = modulus(), m = slope(), c = shrink(), cells = partnersFrom<u16>(x + 2, at);
  let from = layout.partners, signs = layout.signs, sum = i16x8.splat(0);
  // V8 works out the limit for each offset where it first meets it, and never moves that out of a loop.
  signedPartners(cells, from, signs), v128.load(x, 4), v128.load(x);
  for (let i: usize = 0; i < 2 * rows; i += 16) {
    // The last sum waits a turn to be reduced, while the first gathers of the next arrive.
    v128.store(y - 14 + i, reduce(sum, nu, m, c));
    sum = i16x8.add(v128.load(x + i, 4), v128.load(x + i));
    for (const end = signs + 8 * width;; sum = reduce(sum, nu, m, c)) {
      sum = i16x8.add(sum, signedPartners(cells, from, signs));
      sum = i16x8.add(sum, signedPartners(cells, from + 32, signs + 8));
      from += 64, signs += 16;
      if (signs == end) break;
    }
  }
  v128.store(y - 14 + 2 * rows, reduce(sum, nu, m, c));
}

/** A lane of a dot product is at most 2·6400², so 26 of them fit 32 bits. These bytes hold that many. */
const RUN: usize = 26 * 16;

function widened(sums: v128, run: v128): v128 {
  return i64x2.add(sums, i64x2.add(i64x2.extend_low_i32x4_s(run), i64x2.extend_high_i32x4_s(run)));
}

/** Each product is below 2²⁶ and each weight at most 48, so the sums fit 64 bits. */
function pairing(sums: v128, weight: i64, weighted: i64): u32 {
  const plain = i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
  return <u32> ((weight * plain + weighted) % NU + NU) % NU;
}

/** Writes the pairings of x with x and y at `terms`. */
export function narrowPairings(terms: usize, x: usize, y: usize, at: usize): void {
  const layout = layoutAt(at), bytes = layout.rows << 1;
  let xx = i64x2.splat(0), xy = xx;
  for (let i: usize = 0; i < bytes;) {
    let squares = i32x4.splat(0), products = squares;
    for (const end = min(i + RUN, bytes); i < end; i += 16) {
      const own = v128.load(x + i, 2);
      squares = i32x4.add(squares, i32x4.dot_i16x8_s(own, own));
      products = i32x4.add(products, i32x4.dot_i16x8_s(own, v128.load(y + i, 2)));
    }
    xx = widened(xx, squares), xy = widened(xy, products);
  }
  let weightedXx: i64 = 0, weightedXy: i64 = 0;
  for (let entry = layout.weights; entry < layout.weightsEnd; entry += 8) {
    const row = 2 * load<u32>(entry), own = <i64> load<i16>(x + row, 2);
    const weighted = own * load<i32>(entry, 4);
    weightedXx += weighted * own;
    weightedXy += weighted * load<i16>(y + row, 2);
  }
  store<u32>(terms, pairing(xx, layout.plainWeight, weightedXx));
  store<u32>(terms, pairing(xy, layout.plainWeight, weightedXy), 4);
}

/** Adds c times a sparse vector, given as `count` pairs of a cell and a residue. */
export function narrowAdd(x: usize, pairs: usize, count: u32, c: i32): void {
  for (; count > 0; count--, pairs += 8) {
    const cell = x + 2 * load<u32>(pairs);
    store<i16>(cell, centred(c * load<i32>(pairs, 4) + load<i16>(cell)));
  }
}

/** Writes `count` reduced cells as residues 0…ν−1. */
export function narrowRead(to: usize, x: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const value = <i32> load<i16>(x + 2 * i);
    store<u32>(to + 4 * i, value < 0 ? value + NU : value);
  }
}
