/** What the factors of a piece modulo more and more primes have shown of its orbits. */
import { factorMod } from "../../algebra/poly/factor.ts";
import { degree } from "../../algebra/poly/poly.ts";
import { sumOf } from "../../base/cost.ts";
import type { Conjugate } from "../../charpoly/conjugates/conjugate.ts";
import type { Block } from "../types.ts";
import { allowedBy, MOST_ITEMS, sizesIn } from "./argument.ts";
import type { Item } from "./by_traces.ts";
import type { Piece } from "./piece.ts";

/** A piece's irreducible factors up to a degree, in one block for each factor of its generator's polynomial. */
function blocksAt(
  piece: Piece,
  conjugate: Conjugate,
  most: number,
): { block: Block; items: Item[] }[] {
  const { nu } = conjugate,
    { terms, degree: d } = piece.traits.generator,
    ring = piece.ring(conjugate);
  const value = piece.sum(terms, conjugate),
    factors = d > 1 ? factorMod(ring.minimalPolynomial(value, d)!, nu) : [];
  const parts = factors.length > 1
    ? factors.map(({ poly }) => piece.kernel(poly, value, conjugate))
    : [ring.f];
  return parts.map((f) => {
    const eigenvalues = degree(f) * d / piece.dim, maxDegree = most * eigenvalues;
    // Past a few dozen, it costs more to leave the larger factors out.
    const options = { maxDegree: maxDegree > 32 ? Infinity : maxDegree, tick: piece.space.tick };
    const found = f === ring.f && options.maxDegree === Infinity
      ? piece.factors(conjugate)
      : factorMod(f, nu, options).map(({ poly }) => poly);
    const polys = found.filter((poly) => degree(poly) <= maxDegree);
    const degrees = polys.map(degree), rest = degree(f) - sumOf(degrees);
    return {
      block: { nu, eigenvalues, degrees: rest > 0 ? [...degrees, rest] : degrees },
      items: polys.map((poly) => ({ conjugate, poly })),
    };
  });
}

export class Evidence {
  /** Those that have ruled out a size. */
  readonly blocks: Block[] = [];
  readonly conjugates: Conjugate[] = [];
  /** The last few primes, and their factors that an orbit of an open size may have. */
  primes: number[] = [];
  items: Item[] = [];
  /** The sizes that a smaller orbit may have, in units of the generator's degree. */
  #open: number[];

  /** Orbits with more than `most` forms at a conjugate are of no interest. */
  constructor(private readonly piece: Piece, most: number) {
    const { degree } = piece.traits.generator;
    this.#open = sizesIn(piece.dim / degree, most / degree);
  }

  /** The most forms that a smaller orbit may have at a conjugate, or 0 if there is none. */
  get largest(): number {
    return this.piece.traits.generator.degree * (this.#open.at(-1) ?? 0);
  }

  /** It stops as soon as no size is open. */
  add(nu: number): void {
    for (const conjugate of this.piece.space.half(nu)) {
      this.conjugates.push(conjugate);
      for (const { block, items } of blocksAt(this.piece, conjugate, this.#open.at(-1)!)) {
        const left = allowedBy(block, this.#open);
        if (left.length < this.#open.length) this.blocks.push(block);
        if ((this.#open = left).length === 0) return;
        this.items.push(...items);
      }
    }
    this.items = this.items.filter(({ poly }) => degree(poly) <= this.largest);
    for (this.primes.push(nu); this.items.length > MOST_ITEMS;) {
      const oldest = this.primes.shift();
      this.items = this.items.filter(({ conjugate }) => conjugate.nu !== oldest);
    }
  }
}
