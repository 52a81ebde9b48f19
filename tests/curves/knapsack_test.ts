import * as fc from "fast-check";
import { residue } from "../../lib/algebra/integer/bigint.ts";
import { primesUpTo } from "../../lib/algebra/primes.ts";
import { moduliOf, solveKnapsack } from "../../lib/curves/knapsack.ts";
import { assert, assertEquals } from "../assert.ts";

const runs = { seed: 1, numRuns: 100 };

Deno.test("the knapsack finds just the integers that a scan does", async () => {
  const primes = [5, 7, 11, 13];
  const lists = fc.tuple(...primes.map((ell) => fc.uniqueArray(fc.nat(ell - 1))));
  await fc.assert(
    fc.property(lists, fc.bigInt(), fc.bigInt(0n, 2502n), (residues, centre, radius) => {
      const expected: bigint[] = [];
      for (let z = centre - radius; z <= centre + radius; z++) {
        const fits = primes.every((ell, i) =>
          residues[i].includes(Number(residue(z, BigInt(ell))))
        );
        if (fits) expected.push(z);
      }
      const found = solveKnapsack(moduliOf(primes), residues, centre, radius);
      assertEquals(found.sort(), expected.sort());
    }),
    runs,
  );
});

Deno.test("rounding loses no integer at the very edge, with 64 primes", async () => {
  const primes = primesUpTo(2 ** 15).slice(-64), moduli = moduliOf(primes);
  await fc.assert(
    fc.property(fc.bigInt(-moduli.product / 2n, moduli.product / 2n), (z) => {
      const residues = primes.map((ell) => [Number(residue(z, BigInt(ell)))]);
      assert(solveKnapsack(moduli, residues, 0n, z < 0n ? -z : z).includes(z));
    }),
    runs,
  );
});
