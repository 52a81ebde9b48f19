/** The random functionals that all the primes and conjugates of a character's module read. */
import { primesUpTo } from "../../algebra/primes.ts";
import { seededRandom } from "../../algebra/random.ts";
import { once, remembered } from "../../base/once.ts";
import { characterTrace, distinctForms, type Trace } from "../../graph/character_traces.ts";
import type { CharacterModule } from "../../graph/symbols/projective/character_module.ts";
import type { LocalOperator } from "../../graph/symbols/projective/local_operators.ts";
import {
  addHecke,
  addLocal,
  addTraces,
  randomSpots,
  Reading,
} from "../../graph/symbols/projective/readings.ts";

/** A prime ℓ for T_ℓ or U_ℓ, or another operator. */
export type Index = number | LocalOperator;

/** The most terms of rows that are kept, and about the most entries of those that one run reads. */
const KEPT_TERMS = 2 ** 22, RUN_ENTRIES = 2 ** 23;

/** The most spots of λ, and about how many terms one of them has in the rows up to T₁₀₀. */
const MOST_SPOTS = 256, LABEL_ROWS = 4000;

export class Functionals {
  /** What is proved is printed with its primes, so the caller's seed must not reach this. */
  readonly random = seededRandom();
  /** The number of cusp forms of this level and the lower ones. */
  readonly forms: number;
  readonly trace: (ell: number) => Trace;
  /** One that sees every form, and one that sees every old form and no other cusp form. */
  main!: () => Reading;
  traces!: () => Reading;
  readonly #wanted = new Set<Index>();
  /** The functional λ whose rows are read. They cost in proportion to its spots. */
  #spots = randomSpots(2, this.random);
  #rows = new Map<Index, Reading>();
  #kept = 0;

  constructor(readonly module: CharacterModule) {
    const { character, arithmetic: { weight } } = module;
    this.forms = distinctForms(character, weight);
    this.trace = remembered((ell: number) => characterTrace(character, weight, ell));
    this.redraw();
  }

  #reading(fill: (reading: Reading) => void): Reading {
    const reading = new Reading(this.module.line(), this.module.arithmetic.weight - 1);
    fill(reading);
    return reading;
  }

  redraw(): void {
    const { module: { character, line }, random } = this;
    this.main = once(() =>
      this.#reading((own) =>
        addHecke(own, randomSpots(Math.min(256, 16 + line().c.length), random), 1)
      )
    );
    this.traces = once(() => this.#reading((own) => addTraces(own, character, random)));
  }

  /** A small form may vanish at all of a few spots. */
  widen(count = 2 * this.#spots.length): void {
    this.#spots = randomSpots(Math.min(count, MOST_SPOTS), this.random);
    this.#rows = new Map();
    this.#kept = 0;
  }

  /** Beside a step of this many terms, more spots and the rows for the labels cost far less than a second run. */
  afford(terms: number): void {
    const spots = Math.min(16, Math.floor(terms / LABEL_ROWS / 8));
    if (spots > 1) this.want(primesUpTo(100));
    if (spots > this.#spots.length) this.widen(spots);
  }

  /** Every later run reads these operators, which costs less than a run of their own. */
  want(indices: Iterable<Index>): void {
    for (const index of indices) this.#wanted.add(index);
  }

  /** Some of the wanted operators, in lists that fit a run. */
  batches(isOpen: (index: Index) => boolean): Index[][] {
    const open = [...this.#wanted].filter(isOpen), { line, arithmetic: { weight } } = this.module;
    const size = Math.ceil(RUN_ENTRIES / line().leaders.length / (weight - 1));
    return Array.from(
      { length: Math.ceil(open.length / size) },
      (_, i) => open.slice(i * size, (i + 1) * size),
    );
  }

  /** λ, and λ∘T for each operator T. */
  rows(indices: readonly Index[]): Reading[] {
    const spots = this.#spots, { level } = this.module.arithmetic;
    return [1, ...indices].map((index) => {
      if (this.#rows.has(index)) return this.#rows.get(index)!;
      const row = this.#reading((own) =>
        typeof index === "number" ? addHecke(own, spots, index) : addLocal(own, spots, index, level)
      );
      if ((this.#kept += row.length) <= KEPT_TERMS) this.#rows.set(index, row);
      return row;
    });
  }
}
