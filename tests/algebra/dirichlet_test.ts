import * as fc from "fast-check";
import {
  characterOf,
  leastConjugate,
  orbitIndices,
  rootTrace,
  unitGenerators,
  unitLogarithms,
} from "../../lib/algebra/dirichlet.ts";
import { mulMod, powMod } from "../../lib/algebra/modular.ts";
import { coprimeTo, divisorsOf, primeDivisors, primesUpTo } from "../../lib/algebra/primes.ts";
import { sumOf } from "../../lib/base/cost.ts";
import { assertAlmostEquals, assertEquals } from "../assert.ts";
import { referenceCharacterSpaces } from "../reference.ts";

/** A modulus and three of its units. */
const units = fc.oneof(fc.integer({ min: 3, max: 600 }), fc.constantFrom(1024, 729, 1440, 2401))
  .chain((modulus) => {
    const unit = fc.constantFrom(...coprimeTo(modulus));
    return fc.tuple(fc.constant(modulus), unit, unit, unit);
  });
const forUnits = (check: (modulus: number, a: number, b: number, c: number) => void) =>
  fc.assert(fc.property(units, (all) => check(...all)), { seed: 1, numRuns: 200 });

Deno.test("orders, conductors, values and least indices are PARI's", () => {
  const rows = referenceCharacterSpaces();
  for (const { level, weight, character, order, conductor, exponents } of rows) {
    const chi = characterOf(level, character);
    assertEquals(
      [chi.order, chi.conductor, chi.isOdd, primesUpTo(19).map((n) => chi.exponent(n))],
      [order, conductor, weight % 2 === 1, exponents],
    );
    for (const k of coprimeTo(order)) {
      assertEquals(leastConjugate(level, powMod(character, k, level)), character);
    }
  }
  for (const modulus of [32, 35, 63, 72, 81]) {
    assertEquals(
      orbitIndices(modulus).toSorted((a, b) => a - b),
      [1, ...rows.filter(({ level }) => level === modulus).map(({ character }) => character)],
    );
  }
});

Deno.test("Conrey's generator modulo 40487 is 10, since 5 does not generate modulo its square", () => {
  assertEquals(unitGenerators(40487), [10]);
  assertEquals(characterOf(40487, 10).exponent(10), 1);
});

Deno.test("a character is multiplicative, symmetric in its index, and the product of its factors", () => {
  forUnits((modulus, a, b, c) => {
    const { order, exponent } = characterOf(modulus, a), other = characterOf(modulus, b);
    assertEquals(exponent(mulMod(b, c, modulus)), (exponent(b) + exponent(c)) % order);
    assertEquals(exponent(b) * other.order, other.exponent(a) * order);
    assertEquals(sumOf(primeDivisors(modulus).map((q) => exponent(b, q))) % order, exponent(b));
    assertEquals(exponent(b - 3 * modulus), exponent(b));
  });
});

Deno.test("the conductor is the least modulus that the values need", () => {
  forUnits((modulus, a) => {
    const { conductor, exponent } = characterOf(modulus, a), all = coprimeTo(modulus);
    const enough = divisorsOf(modulus).filter((d) =>
      all.every((n) => (n - 1) % d !== 0 || exponent(n) === 0)
    );
    assertEquals(conductor, Math.min(...enough));
  });
});

Deno.test("a unit is the product of the generators to its logarithms", () => {
  forUnits((modulus, a) => {
    const logs = unitLogarithms(modulus, a);
    const powers = unitGenerators(modulus).map((g, i) => powMod(g, logs[i], modulus));
    assertEquals(powers.reduce((x, y) => mulMod(x, y, modulus), 1), a);
  });
});

Deno.test("the trace of a root of unity is the sum of its conjugates", () => {
  for (let order = 1; order <= 60; order++) {
    for (let e = 0; e < order; e++) {
      const parts = coprimeTo(order).map((k) => Math.cos(2 * Math.PI * k * e / order));
      assertAlmostEquals(rootTrace(order, e), sumOf(parts));
    }
  }
});
