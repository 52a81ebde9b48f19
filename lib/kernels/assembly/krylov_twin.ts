/**
 * `twoSteps` of `krylov_narrow.ts` on two spaces of a cubic graph, four rows at a time. One gather
 * serves both, and no s is 0. The cells of y are left as sums of three reduced ones.
 *
 * Addresses and their bounds checks would be nearly half of the loop's instructions. So the three
 * vectors are a fixed distance apart, and one pointer with constant offsets reaches them all. The loop
 * runs on into the zeros at both ends.
 */
import { layoutAt } from "./krylov_layout";
import { partnersFrom } from "./krylov_staging";
import { fillSpares, signedPairs } from "./krylov_sums";
import { modulus, reduce, reduceSum, shrink, slope } from "./narrow";

/**
 * Two vectors take turns as x and z, and y comes after them. Each has room for 2¹⁹ rows and spare
 * cells. The odd part keeps them apart in a cache.
 */
const PITCH: usize = (1 << 21) + 21 * 64;
/** A pointer is this far before the cells that it stands for, since no offset can be negative. */
const LEAD: usize = 64;

export function twinPitch(): usize {
  return PITCH;
}

/**
 * Rewrites the layout's partners as `table`, for the vectors from `first` on. Each four rows have their
 * eight signs, and then the pointers of their partners in the first vector. It has 12 rows more.
 */
export function twinTable(table: usize, first: usize, at: usize): void {
  const layout = layoutAt(at), base = i32x4.splat(<i32> (first - LEAD));
  for (let i: usize = 0; i <= layout.rows + 8; i += 4, table += 24) {
    v128.store(table, i32x4.add(v128.load(layout.partners + 4 * i), base), 8);
    store<u64>(table, load<u64>(layout.signs + 2 * i));
  }
}

// @inline
function cellsAt(pointer: usize, isBack: bool): v128 {
  return isBack ? v128.load(pointer, PITCH + LEAD) : v128.load(pointer, LEAD);
}

/** Writes y for the rows of the turn before, and z for the rows one past those of two turns before that. */
// @inline
function put(pointer: usize, z: v128, y: v128, isBack: bool): void {
  v128.store(pointer, y, 2 * PITCH + LEAD - 28);
  if (isBack) v128.store(pointer, z, LEAD - 56);
  else v128.store(pointer, z, PITCH + LEAD - 56);
}

// @inline
function steps(first: usize, table: usize, rows: usize, isBack: bool): void {
  const nu = modulus(), m = i16x8.shr_s(slope(), 1), c = i16x8.shl(shrink(), 1);
  let pointer = first - LEAD, cells = cellsAt(pointer, isBack);
  // z is `left` + `right`: y before it with the partner's two neighbours, and y after it with x. Its rows are one
  // past those of y, which saves a shuffle.
  let y = i16x8.splat(0), around = y, own = y, left = y, right = y;
  let yBefore = y, aroundBefore = y, ownBefore = y;
  // V8 works out the limit for each offset where it first meets it, and never moves that out of a loop.
  put(pointer + 16, y, y, isBack);
  load<u64>(table), load<u64>(table, 8), load<u64>(table, 16);
  for (const end = pointer + 4 * rows + 48; pointer < end; table += 24) {
    const low = load<u64>(table, 8), high = load<u64>(table, 16);
    put(pointer += 16, reduceSum(left, right, nu, m, c), y, isBack);
    left = i16x8.add(yBefore, i32x4.shuffle(aroundBefore, around, 1, 2, 3, 4));
    right = i16x8.add(ownBefore, i32x4.shuffle(yBefore, y, 2, 3, 4, 5));
    yBefore = y, aroundBefore = around, ownBefore = own;

    const p0 = cellsAt(<u32> low, isBack), p1 = cellsAt(<u32> (low >> 32), isBack);
    const front = i32x4.shuffle(p0, p1, 0, 4, 1, 5);
    const frontSums = i16x8.add(front, i32x4.shuffle(p0, p1, 2, 6, 3, 7));
    const p2 = cellsAt(<u32> high, isBack), p3 = cellsAt(<u32> (high >> 32), isBack);
    const back = i32x4.shuffle(p2, p3, 0, 4, 1, 5);
    const backSums = i16x8.add(back, i32x4.shuffle(p2, p3, 2, 6, 3, 7));
    const s = v128.load8x8_s(table), ahead = cellsAt(pointer, isBack);
    around = i16x8.mul(s, i64x2.shuffle(frontSums, backSums, 0, 2));
    own = i32x4.shuffle(cells, ahead, 2, 3, 4, 5);
    y = i16x8.add(i16x8.add(cells, own), i16x8.mul(s, i64x2.shuffle(front, back, 1, 3)));
    cells = ahead;
  }
}

// Side by side in one function, the compiler would fold the two loops into one that branches.
function forth(first: usize, table: usize, rows: usize): void {
  steps(first, table, rows, false);
}

function back(first: usize, table: usize, rows: usize): void {
  steps(first, table, rows, true);
}

/** Moves x, which is the vector at `first` or the next, on to the other of those two. */
export function twinSteps(x: usize, first: usize, table: usize, at: usize): void {
  fillSpares(x, at, true);
  if (x == first) forth(first, table, layoutAt(at).rows);
  else back(first, table, layoutAt(at).rows);
}

/** `narrowStep` for two spaces. Their vectors may be anywhere. */
export function twinStep(y: usize, x: usize, at: usize): void {
  const layout = layoutAt(at), rows = layout.rows, width = layout.width;
  fillSpares(x, at, true);
  const nu = modulus(), m = slope(), c = shrink(), cells = partnersFrom<u32>(x + 4, at);
  let from = layout.partners, signs = layout.signs;
  for (let i: usize = 0; i < 4 * rows; i += 32) {
    let high = i16x8.add(v128.load(x + i, 24), v128.load(x + i, 16));
    let low = i16x8.add(v128.load(x + i, 8), v128.load(x + i));
    for (const end = signs + 16 * width; signs < end; from += 64, signs += 32) {
      high = i16x8.add(high, signedPairs(cells, from + 48, signs + 24));
      low = i16x8.add(low, signedPairs(cells, from + 32, signs + 16));
      high = reduce(i16x8.add(high, signedPairs(cells, from + 16, signs + 8)), nu, m, c);
      low = reduce(i16x8.add(low, signedPairs(cells, from, signs)), nu, m, c);
    }
    v128.store(y + i, high, 20);
    v128.store(y + i, low, 4);
  }
}
