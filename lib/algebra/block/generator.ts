/**
 * The least generator of a sequence of b × b matrices modulo 12289, for b = 8, 16 or 32, from an order
 * basis found by halves (Giorgi, Jeannerod and Villard, ISSAC 2003).
 *
 * With S(z) = Σ Sₖzᵏ, the basis has 2b rows (P, R) that span the solutions of P·S + R = 0 modulo
 * z^order. A row's degree d is the greater of deg P and deg R + 1. Then zᵈ·P(1/z) is a recurrence of
 * the terms so far. A basis may be scaled, so no transform is divided by its size.
 */
import type { Tick } from "../../base/progress.ts";
import {
  type Address,
  kernels,
  move,
  read,
  scoped,
  scopedKeeping,
  upload,
  write,
} from "../../kernels/memory.ts";
import { powerOfTwoSize } from "../poly/transform.ts";
import {
  bytesOf,
  cyclicProduct,
  type MatrixSeries,
  newSeries,
  section,
  transform,
} from "./matrix_series.ts";

/** A basis has about half its order as its degree, so a part of order LEAF·2ᵏ just fits a transform. */
const LEAF = 30;

/** A longer transform is made twice, and not held while the second part is found. */
const KEPT_BYTES = 2 ** 25;

export interface Generator {
  /** The P of the b rows of least degree. */
  readonly rows: MatrixSeries;
  readonly degrees: readonly number[];
  /** The least degree of the other b rows. */
  readonly nextDegree: number;
}

/** The rows of the basis by increasing degree. */
function byDegree(degrees: Uint32Array): number[] {
  return [...degrees.keys()].sort((i, j) => degrees[i] - degrees[j]);
}

/** Keeps only some rows and the first `columns` of each coefficient, in a new series. */
function submatrix(series: MatrixSeries, rows: readonly number[], columns: number): MatrixSeries {
  const part = newSeries(series.length, rows.length, columns);
  rows.forEach((row, i) =>
    kernels.copyStrided(
      part.at + 2 * i * columns,
      bytesOf(part),
      series.at + 2 * row * series.columns,
      bytesOf(series),
      2 * columns,
      series.length,
    )
  );
  return part;
}

class BasisFinder {
  /** The degree of each row so far. */
  readonly #shifts: Address;
  #done = 0;

  constructor(private readonly b: number, private readonly tick: (order: number) => void) {
    this.#shifts = upload(Array.from({ length: 2 * b }, (_, i) => +(i >= b)));
  }

  degrees(): Uint32Array {
    return read(this.#shifts, 2 * this.b);
  }

  /**
   * The basis of f up to its length. If f is the `last` part of the sequence, it has only the b rows
   * of least degree, and if f is `all` of it, only their first b columns.
   */
  basis(f: MatrixSeries, last: boolean, all: boolean): MatrixSeries {
    const { b } = this, h = 2 * b, order = f.length;
    if (order <= LEAF) {
      const out = newSeries(order + 1, h, h);
      const degree = kernels.blockBasis(out.at, f.at, order, this.#shifts, b);
      this.#done += order;
      const whole = section(out, 0, degree + 1);
      return last ? submatrix(whole, byDegree(this.degrees()).slice(0, b), all ? b : h) : whole;
    }
    // The shorter part goes first. Then both products are by a short basis, in windows that suit it.
    const left = LEAF * 2 ** Math.ceil(Math.log2(order / LEAF) - 1), split = order - left;
    const least = Math.min(...this.degrees());
    return scopedKeeping(() => {
      const first = this.basis(section(f, 0, split), false, false), reach = first.length - 1;
      const size = powerOfTwoSize(first.length + Math.min(left / 2, first.length));
      const transformed = (part: MatrixSeries): MatrixSeries =>
        transform(part, newSeries(size, h, part.columns));
      const kept = all || size * bytesOf(first) > KEPT_BYTES ? undefined : transformed(first);
      const second = scopedKeeping(() => {
        const residual = newSeries(left, h, b);
        scoped(() => {
          const factor = kept ?? transformed(first);
          inWindows(residual, split, f, reach, size, (part, to) => cyclicProduct(factor, part, to));
        });
        return this.basis(residual, last, false);
      });
      if (order >= 64 * LEAF) this.tick(this.#done);
      const factor = kept ?? transformed(all ? submatrix(first, [...Array(h).keys()], b) : first);
      const length = Math.min(reach + second.length, Math.max(...this.degrees()) - least + 1);
      const product = newSeries(length, second.rows, factor.columns);
      inWindows(product, 0, second, reach, size, (part, to) => cyclicProduct(part, factor, to));
      return product;
    });
  }
}

/**
 * Fills `out` with the coefficients from `from` on of the product of f with a factor of degree `reach`.
 * `multiply` does that for a transform of the given size, and so for one window of f.
 */
function inWindows(
  out: MatrixSeries,
  from: number,
  f: MatrixSeries,
  reach: number,
  size: number,
  multiply: (part: MatrixSeries, into: MatrixSeries) => void,
): void {
  scoped(() => {
    const window = newSeries(size, f.rows, f.columns);
    const product = newSeries(size, out.rows, out.columns);
    for (let at = from, to = from + out.length, end; at < to; at = end) {
      // What wraps around must fall before `at`, so the part of f that is read ends by `whole`.
      const start = Math.max(0, at - reach), whole = at + size - reach;
      end = Math.min(to, f.length <= whole ? start + size : whole);
      multiply(transform(section(f, start, Math.min(end, f.length)), window), product);
      const wanted = section(product, at - start, end - start);
      move(section(out, at - from, end - from).at, wanted.at, wanted.length * bytesOf(out) / 4);
    }
  });
}

/** Room for a sequence: S is the upper half of each coefficient, and the lower is set for the basis. */
export function newSequence(length: number, b: number): MatrixSeries {
  const series = newSeries(length, 2 * b, b), identity = new Int16Array(b * b);
  for (let i = 0; i < b; i++) identity[i * b + i] = 1;
  write(series.at, [], length * b * b);
  write(series.at + 2 * b * b, new Uint32Array(identity.buffer));
  return series;
}

/** The generator of a `newSequence`, as far as its terms go. It lasts until the scope ends. */
export function generatorOf(sequence: MatrixSeries, tick?: Tick): Generator {
  kernels.narrowTables();
  const b = sequence.columns,
    finder = new BasisFinder(b, (order) => tick?.(order / sequence.length));
  const rows = finder.basis(sequence, true, true), all = finder.degrees();
  const sorted = byDegree(all).map((i) => all[i]);
  return {
    rows: section(rows, 0, Math.min(rows.length, sorted[b - 1] + 1)),
    degrees: sorted.slice(0, b),
    nextDegree: sorted[b],
  };
}
