/** The later terms of a form of prime level from its first, against counts of points and against the graph. */
import { curveWithin } from "../../lib/algebra/elliptic/conductor.ts";
import { frobeniusTraces } from "../../lib/algebra/elliptic/count_points.ts";
import { ainvsOf } from "../../lib/algebra/elliptic/weierstrass.ts";
import { mod } from "../../lib/algebra/modular.ts";
import { primesUpTo } from "../../lib/algebra/primes.ts";
import { continuedSeries, decidingTerms } from "../../lib/graph/supersingular/continuation.ts";
import { realSeries } from "../../lib/invariants/real_series.ts";
import { byContinuation, continuationTo } from "../../lib/qexp/by_continuation.ts";
import { formFromRecord, newforms, type Progress, traceHash } from "../../mod.ts";
import { assert, assertEquals } from "../assert.ts";

/** Their conductors are 11, 17, 19, 37, 43, 89, 131, 1297 and 5077: every class modulo 12, with both signs. */
const CURVES = [
  [0, -1, 1, 0, 0],
  [1, -1, 1, -1, 0],
  [0, 1, 1, 1, 0],
  [0, 0, 1, -1, 0],
  [0, 1, 1, 0, 0],
  [1, 1, 1, -1, 0],
  [0, -1, 1, 1, 0],
  [1, 1, 0, 1, 2],
  [0, 0, 1, -7, 6],
];

Deno.test("the deciding terms give all the others, modulo every power of the level that fits", () => {
  const terms = 1200, primes = primesUpTo(terms);
  for (const ainvs of CURVES) {
    const curve = curveWithin(ainvsOf(ainvs), 10_000)!, p = curve.conductor;
    const a = [...realSeries(p, terms, primes, frobeniusTraces(curve, primes))].slice(1);
    for (let k = 1; p ** k < 2 ** 30; k++) {
      const [series] = continuedSeries(p, k, [a.slice(0, decidingTerms(p, k))], terms);
      assertEquals([...series], a.map((c) => mod(c, p ** k)), `${p}^${k}`);
    }
  }
});

Deno.test("the traces of an orbit are those that the graph gives", () => {
  const last = 2999;
  for (const level of [23, 71, 389, 1201, 1283]) {
    const long = newforms(level, { terms: last });
    const plan = continuationTo(level, long.at(-1)!.dim, last)!;
    const found = byContinuation(plan, newforms(level).map(({ record }) => record));
    long.forEach((form, i) =>
      assertEquals(primesUpTo(last).map(found[i]!), primesUpTo(last).map(form.trace))
    );
  }
});

Deno.test("the modulus passes twice the Weil bound, and stays below 2³⁰", () => {
  // 4·2·√8191 is just above 724.
  assertEquals([719, 727].map((p) => continuationTo(p, 2, 8191)!.exponent), [2, 1]);
  assertEquals(continuationTo(32771, 20, 1_000_003), undefined);
});

Deno.test("a record with a wrong a_ℓ is not continued", () => {
  const record = structuredClone(newforms(1283).at(-1)!.record);
  Object.assign(record.ap, { 20: record.ap[20].with(0, record.ap[20][0] + 1) });
  assertEquals(byContinuation(continuationTo(1283, 2, 8191)!, [record]), [undefined]);
});

Deno.test("the hash of a stored form of prime level needs no graph", () => {
  const form = newforms(10169).at(-1)!, reports: Progress[] = [];
  const copy = formFromRecord(form.level, form.terms, structuredClone(form.record));
  const hash = traceHash(copy, { onProgress: (report) => reports.push(report) });
  assert(form.dim === 4 && reports.length === 0);
  assertEquals(hash, traceHash(newforms(10169, { terms: 8192 }).at(-1)!));
});
