import { joinCurves, spaceClasses, withCurves } from "../lib/curves.ts";
import { countsPoints, signPatterns } from "../lib/graph/level.ts";
import { formsOf, modulesOf, smallHandles } from "../lib/newforms.ts";
import { curves, InputError, newforms } from "../mod.ts";
import { assert, assertEquals, assertThrows } from "./assert.ts";
import { assertTabled, referenceConductors } from "./curves/tables.ts";

Deno.test("the curves of a conductor are Cremona's, with his ranks, in the LMFDB's order", () => {
  for (const { conductor, tabled } of referenceConductors()) {
    if (conductor < 10_000) assertTabled(curves(conductor), tabled);
  }
  assertThrows(() => curves(32_000_001), InputError, "past the limit");
});

Deno.test("spaces that are searched apart give the same record, unless two of them tie", () => {
  const parts = signPatterns(210).map((signs) => spaceClasses(210, [signs], {}));
  assertEquals(joinCurves(210, parts.toReversed(), {}), curves(210));
  // Neither search could tell that its curve is the other's, so the level is searched whole.
  const own = parts.find((part) => part.length > 0)!;
  assertEquals(joinCurves(210, [own, own], {}), curves(210));
});

Deno.test("counting points gives the forms that the graph gives, one space at a time", () => {
  // At 1913, two curves share a₂ and their space, which has a larger orbit too.
  for (const level of [1913, 5077]) {
    const terms = 20_000;
    assert(countsPoints(level, terms));
    for (const signs of signPatterns(level)) {
      const modules = modulesOf(level, [signs]), handles = smallHandles(modules, {});
      assertEquals(
        formsOf(modules, withCurves(handles), { terms }),
        formsOf(modules, handles, { terms }),
      );
    }
  }
  // By PARI's ellap.
  assertEquals(newforms(11, { terms: 100_003 })[0].trace(100_003), -556);
});
