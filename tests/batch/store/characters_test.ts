import { census, readRecords, search, sweep } from "../../../lib/batch/mod.ts";
import { keyOf } from "../../../lib/batch/levels/spaces.ts";
import { stringifyExact } from "../../../lib/batch/store/json.ts";
import { readSettings } from "../../../lib/batch/store/settings.ts";
import { parseRecord } from "../../../lib/batch/store/stored_record.ts";
import { MestreError } from "../../../lib/base/errors.ts";
import { assertEquals, assertStringIncludes, assertThrows } from "../../assert.ts";
import { folderTest, mestre, output } from "../../cli/harness.ts";

const FEW = { terms: 12, jobs: 1 };

folderTest("the characters of a level are resumed, merged and counted apart", async (dir) => {
  const [a, b] = [`${dir}/a`, `${dir}/b`], options = { ...FEW, weight: "2..3", character: "all" };
  await sweep([13], { ...options, out: a, shard: { index: 1, count: 2 } });
  const { missing_spaces, stored } = census(a);
  const other = await sweep([13], { ...options, out: b, shard: { index: 2, count: 2 } });
  assertEquals([stored + other.computed, missing_spaces!.length], [6, other.computed]);
  assertStringIncludes((await mestre("export", a)).err, missing_spaces!.at(-1)!);
  await output("merge", a, "--out", b);
  assertEquals((await sweep([13], { ...options, out: a })).skipped, stored);
  const direct = await output(..."newforms 13 -k 2,3 --character all --terms 12 --json".split(" "));
  assertEquals([await output("export", a), await output("export", b)], [direct, direct]);
  // PARI's fields.
  assertEquals(
    census(b).counts.map((
      row,
    ) => [row.weight, row.char_order, row.dim, row.field_disc, row.spaces]),
    [[2, 6, 2, -3, ["13.2.e"]], [3, 4, 4, 6400, ["13.3.d"]], [3, 12, 4, 144, ["13.3.f"]]],
  );
});

folderTest(
  "a character raises a folder to format 5, and a Slurm job's plan carries it",
  async (out) => {
    await sweep([11], { out, character: "a" });
    assertEquals(readSettings(out).format, 1);
    const asked = ["11..17", "--character", "b"];
    const script = (await output("slurm", ...asked, "-o", out)).trim();
    const [, plan] = /--levels-file (\S+)/.exec(Deno.readTextFileSync(script))!;
    assertEquals(Deno.readTextFileSync(plan), "13.2.b\n17.2.b\n");
    assertEquals([readSettings(out).format, census(out).missing_spaces], [5, ["13.2.b", "17.2.b"]]);
  },
);

folderTest("a record must have the keys of its own character, and no signs", async (out) => {
  await sweep("13.2.e", { ...FEW, out, decompose: true });
  const [record] = readRecords(out), text = stringifyExact(record);
  assertEquals(record.spaces[0].orbit_dims, [2]);
  for (
    const [from, to] of [
      ['"conrey_index":4', '"conrey_index":10'],
      ['"char_order":6', '"char_order":3'],
      ["13.2.e.a", "13.2.a.a"],
      ['"field_poly"', '"fricke_eigenval":1,"field_poly"'],
      ['values":[[2,', 'values":[[6,'],
    ]
  ) {
    assertThrows(
      () => parseRecord(text.replace(from, to), keyOf(record), readSettings(out)),
      MestreError,
      "",
    );
  }
});

folderTest(
  "a search filters by character, and names the spaces that a filter cannot decide",
  async (out) => {
    await sweep("7.3.b 11 13.2.e 16.2.e 27.3.b 63.2.e", { ...FEW, out });
    const found = async (line: string) => {
      const { code, out: text, err } = await mestre("search", out, "--json", ...line.split(" "));
      assertEquals(code, 0, err);
      return { labels: text.match(/(?<="label":")[^"]+/g)?.join(" ") ?? "", err };
    };
    const cases = {
      "--character a": "11.2.a.a",
      "--character 10": "13.2.e.a",
      "--character e --levels 2..20": "13.2.e.a",
      "--levels 2..13": "7.3.b.a 11.2.a.a 13.2.e.a",
      "--levels 16.2.e,13.2.a": "16.2.e.a",
      "--weight 3 --dim 1": "7.3.b.a 27.3.b.a",
      "--field-disc -4": "16.2.e.a 27.3.b.b",
      "--ap 2=-3": "7.3.b.a 13.2.e.a",
      "--ap 2=4 --mod 7": "7.3.b.a 13.2.e.a",
      // PARI's trace, past the stored terms.
      "--ap 29=-54": "7.3.b.a",
      "--cm -3": "27.3.b.a 63.2.e.a",
      "--cm yes -k 3": "7.3.b.a 27.3.b.a",
      "--cm no -k 3": "27.3.b.b",
      "--fricke -1": "11.2.a.a",
      "--twist-of 11.2.a.a": "11.2.a.a",
    };
    for (const [line, labels] of Object.entries(cases)) {
      assertEquals((await found(line)).labels, labels, line);
    }
    const gaps = {
      "--rank 0": "ranks are not computed, so the search leaves out 5 spaces: 7.3.b, 13.2.e,",
      "--minimal": "quadratic twists are not computed",
      "--fricke 1": "no Fricke sign",
      "--character f": "no record of those weights with the character f",
      "--character all --levels 13 -k 2":
        "3 spaces, which the search leaves out: 13, 13.2.b, 13.2.c.",
      "--levels 14..17 -k 2": "leaves out 1 other space. Add --all",
    };
    for (const [line, gap] of Object.entries(gaps)) {
      assertStringIncludes(
        (await found(line)).err,
        gap,
      );
    }
    assertEquals((await mestre("search", out, "--twist-of", "13.2.e.a")).code, 2);
    const [{ space, weight, char_order, conrey_index }] = search(out, { character: 13 });
    assertEquals([space, weight, char_order, conrey_index], ["16.2.e", 2, 4, 5]);
  },
);
