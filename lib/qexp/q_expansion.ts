/** From the lattices of orbits to their q-expansions (section 7 of the paper). */
import { inverse, trace, transpose } from "../algebra/integer/matrix.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { UnprovedError } from "../base/errors.ts";
import { MAX_ROW_TERMS, MAX_TERMS } from "../base/limits.ts";
import { type StepOptions, type Tick, ticker } from "../base/progress.ts";
import { asInteger, MAX_TRACES, type NewformRecord } from "../base/record.ts";
import { defaultTerms, hasCompositeKeys, signKeys } from "../graph/level.ts";
import { modelOf, signsOf } from "../graph/space.ts";
import type { Space } from "../graph/types.ts";
import type { Orbit } from "../lift/types.ts";
import { eigenvaluesByRows } from "./by_rows.ts";
import { allBySeries } from "./by_series.ts";
import type { Eigenvalues } from "./eigenvalues.ts";
import { closure, describeRing, type Span, spanningBound, spanOf } from "./hecke_ring.ts";
import { LABEL_TERMS } from "./labels.ts";
import type { Unlabelled } from "./types.ts";

/** At a composite level, a ring is followed this far, or to the terms, before it is left unproved. */
const RING_TERMS = 4000;

/** a_ℓ for every prime up to `terms`, for some orbits on one graph. */
export function eigenvaluesOf(
  orbits: readonly Orbit<Space>[],
  terms: number,
  tick: Tick,
): Eigenvalues[] {
  if (orbits.length === 0) return [];
  const route = modelOf(orbits[0].space).route.by === "rows" ? eigenvaluesByRows : allBySeries;
  return route(orbits, terms, tick);
}

/** The most terms that a space's route gives. */
export function routeLimit(space: Space): number {
  return modelOf(space).route.by === "rows" ? MAX_ROW_TERMS : MAX_TERMS;
}

function pairing(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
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
  if (span.independent.length < dim || !(proved || hasCompositeKeys(level))) {
    throw new UnprovedError(
      `At level ${level}, ${values.terms} terms do not settle a Hecke ring. Use supersingularGraph.`,
    );
  }
  const ring = describeRing(values, span), back = inverse(ring.basis), primes = primesUpTo(terms);
  const columns = transpose(back.numerator).map((row) => row.map(Number)),
    index = Number(back.denominator);
  const inRing = (a: readonly number[]): number[] =>
    columns.map((column) => pairing(a, column) / index);
  const ofBasis = values.order.map((m) => Number(trace(m))), kept = Math.min(terms, MAX_TRACES);
  const traces: number[] = [];
  for (let n = 1; n <= Math.max(kept, labelTerms); n++) traces.push(pairing(values.at(n), ofBasis));
  const record: NewformRecord = {
    label: "",
    dim,
    ...signKeys(level, signsOf(space)),
    field_poly: ring.fieldPoly.map(asInteger),
    field_disc: ring.fieldDisc === null ? null : asInteger(ring.fieldDisc),
    hecke_ring_index: ring.index === null ? null : asInteger(ring.index),
    ...hasCompositeKeys(level) && { hecke_ring_index_proved: proved },
    hecke_ring_numerators: ring.numerators.map((row) => row.map(asInteger)),
    hecke_ring_denominators: ring.denominators.map(asInteger),
    maxp: primes.at(-1) ?? 0,
    ap: primes.map((ell) => inRing(values.atPrimes.get(ell)!)),
    traces: traces.slice(0, kept),
  };
  return { record, labelTraces: traces.slice(0, labelTerms) };
}

export interface Expansion {
  readonly labelTerms?: number;
  readonly ringTerms?: number;
  readonly route?: typeof eigenvaluesOf;
}

/**
 * The forms of some orbits on one graph, as plain data, each with `labelTerms` traces for its label.
 * `route` may stand in for `eigenvaluesOf` on all the orbits together.
 */
export function expand(
  orbits: readonly Orbit<Space>[],
  options: StepOptions & { readonly terms?: number },
  { labelTerms = LABEL_TERMS, ringTerms = RING_TERMS, route = eigenvaluesOf }: Expansion = {},
): Unlabelled[] {
  if (orbits.length === 0) return [];
  const { space } = orbits[0], { level } = space, { terms = defaultTerms(level) } = options;
  const tick = ticker("q-expansion", options), bound = spanningBound(level);
  const first = Math.max(terms, labelTerms);
  const affordable = hasCompositeKeys(level) ? ringTerms : routeLimit(space);
  const spanned = (values: Eigenvalues): [Eigenvalues, Span] => [
    values,
    spanOf(values, Math.min(values.terms, bound)),
  ];
  tick(0);
  const found = route(orbits, first, tick).map(spanned);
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
