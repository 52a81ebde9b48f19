import { criticalLine, InputError, lFunction, newform } from "../../mod.ts";
import { assertAlmostEquals, assertEquals, assertStringIncludes, assertThrows } from "../assert.ts";
import { formWith, smallCurves } from "./reference.ts";

Deno.test("the zeros are PARI's, with none invented beside a zero at the centre", () => {
  for (const curve of smallCurves()) {
    const { zeros: [zeros], values: [z] } = criticalLine(formWith(curve, { terms: 10 }));
    assertEquals(zeros.length, curve.zeros.length, `level ${curve.level}`);
    zeros.forEach((t, i) => assertAlmostEquals(t, Number(curve.zeros[i]), 1e-12));
    assertAlmostEquals(z[0], curve.rank === 0 ? Number(curve.leading) : 0, 1e-14);
  }
});

Deno.test("Z is as large as L, and each embedding has its own", () => {
  // abs(lfun(ellinit("11a1"), 1 + 30*I)) in PARI/GP.
  const line = criticalLine(newform("11.2.a.a"), { height: 30 });
  assertAlmostEquals(Math.abs(line.values[0].at(-1)!), 0.195382568097475, 1e-12);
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
