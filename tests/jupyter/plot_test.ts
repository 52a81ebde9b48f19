import { DOMParser } from "linkedom";
import * as mestre from "../../mod.ts";
import { plot } from "../../lib/jupyter/mod.ts";
import { eigenvector } from "../../lib/jupyter/pictures/eigenvector.ts";
import { unfolded } from "../../lib/jupyter/pictures/graph.ts";
import { binned } from "../../lib/jupyter/pictures/histogram.ts";
import { eigenvalues, estimatedBins } from "../../lib/jupyter/pictures/spectrum.ts";
import { assert, assertAlmostEquals, assertEquals, assertRejects } from "../assert.ts";
import { MARKUP, steps } from "./steps.ts";

async function drawn(...call: Parameters<typeof plot>) {
  const { svg, text } = await plot(...call);
  assert(text.length > 0 && !/NaN|undefined|Infinity/.test(svg! + text), svg);
  const root = new DOMParser().parseFromString(svg!, "image/svg+xml");
  const all = (selector: string) => [...root.querySelectorAll(selector)];
  return { svg: svg!, all, words: all("text").map(({ textContent }) => textContent) };
}

Deno.test("the graph of level 37 has one vertex in F_p and one marked pair", async () => {
  const { all, words } = await drawn(steps(37, 1).graph);
  assertEquals(words.filter((w) => w.startsWith("j =")).sort(), [
    "j = 3+10√2",
    "j = 3+27√2",
    "j = 8",
  ]);
  assertEquals(all('polygon[fill="#f5d38a"]').length, 1);
  assertEquals(all("ellipse").length, 2);
  assertEquals(all('path[stroke="#cc79a7"]').length, 1);
});

Deno.test("at level 389, the edge at j = 0 has the counts 3 and 1, well apart", async () => {
  const texts = (await drawn(steps(389, 1).graph)).all("text");
  const place = (word: string) => {
    const found = texts.filter(({ textContent }) => textContent === word);
    assertEquals(found.length, 1, word);
    return ["x", "y"].map((axis) => Number(found[0].getAttribute(axis)));
  };
  const gap = (a: string, b: string) => Math.hypot(...place(a).map((x, i) => x - place(b)[i]));
  assert(gap("3", "318") < gap("3", "0") && gap("1", "0") < gap("1", "318") && gap("1", "3") > 20);
});

Deno.test("a large graph is drawn in part, and says so", async () => {
  for (const ell of [2, 7]) {
    const { words, svg } = await drawn(mestre.supersingularGraph(10007, { ell }));
    assert(/: \d+ of its 835 vertices$/.test(words[0]) && svg.length < 60_000, words[0]);
  }
});

Deno.test("the colours are eigenvectors of the whole Brandt matrix", () => {
  for (const [level, fricke] of [[113, -1], [389, 1], [83, -1]] as const) {
    const { graph, space, orbits } = steps(level, fricke);
    for (const orbit of orbits) {
      const seen = new Set<string>();
      for (let index = 0; index < orbit.dim; index++) {
        const { vector, value: a2 } = eigenvector(orbit, index), v = unfolded(space, vector);
        const image = new Float64Array(graph.size);
        graph.neighbours.forEach((k, edge) => image[k] += v[Math.floor(edge / 3)]);
        image.forEach((x, i) => assertAlmostEquals(x, a2 * v[i]));
        // At level 113, a₂ does not tell two conjugate forms apart, so T₃ is tried too.
        const by3 = mestre.heckeOperator(space, 3), a = vector.findIndex((x) => Math.abs(x) > 0.9);
        const moved = new Float64Array(space.size);
        vector.forEach((x, row) => {
          for (let k = by3.rowStart[row]; k < by3.rowStart[row + 1]; k++) {
            moved[by3.columns[k]] += x * by3.entries[k];
          }
        });
        moved.forEach((x, b) => assertAlmostEquals(x * vector[a], moved[a] * vector[b]));
        seen.add(`${a2.toFixed(5)} ${(moved[a] / vector[a]).toFixed(5)}`);
      }
      assertEquals(seen.size, orbit.dim);
    }
  }
});

Deno.test("the spectrum leaves out the Eisenstein series, and its estimate is close", async () => {
  const [low, high] = await eigenvalues(steps(23, -1).t2);
  assertAlmostEquals(low, (-1 - Math.sqrt(5)) / 2);
  assertAlmostEquals(high, (-1 + Math.sqrt(5)) / 2);
  for (const fricke of [1, -1] as const) {
    const { t2, space } = steps(1511, fricke), { from, to, shares } = estimatedBins(t2, 7);
    const exact = binned(await eigenvalues(t2), from, to, 7).shares;
    shares.forEach((share, i) => assertAlmostEquals(share, exact[i], 1 / space.dim));
  }
});

Deno.test("a space that is factored over ℤ has one row in the sieve's picture", async () => {
  const space = mestre.atkinLehnerSpace(mestre.ternaryGraph(243), [-1]);
  const proof = mestre.sieveDegrees(space, mestre.charpolyMod(mestre.heckeOperator(space, 2)), []);
  assert((await drawn(proof)).words.includes("over ℤ"));
  assertEquals((await plot(proof)).text.split("\n").at(-1), "Factored over ℤ: 1, 2, 2, 3");
});

Deno.test("each chart has labelled axes on an opaque card, even with nothing to draw", async () => {
  const sieve = ({ space, chi }: ReturnType<typeof steps>) =>
    mestre.sieveDegrees(space, chi, [], { primes: [5, 7] });
  const census = { format: 1, stored: 0, ranges: [], counts: [], missing: [] };
  const charts = [
    [steps(389, -1).t2, "eigenvalue", "density"],
    [steps(13, -1).t2, "eigenvalue", "density"],
    [mestre.newforms(23)[0], "a(ℓ) / 2√ℓ", "density"],
    [mestre.newforms(11, { terms: 1 })[0], "a(ℓ) / 2√ℓ", "density"],
    [sieve(steps(607, 1)), "degree of a factor over ℤ", "prime ν"],
    [sieve(steps(13, 1)), "degree of a factor over ℤ", "prime ν"],
    [census, "level", "orbits (log scale)"],
    [[0.5], "value", "count"],
    [[], "value", "count"],
  ] as const;
  for (const [value, x, y] of charts) {
    const { words, all } = await drawn(value as never);
    assert(words.includes(x) && words.includes(y), words.join());
    assertEquals(all("rect")[0].getAttribute("fill"), "#fff");
    assertEquals(all("style").length, 0);
  }
});

Deno.test("an integer's bar is centred on its tick", async () => {
  const { all } = await drawn([-1, 0, 0, 1]);
  const bar = all('g[aria-label="rect"] rect')[1];
  const zero = all('g[aria-label="x-axis tick label"] text').find((t) => t.textContent === "0");
  assertAlmostEquals(
    Number(bar.getAttribute("x")) + Number(bar.getAttribute("width")) / 2,
    Number(zero.getAttribute("transform").match(/[\d.]+/)[0]),
    1,
  );
});

Deno.test("a user's label stays text", async () => {
  const label = `${MARKUP} x="0.12345" &nbsp; </style>`,
    { words, svg } = await drawn([1], { label });
  assert(words.includes(label.replace("\u0001", "\ufffd")), words.join());
  assert(!svg.includes("<b ") && !svg.includes("\u0001"));
});

Deno.test("plot refuses what it cannot draw", async () => {
  const { graph, space, chi, orbits } = steps(37, -1);
  const refused = (text: string, ...call: Parameters<typeof plot>) =>
    assertRejects(() => plot(...call), mestre.InputError, text);
  await refused("plot needs", chi as never);
  await refused("plot needs", undefined as never);
  await refused("plot needs", [NaN]);
  await refused("2 numbers", space, { vector: [1] });
  await refused("only for", graph, { vector: [1, 2, 3] });
  await refused("eigenvector", orbits[0], { eigenvector: 1 });
  await refused("embedding", mestre.newforms(11)[0], { embedding: 1 });
  await refused("does not divide the level", mestre.heckeOperator(space, 37));
});
