import { mulMod } from "../../../lib/algebra/modular.ts";
import { ResidueRing } from "../../../lib/algebra/poly/residue_ring.ts";
import { seededRandom } from "../../../lib/algebra/random.ts";
import { sumOf } from "../../../lib/base/cost.ts";
import { assertEquals } from "../../assert.ts";
import { randomPoly, slowMul, slowRem } from "./oracle.ts";

const Q = 1073741789;

const withRoots = (roots: readonly number[]): number[] =>
  roots.reduce((f, root) => slowMul(f, [(Q - root) % Q, 1], Q), [1]);
const valueAt = (f: Uint32Array, x: number): number =>
  f.reduceRight((value, c) => (mulMod(value, x, Q) + c) % Q, 0);

/** A ring in which an element is its values at the roots. The degrees are on both sides of each cut-off. */
const RINGS = [1, 2, 17, 40, 128, 129, 200].map((d) => {
  const random = seededRandom(d), roots = Array.from({ length: d }, () => random(Q));
  return { d, roots, ring: new ResidueRing(Uint32Array.from(withRoots(roots)), Q) };
});

Deno.test("a remainder is that of long division, at any length", () => {
  for (const { d, ring } of RINGS) {
    for (const length of [1, d, d + 1, 2 * d - 1, 2 * d, 2 * d + 1, 3 * d]) {
      const a = randomPoly(length, Q, length);
      assertEquals([...ring.reduce(a)], slowRem(a, ring.f, Q));
    }
  }
});

Deno.test("g(a), the trace and the characteristic polynomial are those of the values at the roots", () => {
  for (const { d, roots, ring } of RINGS) {
    const a = randomPoly(d, Q, 1), values = roots.map((x) => valueAt(a, x));
    assertEquals(ring.trace(a), sumOf(values) % Q);
    assertEquals([...ring.charpoly(a)], withRoots(values));
    for (const length of [1, 16, 17, d, d + 1]) {
      const g = randomPoly(length, Q, 2), image = ring.evaluate(g, a);
      assertEquals(roots.map((x) => valueAt(image, x)), values.map((x) => valueAt(g, x)));
    }
  }
});

Deno.test("a minimal polynomial has each value once, and is withheld just above its bound", () => {
  // At ±1, ±2, … the element x² takes each value twice.
  for (const d of [2, 3, 10, 70]) {
    const half = Array.from({ length: d }, (_, i) => i + 1), square = Uint32Array.of(0, 0, 1);
    const ring = new ResidueRing(Uint32Array.from(withRoots(half.flatMap((x) => [x, Q - x]))), Q);
    for (const most of [d, d + 1, 2 * d]) {
      assertEquals([...ring.minimalPolynomial(square, most)!], withRoots(half.map((x) => x * x)));
    }
    assertEquals(ring.minimalPolynomial(square, d - 1), undefined);
    assertEquals([...ring.minimalPolynomial(new Uint32Array(), 1)!], [0, 1]);
  }
});

Deno.test("power sums that look like those of 0 give no minimal polynomial", () => {
  const ring = new ResidueRing(Uint32Array.of(Q - 2, ...Array(11).fill(0), 1), Q);
  assertEquals(ring.minimalPolynomial(Uint32Array.of(0, 1), 2), undefined);
});
