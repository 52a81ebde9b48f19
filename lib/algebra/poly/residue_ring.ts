/** F_q[x]/f for a squarefree f, with its traces. Unlike a `QuotientRing`, it holds none of the kernels' memory. */
import { once } from "../../base/once.ts";
import { copyWords } from "../../base/words.ts";
import { scoped } from "../../kernels/memory.ts";
import { dotMod } from "../modular_matrix.ts";
import { composer, GROUP } from "./compose_mod.ts";
import { divRem, invertSeries } from "./divide.ts";
import { mul, mulLow } from "./mul.ts";
import { fromPowerSums } from "./newton.ts";
import { leastRecurrence } from "./order_basis.ts";
import {
  add,
  degree,
  derivative,
  monic,
  ONE,
  type Poly,
  reverse,
  slice,
  sub,
  trim,
  ZERO,
} from "./poly.ts";
import { QuotientRing } from "./quotient_ring.ts";

/** Up to this degree long division is the faster, and up to the second Horner's rule. */
const SCHOOLBOOK = 128, HORNER = 16;

export class ResidueRing {
  readonly degree: number;
  readonly #reciprocal = once(() =>
    invertSeries(reverse(this.f, this.degree + 1), this.degree, this.q)
  );
  readonly #traces = once(() => this.#traceForm(ONE));

  /** The polynomial is monic, and not 1. */
  constructor(readonly f: Poly, readonly q: number) {
    this.degree = degree(f);
  }

  reduce(a: Poly): Poly {
    const { f, q, degree: d } = this, length = a.length - d;
    if (length <= 0 || length > d || d <= SCHOOLBOOK) return divRem(a, f, q)[1];
    // Barrett's reduction.
    const quotient = reverse(
      mulLow(reverse(slice(a, d), length), this.#reciprocal(), length, q),
      length,
    );
    return slice(sub(a, mulLow(quotient, f, d, q), q), 0, d);
  }

  times(a: Poly, b: Poly): Poly {
    return this.reduce(mul(a, b, this.q));
  }

  /** g(a). */
  evaluate(g: Poly, a: Poly): Poly {
    const { f, q } = this;
    return g.length > HORNER && g.length < f.length
      ? scoped(() => composer(new QuotientRing(f, q, GROUP), a, 1)(g))
      : g.reduceRight((value: Poly, c) => add(this.times(value, a), trim(copyWords([c])), q), ZERO);
  }

  /** tr(a·xᵏ) for k < d, which are the first terms of a·f′/f. */
  #traceForm(a: Poly): Uint32Array {
    const { f, q, degree: d } = this;
    return copyWords(
      mulLow(reverse(this.times(a, derivative(f, q)), d), this.#reciprocal(), d, q),
      d,
    );
  }

  trace(a: Poly): number {
    return dotMod(a, this.#traces(), this.q);
  }

  /** The traces of a, a², …, by baby steps and giant steps. There may be more than `count`. */
  #powerSums(a: Poly, count: number): number[] {
    const babies = [a], sums: number[] = [];
    while (babies.length ** 2 < 2 * count) babies.push(this.times(babies.at(-1)!, a));
    for (let giant = ONE;; giant = this.times(giant, babies.at(-1)!)) {
      const form = giant === ONE ? this.#traces() : this.#traceForm(giant);
      for (const baby of babies) sums.push(dotMod(baby, form, this.q));
      if (sums.length >= count) return sums;
    }
  }

  /** The degree must be below q. */
  charpoly(a: Poly): Poly {
    return fromPowerSums(this.#powerSums(a, this.degree), this.degree, this.q);
  }

  /** The minimal polynomial of a, or nothing if its degree is above `most`. The ring's must be below q. */
  minimalPolynomial(a: Poly, most: number): Poly | undefined {
    const { q, degree: d } = this, count = 2 * Math.min(most + 1, d);
    const sums = trim(copyWords([d, ...this.#powerSums(a, count - 1)]));
    const g = monic(leastRecurrence(sums, ONE, count, q), q);
    return degree(g) <= most && (most + 1 >= d || this.evaluate(g, a).length === 0) ? g : undefined;
  }
}
