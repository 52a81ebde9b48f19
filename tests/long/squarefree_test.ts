import { checkFunctionalEquation, newforms } from "../../mod.ts";
import { assertEquals } from "../assert.ts";
import { compareCurves, compareOrbits, curveLevels, formLevels } from "../compare_squarefree.ts";
import { assertRowsAgree } from "../graph/ternary/rows.ts";

Deno.test("all 2,881 orbits of the composite squarefree levels below 1,000 match PARI", () => {
  formLevels.forEach(compareOrbits);
});

Deno.test("the rational forms are Cremona's classes, from 1,000 to 3,000 and up to 499998", () => {
  curveLevels.forEach(compareCurves);
});

Deno.test("rows are exact at the largest ℓ, from the most lopsided class of a level at the limit", () => {
  assertRowsAgree(31999978, 16777213);
});

Deno.test("levels of six primes are lifted to forms that meet their functional equations", () => {
  for (const level of [1592934, 6592026]) {
    const verdicts = newforms(level).map((form) => checkFunctionalEquation(form).status);
    assertEquals([...new Set(verdicts)], ["passed"]);
  }
});
