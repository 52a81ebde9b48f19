import { primesUpTo } from "../lib/algebra/primes.ts";
import {
  joinCurves,
  rivalPatterns,
  spaceClasses,
  withCurves,
  withOwnCurve,
} from "../lib/curves.ts";
import { isCurveHandle } from "../lib/curves/curve_handle.ts";
import { arithmeticOf } from "../lib/graph/arithmetic.ts";
import { signPatterns } from "../lib/graph/level.ts";
import { formsOf, modulesOf, smallHandles } from "../lib/newforms.ts";
import { type Handle, readPrimes } from "../lib/qexp/handle.ts";
import { curves, InputError, UnprovedError } from "../mod.ts";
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

const counted = (handles: readonly Handle[]) => handles.filter(isCurveHandle).length;

Deno.test("counting points gives the forms that the graph gives, one space at a time", () => {
  // At 1913, two curves share a₂ and their space, which has a larger orbit too. Those of 576 are twists.
  for (const level of [1913, 858, 576]) {
    for (const signs of signPatterns(level)) {
      const modules = modulesOf(level, [signs]), handles = smallHandles(modules, {});
      const best = withCurves(handles, [signs], 100_000, {});
      assertEquals(counted(best), handles.filter(({ order }) => order.length === 1).length);
      assertEquals(
        formsOf(modules, best, { terms: 600 }),
        formsOf(modules, handles, { terms: 600 }),
      );
      assertEquals(counted(withCurves(handles, [signs], 100, {})), 0);
    }
  }
});

Deno.test("a curve is told from the forms of the spaces that its a_q leave open", () => {
  const primes = primesUpTo(100_000);
  for (const [level, spaces] of [[858, 1], [2 * 11 * 25, 2], [576, 4]]) {
    const [handle] = smallHandles(modulesOf(level, signPatterns(level)), { maxDim: 1 });
    const { signs } = handle.arithmetic, rivals = rivalPatterns(level, [signs]);
    assertEquals(rivals.length, spaces);
    assert(rivals.some((each) => String(each) === String(signs)));
    const own = withOwnCurve(handle, primes, {}), first = primesUpTo(300);
    assert(isCurveHandle(own));
    assertEquals(readPrimes([own], first), readPrimes([handle], first));
    assert(withOwnCurve(handle, [1009], {}) === handle);
  }
});

Deno.test("a form that is none of its level's gets no curve", () => {
  const [f] = smallHandles(modulesOf(37, [[1]]), {});
  const impostor = { ...f, arithmetic: arithmeticOf(37, [-1]) };
  const reader = { ...f.reader, read: () => readPrimes([f], primesUpTo(128)) };
  const primes = primesUpTo(100_000);
  assertThrows(() => withOwnCurve({ ...impostor, reader }, primes, {}), UnprovedError, "its check");
});
