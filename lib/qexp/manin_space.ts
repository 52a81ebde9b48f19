/**
 * The dual of the plus quotient of the modular symbols of prime level p ≥ 5, modulo a prime q < 2³⁰:
 * the functions on P¹(F_p) with φ(t) = φ(−t) = −φ(1/t) and φ(t) + φ(τt) + φ(τ²t) = 0, for
 * τt = −1/(t + 1). Its dimension is 1 more than that of the cusp forms.
 */
import { invMod, mod, mulMod } from "../algebra/modular.ts";
import { UnprovedError } from "../base/errors.ts";
import { Heilbronn } from "./heilbronn.ts";

/** Σ factors[k]·φ(symbols[k]), with residues for factors. */
export interface Combination {
  readonly symbols: number[];
  readonly factors: number[];
}

export function evaluate({ symbols, factors }: Combination, phi: Uint32Array, q: number): number {
  let sum = 0;
  for (let k = 0; k < symbols.length; k++) {
    sum += mulMod(factors[k], phi[symbols[k]], q) - q;
    sum += sum >> 31 & q;
  }
  return sum;
}

interface Solved {
  readonly symbol: number;
  readonly value: Combination;
}

/**
 * The relations are the triangles of a surface with a boundary, and the leaders are its edges. So
 * while any are left, one has a leader to itself, and can be solved last, with no elimination.
 */
export function solveRelations(relations: Combination[], p: number, q: number): Solved[] {
  const solved: Solved[] = [], users = Array.from({ length: p + 1 }, (): Combination[] => []);
  for (const relation of relations) for (const t of relation.symbols) users[t].push(relation);
  const queue = [...users.keys()].filter((t) => users[t].length === 1);
  for (const symbol of queue) {
    const [relation] = users[symbol];
    if (!relation) continue;
    const { symbols, factors } = relation, at = symbols.indexOf(symbol);
    for (const t of symbols) {
      users[t] = users[t].filter((other) => other !== relation);
      if (users[t].length === 1) queue.push(t);
    }
    const scale = q - invMod(factors[at], q);
    const value = {
      symbols: symbols.filter((_, k) => k !== at),
      factors: factors.filter((_, k) => k !== at).map((c) => mulMod(c, scale, q)),
    };
    solved.push({ symbol, value });
  }
  if (solved.length < relations.length) {
    throw new UnprovedError(`The Manin relations of level ${p} could not be solved.`);
  }
  return solved.reverse();
}

export class ManinSpace {
  readonly heilbronn: Heilbronn;
  /** The symbols whose values are the coordinates of a function. */
  readonly free: number[];
  /** φ(t) = `sign[t]`·φ(`leader[t]`), where the leader is the least of ±t and ±1/t. */
  readonly leader: Int32Array;
  readonly sign: Int8Array;
  /** The value at each other leader, from the free symbols and those earlier in the list. */
  readonly #solved: Solved[];

  constructor(readonly p: number, readonly q: number) {
    this.heilbronn = new Heilbronn(p);
    this.leader = new Int32Array(p + 1);
    this.sign = new Int8Array(p + 1);
    const size = (t: number): number => t === p ? p : Math.min(t, p - t);
    for (let t = 0; t <= p; t++) {
      const direct = size(t), inverted = size(this.heilbronn.invert(t));
      this.leader[t] = Math.min(direct, inverted);
      this.sign[t] = Math.sign(inverted - direct);
    }
    this.#solved = solveRelations(this.#relations(), p, q);
    const bound = new Set(this.#solved.map(({ symbol }) => symbol));
    this.free = [...this.leader.keys()].filter((t) => this.sign[t] === 1 && this.leader[t] === t)
      .filter((t) => !bound.has(t));
  }

  /** Rewrites Σ count·φ(t) in the leaders. */
  #collect(terms: Iterable<[t: number, count: number]>): Combination {
    const sums = new Map<number, number>();
    for (const [t, count] of terms) {
      sums.set(this.leader[t], (sums.get(this.leader[t]) ?? 0) + count * this.sign[t]);
    }
    const symbols = [...sums.keys()].filter((t) => sums.get(t) !== 0);
    return { symbols, factors: symbols.map((t) => mod(sums.get(t)!, this.q)) };
  }

  /** The three-term relations. Those of t and 1/t are the same, and that of 0, −1 and ∞ is empty. */
  #relations(): Combination[] {
    const { p, heilbronn } = this, relations: Combination[] = [];
    for (let t = 1; t < p - 1; t++) {
      const u = p - heilbronn.invert(t + 1), v = p - heilbronn.invert(u + 1), triple = [t, u, v];
      if (triple.some((x) => x < t || heilbronn.invert(x) < t)) continue;
      relations.push(this.#collect(triple.map((x) => [x, 1])));
    }
    return relations.filter(({ symbols }) => symbols.length > 0);
  }

  /** The values at the leaders of the function with these coordinates. */
  expand(coordinates: Uint32Array, phi: Uint32Array = new Uint32Array(this.p + 1)): Uint32Array {
    for (let i = 0; i < coordinates.length; i++) phi[this.free[i]] = coordinates[i];
    for (const { symbol, value } of this.#solved) phi[symbol] = evaluate(value, phi, this.q);
    return phi;
  }

  /** Σ c·T_ℓ applied to the symbol t, for odd primes ℓ ≠ p and small integers c. */
  hecke(operator: readonly (readonly [ell: number, c: number])[], t: number): Combination {
    const terms: [number, number][] = [];
    // T_ℓ respects φ(0) = −φ(∞), and ∞ is (1 : 0).
    const [y, sign] = t === 0 ? [0, -1] : [this.heilbronn.invert(t), 1];
    for (const [ell, c] of operator) {
      const counts = this.heilbronn.image(ell, y);
      for (let s = 0; s <= this.p; s++) if (counts[s] !== 0) terms.push([s, sign * c * counts[s]]);
    }
    return this.#collect(terms);
  }
}
