import { abs } from "../../lib/algebra/integer/bigint.ts";
import { primesUpTo } from "../../lib/algebra/primes.ts";
import { MAX_LEVEL, MAX_ROW_TERMS } from "../../lib/base/limits.ts";
import { centreFrom, orderFrom, taylorCoefficients } from "../../lib/invariants/rank.ts";
import { MAX_DEPTH, termsAtDepth, type Theta, thetaOf } from "../../lib/invariants/theta.ts";
import { sourcesOf } from "../../lib/steps/forms/sources.ts";
import { lFunction, newform, UnprovedError } from "../../mod.ts";
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "../assert.ts";
import { referenceLFunctions } from "../reference.ts";
import { curveAt, fixed, formWith, smallCurves, sourceOf } from "./reference.ts";

const assertDigits = (x: number, decimal: string) =>
  assertAlmostEquals(x / Number(decimal), 1, 5e-16);

const thetaAt = (label: string) => {
  const source = sourceOf(newform(label));
  return (depth: number) => thetaOf(source, depth, 0);
};

Deno.test("ranks and leading terms of curves are PARI's, and only ranks 0 and 1 are proved", () => {
  for (const curve of smallCurves()) {
    const { rank, rankProved, sign, leadingTerms } = lFunction(formWith(curve));
    assertEquals([rank, rankProved, sign], [curve.rank, curve.rank < 2, (-1) ** curve.rank]);
    assertDigits(leadingTerms[0], curve.leading);
  }
  assertStringIncludes(String(lFunction(newform("389.2.a.a"))), "2 (numerical");
});

Deno.test("each embedding of 57 larger forms has the rank and leading term of lfunmf", () => {
  const rows = referenceLFunctions();
  assertEquals([rows.length, [...new Set(rows.map((row) => row.traces[0]))].sort()], [57, [
    2,
    3,
    4,
    5,
    6,
  ]]);
  for (const row of rows) {
    const form = formWith(row), { rank, leadingTerms } = lFunction(form);
    assertEquals(leadingTerms.length, row.embeddings.length);
    for (const { ap, rank: order, leading } of row.embeddings) {
      const i = leadingTerms.findIndex((_, i) =>
        [2, 3, 5, 7, 11, 13].every((ell, k) => Math.abs(form.embed(ell)[i] - Number(ap[k])) < 1e-5)
      );
      assertEquals(rank, order, form.label);
      assertDigits(leadingTerms[i], leading);
    }
  }
});

Deno.test("a form with too few terms gets more, and the same answer", () => {
  for (const level of [389, 14]) {
    const full = lFunction(formWith(curveAt(level), { terms: 2000 }));
    for (const terms of [1, 10, 100]) {
      assertEquals(lFunction(formWith(curveAt(level), { terms })), full);
    }
  }
});

Deno.test("the true error is within the bound, which a vanishing value needs", () => {
  for (const curve of smallCurves()) {
    const source = sourceOf(formWith(curve));
    for (const depth of [5, 6, 9]) {
      const theta = thetaOf(source, depth, 0), [value] = taylorCoefficients(theta, curve.rank);
      assert(abs(value - fixed(curve.leading, theta.bits)) < theta.error, `level ${curve.level}`);
      if (curve.rank < 2) continue;
      const [lower] = taylorCoefficients(theta, curve.rank - 2);
      assert(lower !== 0n && abs(lower) < theta.error, `level ${curve.level}`);
    }
  }
});

Deno.test("the tail is within the bound at the largest level, with every a_ℓ at Weil's bound", () => {
  const level = 31999939, terms = termsAtDepth(level, 7);
  const ap = primesUpTo(terms).map((ell) => [Math.floor(2 * Math.sqrt(ell))]);
  const record = { ...newform("11.2.a.a").record, ap };
  const [source] = sourcesOf([{ caller: "test", level, terms, reach: terms, record }], {});
  // The height gives both the same step, so that they differ by the tail alone.
  const [short, long] = [thetaOf(source, 5, 12), thetaOf(source, 7, 0)];
  assertEquals(short.step, long.step);
  const [[a], [b]] = [short, long].map((theta) => taylorCoefficients(theta, 0));
  assert(abs(a - (b >> long.bits - short.bits)) < short.error);
});

Deno.test("the rounding is within the bound at the greatest depth, which every level allows", () => {
  const theta = thetaAt("389.2.a.a")(MAX_DEPTH);
  assert(abs(taylorCoefficients(theta, 0)[0]) < theta.error);
  assert(termsAtDepth(MAX_LEVEL, MAX_DEPTH) <= MAX_ROW_TERMS);
});

/** No form is known with such embeddings, so they are made from the samples of true forms. */
function mixture(...parts: [(depth: number) => Theta, bigint][]): (depth: number) => Theta {
  return (depth) => ({
    ...parts[0][0](depth),
    samples: parts.map(([at, shift]) => at(depth).samples[0].map((x) => x >> shift)),
  });
}

Deno.test("an embedding that is far smaller than another still gets all its digits", () => {
  const at = thetaAt("389.2.a.a");
  const { rank, leadingTerms } = centreFrom("f", mixture([at, 0n], [at, 50n]));
  assertEquals(rank, 2);
  assertDigits(leadingTerms[1] * 2 ** 50, curveAt(389).leading);
});

Deno.test("a value that the first bound hides is found when the bound shrinks", () => {
  const [zero, two] = [thetaAt("1061.2.a.b"), thetaAt("1061.2.a.a")];
  const faint = (depth: number): Theta => {
    const [a, b] = [zero(depth), two(depth)];
    return { ...a, samples: [a.samples[0].map((x, k) => (b.samples[0][k] >> 30n) + (x >> 90n))] };
  };
  assertEquals(centreFrom("f", faint).rank, 0);
});

Deno.test("embeddings that seem to differ in order give no rank", () => {
  const two = thetaAt("389.2.a.a"), silent = mixture([two, 0n], [two, 1000n]);
  assertThrows(() => orderFrom("f", silent), UnprovedError, "one order");
  const mixed = mixture([thetaAt("1061.2.a.a"), 0n], [thetaAt("1061.2.a.b"), 0n]);
  assertThrows(() => centreFrom("f", mixed), UnprovedError, "one order");
});

Deno.test("one embedding proves rank 0 or 1 for its conjugates", () => {
  for (const [label, rank] of [["11.2.a.a", 0], ["37.2.a.a", 1]] as const) {
    const at = thetaAt(label);
    assertEquals(orderFrom("f", mixture([at, 1000n], [at, 0n])), rank);
  }
});
