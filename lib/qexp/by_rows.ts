/**
 * The a_ℓ of orbits, from single readings of T_ℓ. Row a pairs with a vector v to give
 * wₐ·(v·T_ℓ)[a]. So at a class where an orbit's lattice is not zero, one row decides a_ℓ, and the
 * same ℓ + 1 edges serve all such orbits in all the spaces.
 */
import { mod } from "../algebra/modular.ts";
import { multiplierRing, type Order, orderOf, traceForm } from "../algebra/number_field/order.ts";
import { previousPrime, primesUpTo } from "../algebra/primes.ts";
import { rowCost, sumOf } from "../base/cost.ts";
import { UnprovedError } from "../base/errors.ts";
import { partTicks, type Tick } from "../base/progress.ts";
import type { Edges, RowRoute } from "../graph/model.ts";
import { badEigenvalue, modelOf } from "../graph/space.ts";
import type { Space } from "../graph/types.ts";
import type { Orbit } from "../lift/types.ts";
import { decoder, type Eigenvalues, lastDecided, tableOf } from "./eigenvalues.ts";
import { extendToAll } from "./recursions.ts";

/** The classes that are compared in the search for one that serves many orbits. */
const TRIED = 256;
/** The largest prime below 2³⁰. */
const FIRST_MODULUS = 1_073_741_789;

/** One orbit, and its a_ℓ so far. */
interface Reader {
  readonly orbit: Orbit<Space>;
  /** The coordinate of each class in its space. */
  readonly coordinates: Int32Array;
  readonly atPrimes: Map<number, readonly number[]>;
  order?: Order;
}

const routeOf = (space: Space): RowRoute => modelOf(space).route as RowRoute;

function isSeenAt({ orbit, coordinates }: Reader, vertex: number): boolean {
  const a = coordinates[vertex];
  return a >= 0 && orbit.basis.some((v) => v[a] !== 0);
}

/** A class that serves the first of the readers, and as many of the others as is easily found. */
function bestVertex(readers: readonly Reader[]): number {
  let best = -1, most = 0;
  // The walk finds the most ordinary lattices last, and their neighbours are the cheapest.
  for (let i = readers[0].coordinates.length - 1, tried = 0; i >= 0 && tried < TRIED; i--) {
    if (!isSeenAt(readers[0], i)) continue;
    const served = readers.filter((reader) => isSeenAt(reader, i)).length;
    if (served > most) [best, most] = [i, served];
    tried = served === readers.length ? TRIED : tried + 1;
  }
  return best;
}

/** Turns the pairings of an orbit's basis with the row of T_ℓ at a class into a_ℓ, and keeps it. */
function recorder(
  reader: Reader,
  vertex: number,
  last: number,
): (ell: number, sums: Float64Array) => void {
  const { space: { level, weights }, basis, generator, dim } = reader.orbit;
  const matrices = multiplierRing(generator), order = reader.order = orderOf(matrices);
  const a = reader.coordinates[vertex], lambda = basis.map((v) => v[a] * weights[a]);
  let modulus = FIRST_MODULUS, decode = decoder(matrices, lambda, modulus);
  while (!decode) decode = decoder(matrices, lambda, modulus = previousPrime(modulus));
  if (lastDecided(order, modulus) < last) {
    throw new UnprovedError(
      `The coordinates of a_${last} at level ${level} are too large to prove.`,
    );
  }
  const form = traceForm(order).map((row) => row.map(Number));
  return (ell, sums) => {
    const value = decode(sums.map((sum) => mod(sum, modulus)));
    let square = 0;
    for (let i = 0; i < dim; i++) {
      for (let k = 0; k < dim; k++) square += form[i][k] * value[i] * value[k];
    }
    // A wrong row nearly always gives a residue that is far past the Weil bound.
    if (square > 4 * ell * dim) {
      throw new UnprovedError(`At level ${level}, a_${ell} of a form breaks the Weil bound.`);
    }
    reader.atPrimes.set(ell, value);
  };
}

/** Reads the rows at one class for the orbits of one space. `ends` lists a run's classes once each. */
function spaceReader(
  readers: readonly Reader[],
  vertex: number,
  last: number,
  counts: Int32Array,
): { read(edges: Edges, ends: Int32Array): void; finish(ell: number): void } {
  const { orbit: { space }, coordinates } = readers[0], { weights } = space;
  const { character } = routeOf(space);
  const vectors = readers.flatMap(({ orbit }) => orbit.basis),
    sums = new Float64Array(vectors.length);
  const recorders = readers.map((reader) => recorder(reader, vertex, last));
  const read = (edges: Edges, ends: Int32Array): void => {
    for (let e = 0; e < edges.length; e++) counts[edges[e] >> 8] += character[edges[e] & 255];
    // Entries are at most 2²⁴, and the edges times the largest weight fewer than 2²⁹: below 2⁵³ in all.
    for (let k = 0; k < ends.length; k++) {
      const b = coordinates[ends[k]], count = counts[ends[k]];
      counts[ends[k]] = 0;
      for (let i = 0; b >= 0 && i < sums.length; i++) sums[i] += count * weights[b] * vectors[i][b];
    }
  };
  const finish = (ell: number): void => {
    readers.reduce((from, { orbit: { dim } }, i) => {
      recorders[i](ell, sums.subarray(from, from + dim));
      return from + dim;
    }, 0);
    sums.fill(0);
  };
  return { read, finish };
}

const spacesIn = (readers: readonly Reader[]): Space[] => [
  ...new Set(readers.map(({ orbit }) => orbit.space)),
];

function rowCosts(readers: readonly Reader[], primes: readonly number[]): number[] {
  const spaces = spacesIn(readers).length;
  return primes.map((ell) => rowCost(ell, spaces, readers.length));
}

function readRows(
  readers: readonly Reader[],
  vertex: number,
  primes: readonly number[],
  tick: Tick,
): void {
  const { space } = readers[0].orbit,
    { graph } = space,
    last = primes.reduce((a, b) => Math.max(a, b), 2);
  const counts = new Int32Array(graph.size), seenAt = new Int32Array(graph.size);
  const ends = new Int32Array(graph.size);
  const spaces = spacesIn(readers).map((space) =>
    spaceReader(readers.filter(({ orbit }) => orbit.space === space), vertex, last, counts)
  );
  const ticks = partTicks(tick, rowCosts(readers, primes));
  let rows = 0, runs = 0;
  tick(0);
  routeOf(space).forEachRow(primes, vertex, (edges) => {
    let distinct = 0;
    runs++;
    for (let e = 0; e < edges.length; e++) {
      if (seenAt[edges[e] >> 8] !== runs) seenAt[ends[distinct++] = edges[e] >> 8] = runs;
    }
    for (const { read } of spaces) read(edges, ends.subarray(0, distinct));
  }, (ell) => {
    for (const { finish } of spaces) finish(ell);
    ticks[rows++](1);
  });
}

/** For each orbit of one graph, an order that holds its aₙ, and a_ℓ there at distinct primes below 2²⁴. */
export function primesByRows(
  orbits: readonly Orbit<Space>[],
  primes: readonly number[],
  tick: Tick,
): Pick<Eigenvalues, "order" | "atPrimes">[] {
  const { level } = orbits[0].space, good = primes.filter((ell) => level % ell !== 0);
  const readers = orbits.map((orbit): Reader => {
    const one = orbit.basis.map((_, i) => +(i === 0));
    const bad = primes.filter((q) => level % q === 0)
      .map((q) => [q, one.with(0, badEigenvalue(orbit.space, q))] as const);
    return { orbit, coordinates: modelOf(orbit.space).coordinates(), atPrimes: new Map(bad) };
  });
  const groups = new Map<number, Reader[]>();
  for (let left = readers; left.length > 0;) {
    const vertex = bestVertex(left);
    groups.set(vertex, left.filter((reader) => isSeenAt(reader, vertex)));
    left = left.filter((reader) => !isSeenAt(reader, vertex));
  }
  const ticks = partTicks(tick, [...groups.values()].map((group) => sumOf(rowCosts(group, good))));
  [...groups].forEach(([vertex, group], i) => readRows(group, vertex, good, ticks[i]));
  return readers.map(({ order, atPrimes }) => ({ order: order!, atPrimes }));
}

/** a_ℓ for every prime up to `terms`, for each orbit of one graph. */
export function eigenvaluesByRows(
  orbits: readonly Orbit<Space>[],
  terms: number,
  tick: Tick,
): Eigenvalues[] {
  const { level } = orbits[0].space;
  return primesByRows(orbits, primesUpTo(terms), tick).map(({ order, atPrimes }) => (
    { order, terms, atPrimes, at: extendToAll(level, tableOf(order), (ell) => atPrimes.get(ell)!) }
  ));
}
