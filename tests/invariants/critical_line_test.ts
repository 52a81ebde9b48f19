import { lineOf } from "../../lib/invariants/critical_line.ts";
import { thetaOf } from "../../lib/invariants/theta.ts";
import { criticalLine, InputError, lFunction, newform } from "../../mod.ts";
import { assertAlmostEquals, assertEquals, assertStringIncludes, assertThrows } from "../assert.ts";
import { curveAt, formWith, smallCurves, sourceOf } from "./reference.ts";

Deno.test("the zeros are PARI's, with none invented beside a zero at the centre", () => {
  for (const curve of smallCurves()) {
    const { zeros: [zeros], values: [z] } = criticalLine(formWith(curve, { terms: 10 }));
    assertEquals(zeros.length, curve.zeros.length, `level ${curve.level}`);
    zeros.forEach((t, i) => assertAlmostEquals(t, Number(curve.zeros[i]), 1e-12));
    assertAlmostEquals(z[0], curve.rank === 0 ? Number(curve.leading) : 0, 1e-14);
  }
});

Deno.test("Z is as large as L, and each embedding has its own", () => {
  // abs(lfun(ellinit("11a1"), 1 + 100*I)) in PARI/GP.
  const line = criticalLine(newform("11.2.a.a"), { height: 100 });
  assertAlmostEquals(Math.abs(line.values[0].at(-1)!), 0.001754114496972, 1e-12);
  assertStringIncludes(String(line), "not proved to be all");
  const form = newform("23.2.a.a"), { values } = criticalLine(form, { height: 1 });
  lFunction(form).leadingTerms.forEach((x, i) => assertAlmostEquals(values[i][0], x, 1e-14));
});

Deno.test("a height outside its limits is refused", () => {
  const form = newform("11.2.a.a");
  for (const height of [0, 101, NaN, "5" as never]) {
    assertThrows(() => criticalLine(form, { height }), InputError, "from 1 to 100");
  }
  assertThrows(
    () => criticalLine(form, { hieght: 5 } as never),
    InputError,
    "Did you mean height?",
  );
});

Deno.test("a zero within the first step is found", () => {
  // Near 0, a faint form of rank 1 beside one of rank 3 gives Z = 2⁻²⁰·a·t − b·t³.
  const [one, three] = [37, 5077].map((level) =>
    thetaOf(sourceOf(formWith(curveAt(level))), 12, 1)
  );
  const row = three.samples[0].map((x, k) => x + ((one.samples[0][k] ?? 0n) >> 20n));
  const [, zeros] = lineOf(three, row, Float64Array.of(0, 1 / 64));
  assertEquals(zeros.length, 1);
  assertAlmostEquals(zeros[0], Math.sqrt(curveAt(37).leading / curveAt(5077).leading) / 1024, 1e-9);
});
