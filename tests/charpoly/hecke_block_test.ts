import * as fc from "fast-check";
import { invMod, mod } from "../../lib/algebra/modular.ts";
import { divRem } from "../../lib/algebra/poly/divide.ts";
import { mul } from "../../lib/algebra/poly/mul.ts";
import { firstGoodPrime, primesUpTo } from "../../lib/algebra/primes.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import { Applier } from "../../lib/charpoly/apply.ts";
import { charpolyOf, charpolysOf } from "../../lib/charpoly/charpoly_mod.ts";
import { restByTraces } from "../../lib/charpoly/completion.ts";
import { heckeBlocks } from "../../lib/charpoly/hecke_block.ts";
import { Krylov } from "../../lib/charpoly/krylov.ts";
import { cellOf } from "../../lib/charpoly/layout.ts";
import { sharePass } from "../../lib/charpoly/tuning.ts";
import { type Operator, operatorOf } from "../../lib/graph/hecke_operator.ts";
import { signPatterns } from "../../lib/graph/level.ts";
import { modulesOf } from "../../lib/graph/space.ts";
import { allocate, read, scoped, write } from "../../lib/kernels/memory.ts";
import { smallOrbits } from "../../lib/lift/small_orbits.ts";
import { assert, assertEquals, assertThrows } from "../assert.ts";
import { denseCharpoly, slowSequence, slowStep } from "./oracle.ts";

const NU = 12289;
const operatorsOf = (level: number) =>
  modulesOf(level, signPatterns(level)).map((module) => operatorOf(module, firstGoodPrime(level)));
const whole = (operator: Operator, block: number, seed = 0) => {
  const { coefficients, otherPart } = charpolyOf(operator, { seed }, block);
  return mul(coefficients, otherPart, NU);
};

/** A block on the given coordinates. */
function blockAt(operator: Operator, coordinates: number[]) {
  const random = seededRandom(1), left = [...coordinates];
  return heckeBlocks(
    [operator],
    coordinates.length,
    (bound) => left.shift() ?? random(bound),
    () => {},
  )[0];
}

Deno.test("a block gives the dense characteristic polynomial, on either graph", async () => {
  const levels = fc.constantFrom(
    ...primesUpTo(2000).slice(1),
    ...Array(60).fill([1001, 2006, 2310, 7006, 30030]).flat(),
  );
  await fc.assert(
    fc.property(levels, fc.nat(), fc.constantFrom(8, 8, 16), (level, seed, b) => {
      const all = operatorsOf(level), operator = all[seed % all.length];
      assertEquals([...whole(operator, b, seed)], denseCharpoly(operator, NU));
    }),
    { seed: 1, numRuns: 120 },
  );
});

Deno.test("a block sees the repeated factors that one sequence does not", () => {
  for (const level of [1223, 10169, 28279]) {
    let unseen = 0;
    for (const operator of operatorsOf(level)) {
      const [plain, block] = [1, 8].map((b) => charpolyOf(operator, {}, b));
      assertEquals([block.coefficients, block.completedDegree], [plain.coefficients, 0]);
      unseen += plain.completedDegree;
    }
    assert(unseen > 0);
  }
});

Deno.test("the relations of a block hold on the graph", () => {
  for (const operator of [operatorsOf(5077)[1], operatorsOf(30030)[3], operatorsOf(7006)[0]]) {
    const { coordinates, matrix } = charpolyOf(operator, {}, 8).relations!;
    for (const row of matrix) {
      const summands = row.map((poly, j) => ({
        coordinates: [coordinates[j]],
        residues: [1],
        poly,
      }));
      assert(scoped(() => new Applier(operator, NU).sum(summands)).every((x) => x === 0));
    }
  }
});

Deno.test("an eigenvector that vanishes at all the block's vertices is supplied by traces", () => {
  const [operator] = operatorsOf(5077), [[{ basis: [v] }]] = smallOrbits([operator.module], 1);
  const { divisor } = blockAt(operator, [...v.keys()].filter((a) => v[a] === 0).slice(0, 8));
  assertEquals(divisor.length, operator.module.size);
  assertEquals(mul(divisor, restByTraces(operator, divisor, NU), NU), whole(operator, 1));
});

Deno.test("a block of low rank takes more terms, until its generator is proved", () => {
  for (const coordinates of [Array(8).fill(70), [70, 70, 70, 70, 90, 90, 90, 90]]) {
    const [operator] = operatorsOf(5077), { divisor } = blockAt(operator, coordinates);
    assert(divisor.length >= operator.module.size - 2);
    assertEquals(divRem(whole(operator, 1), divisor, NU)[1].length, 0);
  }
});

Deno.test("a pass on both spaces moves each as its operator does, from the largest cells", () => {
  const others = [7 ** 3, 11 ** 3, 2 ** 11, 2 ** 12, 3 ** 8, 37 ** 2, 47 ** 2, 2006, 30030];
  for (const level of [...primesUpTo(1500).slice(11), 5077, 10169, 28279, ...others]) {
    scoped(() => {
      const operators = operatorsOf(level).slice(0, 2),
        krylov = new Krylov(operators[0], NU, operators[1]);
      const words = krylov.layouts[0].rows + 1, random = seededRandom(level);
      const cells = new Int16Array(2 * words), signs = [[1], [-1], [1, -1]][level % 7 % 3];
      for (const layout of krylov.layouts) {
        for (const row of layout.rowOf) {
          cells[cellOf(layout, row)] = 6400 * signs[random(signs.length)];
        }
      }
      write(krylov.current, new Uint32Array(cells.buffer));
      const divisorsAt = (at: number) =>
        krylov.layouts.map((layout) => {
          const cells = new Int16Array(read(at, words).buffer);
          return [...layout.rowOf].map((row, a) =>
            mod(cells[cellOf(layout, row)] * invMod(mod(layout.factors[a], NU), NU), NU)
          );
        });
      let expected = divisorsAt(krylov.current);
      for (let turn = 0; turn < 3; turn++) {
        krylov.advance();
        for (const at of [krylov.between, krylov.current].slice(-krylov.stride)) {
          expected = expected.map((v, i) => slowStep(operators[i], v, NU));
          assertEquals(divisorsAt(at), expected);
        }
      }
    });
  }
});

Deno.test("partners that are copied out by windows give the same steps", () => {
  const operators = operatorsOf(739 ** 2);
  assert(operators[0].module.size > 2 ** 16);
  for (const twin of [undefined, operators[1]]) {
    const [direct, staged] = [Infinity, 0].map((stagedFrom) =>
      scoped(() => {
        const krylov = new Krylov(operators[0], NU, twin, stagedFrom);
        krylov.addRandom(seededRandom(1));
        for (let step = 0; step < 3; step++) krylov.advance();
        return read(krylov.current - (twin ? 0 : 2), krylov.layouts[0].rows / (twin ? 1 : 2));
      })
    );
    assert(direct.some(Boolean) && staged.every((word, i) => word === direct[i]));
  }
});

Deno.test("spaces that would overrun the room for a shared pass are kept from it", () => {
  const [plus, minus] = operatorsOf(12700001);
  assert(!sharePass([plus, minus], NU));
  assertThrows(() => scoped(() => new Krylov(plus, NU, minus)), RangeError, "too large");
});

Deno.test("blocks that share a pass give the χ that Wiedemann's method gives", () => {
  for (const level of [1223, 10169, 28279]) {
    const operators = operatorsOf(level);
    assertEquals(
      heckeBlocks(operators, 8, seededRandom(1), () => {}).map(({ divisor }) => divisor),
      operators.map((operator) => whole(operator, 1)),
    );
  }
  const operators = operatorsOf(150001);
  assert(sharePass(operators, NU) && !sharePass(operators, 101));
  assertEquals(
    [...charpolysOf(operators.map(({ module }) => module), {})].map((chi) => chi.coefficients),
    operators.map((operator) => charpolyOf(operator, {}, 1).coefficients),
  );
});

Deno.test("at a square, each size of block gives in a shared pass what it gives alone", () => {
  for (const [n, b] of [[101, 8], [103, 16], [107, 32]]) {
    const operators = operatorsOf(n * n);
    assertEquals(
      heckeBlocks(operators, b, seededRandom(1), () => {}).map(({ divisor }) => divisor),
      operators.map((operator) => whole(operator, 1)),
    );
  }
  assert(sharePass(operatorsOf(409 ** 2), NU) && !sharePass(operatorsOf(101 ** 2), NU));
});

Deno.test("on Birch's graph too, a shared pass gives the χ that Wiedemann's method gives", () => {
  for (const [level, sign] of [[150001, 1], [53 ** 3, 1], [53 ** 3, -1]] as const) {
    const modules = modulesOf(level, [[sign], [sign > 0 ? -1 : 1]], {}, true);
    const operators = modules.map((module) => operatorOf(module));
    assert(sharePass(operators, NU));
    const shared = [...charpolysOf(modules, {})];
    operators.forEach((operator, i) => {
      assertEquals(shared[i].coefficients, charpolyOf(operator, {}, 1).coefficients);
      // Completion would make up for a pass that saw nothing.
      assert(shared[i].relations && shared[i].completedDegree < 20);
    });
  }
});

Deno.test("the spaces of a composite level share their passes two by two", () => {
  // ℓ₀ is 2, 2, 3 and 5. The second level has a square factor.
  for (const level of [499047, 499025, 499036, 1000002]) {
    const modules = modulesOf(level, signPatterns(level), {});
    const operators = modules.map((module) => operatorOf(module));
    assert(sharePass(operators.slice(0, 2), NU) && sharePass(operators.slice(2, 4), NU));
    // A space that is not wanted leaves its partner a pass of its own.
    const found = [...charpolysOf(modules, {}, (module) => module !== modules[2])];
    assertEquals(found.map(({ operator }) => operator.module), modules.toSpliced(2, 1));
    for (const { operator, coefficients, completedDegree } of found) {
      assertEquals(coefficients, charpolyOf(operator, {}, 1).coefficients);
      assert(completedDegree < operator.module.dimension / 2);
    }
  }
});

Deno.test("the narrow steps are exact on cells at the largest reduced size", () => {
  // A constant function is the Eisenstein vector, on which nothing cancels.
  for (const operator of [...operatorsOf(5077), ...operatorsOf(7006), operatorsOf(9699690)[254]]) {
    for (const value of [6400, -6400]) {
      scoped(() => {
        const krylov = new Krylov(operator, NU), { size } = operator.module;
        const cells = new Int16Array(2 * Math.ceil((size + 1) / 2)).fill(value, 1, size + 1);
        write(krylov.current + 2, new Uint32Array(cells.buffer));
        let expected = [...krylov.divisor()];
        const count = 2 * krylov.stride, terms = allocate(4 * count);
        const pairings = slowSequence(operator, Uint32Array.from(expected), count, NU);
        for (let k = 0; k < krylov.stride; k++) expected = slowStep(operator, expected, NU);
        krylov.advance(terms);
        assertEquals([...read(terms, count)], pairings);
        assertEquals([...krylov.divisor()], expected);
      });
    }
  }
});
