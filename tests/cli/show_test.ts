import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseExact } from "../../lib/batch/store/json.ts";
import { assert, assertAlmostEquals, assertEquals, assertStringIncludes } from "../assert.ts";
import { curveAt } from "../invariants/reference.ts";
import { referenceTwists } from "../reference.ts";
import { execute, folderTest, mestre, output } from "./harness.ts";

Deno.test("show --json adds the invariants to the record, in the order of the labels", async () => {
  const text = await output("show", "389.2.a.a", "37.2.a.a", "389.2.a.a", "14.2.a.a", "--json");
  const lines = text.trimEnd().split("\n");
  assertEquals(lines.length, 3);
  for (const [i, level] of [389, 37, 14].entries()) {
    const { leading_terms, ...rest } = parseExact(lines[i]) as { leading_terms: number[] };
    const [{ curves, isogeny_matrix }] =
      JSON.parse(await output("curves", `${level}`, "--json")).classes;
    const { terms, newforms } = JSON.parse(await output("newforms", `${level}`, "--json"));
    const { rank, trace_hash, leading } = curveAt(level);
    assertEquals(rest, {
      ...newforms[0],
      level,
      terms,
      analytic_rank: rank,
      analytic_rank_proved: rank < 2,
      trace_hash,
      // The three levels are squarefree, and the signs of a prime's form are its Fricke sign.
      atkin_lehner_eigenvals: level === 14 ? [[2, 1], [7, -1]] : [[level, rank % 2 ? 1 : -1]],
      cm_disc: null,
      quadratic_twists: [],
      curves,
      isogeny_matrix,
    });
    assertAlmostEquals(leading_terms[0], Number(leading), 1e-15);
  }
});

Deno.test("forms of one level that share their work keep their own invariants", async () => {
  const labels = ["71.2.a.b", "11.2.a.a", "71.2.a.a"], apart: string[] = [];
  for (const label of labels) apart.push(await output("show", label, "--json", "--terms", "2"));
  assertEquals(await output("show", ...labels, "--json", "--terms", "2"), apart.join(""));
});

Deno.test("show prints a page, with any one coefficient", async () => {
  assertEquals(
    await output("show", "389.2.a.a", "--terms", "4", "--coefficient", "100003"),
    `Newform orbit 389.2.a.a
  Level              389, prime
  Weight             2, with trivial character
  Dimension          1
  Coefficient field  Q
  Fricke sign        -1
  Analytic rank      2 (numerical; proved to be at most 2)
  Leading term       0.759316500288427
  Trace hash         680508473259657034
  CM discriminant    none
  a_100003           -241
q-expansion
  q - 2*q^2 - 2*q^3 + 2*q^4 + O(q^5)
Isogeny class 389.a
  curve   [a1, a2, a3, a4, a6]  rank  torsion  Tamagawa  discriminant  isogenies
  389.a1  [0, 1, 1, -2, 0]      2*    1        1         389
  * numerical; the analytic rank is proved to be at most this
`,
  );
  const { coefficient } = JSON.parse(
    await output("show", "23.2.a.a", "--coefficient", "2", "--json"),
  );
  assertEquals([coefficient.n, coefficient.trace, coefficient.charpoly], [2, -1, [-1, 1, 1]]);
});

Deno.test("show gives PARI's complex multiplication and twists", async () => {
  const rows = referenceTwists().filter(({ label }) => /^(32|63|144|256)\./.test(label));
  const text = await output("show", ...rows.map(({ label }) => label).slice(0, 10), "--json");
  const found = text.trimEnd().split("\n").map((line) => JSON.parse(line))
    .map(({ label, dim, cm_disc, quadratic_twists }) => ({
      label,
      dim,
      cm_disc,
      quadratic_twists,
    }));
  assertEquals(found, rows.slice(0, 10));
  assertStringIncludes(
    await output("show", "y^2 = x^3 - x"),
    "  CM discriminant     -4\n  Quadratic twists    32.2.a.a, by -4\n",
  );
});

Deno.test("show gives a large orbit PARI's traces, twists and polynomials", async () => {
  const large = referenceTwists().filter(({ dim }) => dim > 20);
  assertEquals(large.length, 4);
  for (const k of [0, 1, 2]) {
    const rows = large.filter(({ label }) => k === 2 || label.startsWith("997."));
    const [n] = rows[0].charpolys![k], labels = rows.map(({ label }) => label);
    const text = await output(
      "show",
      ...labels,
      "--json",
      "--terms",
      "12",
      "--coefficient",
      `${n}`,
    );
    const lines = text.trimEnd().split("\n").map((line) =>
      parseExact(line) as Record<string, unknown>
    );
    rows.forEach(({ charpolys, ...keys }, i) => {
      const [, charpoly] = charpolys![k];
      assertEquals(lines[i], {
        ...lines[i],
        ...keys,
        coefficient: { n, trace: 0 - Number(charpoly.at(-2)), charpoly },
      });
    });
  }
});

Deno.test("a large orbit has a page, once and in its place among small forms", async () => {
  const text = await output("show", "997.2.a.h", "997.a", "997.2.1h", "--terms", "3");
  assertEquals(text.match(/^Newform orbit .*/gm), [
    "Newform orbit 997.2.a.h",
    "Newform orbit 997.2.a.a",
  ]);
  const [a, b, c] = referenceTwists().find(({ label }) => label === "997.2.a.h")!.traces!;
  assertStringIncludes(
    text,
    `  Dimension        42
  Fricke sign      -1
  Analytic rank    0 (proved)
  CM discriminant  none
Trace form
  ${a}*q + ${b}*q^2 + ${c}*q^3 + O(q^4)
`,
  );
  assertStringIncludes(await output("show", "997.2.a.h", "--latex"), "$\\mathrm{Tr}\\, f = 42 q");
});

Deno.test("show takes a curve by its label or its equation, however that is split", async () => {
  const page = await output("show", "11.2.a.a", "--json");
  const names = [
    ["11.a"],
    ["11.a3,11.2.a.a", "11.a1"],
    ["[0,-1,1,0,0]"],
    ["[0,", "-1,", "1,", "-10,", "-20]", "11.a"],
    ["11.a", "y² + y = x³ − x²", "11.a2"],
    ["-y^2-y=-x^2(x-1)", "0,-1,1,0,0", "11.2.1a", "11.2.a.a.1.1", "11a1"],
  ];
  for (const args of names) assertEquals(await output("show", ...args, "--json"), page);
  assertEquals(
    (await mestre("show", "[-13392,-1080432]")).err,
    "The equation is that of 11.a2, whose minimal model is [0, -1, 1, -10, -20].\n",
  );
  assertStringIncludes((await mestre("show", "11a1")).err, "need not be 11.a1");
  const embedded = await mestre("show", "23.2.a.a.1.1", "--json");
  assertStringIncludes(embedded.err, "one of the 2 embeddings of 23.2.a.a");
  assert(embedded.out.includes('"23.2.a.a"') && !embedded.out.includes("curves"));
});

Deno.test("show --latex gives the series, its fractions and its field", async () => {
  assertEquals(
    await output("show", "23.2.a.a", "--latex", "--terms", "3"),
    "% 23.2.a.a\n$f = q - a q^{2} + (2 a - 1) q^{3} + O(q^{4})$,\nwhere $a^{2} - a - 1 = 0$\n",
  );
  const fractions = await output("show", "155.2.a.d", "--latex");
  assert(fractions.includes("\\frac{") && !/[/*]/.test(fractions), fractions);
  assertStringIncludes(await output("show", "131.2.a.b", "--latex"), "$\\mathrm{Tr}\\, f = 10 q");
});

Deno.test("bad input to show and --format gets status 2 and no output", async () => {
  const causes = {
    "show": "No label given",
    "show 11.2.a.a 37.2.a.c": "37.2.a.a, 37.2.a.b",
    "show 997.2.a.i": "997.2.a.g, 997.2.a.h.",
    "show 997.2.a.h.1.43": "has 997.2.a.h.1.1 to 997.2.a.h.1.42",
    "show 997.2.a.h --terms 10001": "at most 10000 terms",
    "show 11.a 37a1": "a label of Cremona's",
    "show 11.a 37.a2": "Its class has 37.a1.",
    "show [0,0,0,0,0]": "is singular",
    "show [0,0,1,-1": "not a Weierstrass equation",
    "show [1,1,0,-2582,48720]": "past the limit",
    "show 11": "names a whole level",
    "show 35.2.a.a 35.2.a.b --terms 200001": "limit of 200000 for a form of dimension 2",
    "show 11.2.a.a --json --latex": "not both",
    "show 11.2.a.a --coefficient 16777259": "past the limit",
    "show 11.2.a.a --coefficient 0": "--coefficient 0",
    "newforms 11 --format magma": "one of jsonl, csv, gp, sage",
    "newforms 11 --format gp --json": "not both",
    "newforms 0 --format gp": "not 0",
  };
  for (const [line, cause] of Object.entries(causes)) {
    const { code, out, err } = await mestre(...line.split(" "));
    assertEquals([code, out], [2, ""], line);
    assertStringIncludes(err, cause);
  }
});

folderTest("newforms --format prints what export does", async (dir) => {
  for (const levels of ["2..40", "14,23,22"]) {
    await output("sweep", levels, "--out", `${dir}/${levels}`, "--terms", "20");
    for (const format of ["jsonl", "csv", "gp", "sage"]) {
      assertEquals(
        await output("newforms", levels, "--terms", "20", "--format", format),
        await output("export", `${dir}/${levels}`, "--format", format),
      );
    }
  }
});

folderTest(
  "newforms runs without the invariants, the search, the exports and the curves",
  async (dir) => {
    const root = fileURLToPath(new URL("../..", import.meta.url));
    const isUnneeded = (path: string) =>
      /invariants|search|export|show|by_label|curves|elliptic/.test(path.slice(root.length));
    cpSync(`${root}lib`, `${dir}/lib`, { recursive: true, filter: (path) => !isUnneeded(path) });
    const { out } = await execute(Deno.execPath(), [
      "run",
      "-A",
      "--no-config",
      `${dir}/lib/cli/main.ts`,
      "newforms",
      "14",
      "37",
    ]);
    assertEquals(out, await output("newforms", "14", "37"));
  },
);

Deno.test("show takes labels of several weights, and offers no curve above weight 2", async () => {
  const text = await output(
    "show",
    "1.12.a.a",
    "9.12.a.b",
    "9.4.a.a",
    "11.2.a.a",
    "11.4.a.a",
    "--json",
    "--terms",
    "3",
  );
  const rows = text.trimEnd().split("\n").map((line) =>
    parseExact(line) as Record<string, unknown>
  );
  assertEquals(
    rows.map((row) => [row.weight, row.cm_disc, row.quadratic_twists, "curves" in row]),
    [
      [12, null, [], false],
      [12, null, [[-3, "1.12.a.a"]], false],
      [4, -3, [[-3, "9.4.a.a"]], false],
      [undefined, null, [], true],
      [4, null, [], false],
    ],
  );
  assertEquals(rows[0].traces, [1, -24, 252]);
});

Deno.test("a large orbit's rank 1 is not claimed for all its forms above weight 2", async () => {
  const page = await output("show", "239.4.a.a", "--terms", "2");
  assertStringIncludes(page, "-1, with the centre at s = 2");
  assertStringIncludes(page, "1 (proved for one of its forms at least)");
});

Deno.test("show gives a form's character, its embeddings and its CM, and says what it leaves out", async () => {
  // The numbers are PARI's.
  const text = await output("show", "13.2.e.a", "7.3.b.a", "--coefficient", "13");
  for (
    const part of [
      "13.e, the orbit of 13.4: even, of order 6 and conductor 13",
      "Field discriminant  -3",
      "chi(2) = -a + 1",
      "a near 0.500000 + 0.866025*I, with character 13.10",
      "Charpoly of a_13    x^2 + 5*x + 13",
      "with a character: the rank, L-values, trace hash and twists",
      "7.b, the orbit of 7.6: odd",
      "CM discriminant    -7",
    ]
  ) assertStringIncludes(text, part);

  const lines = await output("show", "23.3.b.a", "41.2.g.a", "--json", "--coefficient", "41");
  const [small, large] = lines.trim().split("\n").map(parseExact);
  const not_computed = ["analytic_rank", "leading_terms", "trace_hash", "quadratic_twists"];
  const { embeddings, coefficient, ...rest } = small;
  const [record] = JSON.parse(await output("newforms", "23.3.b", "--json")).newforms;
  const keys = { level: 23, space: "23.3.b", weight: 3, char_order: 2, conrey_index: 22 };
  assertEquals(rest, { ...record, ...keys, terms: 1000, cm_disc: -23, not_computed });
  assertEquals(
    embeddings.map(({ im, conrey_index }) => [im, conrey_index]),
    Array(3).fill([0, 22]),
  );
  assertEquals(coefficient.charpoly, [-43634, -5043, 0, 1]);
  assertEquals([large.dim, large.char_order, large.cm_disc, large.not_computed], [
    24,
    20,
    null,
    not_computed,
  ]);
  assertEquals([large.coefficient.trace, large.coefficient.charpoly[0]], [-4, 41n ** 12n]);
});
