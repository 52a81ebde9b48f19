/** The orbits of all the modules of a level, in the order of their labels. */
import type { Terms } from "../graph/module.ts";
import type { Integer } from "../base/record.ts";
import type { Arithmetic } from "../graph/arithmetic.ts";
import { failedCheck } from "../base/errors.ts";
import { sturmBound } from "../graph/level.ts";
import { LABEL_TERMS, labelAt } from "../qexp/labels.ts";

/** The orbits of one module. */
export interface Orbits {
  readonly module: { readonly arithmetic: Arithmetic };
  readonly dims: readonly number[];
  /** The primes of an operator that tells apart the forms of each large orbit. */
  readonly theta: Terms;
  /** The trace of aₙ over them all, by the formula. */
  wholeTrace(n: number): bigint;
  /** tr a₁, …, tr a_terms of one orbit, and perhaps more. */
  traces(place: number, terms: number): readonly Integer[];
  /** For some orbits, the characteristic polynomial over ℚ of each of some aₙ. */
  charpolys(places: readonly number[], indices: readonly number[]): bigint[][][];
}

/** One orbit, at its place among those of its module. */
export interface AnyOrbit {
  readonly label: string;
  readonly dim: number;
  readonly among: Orbits;
  readonly place: number;
}

type Unlabelled = Omit<AnyOrbit, "label">;

/** The order of their traces. Those of distinct orbits differ within Sturm's bound. */
function compare(f: Unlabelled, g: Unlabelled, level: number): number {
  for (let terms = LABEL_TERMS;; terms *= 2) {
    const [u, v] = [f, g].map(({ among, place }) => among.traces(place, terms));
    const n = u.findIndex((x, n) => n < terms && x !== v[n]);
    if (n >= 0) return u[n] < v[n] ? -1 : 1;
    if (terms >= sturmBound(level, f.among.module.arithmetic.weight)) {
      throw failedCheck(`The order of the labels at level ${level}`);
    }
  }
}

/** The first trace is the dimension, so only orbits of one dimension need more of them. */
export function labelledOrbits(level: number, modules: readonly Orbits[]): AnyOrbit[] {
  const orbits = modules.flatMap((among) =>
    among.dims.map((dim, place) => ({ dim, among, place }))
  );
  return orbits.sort((f, g) => f.dim - g.dim || compare(f, g, level))
    .map((orbit, i) => {
      const { weight, character } = orbit.among.module.arithmetic;
      return { ...orbit, label: labelAt(level, i, weight, character?.conrey) };
    });
}
