/**
 * Composition of power series modulo q in O(M(n) log n), after Kinoshita and Li (arXiv 2404.05177).
 *
 * f(g(x)) is the constant term in y of f(1/y)/Q, where Q = 1 − y·g(x). Multiplying above and below
 * by Q(−x, y) halves the precision needed in x and doubles the degree in y, until x is gone.
 */
import type { Tick } from "../../base/progress.ts";
import {
  type Address,
  kernels,
  move,
  read,
  readTrimmed,
  scoped,
  upload,
  write,
} from "../../kernels/memory.ts";
import { type Poly, scale, slice, ZERO } from "./poly.ts";
import { sizeFor, type Spectrum, Transform } from "./transform.ts";

/** A polynomial in x and y, with the coefficient of xᵃyᵇ at a·width + b. Zeros may be left off. */
interface Grid {
  readonly rows: number;
  readonly width: number;
  readonly cells: Uint32Array;
}

/**
 * One step, for Q = 1 + 2y·R. The even and odd parts of R in x share the rows of a grid that is twice as wide, which
 * keeps the rows of products apart. Both ways through the step need just the spectra of R(x) and R(−x). They last
 * until the enclosing `scoped` call ends.
 */
class Step {
  private readonly rows: number;
  private readonly length: number;
  private readonly transform: Transform;
  private readonly plus: Spectrum;
  private readonly minus: Spectrum;

  constructor(private readonly r: Grid, private readonly q: number) {
    this.rows = Math.ceil(r.rows / 2);
    const length = this.length = 2 * this.rows * r.width, odd = 4 * r.width;
    const transform = this.transform = new Transform(sizeFor(2 * length, q), q);
    [this.plus, this.minus] = [transform.spectrum(), transform.spectrum()];
    scoped(() => {
      const source = upload(r.cells, length), mirror = upload(ZERO, length);
      this.addPart(mirror, source);
      this.addPart(mirror + odd, source + odd, true);
      transform.forwardAt(source, length, this.plus);
      transform.forwardAt(mirror, length, this.minus);
    });
  }

  /** Adds half of each wide row to another, or takes it away. */
  private addPart(to: Address, from: Address, minus = false): void {
    const { rows, r: { width }, q } = this;
    kernels.addRows(to, 2 * width, from, 2 * width, rows, width, +minus, q);
  }

  /**
   * The R′ with Q(x, y)·Q(−x, y) = 1 + 2y·R′(x², y). It is twice even + y·R(x)·R(−x). The odd rows of that product
   * cancel, which leaves just the room that its even rows spill into.
   */
  halved(): Grid {
    const { r, rows, length, q } = this;
    return scoped(() => {
      const next = upload(ZERO, length);
      move(next + 4, this.transform.productAt([this.plus, this.minus]), length - 1);
      this.addPart(next, upload(r.cells, length));
      kernels.addVectors(next, next, next, length, 0, q);
      return { rows, width: 2 * r.width, cells: read(next, length) };
    });
  }

  /** Multiplies W(x², y) by Q(−x, y) in place, and keeps the upper half of its powers of y. */
  double(w: Address): void {
    const { transform, length } = this, upper = 4 * this.r.width;
    scoped(() => {
      const result = upload(ZERO, length);
      const spectrum = transform.forwardAt(w, length, transform.spectrum());
      this.addPart(result, w + upper);
      // The sum of the two products is twice that by the even part, and their difference twice that by the odd part.
      // What passes the end of a row lands in the lower half of the next, which is dropped.
      for (const factor of [this.plus, this.minus]) {
        const product = transform.productAt([spectrum, factor]) + upper - 4;
        this.addPart(result, product);
        this.addPart(result + upper, product + upper, factor === this.plus);
      }
      move(w, result, length);
    });
  }
}

/** Takes each f to f(g). */
export type SeriesComposer = (fs: readonly Poly[], tick?: Tick) => Poly[];

/** The most memory for the grids of all the steps. Past it, every other one is made again when it is needed. */
const GRID_BYTES = 256 * 2 ** 20;

/** Up to this length, the first composition keeps its spectra for the way back, which saves a quarter of the work. */
const HELD_LENGTH = 2 ** 15;

/**
 * For compositions modulo x^`length` and an odd q. It needs g(0) = 0. The first of them does the work on g alone,
 * which `tickOnG` follows.
 */
export function seriesComposer(
  g: Poly,
  length: number,
  q: number,
  tickOnG?: Tick,
  bytes = GRID_BYTES,
): SeriesComposer {
  const steps = Math.ceil(Math.log2(length)), gap = 4 * length * steps > bytes ? 2 : 1;
  const kept: Grid[] = [{ rows: length, width: 1, cells: scale(slice(g, 0, length), q >> 1, q) }];
  const halved = (r: Grid, times: number): Grid =>
    times === 0 ? r : halved(scoped(() => new Step(r, q).halved()), times - 1);
  return (fs, tick) =>
    scoped(() => {
      const held: Step[] = [];
      while (gap * kept.length < steps) {
        const k = kept.length - 1, isHeld = gap === 1 && length <= HELD_LENGTH;
        kept.push(isHeld ? (held[k] = new Step(kept[k], q)).halved() : halved(kept[k], gap));
        tickOnG?.(Math.min(1, gap * kept.length / steps));
      }
      // With x gone, Q is 1, and what is left is f(1/y).
      const numerators = fs.map((f): Address => {
        const w = upload(ZERO, 2 ** steps), cells = f.slice(0, length).reverse();
        write(w + 4 * (2 ** steps - cells.length), cells);
        return w;
      });
      for (let k = steps - 1; k >= 0; k--) {
        scoped(() => {
          const step = held[k] ?? new Step(halved(kept[Math.floor(k / gap)], k % gap), q);
          for (const w of numerators) step.double(w);
        });
        tick?.(1 - k / steps);
      }
      return numerators.map((w) => readTrimmed(w, length));
    });
}
