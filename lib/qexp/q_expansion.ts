/** From an orbit's lattice to its q-expansion (section 7 of the paper). */
import { inverse, trace } from "../algebra/integer/matrix.ts";
import { primesUpTo } from "../algebra/primes.ts";
import { InputError } from "../errors.ts";
import type { Orbit } from "../lift/types.ts";
import { checkTerms, defaultTerms, sturmBound } from "../limits.ts";
import { type StepOptions, ticker } from "../progress.ts";
import type { Integer, NewformRecord } from "../record.ts";
import { eigenvaluesOf } from "./eigenvalues.ts";
import { describeRing, spanOf } from "./hecke_ring.ts";
import { LABEL_TERMS, type Unlabelled, withOrigin } from "./label_forms.ts";
import { formFromRecord } from "./newform.ts";
import type { Newform } from "./types.ts";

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
  /** The last n for which to find aₙ. The default is the Sturm bound, and at least 100. */
  readonly terms?: number;
}

/** The most traces in a record. */
const MAX_TRACES = 1000;

function integer(x: bigint): Integer {
  return Number.isSafeInteger(Number(x)) ? Number(x) : x;
}

/** All that `qExpansion` finds, as plain data. */
export function expand(orbit: Orbit, options: ExpansionOptions): Unlabelled {
  const { level, fricke } = orbit.space, { terms = defaultTerms(level) } = options;
  const tick = ticker("q-expansion", options), sturm = sturmBound(level);
  tick(0);
  let values = eigenvaluesOf(orbit, Math.max(terms, LABEL_TERMS), tick);
  let span = spanOf(values, Math.min(values.terms, sturm));
  if (!span.whole && values.terms < sturm) {
    // Only the aₙ up to the Sturm bound are sure to span a ring that is smaller than the order.
    values = eigenvaluesOf(orbit, sturm, tick);
    span = spanOf(values, sturm);
  }
  const ring = describeRing(values, span), back = inverse(ring.basis), primes = primesUpTo(terms);
  const change = back.numerator.map((row) => row.map(Number)), index = Number(back.denominator);
  const inRing = (a: readonly number[]): number[] =>
    a.map((_, k) => a.reduce((sum, c, i) => sum + c * change[i][k], 0) / index);
  const ofBasis = values.order.map((m) => Number(trace(m)));
  const traces = Array.from(
    { length: Math.min(values.terms, MAX_TRACES, Math.max(terms, LABEL_TERMS)) },
    (_, i) => values.at(i + 1).reduce((sum, c, k) => sum + c * ofBasis[k], 0),
  );
  const record: NewformRecord = {
    label: "",
    dim: orbit.dim,
    fricke_eigenval: fricke,
    field_poly: ring.fieldPoly.map(integer),
    field_disc: ring.fieldDisc === null ? null : integer(ring.fieldDisc),
    hecke_ring_index: ring.index === null ? null : integer(ring.index),
    hecke_ring_numerators: ring.numerators.map((row) => row.map(integer)),
    hecke_ring_denominators: ring.denominators.map(integer),
    maxp: primes.at(-1) ?? 0,
    ap: primes.map((ell) => inRing(values.atPrimes.get(ell)!)),
    traces: traces.slice(0, terms),
  };
  tick(1);
  return { record, labelTraces: traces.slice(0, LABEL_TERMS) };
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
export function qExpansion(orbit: Orbit, options: ExpansionOptions = {}): Newform {
  if (orbit?.kind !== "orbit") {
    throw new InputError(
      "qExpansion needs one orbit. Take it from the list that liftOrbits gives.",
    );
  }
  const { level, graph } = orbit.space, { terms = defaultTerms(level) } = options;
  checkTerms(terms);
  const { record, labelTraces } = expand(orbit, options);
  return withOrigin(formFromRecord(level, terms, record), { labelTraces, graph });
}
