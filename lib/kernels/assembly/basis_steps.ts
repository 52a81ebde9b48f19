/** The base case of the 2 × 2 order basis modulo a prime q < 2³⁰. Modulo 12289 its cells have 16 bits. */
import { invMod, mulMod } from "./lanes";
import {
  centred,
  companion,
  inverse,
  loadResidues,
  modulus,
  narrowTables,
  NU,
  reduce,
  shrink,
  slope,
  storeResidues,
  times,
} from "./narrow";
import { addMultiple } from "./schoolbook";

/** Takes e₀/e₁ times `length` cells from those at `to`, at 0 and at `gap`, and `left` at `residual`. */
// @inline
function cancel<Cell>(
  to: usize,
  from: usize,
  gap: usize,
  residual: usize,
  length: u32,
  left: u32,
  e0: i32,
  e1: i32,
  q: u32,
): void {
  if (sizeof<Cell>() == 4) {
    const c = q - mulMod(e0, invMod(e1, q), q);
    addMultiple(to, from, length, c, q);
    addMultiple(to + gap, from + gap, length, c, q);
    addMultiple(to + residual, from + residual, left, c, q);
  } else {
    const c = centred(-e0 * inverse(e1)), w = i16x8.splat(<i16> c), wc = i16x8.splat(companion(c));
    addNarrow(to + residual, from + residual, left, w, wc);
    addNarrow(to, from, length, w, wc);
    addNarrow(to + gap, from + gap, length, w, wc);
  }
}

/** A cell starts below ν, and is reduced from then on. With a product, at most ν, it fits. */
// @inline
function addNarrow(to: usize, from: usize, n: usize, w: v128, wc: v128): void {
  const nu = modulus(), m = slope(), c = shrink();
  for (const end = to + 2 * n; to < end; to += 16, from += 16) {
    v128.store(to, reduce(i16x8.add(v128.load(to), times(v128.load(from), w, wc, nu)), nu, m, c));
  }
}

function basisSteps<Cell>(rows: usize, stride: usize, order: u32, degrees: usize, q: u32): void {
  const cell = sizeof<Cell>(), gap: usize = cell * stride;
  let row0 = rows + cell * order, row1 = row0 + 3 * gap;
  let degree0 = load<i32>(degrees), degree1 = load<i32>(degrees, 4);
  let length0: u32 = 1, length1: u32 = 1;
  for (let k: u32 = 0; k < order; k++) {
    const residual: usize = 2 * gap + cell * k;
    const e0 = <i32> load<Cell>(row0 + residual), e1 = <i32> load<Cell>(row1 + residual);
    if (e0 == 0 && e1 == 0) continue;
    const first = e0 != 0 && (e1 == 0 || degree0 <= degree1);
    if (e0 != 0 && e1 != 0) {
      const pivot = first ? row0 : row1, other = first ? row1 : row0;
      const length = first ? length0 : length1, own = first ? e0 : e1;
      cancel<Cell>(other, pivot, gap, residual, length, order - k, e0 + e1 - own, own, q);
      if (first) length1 = max(length0, length1);
      else length0 = max(length0, length1);
    }
    if (first) row0 -= cell, degree0++, length0++;
    else row1 -= cell, degree1++, length1++;
  }
  store<i32>(degrees, degree0);
  store<i32>(degrees, degree1, 4);
}

/**
 * Finds the 2 × 2 order basis of two series, one coefficient at a time.
 *
 * `rows` holds six arrays, `stride` ≥ 2·order + 8 residues apart: u, v and the residual of row 0,
 * then of row 1. Each has its constant term at index `order`, and zeros before it, so moving its
 * start back multiplies it by x. `degrees` holds the two rows' degrees, and rises by the shifts.
 * The stride is a multiple of 4.
 */
export function orderBasisSteps(
  rows: usize,
  stride: usize,
  order: u32,
  degrees: usize,
  q: u32,
): void {
  if (q != NU) return basisSteps<u32>(rows, stride, order, degrees, q);
  narrowTables();
  const bytes: usize = 12 * stride, nu = modulus();
  for (let p: usize = 0; p < bytes; p += 16) v128.store(rows + p, loadResidues(rows + 2 * p));
  basisSteps<i16>(rows, stride, order, degrees, q);
  for (let p = bytes; p > 0;) storeResidues(rows + 2 * (p -= 16), v128.load(rows + p), nu);
}
