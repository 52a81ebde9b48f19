import { primeFactors } from "../../lib/algebra/primes.ts";
import { signPatterns } from "../../lib/graph/level.ts";
import {
  CUSP_FORMS,
  newDimension,
  spaceDimensions,
  spaceTraces,
} from "../../lib/graph/trace_formula.ts";
import { atkinLehnerSpace, ternaryGraph } from "../../mod.ts";
import { assert, assertEquals } from "../assert.ts";
import {
  referenceDecompositions,
  referenceDimensions,
  referenceSignedDimensions,
  referenceSquareFactor,
  referenceSquarefree,
} from "../reference.ts";

const signedDimensions = (level: number) => (
  { dims: spaceDimensions(level), cuspDims: spaceTraces(level, 1, CUSP_FORMS) }
);

Deno.test("the trace formula gives the dimensions of the reference spaces", () => {
  for (const { level, spaces } of referenceDecompositions()) {
    const dims = [0, 0];
    for (const { fricke_eigenval, orbit_dims } of spaces) {
      for (const dim of orbit_dims) dims[fricke_eigenval === 1 ? 0 : 1] += dim;
    }
    assertEquals(spaceDimensions(level), dims, `level ${level}`);
  }
  assertEquals([2, 3].map(spaceDimensions), [[0, 0], [0, 0]]);
});

Deno.test("it gives PARI's dimension for each pattern of signs at the composite levels", () => {
  for (const { level, newforms } of referenceSquarefree()) {
    const patterns = signPatterns(level).map(String), dims = patterns.map(() => 0);
    for (const { dim, atkin_lehner_eigenvals: signs } of newforms) {
      dims[patterns.indexOf(String(signs.map(([, sign]: number[]) => sign)))] += dim;
    }
    assertEquals(spaceDimensions(level), dims, `level ${level}`);
  }
});

Deno.test("it agrees with Birch's graph at larger levels", () => {
  for (const level of [2310, 10154, 15015, 30030, 50001, 51870, 100003 * 3, 510510]) {
    const graph = ternaryGraph(level);
    const dims = signPatterns(level).map((signs) => atkinLehnerSpace(graph, signs).dim);
    assertEquals(spaceDimensions(level), dims, `level ${level}`);
  }
});

Deno.test("the totals are PARI's at every level below 10,000", () => {
  const sum = (dims: number[]): number => dims.reduce((a, b) => a + b);
  let level = 2;
  for (const reference of referenceDimensions()) {
    reference.dims.forEach((dim: number, i: number) => {
      const { dims, cuspDims } = signedDimensions(level);
      assertEquals(newDimension(level), dim);
      assertEquals([sum(dims), sum(cuspDims)], [dim, reference.cusp_dims[i]], `level ${level++}`);
    });
  }
  assertEquals(level, 10_000);
});

Deno.test("with a square factor, the new and the cusp forms have PARI's signs", () => {
  for (const { level, dims, cusp_dims } of referenceSignedDimensions()) {
    if (dims) assertEquals(signedDimensions(level).dims, dims, `level ${level}`);
    if (cusp_dims) assertEquals(signedDimensions(level).cuspDims, cusp_dims, `level ${level}`);
  }
});

Deno.test("up to the limit, a wrong trace would show as a fraction or as too many newforms", () => {
  const levels = [2 ** 24, 3 ** 15, 27 * 1087 ** 2, 5653 ** 2, 705600, 29099070, 31999939, 32e6];
  for (const level of levels) {
    const { dims, cuspDims } = signedDimensions(level);
    assert([...dims, ...cuspDims].every(Number.isInteger), `level ${level}`);
    assert(dims.every((dim, i) => dim > 0 && dim <= cuspDims[i]), `level ${level}`);
  }
});

Deno.test("the trace of Tₙ on a space is the sum of PARI's traces of its orbits", () => {
  let spaces = 0;
  for (const { level, newforms } of [...referenceSquarefree(), ...referenceSquareFactor()]) {
    if (level > 400 || newforms.some((f: { traces?: number[] }) => !f.traces)) continue;
    const patterns = signPatterns(level).map(String);
    for (let n = 1 + level % 3; n <= 100; n += n < 12 ? 1 : 13) {
      if (primeFactors(n).some((q) => level % q === 0)) continue;
      const sums = patterns.map(() => 0);
      for (const { traces, atkin_lehner_eigenvals: signs } of newforms) {
        sums[patterns.indexOf(String(signs.map(([, sign]: number[]) => sign)))] += traces[n - 1];
      }
      assertEquals(spaceTraces(level, n), sums, `T_${n} at level ${level}`);
    }
    spaces += patterns.length;
  }
  assert(spaces > 1000);
});
