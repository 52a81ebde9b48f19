import { powMod } from "../../lib/algebra/modular.ts";
import { primesUpTo } from "../../lib/algebra/primes.ts";
import { moduleOf } from "../../lib/graph/space.ts";
import { supersingularGraph } from "../../lib/steps/stages/graphs.ts";
import { applyHecke } from "../../lib/steps/stages/apply_hecke.ts";
import { heckeOperator } from "../../lib/steps/stages/operators.ts";
import { atkinLehnerSpace } from "../../lib/steps/stages/spaces.ts";
import { assert, assertEquals } from "../assert.ts";
import { isSupersingular } from "../graph/supersingular/plain_graph.ts";

Deno.test("each prime below 2·10⁶ with no rational CM point has a supersingular start", () => {
  const split = (p: number) => (d: number) => powMod(p - d, (p - 1) / 2, p) === 1;
  const levels = primesUpTo(2e6).filter((p) =>
    p > 163 && [3, 4, 7, 8, 11, 19, 43, 67, 163].every(split(p))
  );
  assertEquals(levels.length, 208);
  for (const p of levels) assert(isSupersingular(supersingularGraph(p).re[0], p), `level ${p}`);
});

Deno.test("T₂ and T₃ commute at the largest level", () => {
  const graph = supersingularGraph(31999939), space = atkinLehnerSpace(graph, -1);
  assert(isSupersingular(graph.re[0], graph.level));
  const [s, t] = [2, 3].map((n) => heckeOperator(space, n)),
    v = space.vertices.map((j) => j % 1009);
  assertEquals(applyHecke(s, applyHecke(t, v)), applyHecke(t, applyHecke(s, v)));
});

Deno.test("the largest degree works at a small level and at the largest", () => {
  // The curve y² + y = x³ − x of conductor 37 has w = +1.
  let trace = 199;
  for (let x = 0; x < 199; x++) {
    for (let y = 0; y < 199; y++) if ((y * y + y - x ** 3 + x) % 199 === 0) trace--;
  }
  assertEquals([...heckeOperator(atkinLehnerSpace(supersingularGraph(37), 1), 199).entries], [
    trace,
  ]);

  // The Eisenstein series is 1/wᵢ at vertex i, with the eigenvalue ℓ + 1.
  const space = atkinLehnerSpace(supersingularGraph(31999939), -1), a = space.size - 1;
  const eisenstein = (b: number) => {
    const j = space.vertices[b];
    return space.graph.conjugate[j] === j ? 6 / space.weights[b] : 6;
  };
  const { columns, entries } = moduleOf(space).edges!.readings(199, [a]);
  assertEquals(
    columns.reduce((sum, b, k) => sum + entries[k] * eisenstein(b), 0),
    200 * eisenstein(a),
  );
});
