/** From the lattices of orbits to their q-expansions (section 7 of the paper). */
import { inverse, trace } from "../algebra/integer/matrix.ts";
import { isPrime, primesUpTo } from "../algebra/primes.ts";
import { InputError, UnprovedError } from "../errors.ts";
import { signKeys } from "../graph/signs.ts";
import { isTernary, signsOf } from "../graph/space.ts";
import type { Space, TernarySpace } from "../graph/types.ts";
import { trustedOrbit } from "../lift/lift_orbits.ts";
import type { Orbit } from "../lift/types.ts";
import { checkTerms, defaultTerms, MAX_ROW_TERMS } from "../limits.ts";
import { checkOptions } from "../options.ts";
import { type StepOptions, type Tick, ticker } from "../progress.ts";
import type { Integer, NewformRecord } from "../record.ts";
import { eigenvaluesByRows } from "./by_rows.ts";
import { allBySeries } from "./by_series.ts";
import type { Eigenvalues } from "./eigenvalues.ts";
import { closure, describeRing, type Span, spanningBound, spanOf } from "./hecke_ring.ts";
import { LABEL_TERMS } from "./labels.ts";
import { foundForm } from "./newform.ts";
import type { Newform, Unlabelled } from "./types.ts";

/**
 * Options of {@linkcode qExpansion}.
 *
 * @example
 * ```ts
 * import type { ExpansionOptions } from "@mestre/mestre";
 * const options: ExpansionOptions = { terms: 1000 };
 * ```
 */
export interface ExpansionOptions extends StepOptions {
  /** The last n for which to find aₙ. By default it is the Sturm bound and at least 100 at a prime
   * level, and 5√N and at least 1,000 at another. */
  readonly terms?: number;
}

/** The most traces in a record. */
const MAX_TRACES = 1000;
/** At a composite level, a ring is followed this far, or to the terms, before it is left unproved. */
const RING_TERMS = 4000;

function integer(x: bigint): Integer {
  return Number.isSafeInteger(Number(x)) ? Number(x) : x;
}

/** a_ℓ for every prime up to `terms`, for some orbits on one graph. */
export function eigenvaluesOf(
  orbits: readonly Orbit<Space>[],
  terms: number,
  tick: Tick,
): Eigenvalues[] {
  if (orbits.length === 0) return [];
  if (isTernary(orbits[0].space)) {
    return eigenvaluesByRows(orbits as Orbit<TernarySpace>[], terms, tick);
  }
  return allBySeries(orbits as Orbit[], terms, tick);
}

/** The record of an orbit, from its eigenvalues and the span of the first aₙ. */
export function describe(
  { space, dim }: Orbit<Space>,
  values: Eigenvalues,
  found: Span,
  { terms, labelTerms }: { terms: number; labelTerms: number },
): Unlabelled {
  const { level } = space, spans = found.whole || values.terms >= spanningBound(level);
  const span = spans ? found : closure(values, found), proved = spans || span.whole;
  if (span.independent.length < dim || (isPrime(level) && !proved)) {
    throw new UnprovedError(
      `At level ${level}, ${values.terms} terms do not settle a Hecke ring. Use supersingularGraph.`,
    );
  }
  const ring = describeRing(values, span), back = inverse(ring.basis), primes = primesUpTo(terms);
  const change = back.numerator.map((row) => row.map(Number)), index = Number(back.denominator);
  const inRing = (a: readonly number[]): number[] =>
    a.map((_, k) => a.reduce((sum, c, i) => sum + c * change[i][k], 0) / index);
  const ofBasis = values.order.map((m) => Number(trace(m))), kept = Math.min(terms, MAX_TRACES);
  const traces = Array.from(
    { length: Math.max(kept, labelTerms) },
    (_, i) => values.at(i + 1).reduce((sum, c, k) => sum + c * ofBasis[k], 0),
  );
  const record: NewformRecord = {
    label: "",
    dim,
    ...signKeys(level, signsOf(space)),
    field_poly: ring.fieldPoly.map(integer),
    field_disc: ring.fieldDisc === null ? null : integer(ring.fieldDisc),
    hecke_ring_index: ring.index === null ? null : integer(ring.index),
    ...isPrime(level) ? {} : { hecke_ring_index_proved: proved },
    hecke_ring_numerators: ring.numerators.map((row) => row.map(integer)),
    hecke_ring_denominators: ring.denominators.map(integer),
    maxp: primes.at(-1) ?? 0,
    ap: primes.map((ell) => inRing(values.atPrimes.get(ell)!)),
    traces: traces.slice(0, kept),
  };
  return { record, labelTraces: traces.slice(0, labelTerms) };
}

/** The forms of some orbits on one graph, as plain data, each with `labelTerms` traces for its label. */
export function expand(
  orbits: readonly Orbit<Space>[],
  options: ExpansionOptions,
  labelTerms = LABEL_TERMS,
  ringTerms = RING_TERMS,
): Unlabelled[] {
  if (orbits.length === 0) return [];
  const { space } = orbits[0], { level } = space, { terms = defaultTerms(level) } = options;
  const tick = ticker("q-expansion", options), bound = spanningBound(level);
  const first = Math.max(terms, labelTerms);
  const affordable = !isTernary(space) ? bound : isPrime(level) ? MAX_ROW_TERMS : ringTerms;
  const spanned = (values: Eigenvalues): [Eigenvalues, Span] => [
    values,
    spanOf(values, Math.min(values.terms, bound)),
  ];
  tick(0);
  const found = eigenvaluesOf(orbits, first, tick).map(spanned);
  // A ring that is smaller than the order may yet grow, and one of too low a rank must.
  const follow = (to: number, isOpen: (span: Span, dim: number) => boolean): void => {
    const further = Math.min(bound, to);
    const open = [...orbits.keys()]
      .filter((i) => found[i][0].terms < further && isOpen(found[i][1], orbits[i].dim));
    eigenvaluesOf(open.map((i) => orbits[i]), further, tick)
      .forEach((values, k) => found[open[k]] = spanned(values));
  };
  follow(affordable, ({ whole }) => !whole);
  for (let to = 4 * affordable; to < 4 * bound; to *= 4) {
    follow(to, ({ independent }, dim) => independent.length < dim);
  }
  const forms = orbits.map((orbit, i) => describe(orbit, ...found[i], { terms, labelTerms }));
  tick(1);
  return forms;
}

/**
 * The newform of an orbit: its field, its Hecke ring, and its exact coefficients.
 *
 * @example
 * ```ts
 * import * as mestre from "@mestre/mestre";
 * const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(23), -1);
 * const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
 * const [orbit] = mestre.liftOrbits(space, chi, mestre.smallFactors(chi));
 * console.log(mestre.qExpansion(orbit, { terms: 20 })); // q - a*q^2 + (2*a - 1)*q^3 + …
 * ```
 */
export function qExpansion(orbit: Orbit<Space>, options: ExpansionOptions = {}): Newform {
  const lifted = trustedOrbit("qExpansion", orbit), { space, search, place } = lifted;
  options = checkOptions("qExpansion", options, { terms: 1000 }, arguments[2]);
  const { terms = defaultTerms(space.level) } = options;
  checkTerms(terms, space.level);
  if (isTernary(space) && terms > MAX_ROW_TERMS) {
    throw new InputError(
      `${terms} terms are past the limit of ${MAX_ROW_TERMS} on Birch's graph. Ask for fewer, or ` +
        "use supersingularGraph.",
    );
  }
  return foundForm(terms, expand([lifted], options)[0], search, place);
}
