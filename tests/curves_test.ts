import { joinCurves, spaceClasses } from "../lib/curves.ts";
import { signPatterns } from "../lib/graph/level.ts";
import { curves, InputError } from "../mod.ts";
import { assertEquals, assertThrows } from "./assert.ts";
import { assertTabled, referenceConductors } from "./curves/tables.ts";

Deno.test("the curves of a conductor are Cremona's, with his ranks, in the LMFDB's order", () => {
  for (const { conductor, tabled } of referenceConductors()) {
    if (conductor < 10_000) assertTabled(curves(conductor), tabled);
  }
  assertThrows(() => curves(12_000_001), InputError, "past the limit");
});

Deno.test("spaces that are searched apart give the same record, unless two of them tie", () => {
  const parts = signPatterns(210).map((signs) => spaceClasses(210, [signs], {}));
  assertEquals(joinCurves(210, parts.toReversed(), {}), curves(210));
  // Neither search could tell that its curve is the other's, so the level is searched whole.
  const own = parts.find((part) => part.length > 0)!;
  assertEquals(joinCurves(210, [own, own], {}), curves(210));
});
