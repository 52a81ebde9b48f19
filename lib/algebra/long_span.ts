/**
 * The span of many long vectors modulo a prime. It judges them by a few coordinates, so that it need not
 * reduce them at the others. It may turn down a new vector, but all that it takes are independent.
 */
import { newWords, wordsOf } from "../base/words.ts";
import { invMod } from "./modular.ts";
import { addMultiple, productMod } from "./modular_matrix.ts";
import type { Random } from "./random.ts";

/** The coordinates that are watched beyond the rank. */
const SPARE = 32;

export class LongSpan {
  /** As they were given. Half a word holds each residue, if it can. */
  readonly vectors: (Uint16Array | Uint32Array)[] = [];
  /** The coordinates that are watched. */
  readonly columns: number[] = [];
  /** The vectors at those coordinates, in echelon form, and the place of each one's leading 1. */
  #rows: Uint32Array[] = [];
  #leads: number[] = [];

  constructor(readonly size: number, readonly q: number, private readonly random: Random) {
    this.watchMore();
  }

  /** Coordinates at which the vectors have full rank. */
  get pivots(): number[] {
    return this.#leads.map((k) => this.columns[k]);
  }

  /** Doubles the coordinates that are watched, until they are all. */
  watchMore(): void {
    const { size, columns } = this, taken = new Set(columns);
    const wanted = Math.max(2 * columns.length, 2 * SPARE), all = 2 * wanted >= size;
    for (let a = 0; all ? a < size : taken.size < wanted; a++) {
      taken.add(all ? a : this.random(size));
    }
    if (taken.size === columns.length) return;
    for (const a of [...taken].slice(columns.length)) columns.push(a);
    this.#rows = [];
    this.#leads = [];
    for (const v of this.vectors) this.#enter(v);
  }

  /** Reduces the watched entries of a vector in place, and gives the first that is left, or −1. */
  lead(watched: Uint32Array): number {
    const { q } = this;
    this.#rows.forEach((row, i) =>
      addMultiple(watched, row, (q - watched[this.#leads[i]]) % q, q, this.#leads[i])
    );
    return watched.findIndex((x) => x !== 0);
  }

  #enter(v: ArrayLike<number>): boolean {
    const watched = wordsOf(this.columns.length, (k) => v[this.columns[k]]),
      lead = this.lead(watched);
    if (lead < 0) return false;
    const row = newWords(watched.length);
    addMultiple(row, watched, invMod(watched[lead], this.q), this.q, lead);
    this.#rows.push(row);
    this.#leads.push(lead);
    return true;
  }

  add(v: Uint32Array): boolean {
    if (!this.#enter(v)) return false;
    this.vectors.push(this.q < 2 ** 16 ? new Uint16Array(v) : v);
    if (this.vectors.length + SPARE > this.columns.length) this.watchMore();
    return true;
  }

  randomVector(): Uint32Array {
    return productMod([this.vectors.map(() => this.random(this.q))], this.vectors, this.q)[0];
  }
}
