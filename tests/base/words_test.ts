import { primesUpTo } from "../../lib/algebra/primes.ts";
import { newDoubles, newWords } from "../../lib/base/words.ts";
import * as mestre from "../../mod.ts";
import { assert, assertEquals } from "../assert.ts";

Deno.test("short arrays start at zero and never overlap, across many buffers", () => {
  const arrays = Array.from({ length: 1100 }, (_, i) => {
    const array = (i % 3 === 0 ? newDoubles : newWords)(i);
    assert(array.length === i && array.every((x) => x === 0));
    return array.fill(i);
  });
  arrays.forEach((array, i) => assert(array.every((x) => x === i)));
});

Deno.test("no array that a step gives shares its buffer with another", () => {
  const buffers = new Map<ArrayBufferLike, ArrayBufferView>(), seen = new Set();
  const visit = (value: unknown, path: string): void => {
    if (typeof value !== "object" || value === null || seen.has(value)) return;
    seen.add(value);
    if (!ArrayBuffer.isView(value)) {
      return Object.entries(value).forEach(([key, member]) => visit(member, `${path}.${key}`));
    }
    assert(value.byteOffset === 0 && !buffers.has(value.buffer), path);
    buffers.set(value.buffer, value);
  };
  const spaces = [
    mestre.atkinLehnerSpace(mestre.supersingularGraph(389), 1),
    mestre.atkinLehnerSpace(mestre.ternaryGraph(1001), [1, 1, -1]),
    mestre.atkinLehnerSpace(mestre.cartanGraph(3025), [1, -1]),
  ];
  for (const space of spaces) {
    const chi = mestre.charpolyMod(mestre.heckeOperator(space, 2));
    const factors = mestre.smallFactors(chi), orbits = mestre.liftOrbits(space, chi, factors);
    visit([factors, orbits, mestre.sieveDegrees(space, chi, orbits)], "");
  }
  assert(buffers.size > 50);
});

Deno.test("a list of primes is the caller's own", () => {
  primesUpTo(30).reverse().pop();
  assertEquals(primesUpTo(29.5), [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]);
  assertEquals([primesUpTo(1), primesUpTo(-3)], [[], []]);
  assertEquals([2 ** 16, 2 ** 16 + 1].map((n) => primesUpTo(n).length), [6542, 6543]);
});
