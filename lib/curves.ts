/** The stages from a conductor to its elliptic curves, in order. */
import type { EllipticCurve } from "./algebra/elliptic/conductor.ts";
import { frobeniusTraces } from "./algebra/elliptic/count_points.ts";
import { primePowers, primesUpTo } from "./algebra/primes.ts";
import { countingCost, curvesCost, rationalSearchCost, sumOf } from "./base/cost.ts";
import type { CurvesRecord } from "./base/curve_record.ts";
import { failedCheck } from "./base/errors.ts";
import { type StepOptions, ticker } from "./base/progress.ts";
import { type BareClass, describeClass, labelClass } from "./curves/class_record.ts";
import { curveHandle, isCurveHandle } from "./curves/curve_handle.ts";
import { findCurves, FIRST_TERMS, type TraceSource } from "./curves/find_curves.ts";
import { hasCurves, signPatterns, sturmBound } from "./graph/level.ts";
import { modulesOf } from "./graph/space.ts";
import type { Signs } from "./graph/types.ts";
import { smallHandles } from "./newforms.ts";
import { type Handle, readingCost, readPrimes } from "./qexp/handle.ts";

/** A class, and the curve by which it was found, as plain data that a worker can send. */
export interface FoundClass {
  readonly curve: EllipticCurve;
  readonly record: BareClass;
}

const isRational = ({ arithmetic: { weight, character }, order }: Handle): boolean =>
  order.length === 1 && hasCurves(weight, character?.conrey);

/**
 * A curve for each of all the rational forms of some spaces. Only the a_ℓ that the search asks for are read,
 * with no ring and no record, and the curve checks them.
 */
export function curvesOf(rational: readonly Handle[], options: StepOptions): EllipticCurve[] {
  if (rational.every(isCurveHandle)) return rational.map(({ curve }) => curve);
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
 * The patterns among whose forms a curve must be told apart, if it fits a form with one of these. Its
 * a_q gives the sign at q, unless q² divides the level.
 */
export function rivalPatterns(level: number, patterns: readonly Signs[]): Signs[] {
  const powers = primePowers(level);
  const told = (signs: Signs): string => String(signs.filter((_, i) => powers[i][1] === 1));
  const known = new Set(patterns.map(told));
  return signPatterns(level).filter((signs) => known.has(told(signs)));
}

/**
 * The rule for counting points: the rational ones among some handles turn to their curves if that saves
 * more at these primes than it costs to find the curves, and to search some spaces for the proof.
 */
function isCountingCheaper(
  handles: readonly Handle[],
  primes: readonly number[],
  unsearched: readonly Signs[],
): boolean {
  const others = handles.filter((each) => !isRational(each)),
    forms = handles.length - others.length;
  const { level, signs } = handles[0].arithmetic;
  return readingCost(handles, primes) - readingCost(others, primes) >
    forms * sumOf(primes.map(countingCost)) + curvesCost(forms) +
      unsearched.length * rationalSearchCost(level / 12 / 2 ** signs.length);
}

function rationalHandles(level: number, patterns: readonly Signs[], step: StepOptions): Handle[] {
  const options = { seed: step.seed, onProgress: step.onProgress, maxDim: 1 };
  return patterns.length > 0 ? smallHandles(modulesOf(level, patterns, options), options) : [];
}

/** The best handles for so many terms, given those of all the small forms with some patterns of signs. */
export function withCurves(
  handles: readonly Handle[],
  patterns: readonly Signs[],
  terms: number,
  { seed }: StepOptions,
): readonly Handle[] {
  const rational = handles.filter(isRational);
  if (rational.length === 0) return handles;
  const { level } = rational[0].arithmetic, searched = new Set(patterns.map(String));
  const unsearched = rivalPatterns(level, rational.map(({ arithmetic }) => arithmetic.signs))
    .filter((signs) => !searched.has(String(signs)));
  if (!isCountingCheaper(handles, primesUpTo(terms), unsearched)) return handles;
  const rivals = rationalHandles(level, unsearched, { seed });
  const curves = curvesOf([...rational, ...rivals], {});
  return handles.map((handle) =>
    isRational(handle) ? curveHandle(curves.shift()!, handle.arithmetic) : handle
  );
}

/** The best handle for some primes, given that of one form alone. */
export function withOwnCurve(
  handle: Handle,
  primes: readonly number[],
  { seed }: StepOptions,
): Handle {
  if (!isRational(handle) || isCurveHandle(handle)) return handle;
  const { arithmetic } = handle, { level, signs } = arithmetic;
  const patterns = rivalPatterns(level, [signs]);
  if (!isCountingCheaper([handle], primes, patterns)) return handle;
  const rivals = rationalHandles(level, patterns, { seed });
  let curves = curvesOf(rivals, {});
  for (let terms = FIRST_TERMS; terms === FIRST_TERMS || curves.length > 1; terms *= 2) {
    const first = primesUpTo(terms), [own] = readPrimes([handle], first);
    curves = curves.filter((curve) =>
      frobeniusTraces(curve, first).every((a, i) => a === own.get(first[i])![0])
    );
  }
  if (curves.length === 0) throw failedCheck(`A rational form of ${arithmetic.name}`);
  return curveHandle(curves[0], arithmetic);
}

/** From a level to the classes of some of its spaces. */
export function spaceClasses(
  level: number,
  patterns: readonly Signs[],
  options: StepOptions,
): FoundClass[] {
  return classesOf(rationalHandles(level, patterns, options), options);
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
