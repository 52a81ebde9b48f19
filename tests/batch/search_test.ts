import { type Filter, search, sweep } from "../../lib/batch/mod.ts";
import { parseExact } from "../../lib/batch/store/json.ts";
import { Store } from "../../lib/batch/store/store.ts";
import { InputError, MestreError } from "../../mod.ts";
import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
  assertThrows,
} from "../assert.ts";
import { folderTest, mestre, mestreUntil, output } from "../cli/harness.ts";
import { curveAt } from "../invariants/reference.ts";
import {
  referenceCurves,
  referenceNewforms,
  referenceSquareFactor,
  referenceSquarefree,
  referenceTwists,
} from "../reference.ts";
import { forge, resultsPaths } from "./stores.ts";

function found(dir: string, filter: Filter): { labels: string[]; warnings: string } {
  const warnings: string[] = [];
  const matches = [...search(dir, filter, { onWarning: (text) => warnings.push(text) })];
  return { labels: matches.map(({ label }) => label), warnings: warnings.join("\n") };
}

folderTest("each filter picks the forms that PARI's tables do", async (out) => {
  await sweep("2..110", { out, all: true, terms: 20 });
  const all = [...referenceNewforms(), ...referenceSquarefree(), ...referenceSquareFactor()].filter(
    ({ level }) => level <= 110,
  )
    .sort((a, b) => a.level - b.level)
    .flatMap(({ level, newforms }) => newforms.map((f: object) => ({ ...f, level })))
    .filter(({ dim }) => dim <= 6);
  const cases: [Filter, (f: typeof all[0]) => boolean][] = [
    [{}, () => true],
    [{ dim: 3 }, (f) => f.dim === 3],
    [{ dim: "2..4" }, (f) => f.dim >= 2 && f.dim <= 4],
    [Object.create({ dim: 3 }), (f) => f.dim === 3],
    [{ fieldDisc: 5n }, (f) => f.field_disc === 5],
    [
      { dim: 2, fieldDisc: 8, fricke: -1 },
      (f) => f.field_disc === 8 && f.traces[0] === 2 && sign(f) < 0,
    ],
    [{ fricke: 1 }, (f) => sign(f) > 0],
    [{ ap: { 3: 0, 2: -1 } }, (f) => f.traces[1] === -1 && f.traces[2] === 0],
    [{ ap: { 97: 2 } }, (f) => f.traces[96] === 2],
    [
      { ap: { 2: 3, 3: -6 }, mod: 5 },
      (f) => (f.traces[1] - 3) % 5 === 0 && (f.traces[2] + 6) % 5 === 0,
    ],
    [{ levels: "30..40", all: true }, (f) => f.level >= 30 && f.level <= 40],
    [{ levels: "33..35 36", squarefree: true }, (f) => f.level >= 33 && f.level <= 36],
    [{ levels: new Set([37, 14]).values() }, (f) => f.level === 14 || f.level === 37],
  ];
  const sign = (f: typeof all[0]): number =>
    f.fricke_eigenval ?? f.atkin_lehner_eigenvals.reduce((w: number, [, s]: number[]) => w * s, 1);
  for (const [filter, test] of cases) {
    const labels = all.filter(test).map(({ label }) => label);
    assert(labels.length > 0);
    const answer = found(out, filter);
    assertEquals(answer.labels, labels);
    // Below 110, only levels 101 and 107 have a larger orbit.
    assertMatch(
      answer.warnings,
      /^(This list leaves out 14 dimensions .*: 7 at 101, 7 at 107\.)?$/,
    );
  }
});

folderTest("ranks are Cremona's and hashes PARI's, however few terms are stored", async (dir) => {
  const curves = referenceCurves().filter(({ level }) => level >= 350 && level <= 450);
  for (const terms of [undefined, 2]) {
    const out = `${dir}/${terms}`;
    await sweep("350..450", { out, terms, maxDim: 1 });
    for (const rank of [0, 1, 2, 3]) {
      assertEquals(
        [...search(out, { rank, dim: 1 })].map((
          f,
        ) => [f.level, f.analytic_rank, f.analytic_rank_proved]),
        curves.filter((curve) => curve.rank === rank).map(({ level }) => [level, rank, rank < 2]),
      );
    }
    assertEquals(found(out, { traceHash: curveAt(389).trace_hash }).labels, ["389.2.a.a"]);
  }
});

folderTest("the filters on twists pick PARI's forms, however few terms are stored", async (dir) => {
  const levels = [11, 27, 32, 36, 63, 99, 144, 176, 256];
  const all = referenceTwists().filter(({ label }) => levels.includes(parseInt(label)));
  const isLeast = ({ label, quadratic_twists }: typeof all[0]): boolean =>
    quadratic_twists.every(([, twist]) => parseInt(twist) >= parseInt(label));
  // The twists of 11.a by −3 and by −4. They are twists of each other by 12, and 12² divides neither level.
  const eleven = ["11.2.a.a", "99.2.a.d", "176.2.a.b"];
  const cases: [Filter, (f: typeof all[0]) => boolean][] = [
    [{ cm: true }, (f) => f.cm_disc !== null],
    [{ cm: false }, (f) => f.cm_disc === null],
    [{ cm: -8 }, (f) => f.cm_disc === -8],
    [{ minimal: true }, isLeast],
    [{ minimal: false }, (f) => !isLeast(f)],
    [{ twistOf: "11.a1" }, (f) => eleven.includes(f.label)],
    [{ twistOf: "99.2.a.d" }, (f) => eleven.includes(f.label)],
  ];
  for (const terms of [100, 2]) {
    const out = `${dir}/${terms}`;
    await sweep(levels, { out, terms });
    for (const [filter, test] of cases) {
      assertEquals(found(out, filter), {
        labels: all.filter(test).map((f) => f.label),
        warnings: "",
      });
    }
  }
  const flags = ["--cm", "yes", "--twist-of", "36.a", "--minimal", "--json"];
  const { label, dim, cm_disc, quadratic_twists } = JSON.parse(
    await output("search", `${dir}/2`, ...flags),
  );
  assertEquals({ label, dim, cm_disc, quadratic_twists }, all.find((f) => f.label === "36.2.a.a"));
});

folderTest("an export of a search has the matches, and never claims to be whole", async (out) => {
  await sweep("37 43 53", { out, terms: 10 });
  const exported = (format: string) =>
    output("search", out, "--fricke", "-1", "--dim", "1..2", "--format", format);
  const rows = (await output("export", out, "--format", "csv")).split(/(?<=\n)/);
  assertEquals(
    await exported("csv"),
    rows.filter((row) => /^(label|37.2.a.b|43.2.a.b),/.test(row)).join(""),
  );
  assertEquals(
    await exported("jsonl"),
    await output("search", out, "--fricke", "-1", "--dim", "1..2", "--json"),
  );
  for (const format of ["gp", "sage"]) {
    const script = await exported(format);
    assertEquals([...new Set(script.match(/\d+\.2\.a\.\w/g))], ["37.2.a.b", "43.2.a.b"]);
    assertMatch(script, /mestre_omitted(, 37, 1\)|\[37\] = 1)/);
    assertStringIncludes(script, "only the forms that match a search");
    assert(!/^mestre_forms_complete = (1|True)/m.test(script));
  }
});

folderTest("a level that its tag rules out is not read", async (dir) => {
  await sweep("11", { out: `${dir}/a` });
  await sweep("23", { out: `${dir}/b` });
  forge(`${dir}/a`, `${dir}/b`, 11, (record) => record.format = 7);
  assertEquals(found(`${dir}/b`, { dim: 2 }).labels, ["23.2.a.a"]);
  assertThrows(() => found(`${dir}/b`, { dim: 1 }), MestreError, "level 11");
  forge(`${dir}/a`, `${dir}/c`, 11, (record) => record.newforms[0].ap.pop());
  assertThrows(() => found(`${dir}/c`, { rank: 0 }), MestreError, "Run verify");
});

folderTest("a search says what it cannot see", async (dir) => {
  await sweep("2..40", { out: `${dir}/a`, shard: { index: 1, count: 2 } });
  assertStringIncludes(found(`${dir}/a`, {}).warnings, "The sweep is not finished");
  assertThrows(() => search(`${dir}/a`, { dim: 7 }), InputError, "--max-dim 7");
  await sweep("11,14,20,389", { out: `${dir}/b`, maxDim: 20 });
  const warnings = (filter: Filter): string => found(`${dir}/b`, filter).warnings;
  assertStringIncludes(warnings({ levels: [11, 37] }), "no record of 1 level");
  assertStringIncludes(warnings({ levels: "11..14" }), "1 composite level. Add --squarefree");
  assertStringIncludes(warnings({ levels: "11..20" }), "2 composite levels. Add --all");
  assertStringIncludes(warnings({ levels: "20..20", squarefree: true }), "--all in place of");
  assertStringIncludes(warnings({ fieldDisc: 10n ** 40n }), "not proved: 389.2.a.e");
  assertEquals(warnings({ fieldDisc: 5 }), "");
});

folderTest("damage gives status 1, and the library throws", async (out) => {
  await sweep("2..40", { out });
  const [path] = resultsPaths(out), bytes = Deno.readFileSync(path);
  Deno.writeFileSync(path, bytes.subarray(0, bytes.length - 5));
  assertThrows(() => search(out), MestreError, "is damaged");
  const { code, out: text, err } = await mestre("search", out, "--dim", "2");
  assertEquals([code, text.split("\n").length], [1, 5]);
  assertStringIncludes(err, "is damaged");
  assertEquals((await mestreUntil(1, ["search", out])).code, 1);
});

folderTest("the command prints a table, or one form to a line", async (out) => {
  await sweep("2..40 389", { out });
  const { out: text, err } = await mestre(
    "search",
    out,
    "--rank",
    "2",
    "--fricke",
    "-1",
    "--ap",
    "2=-2, 3=-2",
  );
  assertEquals(text.split("\n").map((line) => line.split(/ {2,}/)), [
    ["label", "dim", "w", "disc", "tr a2", "tr a3", "tr a5", "tr a7"],
    ["389.2.a.a", "1", "-1", "1", "-2", "-2", "-3", "-5"],
    [""],
  ]);
  assertStringIncludes(err, "Found 1 form of dimension at most 6. The rank is numerical");
  const { trace_hash } = curveAt(37), { terms, newforms } = new Store(out).record(37);
  const line = await output(
    "search",
    out,
    "--trace-hash",
    `${trace_hash}`,
    "--levels",
    "37",
    "--json",
  );
  assertEquals(parseExact(line), { ...newforms[0], level: 37, terms, trace_hash });
  assertEquals(await output("search", out, "--field-disc", "13", "--json"), "");
});

folderTest("a file of levels joins --levels, and its gaps are named too", async (dir) => {
  const out = `${dir}/out`, file = `${dir}/levels.csv`;
  await sweep("11..20", { out, all: true, terms: 10 });
  Deno.writeTextFileSync(file, "name,level\na,13..17\nb,23\n");
  const labels = async (...flags: string[]) =>
    (await output("search", out, "--levels-file", file, ...flags)).match(/^\d+/gm)!.join(" ");
  // Cremona's tables have one class at each of 11, 14, 15, 17, 19 and 20.
  assertEquals([await labels(), await labels("--all", "--levels", "20")], ["17", "14 15 17 20"]);
  const { err } = await mestre("search", out, "--levels-file", file);
  assertMatch(err, /no record of 1 level.*: 23\.\n.*leaves out 3 composite levels/);
});

folderTest("a bad filter is refused", async (out) => {
  await sweep("11", { out });
  const causes = {
    "--dim 0": "from 1 to 20",
    "--dim 7": "up to dimension 6",
    "--dim two": "--dim needs an integer",
    "--dim 2..7": "up to dimension 6",
    "--dim 4..2": "Did you mean 2..4?",
    "--dim 2..": "a range such as 2..4",
    "--mod 5": "applies to the traces of ap",
    "--ap 2=1 --mod 1": "modulus must be a whole number from 2",
    "--cm -12": "such as -3, -4 or -7, not -12",
    "--cm 5": "imaginary quadratic",
    "--cm maybe": "yes, no or a discriminant",
    "--twist-of 11": "names a whole level",
    "--twist-of 11.2.a.b": "Level 11 has 11.2.a.a.",
    "--twist-of 131.2.a.b": "--max-dim 10",
    "--format magma": "one of jsonl, csv, gp, sage",
    "--format gp --json": "not both",
    "--field-disc -3": "positive integer",
    "--fricke 0": "+1 or -1",
    "--rank -1": "from 0 to 20",
    "--rank 1.5": "--rank needs an integer",
    "--ap 2": "as in 2=-1,3=0",
    "--ap 2=1.5": "as in 2=-1,3=0",
    "--ap 4=1": "not at 4",
    "--ap 16777259=1": "below 16777216",
    "--ap 2=1,2=0": "two traces at 2",
    "--weight 1": "weight 1",
    "--trace-hash 2305843009213693951": "from 0 to 2^61 - 2",
    "--levels 2^25": "past the limit",
    "--all --squarefree": "Give one of them",
    "--levels ,": "No level given",
    "--fielddisc 5": "Did you mean --field-disc?",
  };
  for (const [flags, cause] of Object.entries(causes)) {
    const { code, out: text, err } = await mestre("search", out, ...flags.split(" "));
    assertEquals([code, text], [2, ""], flags);
    assertStringIncludes(err, cause);
  }
  const refused = (cause: string, filter: unknown, options = {}) =>
    assertThrows(() => search(out, filter as Filter, options), InputError, cause);
  refused("Did you mean fieldDisc?", { field_disc: 5 });
  refused("has no filter", { colour: 1 });
  refused("as a bigint", { traceHash: 2 ** 60 });
  refused("a trace for each prime", { ap: new Map([[2, 1]]) });
  refused("a list of numbers", { levels: 11 });
  refused("must be an object", 2);
  refused("belongs in the filter", {}, { rank: 2 });
});
