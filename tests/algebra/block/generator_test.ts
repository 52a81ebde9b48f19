import * as fc from "fast-check";
import { determinantOf } from "../../../lib/algebra/block/determinant.ts";
import { generatorOf } from "../../../lib/algebra/block/generator.ts";
import { determinant } from "../../../lib/algebra/integer/matrix.ts";
import { evaluate, monic, polyFrom, reverse } from "../../../lib/algebra/poly/poly.ts";
import { seededRandom } from "../../../lib/algebra/random.ts";
import { scoped } from "../../../lib/kernels/memory.ts";
import { assert, assertEquals } from "../../assert.ts";
import { slowMul } from "../poly/oracle.ts";
import { lanesOf, NU, residue, seriesOf } from "./lanes.ts";

const sizes = fc.constantFrom(8, 8, 8, 16, 16, 16, 32);

Deno.test("the determinant agrees with exact elimination at random points", async () => {
  await fc.assert(
    fc.property(
      sizes,
      fc.constantFrom(1, 2, 7, 40, 300),
      fc.nat(3),
      fc.nat(),
      (b, length, shape, seed) => {
        const random = seededRandom(seed);
        // Dense, at the limit of the lanes, with zeros where the pivots would be, and singular.
        const entry = (_: number, i: number, j: number) =>
          [
            random(NU),
            [-32768, 32767][random(2)],
            i + j >= b - 1 ? random(NU) : 0,
            j === 3 ? 0 : random(NU),
          ][shape];
        scoped(() => {
          const matrix = seriesOf(length, b, b, entry), lanes = lanesOf(matrix);
          const found = determinantOf(matrix, b * (length - 1));
          for (const x of [0, random(NU), random(NU)]) {
            const values = Array.from({ length: b }, (_, i) =>
              Array.from({ length: b }, (_, j) => {
                let value = 0;
                for (let k = length - 1; k >= 0; k--) {
                  value = residue(value * x + lanes[(k * b + i) * b + j]);
                }
                return BigInt(value);
              }));
            assertEquals(evaluate(found, x, NU), residue(Number(determinant(values) % BigInt(NU))));
          }
        });
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

Deno.test("the generator of Σ uₐ·λₐᵏ·vₐ has the determinant ∏ (x − λₐ), at any rank of the block", async () => {
  await fc.assert(
    fc.property(sizes, fc.nat(150), fc.constantFrom(1, 3, 16, 16), fc.nat(), (b, m, rank, seed) => {
      const random = seededRandom(seed), rows = Math.min(b, rank);
      // At full rank, roots may be repeated. Zero is among them.
      const roots = Array.from({ length: m }, (_, a) => rank === 16 ? a >> 1 : a * 17);
      const [u, v] = [rows, b].map((used) =>
        roots.map(() => Array.from({ length: b }, (_, i) => i < used ? 1 + random(NU - 1) : 0))
      );
      const terms = Math.ceil(m / rows) + Math.ceil(m / b) + 4, powers = [roots.map(() => 1)];
      while (powers.length < terms) powers.push(powers.at(-1)!.map((x, a) => x * roots[a] % NU));
      scoped(() => {
        const sequence = seriesOf(
          terms,
          2 * b,
          b,
          (k, i, j) =>
            i >= b
              ? +(k === 0 && i - b === j)
              : powers[k].reduce((sum, x, a) => (sum + x * u[a][i] * v[a][j]) % NU, 0),
        );
        const { rows: matrix, degrees, nextDegree } = generatorOf(sequence);
        assertEquals(degrees.reduce((sum, d) => sum + d), m);
        assert(nextDegree > degrees[b - 1]);
        const expected = roots.reduce((f, root) => slowMul(f, polyFrom([-root, 1], NU), NU), [1]);
        assertEquals([...monic(reverse(determinantOf(matrix, m), m + 1), NU)], [...expected]);
      });
    }),
    { seed: 2, numRuns: 60 },
  );
});
