import * as fc from "fast-check";
import { primeFactors, primesUpTo } from "../../../lib/algebra/primes.ts";
import { signPatterns } from "../../../lib/graph/level.ts";
import { forEachRow } from "../../../lib/graph/ternary/genus.ts";
import { checkMass } from "../../../lib/graph/ternary/ternary_graph.ts";
import {
  applyHecke,
  atkinLehnerSpace,
  charpolyMod,
  heckeOperator,
  InputError,
  ternaryGraph,
  UnprovedError,
} from "../../../mod.ts";
import { assert, assertEquals, assertThrows } from "../../assert.ts";
import { referenceSquarefree } from "../../reference.ts";
import { assertRowsAgree } from "./rows.ts";
import * as mestre from "../../../mod.ts";

const NU = 7340033;
const spacesOf = (level: number, ell?: number) => {
  const graph = ternaryGraph(level, { ell });
  return signPatterns(level).map((signs) => atkinLehnerSpace(graph, signs));
};
const isSquarefree = (n: number) => new Set(primeFactors(n)).size === primeFactors(n).length;

Deno.test("at a prime, the two graphs give the same polynomials", () => {
  for (const p of [...primesUpTo(400), 5077]) {
    const graph = mestre.supersingularGraph(p);
    for (const space of spacesOf(p)) {
      const other = atkinLehnerSpace(graph, space.fricke);
      for (const n of [2, 3, 19, 2 * p]) {
        assertEquals(
          charpolyMod(heckeOperator(space, n), { nu: NU }).coefficients,
          charpolyMod(heckeOperator(other, n), { nu: NU }).coefficients,
          `T_${n} at level ${p}`,
        );
      }
    }
  }
});

Deno.test("each space has PARI's dimension, and Tₙ has PARI's trace on its newforms", () => {
  for (const { level, newforms } of referenceSquarefree()) {
    for (const space of spacesOf(level)) {
      const signs = String(space.graph.primes.map((q, i) => [q, space.signs[i]]));
      const own = (newforms as mestre.NewformRecord[]).filter((f) =>
        String(f.atkin_lehner_eigenvals) === signs
      );
      assertEquals(space.dim, own.reduce((sum, f) => sum + f.dim, 0), `level ${level}`);
      if (level > 220 || space.dim === 0) continue;
      for (
        const n of [1, 2, 3, 4, 5, 7, 12, 13, 30, 97].concat(
          space.graph.primes.filter((q) => q < 50).map((q) => 2 * q),
        )
      ) {
        const trace = own.reduce((sum, f) => sum + f.traces[n - 1], 0);
        const { coefficients } = charpolyMod(heckeOperator(space, n), { nu: NU });
        assertEquals((coefficients.at(-2)! + trace + NU) % NU, 0, `T_${n} at level ${level}`);
      }
    }
  }
});

Deno.test("the operators commute and are self-adjoint, at any level", async () => {
  const levels = fc.integer({ min: 2, max: 30_000 }).filter(isSquarefree);
  const primes = fc.constantFrom(...primesUpTo(199));
  await fc.assert(
    fc.property(levels, primes, fc.nat(), (level, ell, k) => {
      const patterns = signPatterns(level), graph = ternaryGraph(level);
      const space = atkinLehnerSpace(graph, patterns[k % patterns.length]), w = space.weights;
      const [s, t] = [graph.ell, ell].map((n) => heckeOperator(space, n));
      const u = Array.from(w, (_, a) => (a * a + k) % 101 - 50), v = u.toReversed();
      const pairing = (x: ArrayLike<number>, y: ArrayLike<number>) =>
        w.reduce((sum, c, a) => sum + c * x[a] * y[a], 0);
      assertEquals(pairing(applyHecke(t, u), v), pairing(u, applyHecke(t, v)));
      assertEquals(applyHecke(s, applyHecke(t, v)), applyHecke(t, applyHecke(s, v)));
    }),
    { seed: 1, numRuns: 80 },
  );
});

Deno.test("the classes are distinct reduced forms of determinant 2N, whichever ℓ the graph has", () => {
  for (const level of [2, 3, 6, 30, 210, 1001, 30030, 100003, 9699690]) {
    const { size, gram, neighbours, ell } = ternaryGraph(level);
    const forms = Array.from({ length: size }, (_, i) => [...gram.subarray(6 * i, 6 * i + 6)]);
    for (const [a, b, c, t, s, r] of forms) {
      assertEquals(a * b * c + 2 * r * s * t - a * r * r - b * s * s - c * t * t, 2 * level);
      assert(a <= b && b <= c && 2 * Math.max(s, t) <= a && 2 * Math.abs(r) <= b);
    }
    assertEquals([new Set(forms.map(String)).size, neighbours.length], [size, size * (ell + 1)]);
    const other = ternaryGraph(level, { ell: 29 });
    assertEquals(other.gram, gram);
    const signs = signPatterns(level).at(-1)!;
    assertEquals(
      heckeOperator(atkinLehnerSpace(structuredClone(other), signs), ell).entries,
      heckeOperator(atkinLehnerSpace(ternaryGraph(level), signs), ell).entries,
    );
  }
});

Deno.test("rows are exact from the most lopsided class of a level at the limit", () => {
  assertRowsAgree(31999978, 100003);
});

Deno.test("a class that is lost is noticed, by the mass and by the edges to it", () => {
  const graph = ternaryGraph(1001), size = graph.size - 1;
  const short = {
    ...graph,
    size,
    gram: graph.gram.slice(0, 6 * size),
    automorphisms: graph.automorphisms.slice(0, size),
  };
  checkMass(graph);
  assertThrows(() => checkMass(short), UnprovedError, "mass");
  assertThrows(() => forEachRow(short, [997], [0], () => {}), UnprovedError, "in no class");
});

Deno.test("a report of progress may use the kernel on another level", () => {
  const onProgress = () => void ternaryGraph(30);
  assertEquals(
    ternaryGraph(1001, { ell: 17, onProgress }).neighbours,
    ternaryGraph(1001, { ell: 17 }).neighbours,
  );
});

Deno.test("graphs and spaces print as one line, and bad arguments are refused", () => {
  const graph = ternaryGraph(14);
  assertEquals(Deno.inspect(graph), "Ternary 3-neighbour graph of level 14: 1 class");
  assertEquals(
    Deno.inspect(atkinLehnerSpace(graph, [1, -1])),
    "Atkin–Lehner space of level 14 with w_2 = +1, w_7 = −1: dimension 1",
  );
  const refused = (run: () => unknown, text: string) => assertThrows(run, InputError, text);
  refused(() => ternaryGraph(49), "square");
  refused(() => ternaryGraph(32000001), "past the limit");
  refused(() => ternaryGraph(14, { ell: 7 }), "does not divide the level");
  refused(() => ternaryGraph(11999989, { ell: 199 }), "past the limit of 33554432");
  for (const signs of [1, [1], [1, 0], [1, -1, 1], [[2, 1], [7, -1]], "+-", undefined]) {
    refused(() => atkinLehnerSpace(graph, signs as never), "each of its primes 2, 7");
  }
  refused(() => mestre.smallFactors(charpolyMod(heckeOperator(spacesOf(14)[1], 2))), "χ for T_3");
});
