/** From a finished form back to its orbit on a graph. */
import {
  matMul,
  type Matrix,
  rank,
  type RationalMatrix,
  solveLeft,
  transpose,
} from "../algebra/integer/matrix.ts";
import { firstGoodPrime, isPrime } from "../algebra/primes.ts";
import { InputError, UnprovedError } from "../errors.ts";
import { isShortened } from "../forms.ts";
import { signsIn } from "../graph/signs.ts";
import { spaceOf } from "../graph/space.ts";
import { buildSupersingular } from "../graph/supersingular/supersingular_graph.ts";
import { buildTernary } from "../graph/ternary/ternary_graph.ts";
import type { Graph, Space } from "../graph/types.ts";
import type { Lifted, Orbit } from "../lift/types.ts";
import { DEFAULT_MAX_DIM, maxTerms } from "../limits.ts";
import { newforms, searchSpaces } from "../newforms.ts";
import { checkOptions } from "../options.ts";
import { type StepOptions, ticker } from "../progress.ts";
import { LABEL_TERMS } from "../qexp/labels.ts";
import { basisOf, formOf } from "../qexp/newform.ts";
import { eigenvaluesOf, expand } from "../qexp/q_expansion.ts";
import type { Newform } from "../qexp/types.ts";
import { sameData } from "../seal.ts";
import { changedForm, type Subject, subjectOf } from "./subject.ts";

/** The orbits on one graph of a level. Each space is searched when it is first needed. */
class Orbits {
  readonly #graph: Graph;
  readonly #searched = new Map<string, Lifted[]>();

  constructor(level: number, ternary: boolean, options: StepOptions) {
    const build = ternary ? buildTernary : buildSupersingular;
    this.#graph = build(level, firstGoodPrime(level), ticker("graph", options));
  }

  /** Those with the signs and the dimension of a form. */
  like({ record }: Subject, { seed, onProgress }: StepOptions): Lifted[] {
    const signs = signsIn(record), maxDim = Math.max(record.dim, DEFAULT_MAX_DIM);
    const key = `${signs} ${maxDim}`;
    const found = this.#searched.get(key) ??
      searchSpaces([spaceOf(this.#graph, signs)], { maxDim, seed, onProgress })[0];
    this.#searched.set(key, found);
    return found.filter(({ dim }) => dim === record.dim);
  }
}

/** Questions come in runs about one level, so the graphs of the last level are kept. */
let kept: { level: number; graphs: Map<boolean, Orbits> } | undefined;

export function keptOrbits(level: number, ternary: boolean, options: StepOptions): Orbits {
  if (kept?.level !== level) kept = { level, graphs: new Map() };
  const { graphs } = kept;
  if (!graphs.has(ternary)) graphs.set(ternary, new Orbits(level, ternary, options));
  return graphs.get(ternary)!;
}

/** The same form with `count` trusted terms or more. If it lacks them, it is found again. */
function anchored(subject: Subject, orbits: Orbits, count: number, options: StepOptions): Subject {
  if (subject.reach >= count) return subject;
  const { caller, level, record, labelTraces } = subject, { label, dim } = record;
  const terms = Math.max(subject.terms, count),
    step = { seed: options.seed, onProgress: options.onProgress, terms };
  let found = expand(orbits.like(subject, options), step)
    .filter((form) => !labelTraces || sameData(form.labelTraces, labelTraces.slice(0, LABEL_TERMS)))
    .map((form) => form.record).filter((long) => isShortened(record, long));
  if (found.length > 1 && label !== "") {
    const named = newforms(level, { ...step, maxDim: dim }).find((form) => form.label === label);
    found = found.filter((long) => named && isShortened(named.record, long));
  }
  if (found.length === 0) throw changedForm(caller);
  if (found.length > 1) {
    throw new InputError(
      `${caller} was given a form with no label, whose terms fit ${found.length} forms of level ` +
        `${level}. Give it more terms.`,
    );
  }
  return { caller, level, terms, record: { ...found[0], label }, reach: terms };
}

/** The linear map that takes each row of `from` to that of `to`, if there is one and they span. */
function linearMap(from: Matrix, to: Matrix): RationalMatrix | undefined {
  if (rank(from) < from[0].length) return undefined;
  const map = solveLeft(transpose(from), transpose(to));
  return map ? { ...map, numerator: transpose(map.numerator) } : undefined;
}

/** An orbit, and the basis of the order of its eigenvalues in powers of a form's root. */
export interface Located {
  readonly orbit: Lifted;
  readonly basis: RationalMatrix;
}

/**
 * The orbit of a form. Its first `count` aₙ are the form's up to a change of basis, so it is proved
 * to be the right one if no other orbit's are. Otherwise more of them are compared.
 */
export function locate(
  subject: Subject,
  orbits: Orbits,
  options: StepOptions,
  count = LABEL_TERMS,
  most = maxTerms(subject.level),
): Located {
  const { caller, level, terms, record } = anchored(subject, orbits, count, options),
    candidates = orbits.like(subject, options);
  const firstRows = (at: (n: number) => number[]): Matrix =>
    Array.from({ length: count }, (_, i) => at(i + 1).map(BigInt));
  const own = firstRows(formOf(level, terms, record).coefficient), ring = basisOf(record);
  const found = eigenvaluesOf(candidates, count, () => {}).flatMap(({ at }, i) => {
    const map = linearMap(firstRows(at), own);
    if (!map) return [];
    const numerator = matMul(map.numerator, ring.rows);
    return {
      orbit: candidates[i],
      basis: { numerator, denominator: map.denominator * ring.denominator },
    };
  });
  if (found.length === 1) return found[0];
  if (found.length === 0 && rank(own) === record.dim) throw changedForm(caller);
  if (4 * count <= most) return locate(subject, orbits, options, 4 * count, most);
  throw new UnprovedError(
    `At level ${level}, ${count} terms do not tell which orbit a form belongs to.`,
  );
}

/** The caller may change what it gets, so it gets nothing that is kept. */
export function freshOrbit(subject: Subject, options: StepOptions): Lifted {
  const orbits = new Orbits(subject.level, !isPrime(subject.level), options);
  return locate(subject, orbits, options).orbit;
}

/**
 * The lattice of a form's eigenvectors: on the supersingular graph at a prime level, and on Birch's
 * graph at another. The form's space is searched again.
 *
 * @example
 * ```ts
 * import { newform, orbitOf } from "@mestre/mestre";
 * console.log(orbitOf(newform("11.2.a.a")).basis); // one vector, on j = 1728 and j = 0
 * ```
 */
export function orbitOf(form: Newform, options: StepOptions = {}): Orbit<Space> {
  const subject = subjectOf("orbitOf", form);
  return freshOrbit(subject, checkOptions("orbitOf", options, {}, arguments[2]));
}
