import * as fc from "fast-check";
import { mod } from "../../lib/algebra/modular.ts";
import { echelonMod } from "../../lib/algebra/modular_matrix.ts";
import { divRem } from "../../lib/algebra/poly/divide.ts";
import { multiplicityIn } from "../../lib/algebra/poly/factor.ts";
import { lcm } from "../../lib/algebra/poly/gcd.ts";
import { ModuleEchelon } from "../../lib/algebra/poly/module_echelon.ts";
import { mul, product } from "../../lib/algebra/poly/mul.ts";
import { polyFrom, shift } from "../../lib/algebra/poly/poly.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import { charpolyOf } from "../../lib/charpoly/charpoly_mod.ts";
import { furtherVectors } from "../../lib/charpoly/further_vectors.ts";
import { primaryParts } from "../../lib/charpoly/primary.ts";
import { operatorOf } from "../../lib/graph/hecke_operator.ts";
import { signPatterns } from "../../lib/graph/level.ts";
import { modulesOf } from "../../lib/graph/space.ts";
import { assert, assertEquals } from "../assert.ts";
import { referenceSquareFactorCharpolys } from "../reference.ts";
import { denseCharpoly, slowStep } from "./oracle.ts";

const modulesAt = (level: number) => modulesOf(level, signPatterns(level));

Deno.test("χ has PARI's multiplicities at levels with a square factor, by every route", () => {
  for (const { level, charpolys } of referenceSquareFactorCharpolys()) {
    const modules = modulesAt(level);
    charpolys.forEach(([n, expected]: [number, number[]], i: number) => {
      const routes = i === 0
        ? [[12289, 1], [12289, 8], [12289, 16], [5, 1], [1073741789, 1]]
        : [[[7, 7340033][i % 2], 1]];
      for (const [nu, block] of routes) {
        const parts = modules.map((module) =>
          charpolyOf(operatorOf(module, n), { nu, seed: n }, block).coefficients
        );
        assertEquals(
          product(parts, nu),
          polyFrom(expected, nu),
          `T_${n} at ${level}, ν = ${nu}, b = ${block}`,
        );
      }
    });
  }
});

Deno.test("a factor that is repeated 19 times keeps its multiplicity", () => {
  const operator = operatorOf(modulesAt(43200)[0]);
  for (const nu of [7, 12289]) {
    const { coefficients, otherPart } = charpolyOf(operator, { nu });
    assertEquals([...mul(coefficients, otherPart, nu)], denseCharpoly(operator, nu));
  }
});

Deno.test("further vectors give a divisor of χ, and nothing from a polynomial that does not kill them", () => {
  for (const level of [1125, 1728, 3087]) {
    for (const nu of [5, 12289]) {
      const operator = operatorOf(modulesAt(level)[0]), random = seededRandom(level);
      const whole = Uint32Array.from(denseCharpoly(operator, nu));
      const found = (mu: Uint32Array, count: number) =>
        furtherVectors(operator, mu, count, nu, random, () => false);
      assertEquals(divRem(whole, found(whole, 2)!, nu)[1].length, 0);
      assertEquals(
        Array.from({ length: 12 }, () => found(whole, 40)!).reduce((f, g) => lcm(f, g, nu)),
        whole,
      );
      assertEquals(found(whole.with(0, (whole[0] + 1) % nu), 2), undefined);
    }
  }
});

Deno.test("a primary part has only vectors that its factor kills, whatever the pass was given", () => {
  const nu = 12289,
    operator = operatorOf(modulesAt(1728)[0]),
    whole = Uint32Array.from(denseCharpoly(operator, nu));
  const a = [-4, -3, -2, -1, 1, 2, 3, 4].find((a) =>
    multiplicityIn(whole, polyFrom([-a, 1], nu), nu) > 1
  )!;
  const f = polyFrom([-a, 1], nu),
    partWith = (killer: Uint32Array) =>
      primaryParts(
        { operator: { ...operator }, nu, killer, random: seededRandom(1) },
        [f],
        () => false,
        3,
      )[0]
        .vectors;
  const vectors = partWith(whole);
  assert(vectors.length > 1 && vectors.length === multiplicityIn(whole, f, nu));
  for (const v of vectors) {
    assertEquals(
      slowStep(operator, v, nu),
      Array.from(v, (x) => mod(a * x, nu)),
    );
  }
  assertEquals(partWith(f), []);
});

Deno.test("the order of a module is the size of its span, counted one shift at a time", () => {
  const q = 3, poly = fc.array(fc.nat(q - 1), { maxLength: 5 }).map((f) => polyFrom(f, q));
  const modulus = polyFrom([0, 0, 1, 2, 1], q),
    rows = fc.array(fc.tuple(poly, poly, poly), { maxLength: 4 });
  fc.assert(
    fc.property(rows, (list) => {
      const module = new ModuleEchelon(modulus, 3, q), gains = list.map((row) => module.add(row));
      const flat = list.flatMap((row) =>
        [0, 1, 2, 3].map((k) =>
          row.flatMap((f) => [0, 1, 2, 3].map((i) => divRem(shift(f, k), modulus, q)[1][i] ?? 0))
        )
      );
      assertEquals(product(gains, q).length - 1, echelonMod(flat, q).rows.length);
    }),
    { seed: 1, numRuns: 300 },
  );
});
