import { census, sweep } from "../../lib/batch/mod.ts";
import { assertEquals, assertMatch, assertStringIncludes } from "../assert.ts";
import { folderTest, mestre, output } from "../cli/harness.ts";
import { referenceNewforms } from "../reference.ts";

folderTest("the census counts the reference forms by dimension and discriminant", async (out) => {
  await sweep("2..200", { out });
  const expected = new Map<string, number[]>();
  for (const { level, newforms } of referenceNewforms().filter(({ level }) => level < 200)) {
    for (const { dim, field_disc } of newforms) {
      const key = `${dim} ${field_disc}`;
      if (dim <= 6) expected.set(key, [...expected.get(key) ?? [], level]);
    }
  }
  const { counts, missing } = JSON.parse(await output("census", out, "--json"));
  assertEquals([counts.length, missing], [expected.size, []]);
  for (const { dim, field_disc, count, levels } of counts) {
    assertEquals([levels, count], [expected.get(`${dim} ${field_disc}`), levels.length]);
  }
});

folderTest(
  "the table has the paper's ranges, the rare levels, and what is missing",
  async (out) => {
    await sweep("97 10169", { out });
    await sweep("2..7 11..13 999983", { out, shard: { index: 2, count: 2 } });
    const text = await output("census", out);
    assertEquals(text, `${census(out)}\n`);
    assertMatch(text, /dim +disc +1\.\.10000 +10000\.\.1000000 +total +levels/);
    assertMatch(text, /4 +2777 +1 +0 +1 +97\n/);
    assertMatch(text, /4 +8768 +0 +1 +1 +10169\n/);
    assertStringIncludes(text, "Missing 1 level: 999983");
    assertStringIncludes((await mestre("export", out)).err, "lacks 1 level: 999983");
  },
);

folderTest("CSV has one row for each form", async (out) => {
  await sweep("13 23 37", { out, terms: 5 });
  const [header, ...rows] = (await output("export", out, "--format", "csv")).trimEnd().split("\n");
  assertEquals(
    header,
    "label,level,terms,dim,fricke_eigenval,field_poly,field_disc,hecke_ring_index," +
      "hecke_ring_numerators,hecke_ring_denominators,maxp,ap,traces",
  );
  assertEquals(rows.map((row) => row.split(",")[0]), ["23.2.a.a", "37.2.a.a", "37.2.a.b"]);
  assertEquals(
    rows[1],
    '37.2.a.a,37,5,1,1,"[0,1]",1,1,"[[1]]","[1]",5,"[[-2],[-3],[-2]]","[1,-2,-3,2,-2]"',
  );
});

folderTest(
  "with a composite level, every CSV row has the signs and the ring's flag",
  async (out) => {
    await sweep("11 14", { out, terms: 2 });
    const rows = (await output("export", out, "--format", "csv")).trimEnd().split("\n");
    assertMatch(rows[0], /,ap,traces,atkin_lehner_eigenvals,hecke_ring_index_proved$/);
    assertEquals(rows.slice(1), [
      '11.2.a.a,11,2,1,-1,"[0,1]",1,1,"[[1]]","[1]",2,"[[-2]]","[1,-2]","[[11,-1]]",true',
      '14.2.a.a,14,2,1,-1,"[0,1]",1,1,"[[1]]","[1]",2,"[[-1]]","[1,-1]","[[2,1],[7,-1]]",true',
    ]);
  },
);
