/**
 * The edges of a small prime p, with their isometries, as a table that moves a linear form w along
 * the graph. Such a form is integral on a neighbour just when it kills the neighbour's line modulo p.
 * The forms that we move kill two lines, so from the edge by which one came, the next is decided.
 */
import { ell, inverse, least, overEll, residue, useTables } from "./ternary_residues";
import { rowWithBases } from "./ternary_neighbours";

/**
 * The bytes for each edge: p times the basis of its end as nine doubles, the edge as `classify`
 * gives it, the three residues of its line, and the number of the edge that leads back. The first two
 * rows of the basis are interleaved.
 */
export const STEP: usize = 80;

const ROW = memory.data(4 * 256, 4), BACK = memory.data(72, 8);

/** The line of the rows of a matrix that has rank 1 modulo p, with its last unit made 1. */
function lineOf(matrix: usize): i32 {
  for (let row = matrix; row < matrix + 72; row += 24) {
    const a = residue(load<f64>(row)), b = residue(load<f64>(row, 8));
    const c = residue(load<f64>(row, 16)), over = inverse(c != 0 ? c : b != 0 ? b : a);
    if (over == 0) continue;
    return least(residue(a * over)) | least(residue(b * over)) << 8 |
      least(residue(c * over)) << 16;
  }
  return 0;
}

/** The line of the edge back. The entries are below 2²¹, and the adjugate is p times its basis. */
function backLine(basis: usize): i32 {
  for (let i: usize = 0; i < 3; i++) {
    const v = basis + 24 * ((i + 1) % 3), w = basis + 24 * ((i + 2) % 3);
    const a = load<f64>(v), b = load<f64>(v, 8), c = load<f64>(v, 16);
    const d = load<f64>(w), e = load<f64>(w, 8), f = load<f64>(w, 16);
    store<f64>(BACK + 8 * i, nearest((a * e - b * d) * overEll), 48);
    store<f64>(BACK + 8 * i, nearest((c * d - a * f) * overEll), 24);
    store<f64>(BACK + 8 * i, nearest((b * f - c * e) * overEll));
  }
  return lineOf(BACK);
}

/** Numbers the forms w₁ + p·w₂ + p²·w₃ from 1, up to scalars. */
function numberForms(forms: usize, p: u32): void {
  for (let key: u32 = 1, count = 0; key < p * p * p; key++) {
    if (load<u16>(forms + 2 * key) != 0) continue;
    const a = key % p, b = key / p % p, c = key / (p * p);
    count++;
    for (let k: u32 = 1; k < p; k++) {
      store<u16>(forms + 2 * (k * a % p + p * (k * b % p + p * (k * c % p))), count);
    }
  }
}

// @inline
function mark(pairs: usize, forms: usize, key: i32, edge: i32): void {
  const at = pairs + load<u16>(forms + 2 * key);
  store<u8>(at, load<u8>(at) ^ edge);
}

/** Adds an edge's number, by exclusive or, at the number of each form that kills its line. */
function markForms(pairs: usize, forms: usize, line: i32, edge: i32): void {
  const p = <i32> ell, unit = line >> 16 != 0 ? 2 : line >> 8 != 0 ? 1 : 0;
  const own = unit == 2 ? p * p : unit == 1 ? p : 1;
  const first = unit == 0 ? p : 1, second = unit == 2 ? p : p * p;
  const u = unit == 0 ? 0 : line & 255, v = unit == 2 ? line >> 8 & 255 : 0;
  mark(pairs, forms, first + (u == 0 ? 0 : p - u) * own, edge);
  for (let i = 0, rest = v == 0 ? 0 : p - v; i < p; i++, rest -= u, rest += rest >> 31 & p) {
    mark(pairs, forms, i * first + second + rest * own, edge);
  }
}

function interleave(basis: usize): void {
  const a = v128.load(basis), b = v128.load(basis, 24), last = load<f64>(basis, 16);
  v128.store(basis, f64x2.shuffle(a, b, 0, 2));
  v128.store(basis, f64x2.shuffle(a, b, 1, 3), 16);
  store<f64>(basis, last, 32);
}

/**
 * For a prime below 256, fills p + 1 steps for each class, and `forms`, which starts at 0. That is the
 * number of each of the p³ forms in two bytes, and then for each class p² + p + 2 bytes of marks. Gives
 * false if the class of a neighbour is missing.
 */
export function ternarySteps(
  steps: usize,
  forms: usize,
  count: i32,
  tables: usize,
  prime: u32,
): bool {
  useTables(tables, prime);
  const width = <i32> prime + 1, end = steps + STEP * width * count;
  let pairs = forms + 2 * prime * prime * prime;
  numberForms(forms, prime);
  for (let index = 0, step = steps; index < count; index++, pairs += prime * width + 2) {
    if (!rowWithBases(ROW, index, step, STEP)) return false;
    for (let edge = 0; edge < width; edge++, step += STEP) {
      const line = lineOf(step);
      store<i32>(step, line, 76);
      store<i32>(step, load<i32>(ROW + 4 * edge), 72);
      markForms(pairs, forms, line, edge);
    }
  }
  for (let step = steps; step < end; step += STEP) {
    const line = backLine(step), row = steps + STEP * width * (load<i32>(step, 72) >> 8);
    let back = 0;
    while (back < <i32> prime && (load<i32>(row + STEP * back, 76) & 0xffffff) != line) back++;
    store<u8>(step, back, 79);
    interleave(step);
  }
  return true;
}
