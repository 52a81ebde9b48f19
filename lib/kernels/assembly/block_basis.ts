/**
 * The order basis of a 2b × b series modulo 12289, one order at a time, for b = 8, 16 or 32.
 *
 * At each order the rows are taken by increasing degree. One whose next coefficient is independent of
 * those before it is a pivot, and is multiplied by z. The others have theirs cancelled by the pivots.
 */
import { rowsTimesStrip, stage } from "./block_product";
import { companion, companions, inverse, modulus, reduce, shrink, slope, times } from "./narrow";

/** The greatest order. */
const ORDER = 30;

/**
 * Each row has its product with the series, and its own coefficients. Both have room in front, so
 * that multiplying by z only moves where they start.
 */
// @inline
function pitchOf(b: usize): usize {
  return 2 * ORDER * 2 * b + (2 * ORDER + 1) * 4 * b;
}

/** The greatest b. */
const MOST = 32;
const WORK = memory.data(2 * MOST * (12 * ORDER + 4) * MOST, 16);
/** For each row: where its two parts start, its degree as a polynomial, and its key in the order. */
const ROWS = memory.data(32 * MOST, 16);
/** The addresses in `ROWS`: sorted, and then the pivots and the others. */
const SORTED = memory.data(8 * MOST, 4),
  PIVOTS = memory.data(4 * MOST, 4),
  OTHERS = memory.data(8 * MOST, 4);
/** Where one part of each pivot starts, and of each other row. */
const SOURCES = memory.data(4 * MOST, 4), TARGETS = memory.data(8 * MOST, 4);
/** For each sorted row, what is left of its next coefficient, and the pivots that it has been given. */
const TABLEAU = memory.data(8 * MOST * MOST, 16);
/** The second halves of those, for the rows that are no pivots. */
const MULTIPLIERS = memory.data(4 * MOST * MOST, 16);

/** Finds the pivots at the coefficient `at` bytes into the residuals, and gives their number. */
// @inline
function eliminate(at: usize, b: usize): usize {
  const h = b << 1, nu = modulus(), m = slope(), c = shrink(), zero = i16x8.splat(0);
  for (let i: usize = 0; i < h; i++) {
    const from = load<usize>(load<usize>(SORTED + 4 * i)) + at, to = TABLEAU + 4 * b * i;
    for (let p: usize = 0; p < 2 * b; p += 16) {
      v128.store(to + 2 * b + p, zero);
      v128.store(to + p, v128.load(from + p));
    }
  }
  let rank: usize = 0;
  for (let i: usize = 0; i < h; i++) {
    const own = TABLEAU + 4 * b * i, row = load<usize>(SORTED + 4 * i);
    let used = 0;
    for (let k: usize = 0; k < b; k += 8) {
      used |= i16x8.bitmask(i16x8.ne(v128.load(own + 2 * k), zero)) << <i32> k;
    }
    if (used == 0) {
      store<usize>(OTHERS + 4 * (i - rank), row);
      for (let p: usize = 0; p < 2 * b; p += 16) {
        v128.store(MULTIPLIERS + 2 * b * (i - rank) + p, v128.load(own + 2 * b + p));
      }
      continue;
    }
    const column = <usize> ctz(used) << 1, factor = -inverse(load<i16>(own + column));
    const f = i16x8.splat(<i16> factor), fc = i16x8.splat(companion(factor));
    store<i16>(own + 2 * b + 2 * rank, 1);
    store<usize>(PIVOTS + 4 * rank++, row);
    // The part that holds the pivot's column goes last, as the others need that column as it was.
    for (let step: usize = 1; step <= b >> 2; step++) {
      const p = ((column & ~15) + 16 * step) & (4 * b - 1);
      const w = reduce(times(v128.load(own + p), f, fc, nu), nu, m, c), wc = companions(w);
      if (!v128.any_true(w)) continue;
      for (let later = own + 4 * b; later < TABLEAU + 4 * b * h; later += 4 * b) {
        const change = times(v128.load16_splat(later + column), w, wc, nu);
        v128.store(later + p, reduce(i16x8.add(v128.load(later + p), change), nu, m, c));
      }
    }
  }
  return rank;
}

// @inline
function stageTwo(k: usize, p: usize): void {
  const u = load<usize>(SOURCES + 4 * k), v = load<usize>(SOURCES + 4 * k + 4);
  stage(k, v128.load(u + p), v128.load(v + p));
}

// @inline
function stageEight(k: usize, p: usize): void {
  stageTwo(k, p), stageTwo(k + 2, p), stageTwo(k + 4, p), stageTwo(k + 6, p);
}

/** Adds the multiples of the pivots to the other rows, from byte `from` to `to` of one part. */
// @inline
function update(part: usize, from: usize, to: usize, rank: usize, b: usize): void {
  // Past the rank the multipliers are zero, so any reduced rows will do.
  for (let k: usize = 0; k < b; k++) {
    store<usize>(SOURCES + 4 * k, load<usize>(load<usize>(PIVOTS + 4 * k) + part));
  }
  for (let i: usize = 0; i < 2 * b - rank; i++) {
    store<usize>(TARGETS + 4 * i, load<usize>(load<usize>(OTHERS + 4 * i) + part));
  }
  for (let p = from; p < to; p += 16) {
    stageEight(0, p);
    if (b > 8) stageEight(8, p);
    if (b > 16) stageEight(16, p), stageEight(24, p);
    rowsTimesStrip(TARGETS, true, p, MULTIPLIERS, 2 * b, 2 * b - rank, b, true);
  }
}

function sortRows(h: usize): void {
  for (let i = SORTED + 4; i < SORTED + 4 * h; i += 4) {
    const row = load<usize>(i), key = load<i32>(row, 12);
    let k = i;
    for (; k > SORTED && load<i32>(load<usize>(k - 4), 12) > key; k -= 4) {
      store<usize>(k, load<usize>(k - 4));
    }
    store<usize>(k, row);
  }
}

// @inline
function basis(to: usize, series: usize, order: usize, shifts: usize, b: usize): i32 {
  const h = b << 1, nu = modulus(), m = slope(), c = shrink();
  for (let i: usize = 0; i < h; i++) {
    const row = ROWS + 16 * i, residual = WORK + i * pitchOf(b) + b * order * 2;
    const own = residual + 2 * b * order + 2 * h * order;
    for (let k: usize = 0; k < order; k++) {
      for (let p: usize = 0; p < 2 * b; p += 16) {
        const x = v128.load(series + 2 * b * (k * h + i) + p);
        v128.store(residual + 2 * b * k + p, reduce(x, nu, m, c));
      }
    }
    memory.fill(own - 2 * h * order, 0, 2 * h * (2 * order + 1));
    store<i16>(own + 2 * i, 1);
    store<usize>(row, residual), store<usize>(row, own, 4), store<i32>(row, 0, 8);
    store<i32>(row, load<i32>(shifts + 4 * i) << 5, 12);
    store<usize>(SORTED + 4 * i, row);
    if (i < b) store<usize>(PIVOTS + 4 * i, row);
  }
  for (let k: usize = 0; k < order; k++) {
    sortRows(h);
    const rank = eliminate(2 * b * k, b);
    let top = 0;
    for (let i: usize = 0; i < rank; i++) top = max(top, load<i32>(load<usize>(PIVOTS + 4 * i), 8));
    if (rank == 0) continue;
    update(0, 2 * b * (k + 1), 2 * b * order, rank, b);
    update(4, 0, 2 * h * <usize> (top + 1), rank, b);
    // Among rows of one shifted degree, the one of least plain degree comes first.
    for (let i: usize = 0; i < h - rank; i++) {
      const row = load<usize>(OTHERS + 4 * i), degree = max(top, load<i32>(row, 8));
      store<i32>(row, degree, 8);
      store<i32>(row, load<i32>(row, 12) & ~31 | degree, 12);
    }
    for (let i: usize = 0; i < rank; i++) {
      const row = load<usize>(PIVOTS + 4 * i);
      store<usize>(row, load<usize>(row) - 2 * b),
        store<usize>(row, load<usize>(row, 4) - 2 * h, 4);
      store<i32>(row, load<i32>(row, 8) + 1, 8), store<i32>(row, load<i32>(row, 12) + 33, 12);
    }
  }
  let degree = 0;
  for (let i: usize = 0; i < h; i++) degree = max(degree, load<i32>(ROWS + 16 * i, 8));
  for (let i: usize = 0; i < h; i++) {
    const own = load<usize>(ROWS + 16 * i, 4);
    store<i32>(shifts + 4 * i, load<i32>(ROWS + 16 * i, 12) >> 5);
    for (let k: usize = 0; k <= <usize> degree; k++) {
      for (let p: usize = 0; p < 2 * h; p += 16) {
        v128.store(to + 2 * h * (k * h + i) + p, v128.load(own + 2 * h * k + p));
      }
    }
  }
  return degree;
}

function basis8(to: usize, series: usize, order: usize, shifts: usize): i32 {
  return basis(to, series, order, shifts, 8);
}

function basis16(to: usize, series: usize, order: usize, shifts: usize): i32 {
  return basis(to, series, order, shifts, 16);
}

function basis32(to: usize, series: usize, order: usize, shifts: usize): i32 {
  return basis(to, series, order, shifts, 32);
}

/**
 * Writes the basis up to an order of at most 30, as 2b × 2b coefficients, and gives a bound on its
 * degree. `shifts` has the degree of each row before, and after.
 */
export function blockBasis(to: usize, series: usize, order: usize, shifts: usize, b: usize): i32 {
  if (b == 8) return basis8(to, series, order, shifts);
  return b == 16 ? basis16(to, series, order, shifts) : basis32(to, series, order, shifts);
}
