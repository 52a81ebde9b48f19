/** All the rows of T_ℓ on a small graph or space, made once single rows have cost as much. */

/** The most entries that are kept for one T_ℓ. */
export const MOST_ENTRIES = 2 ** 19;
/** And for all together. */
const ALL_ENTRIES = 2 ** 23;

export class KeptRows<Owner extends { readonly size: number }, Rows> {
  #kept = new WeakMap<Owner, Map<number, { asked: number; rows?: Rows }>>();
  #entries = 0;

  constructor(private readonly make: (owner: Owner, ell: number) => Rows) {}

  /** For a caller who needs `count` rows of this width, and makes them itself if it gets nothing. */
  get(owner: Owner, ell: number, count: number, width: number): Rows | undefined {
    // A caller who needs most of them would make those anyway, as each space of a graph does.
    const needsMost = 2 * count >= owner.size;
    if (owner.size * width > (needsMost ? ALL_ENTRIES / 2 : MOST_ENTRIES)) return undefined;
    if (this.#entries > ALL_ENTRIES) this.#kept = new WeakMap(), this.#entries = 0;
    const byPrime = this.#kept.get(owner) ?? new Map(), entry = byPrime.get(ell) ?? { asked: 0 };
    this.#kept.set(owner, byPrime.set(ell, entry));
    // A call costs about as much as a few rows.
    if (!entry.rows && (needsMost || (entry.asked += count + 4) >= owner.size)) {
      entry.rows = this.make(owner, ell);
      this.#entries += owner.size * width;
    }
    return entry.rows;
  }
}
