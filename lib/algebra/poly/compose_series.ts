/**
 * Composition of power series modulo q in O(M(n) log n), after Kinoshita and Li (arXiv 2404.05177).
 *
 * f(g(x)) is the constant term in y of f(1/y)/Q, where Q = 1 − y·g(x). Multiplying above and below
 * by Q(−x, y) halves the precision needed in x and doubles the degree in y, until x is gone.
 */
import { type Address, kernels, read, scoped, upload } from "../../kernels/memory.ts";
import type { Tick } from "../../progress.ts";
import { type Poly, sub, trim, ZERO } from "./poly.ts";
import { sizeFor, type Spectrum, Transform } from "./transform.ts";

/** A polynomial in x and y, with the coefficient of xᵃyᵇ at a·width + b. Zeros may be left off. */
interface Grid {
  readonly rows: number;
  readonly width: number;
  readonly cells: Uint32Array;
}

/** One step on Q = 1 + y·R. It lasts until the enclosing `scoped` call ends. */
class Step {
  /** The even and odd parts of R in x have this shape. Twice the width keeps products' rows apart. */
  private readonly rows: number;
  private readonly width: number;
  private readonly length: number;
  private readonly transform: Transform;
  private readonly source: Address;
  private readonly even: Spectrum;
  private readonly odd: Spectrum;

  constructor(private readonly r: Grid, private readonly q: number) {
    this.rows = Math.ceil(r.rows / 2);
    this.width = 2 * r.width;
    this.length = this.rows * this.width;
    this.transform = new Transform(sizeFor(2 * this.length, q), q, 2);
    this.source = upload(r.cells, this.length);
    this.even = this.spectrumOfPart(0, false);
    this.odd = this.spectrumOfPart(1, false);
  }

  /** Adds the even or odd part of R to a grid, or subtracts x times it. */
  private addPart(to: Address, parity: number, opposite: boolean): void {
    const { r, rows, width, source, q } = this,
      skip = +opposite,
      from = source + 4 * parity * r.width;
    kernels.addRows(to + 4 * skip * width, width, from, width, rows - skip, r.width, skip, q);
  }

  private spectrumOfPart(parity: number, opposite: boolean): Spectrum {
    const spectrum = this.transform.spectrum();
    return scoped(() => {
      const part = upload(ZERO, this.length);
      this.addPart(part, parity, opposite);
      return this.transform.forwardAt(part, this.length, spectrum);
    });
  }

  /** The R′ with Q(x, y)·Q(−x, y) = 1 + y·R′(x², y). It is 2·even + y·(even² − x·odd²). */
  halve(): Grid {
    const { rows, width, length, transform, even, odd, q } = this, next = upload(ZERO, length);
    const squares = transform.productAt([even, even, odd, this.spectrumOfPart(1, true)]);
    kernels.addVectors(next + 4, next + 4, squares, length - 1, 0, q);
    this.addPart(next, 0, false);
    this.addPart(next, 0, false);
    return { rows, width, cells: read(next, length) };
  }

  /** Multiplies W(x², y) by Q(−x, y), and keeps the upper half of its powers of y. */
  double(cells: Uint32Array): Uint32Array {
    const { r, rows, width, length, transform, q } = this, upper = 4 * r.width;
    return scoped(() => {
      const w = upload(cells, length), result = upload(ZERO, length);
      const spectrum = transform.forwardAt(w, length, transform.spectrum());
      const add = (parity: number, from: Address): void =>
        kernels.addRows(result + parity * upper, width, from, width, rows, r.width, parity, q);
      add(0, w + upper);
      // What passes the end of a row lands in the lower half of the next, which is dropped.
      add(0, transform.productAt([spectrum, this.even]) + upper - 4);
      add(1, transform.productAt([spectrum, this.odd]) + upper - 4);
      return read(result, r.rows * r.width);
    });
  }
}

/** Takes each f to f(g). */
export type SeriesComposer = (fs: readonly Poly[], tick?: Tick) => Poly[];

/** Does the work on g alone, for compositions modulo x^`length`. It needs g(0) = 0. */
export function seriesComposer(g: Poly, length: number, q: number, tick?: Tick): SeriesComposer {
  const steps = Math.ceil(Math.log2(length));
  const grids: Grid[] = [{ rows: length, width: 1, cells: sub(ZERO, g.subarray(0, length), q) }];
  while (grids.length < steps) {
    grids.push(scoped(() => new Step(grids.at(-1)!, q).halve()));
    tick?.(grids.length / steps);
  }
  return (fs, tick) => {
    // With x gone, Q is 1, and what is left is f(1/y).
    let numerators = fs.map((f): Uint32Array => {
      const cells = new Uint32Array(2 ** steps);
      cells.set(f.subarray(0, length));
      return cells.reverse();
    });
    for (let k = steps - 1; k >= 0; k--) {
      numerators = scoped(() => {
        const step = new Step(grids[k], q);
        return numerators.map((cells) => step.double(cells));
      });
      tick?.(1 - k / steps);
    }
    return numerators.map(trim);
  };
}
