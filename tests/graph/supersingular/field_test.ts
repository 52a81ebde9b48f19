import { leastNonResidue, reduce } from "../../../lib/algebra/modular.ts";
import { assert as check, integer, property } from "fast-check";
import { MAX_LEVEL } from "../../../lib/base/limits.ts";
import { SquareRoots } from "../../../lib/graph/supersingular/field.ts";
import { assert, assertEquals } from "../../assert.ts";

Deno.test("reduce is exact up to its bound of 2⁵²", () => {
  for (const p of [3, 5, 691, 31999939, 33554393]) {
    const multiple = 2 ** 52 - 2 ** 52 % p;
    for (const size of [0, 1, p, multiple - p - 1, multiple - 1, multiple, 2 ** 52]) {
      for (const x of [size, -size]) assertEquals(reduce(x, p, 1 / p), (x % p + p) % p);
    }
  }
});

Deno.test("that bound has room for four products and a residue at every level", () => {
  assert(4 * (MAX_LEVEL - 1) ** 2 + MAX_LEVEL <= 2 ** 52);
});

Deno.test("exactly the squares of a small F_p² have roots", () => {
  for (const p of [3, 5, 7, 17, 73]) {
    const n = leastNonResidue(p), roots = new SquareRoots(p, n);
    let found = 0;
    for (let a = 0; a < p; a++) {
      for (let b = 0; b < p; b++) {
        [roots.re[0], roots.im[0]] = [a, b];
        if (!roots.extract(1)) continue;
        const { re: [x], im: [y] } = roots;
        assert(x < p && y < p);
        assertEquals([(x * x + n * y * y) % p, 2 * x * y % p], [a, b]);
        found++;
      }
    }
    assertEquals(found, (p * p + 1) / 2);
  }
});

Deno.test("square roots are right at the largest level", () => {
  const p = 31999939, n = leastNonResidue(p), roots = new SquareRoots(p, n);
  const residue = integer({ min: 0, max: p - 1 });
  const isRoot = property(residue, residue, (x, y) => {
    [roots.re[0], roots.im[0]] = [(x * x + y * y % p * n) % p, 2 * x * y % p];
    assert(roots.extract(1));
    assert(
      [[x, y].join(), [(p - x) % p, (p - y) % p].join()].includes(
        [roots.re[0], roots.im[0]].join(),
      ),
    );
  });
  check(isRoot, { seed: 1, numRuns: 2000 });
});
