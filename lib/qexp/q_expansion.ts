/** From the handles of forms to their q-expansions (section 7 of the paper). */
import { unitGenerators } from "../algebra/dirichlet.ts";
import { exactDot, exactQuotient } from "../algebra/integer/exact.ts";
import { inverse, matMul, trace, transpose } from "../algebra/integer/matrix.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { UnprovedError } from "../base/errors.ts";
import { type StepOptions, ticker } from "../base/progress.ts";
import { asInteger, type Integer, MAX_TRACES, type NewformRecord } from "../base/record.ts";
import { type Eigenvalues, eigenvaluesFrom, type Handle, readPrimes } from "./handle.ts";
import { closure, describeRing, type Span, spanOf } from "./hecke_ring.ts";
import { LABEL_TERMS } from "./labels.ts";
import { basisOf } from "./record_ring.ts";
import type { Expanded } from "./types.ts";

/** Where a record can mark a ring as not proved, it is followed this far, or to the terms. */
const RING_TERMS = 4000;

/** The record of an orbit, from its eigenvalues and the span of the first aₙ. */
export function describe(
  { arithmetic, order: { length: dim } }: Handle,
  values: Eigenvalues,
  found: Span,
  { terms, labelTerms }: { terms: number; labelTerms: number },
): Expanded<Integer> {
  const { level, weight, character, sturmBound, keys, marksRings } = arithmetic;
  const spans = found.whole || values.terms >= sturmBound;
  const span = spans ? found : closure(values, found), proved = spans || span.whole;
  if (span.independent.length < dim || !(proved || marksRings)) {
    throw new UnprovedError(
      `At level ${level}, ${values.terms} terms do not settle a Hecke ring. Use supersingularGraph.`,
    );
  }
  const ring = describeRing(values, span, weight),
    back = inverse(ring.basis),
    primes = primesUpTo(terms);
  const columns = transpose(back.numerator).map((row) => row.map(asInteger)),
    index = asInteger(back.denominator);
  const inRing = (a: readonly Integer[]): Integer[] =>
    columns.map((column) => exactQuotient(exactDot(column, a), index)!);
  const ofBasis = values.order.map((m) => asInteger(trace(m))), kept = Math.min(terms, MAX_TRACES);
  const traces: Integer[] = [];
  for (let n = 1; n <= Math.max(kept, labelTerms); n++) {
    traces.push(exactDot(values.at(n), ofBasis));
  }
  const record: NewformRecord<Integer> = {
    label: "",
    dim,
    ...structuredClone(keys),
    field_poly: ring.fieldPoly.map(asInteger),
    field_disc: ring.fieldDisc === null ? null : asInteger(ring.fieldDisc),
    hecke_ring_index: ring.index === null ? null : asInteger(ring.index),
    ...marksRings && { hecke_ring_index_proved: proved },
    hecke_ring_numerators: ring.numerators.map((row) => row.map(asInteger)),
    hecke_ring_denominators: ring.denominators.map(asInteger),
    ...character && {
      hecke_ring_character_values: unitGenerators(level)
        .map((g) => [g, inRing(values.rootPowers![character.exponent(g)])] as const),
    },
    maxp: primes.at(-1) ?? 0,
    ap: primes.map((ell) => inRing(values.atPrimes.get(ell)!)),
    traces: traces.slice(0, kept),
  };
  const { rows, denominator } = basisOf(record);
  const basis = {
    numerator: matMul(back.numerator, rows),
    denominator: back.denominator * denominator,
  };
  return { record, labelTraces: traces.slice(0, labelTerms), basis };
}

export interface Expansion extends StepOptions {
  readonly terms: number;
  /** The traces that are kept for a label. */
  readonly labelTerms?: number;
  /** How far a ring is followed before it is given up, or marked as not proved. */
  readonly ringTerms?: number;
}

/** The forms of some handles of one level, as plain data. */
export function expand(handles: readonly Handle[], options: Expansion): Expanded<Integer>[] {
  if (handles.length === 0) return [];
  const { sturmBound: bound, marksRings } = handles[0].arithmetic,
    tick = ticker("q-expansion", options);
  const { terms, labelTerms = LABEL_TERMS, ringTerms = marksRings ? RING_TERMS : bound } = options;
  const forms: Expanded<Integer>[] = [];
  tick(0);
  for (let open = [...handles.keys()], reach = Math.max(terms, labelTerms); open.length > 0;) {
    const read = readPrimes(open.map((i) => handles[i]), primesUpTo(reach), tick);
    open = open.filter((i) => {
      // The aₙ of thousands of forms are too many to keep at once.
      const values = eigenvaluesFrom(handles[i], reach, read.shift()!),
        span = spanOf(values, Math.min(reach, bound));
      // A ring that is smaller than the order may yet grow, and one of too low a rank must.
      const isOpen = reach < ringTerms
        ? !span.whole
        : span.independent.length < values.order.length;
      if (isOpen && reach < bound) return true;
      forms[i] = describe(handles[i], values, span, { terms, labelTerms });
      return false;
    });
    let further = ringTerms;
    while (further <= reach) further *= 4;
    reach = Math.min(bound, further);
  }
  tick(1);
  return forms;
}
