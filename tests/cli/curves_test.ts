import { parseExact } from "../../lib/batch/store/json.ts";
import { curves } from "../../mod.ts";
import { assertEquals, assertStringIncludes } from "../assert.ts";
import { mestre, output } from "./harness.ts";

Deno.test("curves prints a page of Cremona's tables, for every number of a range", async () => {
  assertEquals(
    await output("curves", "11..12", "389"),
    `Conductor 11: 3 curves in 1 isogeny class
  curve  [a1, a2, a3, a4, a6]        rank  torsion  Tamagawa  discriminant  isogenies
  11.a1  [0, -1, 1, -7820, -263580]  0     1        1         -11           5: 2
  11.a2  [0, -1, 1, -10, -20]        0     5        5         -11^5         5: 1, 3
  11.a3  [0, -1, 1, 0, 0]            0     5        1         -11           5: 2

Conductor 12: no elliptic curves

Conductor 389: 1 curve in 1 isogeny class
  curve   [a1, a2, a3, a4, a6]  rank  torsion  Tamagawa  discriminant  isogenies
  389.a1  [0, 1, 1, -2, 0]      2*    1        1         389
  * numerical; the analytic rank is proved to be at most this
`,
  );
});

Deno.test("curves --json has the library's records, with exact integers", async () => {
  const lines = (await output("curves", "208..210", "--json")).trimEnd().split("\n");
  assertEquals(lines.map(parseExact), [208, 209, 210].map((conductor) => curves(conductor)));
  assertStringIncludes(lines[2], '"ainvs":[1,0,0,-1920800,-1024800150]');
  assertEquals(
    await output("curves", "12..13", "--squarefree", "--format", "jsonl"),
    '{"conductor":13,"classes":[]}\n',
  );
});

Deno.test("a curve's name gives its class, under no heading that counts a conductor", async () => {
  for (const name of ["37.a1", "[0,0,1,-1,0]", "0,0,1,-1,0", "lmfdb.org/EllipticCurve/Q/37/a/"]) {
    assertEquals(
      await output("curves", name),
      `Isogeny class 37.a: 1 curve, of the form 37.2.a.a
  curve  [a1, a2, a3, a4, a6]  rank  torsion  Tamagawa  discriminant  isogenies
  37.a1  [0, 0, 1, -1, 0]      1     1        1         37

This list leaves out 1 other isogeny class, at conductor 37.
`,
    );
  }
  const rows = (await output("curves", "37.b2", "-f", "csv")).trimEnd().split("\n");
  assertEquals(rows.map((row) => row.split(",")[0]), ["label", "37.b1", "37.b2", "37.b3"]);
});

Deno.test("names mix with conductors, and what was a conductor stays one", async () => {
  const classes = {
    "57.c 37.b 57.a1,26 26.a": "26.a 26.b 37.b 57.a 57.c",
    "1,001 11a1 14..15": "11.a 14.a 15.a 1001.a 1001.b 1001.c",
    "11,14,15,17,19 x^3-x": "11.a 14.a 15.a 17.a 19.a 32.a",
    "37.2.a.a 5e1 11.a": "11.a 37.a 37.b 50.a 50.b",
  };
  for (const [line, expected] of Object.entries(classes)) {
    const records = (await output("curves", ...line.split(" "), "--json")).trimEnd().split("\n");
    const found: { label: string }[] = records.flatMap((record) => JSON.parse(record).classes);
    assertEquals(found.map(({ label }) => label).join(" "), expected);
  }
  assertStringIncludes((await mestre("curves", "142e1")).err, "142e1 is read as 1420");
});

Deno.test("CSV has one curve to a row", async () => {
  assertEquals(
    (await output("curves", "11..13", "--format", "csv")).split("\n").slice(0, 3),
    [
      "label,conductor,isogeny_class,newform,ainvs,discriminant,analytic_rank," +
      "analytic_rank_proved,torsion_structure,tamagawa_product,isogeny_degrees",
      '11.a1,11,11.a,11.2.a.a,"[0,-1,1,-7820,-263580]",-11,0,true,"[]",1,"[1,5,25]"',
      '11.a2,11,11.a,11.2.a.a,"[0,-1,1,-10,-20]",-161051,0,true,"[5]",5,"[5,1,5]"',
    ],
  );
});

Deno.test("bad input to curves gets status 2 and no output", async () => {
  const causes = {
    "curves": "No level given",
    "curves 32000001": "past the limit",
    "curves 37.c": "Conductor 37 has 37.a to 37.b",
    "curves 11 37.a2": "Its class has 37.a1",
    "curves 37a1 --format gp": "a label of Cremona's",
    "curves 11.a 0": "not 0",
    "curves 1,2,3,4,5": "Write [1,2,3,4,5] for a curve",
    "curves 5.4.a": "belong to weight 2",
    "curves 5.4.a.a": "belong to weight 2",
    "curves 11 --format magma": "one of jsonl, csv, gp, sage",
    "curves 11 --format gp --json": "not both",
    "curves 11 --max-dim 2": "has no flag",
  };
  for (const [line, cause] of Object.entries(causes)) {
    const { code, out, err } = await mestre(...line.split(" "));
    assertEquals([code, out], [2, ""], line);
    assertStringIncludes(err, cause);
  }
});
