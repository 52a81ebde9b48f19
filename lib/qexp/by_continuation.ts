/** The traces of the a_ℓ of forms of weight 2 and prime level, from their records alone. */
import { exactDot, residueOf } from "../algebra/integer/exact.ts";
import { trace } from "../algebra/integer/matrix.ts";
import { centred } from "../algebra/modular.ts";
import { primeFactorsBelow } from "../algebra/primes.ts";
import { seriesCosts, sumOf } from "../base/cost.ts";
import { MAX_TERMS } from "../base/limits.ts";
import { asInteger, type Integer, type NewformRecord } from "../base/record.ts";
import { continuedSeries, decidingTerms } from "../graph/supersingular/continuation.ts";
import { arithmeticIn, coefficientsIn } from "./record_ring.ts";
import { extendToAll, tableOf } from "./recursions.ts";

/** The last terms that are checked have only primes below this, which a record must reach. */
const SMOOTH = 50;
const CHECKED = 8;

const isSmooth = (n: number): boolean => primeFactorsBelow(n, SMOOTH) !== undefined;

/** How the traces up to some prime are found. */
export interface Continuation {
  readonly level: number;
  /** The least k at which a residue modulo pᵏ decides them. */
  readonly exponent: number;
  /** The terms that a record must have, and those that are computed. */
  readonly known: number;
  readonly terms: number;
  readonly seconds: number;
}

/** For forms up to some dimension. There is none if the modulus or the terms would be too large. */
export function continuationTo(level: number, dim: number, last: number): Continuation | undefined {
  let exponent = 1;
  // By Weil, a trace is at most 2·dim·√ℓ in size.
  while (level ** (2 * exponent) <= 16 * dim * dim * last) exponent++;
  if (level ** exponent >= 2 ** 30 || last > MAX_TERMS) return undefined;
  const known = Math.max(SMOOTH, decidingTerms(level, exponent));
  let terms = Math.max(last + 1, known);
  while (!isSmooth(terms)) terms++;
  const seconds = exponent * sumOf(seriesCosts(known, 1, terms, true));
  return { level, exponent, known, terms, seconds };
}

/**
 * For each record, the map ℓ ↦ tr a_ℓ. A fault spreads to all later terms, so the last of those that
 * follow from the record are compared with it. A record that does not pass gets no map.
 */
export function byContinuation(
  { level, exponent, known, terms }: Continuation,
  records: readonly NewformRecord<Integer>[],
): (((ell: number) => number) | undefined)[] {
  const q = level ** exponent, checked: number[] = [];
  for (let n = terms; checked.length < CHECKED; n--) if (isSmooth(n)) checked.push(n);
  const forms = records.map((record) => {
    const { order, atPrimes } = coefficientsIn(record, known);
    const ofBasis = order.map((m) => asInteger(trace(m)));
    const at = extendToAll(
      arithmeticIn({ level, record }),
      tableOf(order),
      (ell) => atPrimes.get(ell)!,
    );
    return (n: number): Integer => exactDot(at(n), ofBasis);
  });
  const first = forms.map((traceAt) => Array.from({ length: known }, (_, i) => traceAt(i + 1)));
  return continuedSeries(level, exponent, first, terms).map((series, i) =>
    checked.every((n) => series[n - 1] === residueOf(forms[i](n), q))
      ? (ell) => centred(series[ell - 1], q)
      : undefined
  );
}
