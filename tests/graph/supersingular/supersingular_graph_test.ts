import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { InputError } from "../../../lib/base/errors.ts";
import type { SupersingularGraph } from "../../../lib/graph/types.ts";
import { supersingularGraph } from "../../../lib/steps/stages/graphs.ts";
import { assert, assertEquals, assertThrows } from "../../assert.ts";
import { isSupersingular, plainGraph } from "./plain_graph.ts";

const row = ({ ell, neighbours }: SupersingularGraph, i: number) =>
  [...neighbours.subarray((ell + 1) * i, (ell + 1) * (i + 1))].sort();

Deno.test("the 2-isogeny graph is the plain one, with or without a rational CM point", () => {
  for (const p of [...primesUpTo(1300).slice(2), 15073, 18313, 38833]) {
    const graph = supersingularGraph(p), name = (i: number) => `${graph.re[i]},${graph.im[i]}`;
    const plain = plainGraph(p, p < 1300 ? undefined : graph.re[0]);
    assert(isSupersingular(graph.re[0], p));
    assertEquals([graph.size, graph.nonResidue], [plain.neighbours.size, plain.nonResidue]);
    assertEquals(new Set([...graph.re.keys()].map(name)).size, graph.size);
    for (let i = 0; i < graph.size; i++) {
      assertEquals(row(graph, i).map(name).sort(), plain.neighbours.get(name(i))!.sort());
      assertEquals(name(graph.conjugate[i]), `${graph.re[i]},${(p - graph.im[i]) % p}`);
    }
  }
});

Deno.test("the vertices in F_p are the curves with p + 1 points", () => {
  for (const p of [...primesUpTo(200).slice(2), 691, 1009]) {
    const { re, im } = supersingularGraph(p);
    const expected = [...Array(p).keys()].filter((j) => isSupersingular(j, p));
    assertEquals([...re.filter((_, i) => im[i] === 0).sort()], expected);
  }
});

Deno.test("levels with one vertex have ℓ + 1 loops", () => {
  for (const [p, j] of [[2, 0], [3, 0], [5, 0], [7, 6], [13, 5]]) {
    for (const ell of [undefined, 2, 3, 11].filter((ell) => ell !== p)) {
      const graph = supersingularGraph(p, { ell });
      assertEquals([[...graph.re], [...graph.im]], [[j], [0]]);
      assertEquals(graph.neighbours, new Int32Array(graph.ell + 1));
    }
  }
});

Deno.test("the numbering depends on neither ℓ nor the seed, and conjugation keeps the edges", () => {
  for (const p of [11, 389, 15073]) {
    const { re, im, conjugate } = supersingularGraph(p);
    for (const ell of [2, 3, 13]) {
      const graph = supersingularGraph(p, { ell, seed: ell });
      assertEquals([graph.re, graph.im, graph.conjugate], [re, im, conjugate]);
      conjugate.forEach((k, i) =>
        assertEquals(row(graph, k), row(graph, i).map((t) => conjugate[t]).sort())
      );
    }
  }
});

Deno.test("a graph prints as one line, and reports its progress", () => {
  const done: number[] = [];
  const graph = supersingularGraph(15073, {
    ell: 3,
    onProgress: (p) => done.push(p.done / p.total),
  });
  const line = "Supersingular 3-isogeny graph of level 15073: 1256 vertices, 16 in F_15073";
  assertEquals(Deno.inspect(graph), line);
  assert(done.length > 2 && done.every((x, i) => i === 0 ? x === 0 : x >= done[i - 1]));
  assertEquals(done.at(-1), 1);
});

Deno.test("bad levels and degrees are refused", () => {
  const refused = (level: unknown, options: unknown, text: string) =>
    assertThrows(() => supersingularGraph(level as number, options as object), InputError, text);
  refused(91, {}, "7 × 13");
  refused(32000011, {}, "past the limit");
  refused(389, 3, "{ ell: 3 }");
  refused(389, null, "{ ell: 3 }");
  for (const ell of [0, 1, -3, 2.5, 211, "3", NaN]) refused(389, { ell }, "from 2 to 199");
  for (const ell of [4, 11]) refused(11, { ell }, "a prime other than the level");
  refused(11999989, { ell: 37 }, "past the limit of 33554432");
});
