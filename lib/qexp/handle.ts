/** The one way to a form's a_ℓ at any prime, whether they come from its orbit or from its curve. */
import type { Order } from "../algebra/number_field/order.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { sumOf } from "../base/cost.ts";
import { partTicks, type Tick } from "../base/progress.ts";
import { asInteger, type Integer } from "../base/record.ts";
import type { Arithmetic } from "../graph/arithmetic.ts";
import { extendToAll, rootMultiples, tableOf } from "./recursions.ts";

/** The coordinates of a_ℓ in an order, for some primes ℓ. */
export type AtPrimes = Map<number, readonly Integer[]>;

export interface Handle {
  readonly arithmetic: Arithmetic;
  /** An order that holds every aₙ. Its basis is reduced, and starts with 1. */
  readonly order: Order;
  /** With a character, the coordinates of the ζ for which χ(n) = ζ^exponent(n). */
  readonly root?: readonly Integer[];
  readonly reader: Reader;
}

/** Serves handles of one level together, as they can share most of the work. Only with a character may a prime divide it. */
export interface Reader<H extends Handle = Handle> {
  /** Rough seconds. */
  cost(handles: readonly H[], ells: readonly number[]): number;
  /** A caller that has a check of its own may turn off the dearest ones. */
  read(handles: readonly H[], ells: readonly number[], tick: Tick, isChecked: boolean): AtPrimes[];
}

const byReader = (handles: readonly Handle[]): Handle[][] =>
  [...new Set(handles.map(({ reader }) => reader))]
    .map((reader) => handles.filter((each) => each.reader === reader));

/** Rough seconds for {@linkcode readPrimes}. */
export const readingCost = (handles: readonly Handle[], primes: readonly number[]): number =>
  sumOf(byReader(handles).map((group) => group[0].reader.cost(group, primes)));

/** For some handles of one level, the a_ℓ at distinct increasing primes below 2²⁴. */
export function readPrimes(
  handles: readonly Handle[],
  primes: readonly number[],
  tick: Tick = () => {},
  isChecked = true,
): AtPrimes[] {
  const { level = 1, character } = handles[0]?.arithmetic ?? {};
  const isKnown = (q: number): boolean => !character && level % q === 0;
  const ells = primes.filter((ell) => !isKnown(ell)), bad = primes.filter(isKnown);
  const found = new Map<Handle, AtPrimes>(), groups = byReader(handles);
  const ticks = groups.length > 1
    ? partTicks(tick, groups.map((group) => readingCost(group, ells)))
    : [tick];
  for (const [i, group] of ells.length > 0 ? groups.entries() : []) {
    group[0].reader.read(group, ells, ticks[i], isChecked).forEach((own, k) =>
      found.set(group[k], own)
    );
  }
  return handles.map((handle) => {
    const { order, arithmetic } = handle, own = found.get(handle) ?? new Map();
    for (const q of bad) {
      own.set(
        q,
        order.map((_, i) => i > 0 ? 0 : asInteger(arithmetic.badEigenvalue(q))),
      );
    }
    return own;
  });
}

/** A form's coefficients up to some number of terms, in its handle's order. */
export interface Eigenvalues {
  readonly order: Order;
  readonly terms: number;
  readonly atPrimes: AtPrimes;
  /** With a character, 1, ζ, ζ², … up to its order. */
  readonly rootPowers?: readonly (readonly Integer[])[];
  at(n: number): readonly Integer[];
}

/** From the a_ℓ at all the primes up to `terms`. */
export function eigenvaluesFrom(
  { order, arithmetic, root }: Handle,
  terms: number,
  atPrimes: AtPrimes,
): Eigenvalues {
  const table = tableOf(order);
  return {
    order,
    terms,
    atPrimes,
    rootPowers: root && rootMultiples(table, root, arithmetic.character!.order),
    at: extendToAll(arithmetic, table, (ell) => atPrimes.get(ell)!, root),
  };
}

export function eigenvaluesOf(
  handles: readonly Handle[],
  terms: number,
  tick?: Tick,
): Eigenvalues[] {
  if (handles.length === 0) return [];
  return readPrimes(handles, primesUpTo(terms), tick)
    .map((atPrimes, i) => eigenvaluesFrom(handles[i], terms, atPrimes));
}
