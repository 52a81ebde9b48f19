/**
 * Composition of power series modulo q in O(M(n) log n), after Kinoshita and Li (arXiv 2404.05177).
 *
 * f(g(x)) is the constant term in y of f(1/y)/Q, where Q = 1 − y·g(x). Multiplying above and below
 * by Q(−x, y) halves the precision needed in x and doubles the degree in y, until x is gone.
 */
import { scoped } from "../../kernels/memory.ts";
import type { Tick } from "../../progress.ts";
import { type Poly, trim } from "./poly.ts";
import { sizeFor, Transform } from "./transform.ts";

/** A polynomial in x and y, with the coefficient of xᵃyᵇ at a·width + b. */
interface Grid {
  readonly rows: number;
  readonly width: number;
  readonly cells: Uint32Array;
}

function blank(rows: number, width: number): Grid {
  return { rows, width, cells: new Uint32Array(rows * width) };
}

/** Holds the product of two polynomials of the shape that `part` gives. */
function transformFor({ rows, width }: Grid, q: number): Transform {
  return new Transform(sizeFor(2 * width * (2 * Math.ceil(rows / 2)), q), q, 2);
}

/** The even or odd part in x, twice as wide so that its products keep their rows apart. */
function part({ rows, width, cells }: Grid, parity: number): Uint32Array {
  const result = new Uint32Array(2 * width * Math.ceil(rows / 2));
  for (let row = parity * width; row < cells.length; row += 2 * width) {
    for (let i = row; i < row + width; i++) result[i - parity * width] = cells[i];
  }
  return result;
}

/** For Q = 1 + y·R, gives the R′ with Q(x, y)·Q(−x, y) = 1 + y·R′(x², y). */
function halve(r: Grid, q: number): Grid {
  const next = blank(Math.ceil(r.rows / 2), 2 * r.width), { cells } = next;
  // R′ = 2·even + y·(even² − x·odd²).
  const even = part(r, 0), odd = part(r, 1), opposite = new Uint32Array(odd.length);
  for (let i = next.width; i < odd.length; i++) {
    opposite[i] = odd[i - next.width] && q - odd[i - next.width];
  }
  scoped(() => {
    const transform = transformFor(r, q);
    const [e, o, minus] = [even, odd, opposite].map((f) => transform.forward(f));
    cells.set(transform.product([e, e, o, minus], 0, cells.length - 1), 1);
  });
  for (let i = 0; i < cells.length; i++) cells[i] = sum(cells[i], sum(even[i], even[i], q), q);
  return next;
}

function sum(a: number, b: number, q: number): number {
  const excess = a + b - q;
  return excess + (excess >> 31 & q);
}

/** Multiplies each W(x², y) by Q(−x, y), and keeps the upper half of its powers of y. */
function double(ws: readonly Grid[], r: Grid, q: number): Grid[] {
  const { rows, width } = r;
  return scoped(() => {
    const transform = transformFor(r, q);
    const parts = [0, 1].map((parity) => transform.forward(part(r, parity)));
    const spectrum = transform.spectrum();
    return ws.map((w) => {
      transform.forward(w.cells, spectrum);
      // What passes the end of a row lands in the lower half of the next, which is dropped.
      const [even, odd] = parts.map((p) => transform.product([spectrum, p], 0, w.cells.length));
      const result = blank(rows, width), { cells } = result;
      for (let row = 0; row < cells.length; row += 2 * width) {
        for (let i = row, from = row + width - 1; i < row + width; i++, from++) {
          cells[i] = sum(w.cells[from + 1], from < even.length ? even[from] : 0, q);
          if (from < odd.length && odd[from] && i + width < cells.length) {
            cells[i + width] = q - odd[from];
          }
        }
      }
      return result;
    });
  });
}

/** Takes each f to f(g). */
export type SeriesComposer = (fs: readonly Poly[], tick?: Tick) => Poly[];

/** Does the work on g alone, for compositions modulo x^`length`. It needs g(0) = 0. */
export function seriesComposer(g: Poly, length: number, q: number, tick?: Tick): SeriesComposer {
  const steps = Math.ceil(Math.log2(length)), denominators = [blank(length, 1)];
  denominators[0].cells.set(g.subarray(0, length).map((c) => c && q - c));
  for (let step = 0; step < steps; step++) {
    denominators.push(halve(denominators[step], q));
    tick?.((step + 1) / steps);
  }
  return (fs, tick) => {
    let numerators = fs.map((f) => {
      const grid = blank(1, denominators[steps].width);
      grid.cells.set(f.subarray(0, length));
      grid.cells.reverse();
      return grid;
    });
    for (let step = steps - 1; step >= 0; step--) {
      numerators = double(numerators, denominators[step], q);
      tick?.(1 - step / steps);
    }
    return numerators.map(({ cells }) => trim(cells));
  };
}
