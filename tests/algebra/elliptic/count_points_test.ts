import * as fc from "fast-check";
import { traceByBabyGiant } from "../../../lib/algebra/elliptic/baby_giant.ts";
import { curveWithin } from "../../../lib/algebra/elliptic/conductor.ts";
import { frobeniusTrace, shortTrace } from "../../../lib/algebra/elliptic/count_points.ts";
import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { assertEquals } from "../../assert.ts";
import { referenceTraces } from "./reference.ts";

Deno.test("a_ℓ agrees with PARI at good and bad primes, up to 2³⁰", () => {
  for (const { ainvs, primes, traces } of referenceTraces()) {
    const curve = curveWithin(ainvs, 500_000)!;
    assertEquals(primes.map((ell) => frobeniusTrace(curve, ell)), traces);
  }
});

Deno.test("both methods agree with a count of every point, at small primes", async () => {
  const primes = primesUpTo(600).filter((ell) => ell > 457);
  const coefficient = fc.oneof(fc.constant(0), fc.nat(457));
  await fc.assert(
    fc.property(fc.constantFrom(...primes), coefficient, coefficient, (ell, a, b) => {
      fc.pre((4 * a ** 3 + 27 * b ** 2) % ell !== 0);
      const roots = new Array<number>(ell).fill(0);
      for (let y = 0; y < ell; y++) roots[y * y % ell]++;
      const trace = roots.reduce((sum, _, x) => sum - roots[(x ** 3 + a * x + b) % ell], ell);
      assertEquals([traceByBabyGiant(a, b, ell), shortTrace(a, b, ell)], [trace, trace]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
