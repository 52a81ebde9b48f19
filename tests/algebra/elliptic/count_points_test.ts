import * as fc from "fast-check";
import { tracesByBabyGiant } from "../../../lib/algebra/elliptic/baby_giant.ts";
import { curveWithin } from "../../../lib/algebra/elliptic/conductor.ts";
import { frobeniusTraces, shortTraces } from "../../../lib/algebra/elliptic/count_points.ts";
import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { UnprovedError } from "../../../lib/base/errors.ts";
import { wordAt, write } from "../../../lib/kernels/memory.ts";
import { assert, assertEquals, assertThrows } from "../../assert.ts";
import { withFault } from "../../faults.ts";
import { referenceTraces } from "./reference.ts";

type Short = readonly [ell: number, a: number, b: number];

const columns = (curves: readonly Short[]) => ({
  ells: curves.map(([ell]) => ell),
  a: curves.map(([, a]) => a),
  b: curves.map(([, , b]) => b),
});

const isSmooth = ([ell, a, b]: Short) =>
  (4n * BigInt(a) ** 3n + 27n * BigInt(b) ** 2n) % BigInt(ell) !== 0n;

function slowTrace([ell, a, b]: Short): number {
  const roots = new Uint8Array(ell);
  for (let y = 0; y < ell; y++) roots[y * y % ell]++;
  let trace = ell;
  for (let x = 0; x < ell; x++) trace -= roots[((x * x % ell + a) * x + b) % ell];
  return trace;
}

Deno.test("a_ℓ agrees with PARI at good and bad primes, up to 2²⁵", () => {
  for (const { ainvs, primes, traces } of referenceTraces()) {
    assertEquals(frobeniusTraces(curveWithin(ainvs, 500_000)!, primes), traces);
  }
});

Deno.test("any list of curves has the traces that a count of every point gives", async () => {
  const coefficient = fc.oneof(fc.constant(0), fc.nat(3000));
  const curve = fc.tuple(fc.constantFrom(...primesUpTo(3000).slice(2)), coefficient, coefficient)
    .map(([ell, a, b]): Short => [ell, a % ell, b % ell]).filter(isSmooth);
  await fc.assert(
    fc.property(fc.array(curve, { maxLength: 50, size: "max" }), (curves) => {
      assertEquals([...shortTraces(columns(curves))], curves.map(slowTrace));
    }),
    { seed: 1, numRuns: 100 },
  );
});

// As 257 = 16² + 1, some of them have the group (ℤ/16)², in which no point decides.
Deno.test("the steps alone settle the curves modulo the least prime that they take", () => {
  const curves = Array.from({ length: 257 * 40 }, (_, i): Short => [257, i % 257, i / 257 | 0])
    .filter(isSmooth);
  const traces = new Int32Array(curves.length);
  assertEquals(tracesByBabyGiant(traces, columns(curves), [...curves.keys()]), []);
  assertEquals([...traces], curves.map(slowTrace));
});

Deno.test("a wrong candidate is refused, and a curve that no point decides is counted whole", () => {
  const curve: Short = [100_003, 5, 7], count = () => [...shortTraces(columns([curve]))];
  const changed = (change: (candidates: number[]) => number[]) => (_: number, at: number) =>
    write(at + 12, change([wordAt(at + 12), wordAt(at + 16)]));
  assertThrows(
    () => withFault("traceCandidates", changed((both) => both.map((t) => t + 1)), count),
    UnprovedError,
    "failed its check",
  );
  assertEquals(withFault("traceCandidates", changed(() => [0, 0]), count), [slowTrace(curve)]);
  // A point of small order fits both candidates, and proves neither.
  let calls = 0;
  const fitsBoth = (to: number) => calls++ < 8 ? write(to, [0, 0]) : undefined;
  assertEquals(withFault("traceResidues", fitsBoth, count), [slowTrace(curve)]);
  assert(calls > 8);
});
