/** With the argument `all`, it takes every curve of the fixtures, and not one level in twenty. */
import {
  criticalLine,
  heckeEigenvalue,
  invariants,
  lFunction,
  type Newform,
  newforms,
} from "../../mod.ts";
import { primesUpTo } from "../../lib/algebra/primes.ts";
import { assertAlmostEquals, assertEquals } from "../assert.ts";
import { curveAt, formWith } from "../invariants/reference.ts";
import { referenceCurves, referenceSquarefreeCurves } from "../reference.ts";
import { curveTrace } from "../compare.ts";

const STRIDE = Deno.args.includes("all") ? 1 : 20;

interface Curve {
  ainvs: number[];
  rank: number;
}

function compareRanks(rows: readonly { level: number; curves: Curve[] }[]): void {
  for (const { level, curves } of rows.filter((_, i) => i % STRIDE === 0)) {
    const forms = newforms(level, {
      maxDim: 1,
      terms: Math.max(100, Math.ceil(9 * Math.sqrt(level))),
    });
    const good = primesUpTo(100).filter((ell) => level % ell !== 0);
    assertEquals(
      forms.map((form: Newform) => `${good.map(form.trace)}: ${lFunction(form).rank}`).sort(),
      curves.map(({ ainvs, rank }) => `${good.map((ell) => curveTrace(ainvs, ell))}: ${rank}`)
        .sort(),
      `level ${level}`,
    );
  }
}

Deno.test("ranks agree with Cremona's at prime levels", () => {
  const byLevel = Map.groupBy(referenceCurves(), ({ level }) => level);
  compareRanks(Array.from(byLevel, ([level, curves]) => ({ level, curves })));
});

Deno.test("ranks agree with Cremona's at composite levels", () =>
  compareRanks(referenceSquarefreeCurves()));

Deno.test("the curves of conductor 30030 and 501029 have PARI's invariants", () => {
  for (const curve of [30030, 501029].map(curveAt)) {
    const form = formWith(curve),
      { lFunction: { rank, leadingTerms }, traceHash } = invariants(form);
    assertEquals([rank, traceHash], [curve.rank, curve.trace_hash]);
    assertAlmostEquals(leadingTerms[0], Number(curve.leading), 1e-14);
    const [zeros] = criticalLine(form).zeros;
    assertEquals(zeros.length, curve.zeros.length);
    zeros.forEach((t, i) => assertAlmostEquals(t, Number(curve.zeros[i]), 1e-12));
  }
});

Deno.test("single coefficients past 10⁷ are PARI's", () => {
  for (const curve of [11, 30030, 501029].map(curveAt)) {
    const form = formWith(curve);
    for (const [n, a] of curve.far) assertEquals(heckeEigenvalue(form, n).trace, BigInt(a));
  }
});
