/** The handles of orbits, which take each a_ℓ by the fastest way that their module has. */
import { exactDot, exactQuotient, isTyped } from "../algebra/integer/exact.ts";
import { transpose } from "../algebra/integer/matrix.ts";
import { multiplierRing } from "../algebra/number_field/order.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { NEIGHBOUR_SECONDS, rowCost, seriesCosts, sumOf } from "../base/cost.ts";
import { failedCheck } from "../base/errors.ts";
import { MAX_ELL, MAX_TERMS } from "../base/limits.ts";
import { partTicks, type Tick } from "../base/progress.ts";
import { asInteger, type Integer } from "../base/record.ts";
import type { HeckeModule } from "../graph/module.ts";
import { smallOrbits } from "../lift/small_orbits.ts";
import type { Lifted } from "../lift/types.ts";
import { byImages } from "./by_images.ts";
import { byRows } from "./by_rows.ts";
import { bySeries } from "./by_series.ts";
import { byTraces } from "./by_traces.ts";
import { lastDecided, type OrbitHandle } from "./decode.ts";
import { type AtPrimes, eigenvaluesOf, type Handle, type Reader } from "./handle.ts";
import { fitting } from "./identify.ts";
import { extendToAll, tableOf } from "./recursions.ts";

export function orbitHandle({ module, basis, generator }: Omit<Lifted, "lattice">): OrbitHandle {
  const { matrices, order } = multiplierRing(generator), { arithmetic } = module;
  const reader = module.matrices
    ? PROBES
    : !basis.every(isTyped)
    ? IMAGES
    : module.edges?.rows
    ? ROWS
    : module.series
    ? SERIES
    : IMAGES;
  return { arithmetic, order, reader, module, basis, matrices };
}

const rowsCost = (
  vectors: number,
  ells: readonly number[],
  seconds = NEIGHBOUR_SECONDS / 8,
): number => sumOf(ells.map((ell) => rowCost(ell, vectors, seconds)));

export const rowsCostOf = (handles: readonly Handle[], ells: readonly number[]): number =>
  rowsCost(sumOf(handles.map(({ order }) => order.length)), ells);

const ROWS: Reader<OrbitHandle> = { cost: rowsCostOf, read: byRows };

const IMAGES: Reader<OrbitHandle> = {
  cost: (handles, ells) => handles.length * rowsCost(1, ells, NEIGHBOUR_SECONDS),
  read(handles, ells, tick): AtPrimes[] {
    const ticks = partTicks(tick, handles.map(() => 1));
    return handles.map((handle, i) => byImages(handle, ells, ticks[i]));
  },
};

const PROBES: Reader<OrbitHandle> = {
  cost: ([{ arithmetic: { weight } }], ells) => weight * rowsCost(weight, ells, NEIGHBOUR_SECONDS),
  read: byTraces,
};

/** Rough seconds for each coordinate, to search a twin. */
const SEARCH_SECONDS = 3e-5;

/** The primes that a handle's series is to give, and the rough seconds of those and of the others. */
function seriesPlan(
  handle: OrbitHandle,
  ells: readonly number[],
  place: number,
): [number[], number, number] {
  const { arithmetic: { level, norm }, module: { size }, basis: { length: dim } } = handle;
  const most = lastDecided(handle, level),
    isDecided = (ell: number): boolean => ell <= MAX_TERMS && norm(ell) <= most;
  const early = ells.slice(0, ells.findLastIndex(isDecided) + 1), late = ells.slice(early.length);
  const series = sumOf(seriesCosts(size, dim, early.at(-1) ?? 0, place === 0));
  const twin = (ells: readonly number[]): number =>
    ells.length && SEARCH_SECONDS * size + rowsCost(dim, ells);
  return series + twin(late) < twin(ells) || early.length === 0
    ? [early, series, twin(late)]
    : [[], 0, twin(ells)];
}

/** The same orbit in a twin module, and the map from that one's order to this one's. */
function inTwin(
  handle: OrbitHandle,
  candidates: readonly OrbitHandle[],
): [OrbitHandle, (a: readonly Integer[]) => Integer[]] {
  const { arithmetic, order, module } = handle;
  for (let count = 8; count < MAX_ELL; count = Math.min(2 * count, count + 32)) {
    const known = byImages(handle, primesUpTo(count));
    const at = extendToAll(arithmetic, tableOf(order), (ell) => known.get(ell)!);
    const fits = fitting(at, eigenvaluesOf(candidates, count), count);
    if (fits?.length === 0) break;
    if (fits?.length !== 1) continue;
    const [{ place, map: { numerator, denominator } }] = fits, divisor = asInteger(denominator);
    const rows = transpose(numerator).map((row) => row.map(asInteger));
    return [candidates[place], (a) => rows.map((row) => exactQuotient(exactDot(row, a), divisor)!)];
  }
  throw failedCheck(`An orbit of ${module.arithmetic.name}`);
}

/** The a_ℓ from the twins of the handles' modules, each of which is searched once. */
function byTwins(handles: readonly OrbitHandle[], ells: readonly number[], tick: Tick): AtPrimes[] {
  const found = new Map<HeckeModule, OrbitHandle[]>(),
    maxDim = Math.max(...handles.map(({ order }) => order.length));
  const twins = handles.map((handle) => {
    const { module, order } = handle;
    if (!found.has(module)) {
      found.set(module, smallOrbits([module.series!.twin()], maxDim)[0].map(orbitHandle));
    }
    return inTwin(
      handle,
      found.get(module)!.filter((other) => other.order.length === order.length),
    );
  });
  return byRows(twins.map(([twin]) => twin), ells, tick, true)
    .map((own, i) => new Map([...own].map(([ell, a]) => [ell, twins[i][1](a)])));
}

const SERIES: Reader<OrbitHandle> = {
  cost: (handles, ells) =>
    sumOf(handles.map((handle, i) => seriesPlan(handle, ells, i)).map(([, a, b]) => a + b)),
  read(handles, ells, tick): AtPrimes[] {
    const plans = handles.map((handle, i) => seriesPlan(handle, ells, i));
    const ticks = partTicks(tick, [
      ...plans.map(([, cost]) => cost),
      Math.max(...plans.map(([, , cost]) => cost)),
    ]);
    ticks[0](0);
    const found = handles.map((handle, i): AtPrimes =>
      plans[i][0].length > 0 && bySeries(handle, plans[i][0], ticks[i]) || new Map()
    );
    const short = [...handles.keys()].filter((i) => found[i].size < ells.length);
    if (short.length === 0) return found;
    const late = ells.slice(Math.min(...short.map((i) => found[i].size)));
    byTwins(short.map((i) => handles[i]), late, ticks.at(-1)!)
      .forEach((own, k) => own.forEach((a, ell) => found[short[k]].set(ell, a)));
    return found;
  },
};
