/** The stages from a conductor to its elliptic curves, in order. */
import type { EllipticCurve } from "./algebra/elliptic/conductor.ts";
import { frobeniusTraces } from "./algebra/elliptic/count_points.ts";
import { primesUpTo } from "./algebra/primes.ts";
import type { CurvesRecord } from "./base/curve_record.ts";
import { type StepOptions, ticker } from "./base/progress.ts";
import { type BareClass, describeClass, labelClass } from "./curves/class_record.ts";
import { curveHandle } from "./curves/curve_handle.ts";
import { findCurves, FIRST_TERMS, type TraceSource } from "./curves/find_curves.ts";
import { signPatterns, sturmBound } from "./graph/level.ts";
import { modulesOf } from "./graph/space.ts";
import type { Signs } from "./graph/types.ts";
import { smallHandles } from "./newforms.ts";
import { type Handle, readPrimes } from "./qexp/handle.ts";

/** A class, and the curve by which it was found, as plain data that a worker can send. */
export interface FoundClass {
  readonly curve: EllipticCurve;
  readonly record: BareClass;
}

const isRational = ({ order }: Handle): boolean => order.length === 1;

/**
 * A curve for each of all the rational forms of some spaces. Only the a_ℓ that the search asks for are read,
 * with no ring and no record, and the curve checks them.
 */
export function curvesOf(rational: readonly Handle[], options: StepOptions): EllipticCurve[] {
  if (rational.length === 0) return [];
  const source: TraceSource = (indices, primes) => {
    const values = readPrimes(
      indices.map((i) => rational[i]),
      primes,
      ticker("q-expansion", options),
      false,
    );
    ticker("curves", options)(0);
    return values.map((own) => primes.map((ell) => Number(own.get(ell)![0])));
  };
  const signs = rational.map(({ arithmetic }) => arithmetic.signs);
  return findCurves(rational[0].arithmetic.level, signs, source).map(({ curve }) => curve);
}

/** The class of each rational one among all the small forms of some spaces. */
export function classesOf(handles: readonly Handle[], options: StepOptions): FoundClass[] {
  const rational = handles.filter(isRational), tick = ticker("curves", options);
  return curvesOf(rational, options).map((curve, i) => {
    const record = describeClass(curve, rational[i].arithmetic);
    tick((i + 1) / rational.length);
    return { curve, record };
  });
}

/**
 * The handles of all the small forms of some spaces, with their curves' in place of the rational ones. The
 * spaces must be all those of the level, unless it is prime, where a curve's a_p tells its space.
 */
export function withCurves(handles: readonly Handle[]): Handle[] {
  const curves = curvesOf(handles.filter(isRational), {});
  return handles.map((handle) =>
    isRational(handle) ? curveHandle(curves.shift()!, handle.arithmetic) : handle
  );
}

/** From a level to the classes of some of its spaces. */
export function spaceClasses(
  level: number,
  patterns: readonly Signs[],
  { seed, onProgress }: StepOptions,
): FoundClass[] {
  const options = { seed, onProgress, maxDim: 1 };
  return classesOf(smallHandles(modulesOf(level, patterns, options), options), options);
}

/**
 * The order of the labels, by the aₙ up to `terms`. At one level, the first aₙ at which two forms
 * differ is at a prime.
 */
export function compareCurves(a: EllipticCurve, b: EllipticCurve, terms: number): number {
  for (let last = 16;; last *= 4) {
    const primes = primesUpTo(Math.min(last, terms));
    const [f, g] = [a, b].map((curve) => frobeniusTraces(curve, primes));
    const i = f.findIndex((trace, i) => trace !== g[i]);
    if (i >= 0) return f[i] - g[i];
    if (last >= terms) return 0;
  }
}

/** The record of a conductor, from the classes of runs of spaces that are all of its spaces. */
export function joinCurves(
  level: number,
  parts: readonly (readonly FoundClass[])[],
  options: StepOptions,
): CurvesRecord {
  const bound = sturmBound(level);
  const found = parts.flat().sort((f, g) => compareCurves(f.curve, g.curve, bound));
  // A search tells apart only the forms that it is given. Those of two searches must differ in the
  // terms that every curve is known to share with its form.
  const isTied = parts.length > 1 &&
    found.some((f, i) => i > 0 && compareCurves(found[i - 1].curve, f.curve, FIRST_TERMS) === 0);
  if (isTied) return levelCurves(level, options);
  return { conductor: level, classes: found.map(({ record }, i) => labelClass(level, i, record)) };
}

export function levelCurves(level: number, options: StepOptions): CurvesRecord {
  return joinCurves(level, [spaceClasses(level, signPatterns(level), options)], options);
}
