/**
 * The a_ℓ of orbits, from single readings of T_ℓ. Row a pairs with a vector v to give
 * wₐ·(v·T_ℓ)[a]. So at a class where an orbit's lattice is not zero, one row decides a_ℓ, and the
 * same ℓ + 1 edges serve all such orbits in all the spaces.
 */
import { exactDot } from "../algebra/integer/exact.ts";
import { traceForm } from "../algebra/number_field/order.ts";
import { rowCost, sumOf } from "../base/cost.ts";
import { UnprovedError } from "../base/errors.ts";
import { partTicks, type Tick } from "../base/progress.ts";
import { asInteger } from "../base/record.ts";
import type { RowSet } from "../graph/signed_edges.ts";
import { scoped } from "../kernels/memory.ts";
import { exactDecoder, type OrbitHandle } from "./decode.ts";
import type { AtPrimes } from "./handle.ts";
import { type Read, RowPrints } from "./row_prints.ts";
import { RowSums } from "./row_sums.ts";

/** The sets of rows that are compared in the search for one that serves many orbits. */
const TRIED = 256;

/** An orbit, and a class that is not to serve it. */
type Served = Read & { readonly taken?: number };

/** Sets of rows, each with the orbits that it is to serve. */
type Plan = [RowSet, Served[]][];

function isSeenAt({ basis, coordinates, taken }: Served, vertex: number): boolean {
  const a = coordinates[vertex];
  return a >= 0 && vertex !== taken && basis.some((v) => v[a] !== 0);
}

/** A class that serves the first of the orbits, and as many of the others as is easily found. */
function bestVertex(orbits: readonly Served[]): number {
  let best = -1, most = 0;
  // The walk finds the most ordinary lattices last, and their neighbours are the cheapest.
  for (let i = orbits[0].coordinates.length - 1, tried = 0; i >= 0 && tried < TRIED; i--) {
    if (!isSeenAt(orbits[0], i)) continue;
    const served = orbits.filter((orbit) => isSeenAt(orbit, i)).length;
    if (served > most) [best, most] = [i, served];
    tried = served === orbits.length ? TRIED : tried + 1;
  }
  return best;
}

const isServedBy = (orbit: Served, { vertices }: RowSet): boolean =>
  vertices.some((vertex) => isSeenAt(orbit, vertex));

/** Sets of rows that serve all the orbits between them. */
function planRows(all: readonly Served[], ells: readonly number[]): Plan {
  const route = all[0].module.edges!.rows!, more = route.shortCuts(ells)[Symbol.iterator]();
  const shortCuts: RowSet[] = [], plan: Plan = [];
  for (let left = all; left.length > 0;) {
    let best: RowSet | undefined, least = Infinity;
    // The cost of them all, if each later set is as dear and misses the same share of the rest.
    const consider = (rows: RowSet): void => {
      const missed = left.filter((orbit) => !isServedBy(orbit, rows)).length;
      const cost = rows.seconds / (1 - Math.log(missed + 1) / Math.log(left.length + 1));
      if (cost < least) [best, least] = [rows, cost];
    };
    for (let i = 0; i < TRIED; i++) {
      shortCuts[i] ??= more.next().value;
      if (!shortCuts[i] || shortCuts[i].seconds >= least) break;
      consider(shortCuts[i]);
    }
    if (route.rowsAt(0).seconds < least) consider(route.rowsAt(bestVertex(left)));
    plan.push([best!, left.filter((orbit) => isServedBy(orbit, best!))]);
    left = left.filter((orbit) => !isServedBy(orbit, best!));
  }
  return plan;
}

/** For each ℓ, the pairings of some vectors with its row at one class. */
interface Pairings {
  readonly vertex: number;
  readonly ells: readonly number[];
  readonly norms: readonly number[];
  readonly sums: readonly Float64Array[];
}

/** Keeps the a_ℓ of an orbit whose basis is among those vectors, from a place on. */
function record(orbit: Served, { vertex, ells, norms, sums }: Pairings, from: number): void {
  const { arithmetic: { level }, module, basis, order, atPrimes } = orbit, dim = basis.length;
  const a = orbit.coordinates[vertex],
    decode = exactDecoder(orbit, basis.map((v) => v[a] * module.lengths[a]));
  const form = traceForm(order).map((row) => row.map(asInteger)), column = basis.map(() => 0);
  ells.forEach((ell, n) => {
    for (let i = 0; i < dim; i++) column[i] = sums[n][from + i];
    const value = decode(column);
    let square = value ? 0 : Infinity;
    for (let i = 0; value && i < dim; i++) {
      square += Number(exactDot(form[i], value)) * Number(value[i]);
    }
    if (square > 4 * norms[n] * dim) {
      throw new UnprovedError(
        `At level ${level}, a_${ell} of a form is no integer within the Weil bound.`,
      );
    }
    atPrimes.set(ell, value!);
  });
}

function rowCosts(
  { seconds }: RowSet,
  orbits: readonly Served[],
  ells: readonly number[],
): number[] {
  const vectors = sumOf(orbits.map(({ basis }) => basis.length));
  return ells.map((ell) => rowCost(ell, vectors, seconds));
}

/** Each orbit takes its first class in the set. All the set's rows are printed, as they cost no more. */
function readRows(
  rows: RowSet,
  orbits: readonly Served[],
  ells: readonly number[],
  tick: Tick,
  prints?: RowPrints,
): void {
  const ticks = partTicks(tick, rowCosts(rows, orbits, ells));
  const byPlace = new Map<number, Served[]>();
  for (const orbit of orbits) {
    const place = rows.vertices.findIndex((vertex) => isSeenAt(orbit, vertex));
    byPlace.set(place, [...byPlace.get(place) ?? [], orbit]);
  }
  const groups = new Map([...byPlace].map(([place, group]) => [place, {
    adder: new RowSums(
      group.flatMap(({ module, basis }) => basis.map((vector) => ({ module, vector }))),
      ells[ells.length >> 1],
    ),
    sums: [] as Float64Array[],
  }]));
  const printers = prints && rows.vertices.map((vertex) => prints.row(vertex));
  let done = 0;
  tick(0);
  rows.forEach(
    ells,
    [...(printers ?? groups).keys()],
    (edges, place) => {
      groups.get(place)?.adder.add(edges);
      printers?.[place](edges, done);
    },
    () => {
      for (const { adder, sums } of groups.values()) sums.push(adder.take());
      ticks[done++](1);
    },
  );
  // One orbit at a time, its tables stay in the cache.
  for (const [place, group] of byPlace) {
    const norms = ells.map((ell) => Number(group[0].arithmetic.norm(ell)));
    const pairings = { vertex: rows.vertices[place], ells, norms, sums: groups.get(place)!.sums };
    let from = 0;
    for (const orbit of group) record(orbit, pairings, from), from += orbit.basis.length;
  }
}

/**
 * An orbit that only one row sees would agree with any a_ℓ from it. These sets give each such orbit a row
 * at another class, or at the same class again if it is zero at all others.
 */
function secondRows(all: readonly Served[], plan: Plan, ells: readonly number[]): Plan {
  const read = plan.flatMap(([{ vertices }]) => vertices);
  const unchecked = all.flatMap((orbit) => {
    const [own, another] = read.filter((vertex) => isSeenAt(orbit, vertex));
    if (another !== undefined) return [];
    const elsewhere = { ...orbit, taken: own };
    return orbit.coordinates.some((_, vertex) => isSeenAt(elsewhere, vertex)) ? elsewhere : orbit;
  });
  return unchecked.length > 0 ? planRows(unchecked, ells).map(([rows]) => [rows, []]) : [];
}

/** For orbits of one graph whose entries are small. */
export function byRows(
  handles: readonly OrbitHandle[],
  ells: readonly number[],
  tick: Tick,
  isChecked: boolean,
): AtPrimes[] {
  const orbits = handles.map((handle) =>
    ({ ...handle, coordinates: handle.module.edges!.coordinates(), atPrimes: new Map() }) as Served
  );
  const plan = planRows(orbits, ells), prints = isChecked ? new RowPrints(orbits, ells) : undefined;
  if (prints) plan.push(...secondRows(orbits, plan, ells));
  const ticks = partTicks(tick, plan.map(([rows, group]) => sumOf(rowCosts(rows, group, ells))));
  plan.forEach(([rows, group], i) => scoped(() => readRows(rows, group, ells, ticks[i], prints)));
  prints?.check();
  return orbits.map(({ atPrimes }) => atPrimes);
}
