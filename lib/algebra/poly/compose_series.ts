/**
 * Composition of power series modulo q in O(M(n) log n), after Kinoshita and Li (arXiv 2404.05177).
 *
 * f(g(x)) is the constant term in y of f(1/y)/Q, where Q = 1 − y·g(x). Multiplying above and below
 * by Q(−x, y) halves the precision needed in x and doubles the degree in y, until x is gone.
 */
import type { Tick } from "../../base/progress.ts";
import {
  type Address,
  allocate,
  kernels,
  move,
  read,
  readTrimmed,
  scoped,
  upload,
  write,
} from "../../kernels/memory.ts";
import { type Poly, sub, ZERO } from "./poly.ts";
import { sizeFor, type Spectrum, Transform } from "./transform.ts";

/** A polynomial in x and y, with the coefficient of xᵃyᵇ at a·width + b. Zeros may be left off. */
interface Grid {
  readonly rows: number;
  readonly width: number;
  readonly cells: Uint32Array;
}

/** The shape of the even and odd parts of R in x. Twice the width keeps the rows of products apart. */
function halved(r: Grid): { rows: number; width: number; length: number } {
  const rows = Math.ceil(r.rows / 2), width = 2 * r.width;
  return { rows, width, length: rows * width };
}

/** Adds to a grid of the halved shape, or takes from it, every other row of R from `from` on. */
function addPart(to: Address, from: Address, r: Grid, minus: boolean, q: number): void {
  const { rows, width } = halved(r);
  kernels.addRows(to, width, from, width, rows, r.width, +minus, q);
}

/**
 * For Q = 1 + y·R, the R′ with Q(x, y)·Q(−x, y) = 1 + y·R′(x², y). It is 2·even + y·R(x)·R(−x). The
 * odd rows of that product cancel, which leaves just the room that its even rows spill into.
 */
function halve(r: Grid, q: number): Grid {
  const { rows, width, length } = halved(r), odd = 4 * r.width;
  return scoped(() => {
    const transform = new Transform(sizeFor(2 * length, q), q);
    const source = upload(r.cells, length), next = upload(ZERO, length);
    addPart(next, source, r, false, q);
    addPart(next + odd, source + odd, r, true, q);
    const spectra = [source, next].map((f) => transform.forwardAt(f, length, transform.spectrum()));
    write(next, ZERO, 1);
    move(next + 4, transform.productAt(spectra), length - 1);
    addPart(next, source, r, false, q);
    addPart(next, source, r, false, q);
    return { rows, width, cells: read(next, length) };
  });
}

/** The way back through one step. It lasts until the enclosing `scoped` call ends. */
class Step {
  private readonly transform: Transform;
  private readonly even: Spectrum;
  private readonly odd: Spectrum;

  constructor(private readonly r: Grid, private readonly q: number) {
    const { length } = halved(r),
      transform = this.transform = new Transform(sizeFor(2 * length, q), q);
    [this.even, this.odd] = [transform.spectrum(), transform.spectrum()];
    scoped(() => {
      const source = upload(r.cells, length), part = allocate(4 * length);
      [this.even, this.odd].forEach((spectrum, parity) => {
        write(part, ZERO, length);
        addPart(part, source + 4 * parity * r.width, r, false, q);
        transform.forwardAt(part, length, spectrum);
      });
    });
  }

  /** Multiplies W(x², y) by Q(−x, y) in place, and keeps the upper half of its powers of y. */
  double(w: Address): void {
    const { r, transform, q } = this, { rows, width, length } = halved(r), upper = 4 * r.width;
    scoped(() => {
      const result = upload(ZERO, length);
      const spectrum = transform.forwardAt(w, length, transform.spectrum());
      const add = (parity: number, from: Address): void =>
        kernels.addRows(result + parity * upper, width, from, width, rows, r.width, parity, q);
      add(0, w + upper);
      // What passes the end of a row lands in the lower half of the next, which is dropped.
      add(0, transform.productAt([spectrum, this.even]) + upper - 4);
      add(1, transform.productAt([spectrum, this.odd]) + upper - 4);
      move(w, result, length);
    });
  }
}

/** Takes each f to f(g). */
export type SeriesComposer = (fs: readonly Poly[], tick?: Tick) => Poly[];

/** The most memory for the grids of all the steps. Past it, every other one is made again when it is needed. */
const GRID_BYTES = 256 * 2 ** 20;

/** Does the work on g alone, for compositions modulo x^`length`. It needs g(0) = 0. */
export function seriesComposer(
  g: Poly,
  length: number,
  q: number,
  tick?: Tick,
  bytes = GRID_BYTES,
): SeriesComposer {
  const steps = Math.ceil(Math.log2(length)), gap = 4 * length * steps > bytes ? 2 : 1;
  const kept: Grid[] = [{ rows: length, width: 1, cells: sub(ZERO, g.subarray(0, length), q) }];
  /** The grids from a kept one on. */
  const runFrom = (first: Grid, count: number): Grid[] => {
    const grids = [first];
    while (grids.length < count) grids.push(halve(grids.at(-1)!, q));
    return grids;
  };
  while (gap * kept.length < steps) {
    kept.push(runFrom(kept.at(-1)!, gap + 1)[gap]);
    tick?.(Math.min(1, gap * kept.length / steps));
  }
  return (fs, tick) =>
    scoped(() => {
      // With x gone, Q is 1, and what is left is f(1/y).
      const numerators = fs.map((f): Address => {
        const w = upload(ZERO, 2 ** steps), cells = f.slice(0, length).reverse();
        write(w + 4 * (2 ** steps - cells.length), cells);
        return w;
      });
      for (let k = steps - 1, grids: Grid[] = []; k >= 0; k--) {
        if (grids.length === 0) grids = runFrom(kept[Math.floor(k / gap)], k % gap + 1);
        scoped(() => {
          const step = new Step(grids.pop()!, q);
          for (const w of numerators) step.double(w);
        });
        tick?.(1 - k / steps);
      }
      return numerators.map((w) => readTrimmed(w, length));
    });
}
