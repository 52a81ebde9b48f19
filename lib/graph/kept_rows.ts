/** All the rows of T_ℓ on a small graph or space, made once single rows have cost as much. */

const MOST_ENTRIES = 2 ** 19;

export class KeptRows<Owner extends { readonly size: number }, Rows> {
  readonly #kept = new WeakMap<Owner, Map<number, { asked: number; rows?: Rows }>>();

  constructor(private readonly make: (owner: Owner, ell: number) => Rows) {}

  /** For a caller who needs `count` rows of this width, and makes them itself if it gets nothing. */
  get(owner: Owner, ell: number, count: number, width: number): Rows | undefined {
    if (owner.size * width > MOST_ENTRIES) return undefined;
    const byPrime = this.#kept.get(owner) ?? new Map(), entry = byPrime.get(ell) ?? { asked: 0 };
    this.#kept.set(owner, byPrime.set(ell, entry));
    // A call costs about as much as a few rows.
    if ((entry.asked += count + 4) >= owner.size) entry.rows ??= this.make(owner, ell);
    return entry.rows;
  }
}
