import * as fc from "fast-check";
import { mod, mulMod } from "../../lib/algebra/modular.ts";
import { mul } from "../../lib/algebra/poly/mul.ts";
import { firstGoodPrime, primesUpTo } from "../../lib/algebra/primes.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import { InputError, UnprovedError } from "../../lib/base/errors.ts";
import { Applier } from "../../lib/charpoly/apply.ts";
import { scoped } from "../../lib/kernels/memory.ts";
import { layOut } from "../../lib/charpoly/layout.ts";
import { krylovSequence } from "../../lib/charpoly/wiedemann.ts";
import { signPatterns } from "../../lib/graph/level.ts";
import { charpolyMod } from "../../lib/steps/stages/charpoly.ts";
import { supersingularGraph, ternaryGraph } from "../../lib/steps/stages/graphs.ts";
import { heckeOperator, innerOperator } from "../../lib/steps/stages/operators.ts";
import { atkinLehnerSpace } from "../../lib/steps/stages/spaces.ts";
import { randomPoly, slowMul } from "../algebra/poly/oracle.ts";
import { assert, assertEquals, assertThrows } from "../assert.ts";
import { denseCharpoly, slowSequence, slowStep } from "./oracle.ts";

const operatorOf = (p: number, fricke: 1 | -1, n = 2) =>
  heckeOperator(atkinLehnerSpace(supersingularGraph(p), fricke), n);

// The last is the largest prime allowed.
const moduli = fc.constantFrom(37, 4099, 12289, 12289, 7340033, 1073741789);
const levels = fc.constantFrom(...primesUpTo(1500), 1223, 1223);
const signs = fc.constantFrom<1 | -1>(1, -1);
const indices = fc.constantFrom(2, 2, 2, 2, 3, 4, 6);

Deno.test("χ agrees with the dense characteristic polynomial, whatever the seed", async () => {
  await fc.assert(
    fc.property(levels, signs, indices, moduli, fc.nat(), (p, fricke, n, nu, seed) => {
      const operator = operatorOf(p, fricke, n), chi = charpolyMod(operator, { nu, seed });
      const divisors = [1, 2, 3, 4, 6].filter((d) => n % d === 0 && d % p !== 0);
      const eisenstein = fricke === 1 ? [1] : [nu - divisors.reduce((a, b) => a + b), 1];
      assertEquals(slowMul(chi.coefficients, eisenstein, nu), denseCharpoly(operator, nu));
    }),
    { seed: 3, numRuns: 400 },
  );
});

Deno.test("T₁ and T_p give powers of a linear factor", () => {
  assertEquals([...charpolyMod(operatorOf(97, 1, 1), { nu: 101 }).coefficients], [100, 3, 98, 1]);
  assertEquals([...charpolyMod(operatorOf(97, 1, 97), { nu: 101 }).coefficients], [1, 3, 3, 1]);
  assertEquals([...charpolyMod(operatorOf(23, -1, 23), { nu: 101 }).coefficients], [1, 99, 1]);
});

Deno.test("a real repetition is completed by traces, or by further vectors if ν is too small for them", () => {
  const operator = operatorOf(1223, 1), chi = charpolyMod(operator);
  const other = operatorOf(1223, -1);
  const repeated = chi.completedDegree >= 6 ? operator : other;
  assert(charpolyMod(repeated).completedDegree >= 6);
  const { coefficients, otherPart } = charpolyMod(repeated, { nu: 5 });
  assertEquals([...mul(coefficients, otherPart!, 5)], denseCharpoly(repeated, 5));
  assertThrows(() => charpolyMod(repeated, { nu: 3 }), UnprovedError, "5 or more");
});

Deno.test("bad arguments are refused", () => {
  for (const nu of [1, 4100, 2.5, 2 ** 31 - 1, NaN]) {
    assertThrows(() => charpolyMod(operatorOf(11, -1), { nu }), InputError, "prime below");
  }
  assertThrows(() => charpolyMod(supersingularGraph(11) as never), InputError, "heckeOperator");
});

Deno.test("the kernels are exact on vectors at their overflow bounds", () => {
  // One level in each class modulo 8, as the vertices in F_p lie differently in each.
  for (const p of [50_033, 50_051, 50_021, 50_023]) {
    for (const fricke of [1, -1] as const) {
      const operator = innerOperator(operatorOf(p, fricke));
      for (const nu of [12289, 1073741789]) {
        // In the w = −1 space a constant is the Eisenstein vector, which each step triples.
        for (const value of [(nu - 1) / 2, (nu + 1) / 2, nu - 1]) {
          const u = new Uint32Array(operator.module.size).fill(value);
          assertEquals([
            ...krylovSequence(operator, { coordinates: [...u.keys()], residues: u }, 41, nu),
          ], slowSequence(operator, u, 41, nu));
        }
      }
    }
  }
});

Deno.test("few rows beyond the vertices in F_p are exceptions to the layout", () => {
  for (const p of [200_009, 200_003, 200_029, 200_023]) {
    const outer = operatorOf(p, -1), [plus, minus] = [operatorOf(p, 1), outer].map(innerOperator);
    const [{ exceptions }] = layOut([minus]);
    const rational = outer.space.graph.im.filter((y) => y === 0).length;
    assert(exceptions.length < 60 + 2 * rational, `${p}: ${exceptions.length}`);
    assert(layOut([plus, minus])[0].exceptions.length < 60 + rational);
    assert(layOut([plus])[0].exceptions.length < 60);
  }
});

Deno.test("polynomials in an operator agree with plain steps, one after another and on either graph", async () => {
  const composite = fc.constantFrom(1001, 1002, 1155, 2310, 4002, 30030, 510510, 9699690);
  const onTernary = fc.tuple(composite, fc.nat()).map(([level, k]) => {
    const patterns = signPatterns(level);
    return heckeOperator(
      atkinLehnerSpace(ternaryGraph(level), patterns[k % patterns.length]),
      firstGoodPrime(level),
    );
  });
  const operators = fc.oneof(
    fc.tuple(levels, signs, indices).map((a) => operatorOf(...a)),
    onTernary,
  );
  await fc.assert(
    fc.property(operators, moduli, fc.nat(30), fc.nat(), (operator, nu, length, seed) => {
      const { size } = operator.space, random = seededRandom(seed);
      fc.pre(size > 0);
      const entries = { length: seed % 2 ? 2 : size };
      const summands = [length, 7].map((terms) => ({
        coordinates: Array.from(entries, () => random(size)),
        residues: Array.from(entries, () => random(nu)),
        poly: randomPoly(terms, nu, seed),
      }));
      let expected = new Array(size).fill(0);
      for (let k = 30; k >= 0; k--) {
        expected = slowStep(operator, expected, nu);
        for (const { coordinates, residues, poly } of summands) {
          coordinates.forEach((a, i) =>
            expected[a] = mod(expected[a] + mulMod(poly[k] ?? 0, residues[i], nu), nu)
          );
        }
      }
      scoped(() => {
        const applier = new Applier(innerOperator(operator), nu);
        assertEquals([...applier.sum(summands)], expected);
        assertEquals([...applier.step(expected)], slowStep(operator, expected, nu));
        assertEquals([...applier.sum(summands)], expected);
      });
    }),
    { seed: 4, numRuns: 200 },
  );
});
