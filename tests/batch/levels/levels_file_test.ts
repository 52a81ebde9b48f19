import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { decodeText } from "../../../lib/batch/levels/decode.ts";
import { levelsIn } from "../../../lib/batch/levels/ranges.ts";
import { MAX_FILE_BYTES, readLevelsFile } from "../../../lib/batch/levels/levels_file.ts";
import { parseLevelsText } from "../../../lib/batch/levels/levels_table.ts";
import { InputError } from "../../../lib/errors.ts";
import { assert, assertEquals, assertStringIncludes, assertThrows } from "../../assert.ts";

function read(content: string | Uint8Array, warn = (_: string) => {}) {
  const path = Deno.makeTempFileSync();
  try {
    Deno.writeFileSync(path, Buffer.from(content));
    return levelsIn(readLevelsFile(path, warn));
  } finally {
    Deno.removeSync(path);
  }
}

const TABLE = "name,Level,dim\r\nGéraud,11,2\r\nx,37,3\r\ny,1009,5\r\n";

Deno.test("a levels file may be in any encoding that a spreadsheet saves", () => {
  const files = {
    "UTF-8": TABLE,
    "UTF-8 with a mark": "\ufefflevel\n11\n37\n1009",
    "UTF-16LE": Buffer.from(`\ufeff${TABLE}`, "utf16le"),
    "UTF-16BE": Buffer.from(`\ufeff${TABLE}`, "utf16le").swap16(),
    "UTF-16LE with no mark": Buffer.from(TABLE, "utf16le"),
    "UTF-16BE with no mark": Buffer.from(TABLE, "utf16le").swap16(),
    "Windows-1252": Buffer.from("level;é\n11\x9612;\x80\n37;a\n1\xa0009;b\n", "latin1"),
  };
  for (const [name, file] of Object.entries(files)) assertEquals(read(file), [11, 37, 1009], name);
});

Deno.test("a levels file may be a list or a table", () => {
  for (
    const text of [
      "11\n37\n1009\n",
      "11\r37\r1009",
      "# the level of each, roughly\n\n11 # first\n \n35..40\n1_009\n",
      "# level\n11, 37; 1009",
      "11\t37\t1009",
      '"11"\n"37"\n"1,009"',
      "LEVEL\n11\n37,1009\n",
      "dim;level\n2;11\n;\n3;37,00\n5;1 009\n",
      "dim\t Level \n2\t11\n# 3\t41\n3\t37.0\n5\t1009.2.a.a # last\n",
      "Levels to do, 2024,\n,,\nnote,level,dim\n,11,2\n,37,3\n,1009,5\n",
      "Levels\ndim,level\n2,11\n3,37\ndim,level\n5,1009\n",
      'sep=;\n"a, b";"level"\n"x;""y""\n41";11\nz;37\nz;"1,009"\n',
      "# level,dim\n11,2\n37,3\n1009,5\n",
      "#,level\n2,11\n3,37\n5,1009\n",
      "# dim, level\n2, 11\n3, 37\n5, 1009\n",
      "# level,curves\n11,3\n37,4\n1009,2\n",
      "# mine, level\n11, 37\n1009\n",
      "11\n# primes; level\n37; 1009\n",
      '"# a remark, with ""41"" in it"\n"11 # first",37\n"#3",1009',
      'a,level\n"# a remark, quoted",\n"#1",11\n" # 2",37\nC#,1009 # last, 41\n',
      'level\n"#1",11 # first\n37,1009 # not, 41\n',
      'dim;LMFDB label\n2;11.2.a.a\n3;"=HYPERLINK(""a;b"";""37.2.a.b"")"\n5;1009.2.a\n',
      "label,level\nfirst,11\n41.2.a.a,37\n,1009\n",
      "# label,dim\n11.2.a.a,2\n37.2.a.a,3\n1009.2.a.a,5\n",
      "Levels\n11 37\n1 009\n",
      "11\u2028# a remark\u202837\u20291009",
      "level\r\r\n11\r\r\n37\r\r\n1009\r\r\n\x1a",
    ]
  ) assertEquals(read(text), [11, 37, 1009], text);
  assertEquals(read('level,dim\n"10,169",4\n'), [10169]);
});

Deno.test("an error in a levels file names the line", () => {
  const causes = {
    "11\n\n99\n": "line 3: Level 99 is not squarefree",
    "11\r\n11,113\r\n": 'line 2: "11,113" is ambiguous',
    'level,dim\n"11,113",2\n': 'line 2: "11,113" is ambiguous',
    'a,level\n"x\ny",11\nz,twelve\n':
      'line 4: A level must be a prime or squarefree number, such as 389 or 210, not "tw',
    "level\n11\n#N/A\n":
      'line 3: A level must be a prime or squarefree number, such as 389 or 210, not "#N/A"',
    "level,a\n#DIV/0!,x\n11,y": "line 2: A level must be",
    "11\n#VALUE!\n": "line 2: A level must be",
    "a,level\nx,11\ny,\n": "line 3: Its level is empty",
    "a,level\nx,11,113\n": "line 2: It has more cells",
    'a,level\nx,11\n"y,37\nz,41\n': "line 3: A quotation mark",
    "conductor,dim\n11,2\n": 'needs a column headed "level"',
    "level,Level\n11,37\n": "line 1: It needs exactly one column",
    "11\nlevel\n37\n": "line 1: It has numbers above the header",
    "11 # first\nlevel\n37\n": "line 1: It has numbers above the header",
    "Title\n1e2..2e2\nlevel\n37\n": "line 2: It has numbers above the header",
    "91.2.a.a\nlevel\n37\n": "line 1: It has numbers above the header",
    "11 (rank 0)\nlevel\n37\n": "line 1: It has numbers above the header",
    "first,11\nname,level\nsecond,37\n": "line 1: It has numbers above the header",
    '"#1",11\nname,level\nx,37\n': "line 1: It has numbers above the header",
    "# conductors,level\n11,37\n": "line 1: It may be a header or a comment",
    "# conductors, level\n11, 37\n99, 389\n": "line 3: Level 99",
    'a,level\n"#1",11,37\n': "line 2: It has more cells",
    'level,a\n11,"x\n37,"y"\n41,z\n': "line 2: A quotation mark",
    'level,"a\n11,x\n': "line 1: A quotation mark",
    "label,n\n11.2.a.a,1\n2,11\n": 'line 3: "2" is not a label',
    "label,n\n2,11\n": 'needs a column headed "level"',
    "Levels\n10 154\n": 'line 2: "10 154" is ambiguous',
    "level\n10,154\n": 'line 2: "10,154" is ambiguous',
    'level,a\n"14,210",x\n': "line 2: Level 14210 is not squarefree",
    "# mine, level\n14, 15\n21, 30\n": "line 1: It may be a header or a comment",
    "14\nlevel\n37\n": "line 1: It has numbers above the header",
    "level\n# nothing\n": "holds no level",
    "": "holds no level",
    "PK\x03\x04\x14\0\x06 and the rest of a workbook": "Save a spreadsheet as CSV",
  };
  for (const [text, cause] of Object.entries(causes)) {
    assertThrows(() => read(text), InputError, cause);
  }
});

Deno.test("a levels file that is absent or too large is refused", () => {
  assertThrows(() => readLevelsFile("no such file", () => {}), InputError, "there is no such file");
  assertThrows(() => readLevelsFile(".", () => {}), InputError, "it is a folder");
  assertEquals(read("11".padEnd(MAX_FILE_BYTES)), [11]);
  assertThrows(() => read("11".padEnd(MAX_FILE_BYTES + 1)), InputError, "limit of 16 MiB");
});

const fixture = (name: string) =>
  Deno.readFileSync(new URL(`../../fixtures/levels/${name}`, import.meta.url));

Deno.test("files that are easy to misread give all their levels, or a refusal", () => {
  assertEquals(read(fixture("comment-becomes-header.txt")), [11, 37, 389, 5077]);
  assertEquals(read(fixture("quoted-hash-cell.csv")), [11, 37]);
  assertEquals(read(fixture("linked-headings.csv")), [11, 23]);
  assertEquals(read(fixture("labels-only.csv")), [11, 23]);
  assertThrows(() => read(fixture("levels-above-heading.txt")), InputError, "line 1: It has num");
  assertThrows(() => read(fixture("space-thousands.txt")), InputError, 'line 1: "2 003" looks');
});

Deno.test("a line that is passed over is named if it may hold a level", () => {
  const warnings = {
    "Also do 11\nand 13\nlevel\n37\n": 'line 1 and 1 more line: "Also do 11"',
    "3 levels to check\nlevel\n37\n": "line 1",
    "levels,11\n37\n": "line 1",
    "note,level\n#1 choice,11\nother,37\n": "line 2",
    "Title\n# 11\nnote,level\n# skipped,11\nother,37\n": "none",
  };
  for (const [text, expected] of Object.entries(warnings)) {
    let warning = "none";
    assertEquals(read(text, (message) => warning = message), [37]);
    assertStringIncludes(warning, expected);
  }
});

Deno.test("other numbers in a file do not become levels in silence", () => {
  const cases: [string, number[], string][] = [
    ["14\n15, 21\n1,001\n", [14, 15, 21, 1001], "none"],
    ["14, 15\n21, 22\n", [14, 15, 21, 22], "none"],
    ["level,dim\n210,6\n389,10\n", [210, 389], "none"],
    ["# level,dim\n210,6\n389,10\n", [210, 389], "none"],
    ["level\n10, 007\n10, 163\n", [10, 163, 10007], "none"],
    ["level\n2, 013, 113\n163, 11, 013\n", [11, 13, 163, 2013113], "none"],
    ["label\n210.2.a.e\n", [210], "none"],
    ['level,a\n"10,154",x\n30 030,y\n', [10154, 30030], "none"],
    ["level\n10 163\n", [10163], 'line 2: "10 163" is read as 10163'],
    ["level\n11 113\n", [11113], 'line 2: "11 113" is read as 11113'],
    ["# conductors, level\n14, 15\n", [14, 15], "none"],
    ["Levels to do, 2026,\nlevel\n14\n", [14], "line 1"],
    ["15 (rank 0)\nlevel\n14\n", [14], "line 1"],
    ["note,level\n#1 choice,15\nother,14\n", [14], "line 2"],
    ["# level, curves\n11, 3\n37, 6\n", [11, 37], "line 1: It is read as a header"],
    ["# level,curves\n11,6\n37,3\n", [11, 37], "line 1: It is read as a header"],
    ["\n389,6\n997,5\n", [5, 6, 389, 997], "line 2: Every number is read as a level"],
    ["10 154\n", [10, 154], "For one number, write 10154"],
    ['level,a\n"13,101",x\n', [13, 101], 'line 2: "13,101" is read as a list'],
    ["101,103\n".repeat(9), [101, 103], "4 more doubtful readings"],
  ];
  for (const [text, levels, expected] of cases) {
    let warning = "none";
    assertEquals(read(text, (message) => warning = message), levels, text);
    assertStringIncludes(warning, expected);
  }
});

const pick = fc.constantFrom;
const LEVEL = pick(...primesUpTo(30_000).filter((_, i) => i < 30 || i % 40 === 0));
const REMARK = pick("", " ", "# conductors, level", "# 41, 43", '# say "47', "#", "# Levels");
const NOTE = pick("", "41", "#1 choice", "a, b; c", 'a "b"', "two\n43\nlines", "é|\t", "level");
const SPELLING = pick<((p: number) => string)[]>(
  String,
  (p) => `${p}.2.a.a`,
  (p) => `${p}..${p}`,
  (p) => `${p}.0`,
  (p) => p.toLocaleString("en").replace(",", "_"),
  (p) => p.toLocaleString("en").replace(",", "\u202f"),
);
const ITEM = fc.record({ p: LEVEL, spell: SPELLING, note: NOTE, remark: fc.option(REMARK) });
const ENCODING = pick<((text: string) => Uint8Array)[]>(
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
);

const LIST = fc.record({
  rows: fc.array(fc.array(ITEM, { minLength: 1, maxLength: 3 }), { minLength: 1 }),
  gap: pick(" ", ", ", ";", "; ", "\t"),
  tail: pick("", " # 41", ",", ' # "'),
}).map(({ rows, gap, tail }) => ({
  levels: rows.flat().map(({ p }) => p),
  lines: rows.flatMap((row) => [
    ...row[0].remark === null ? [] : [row[0].remark],
    row.map(({ p, spell }) => spell(p)).join(gap) + tail,
  ]),
}));

const TABLES = fc.record({
  rows: fc.array(ITEM, { minLength: 1 }),
  delimiter: pick(",", ";", "\t", "|"),
  title: pick([], ["Levels"], ["Work for 2024", ""], ["# level, roughly"]),
  heading: pick("level", " Level ", "LEVELS", "label", '=HYPERLINK("https://x/?a,b", "level")'),
  column: fc.nat(2),
  quoteAll: fc.boolean(),
}).map(({ rows, delimiter, title, heading, column, quoteAll }) => {
  const quote = (cell: string) =>
    quoteAll || /[,;|\t\n"#]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const line = (level: string, ...others: string[]) =>
    others.toSpliced(column, 0, level).map(quote).join(delimiter);
  return {
    levels: rows.map(({ p }) => p),
    lines: [
      ...title,
      line(heading, "note", "dim"),
      ...rows.flatMap(({ p, spell, note, remark }) => [
        ...remark === null ? [] : [remark],
        line(heading === "label" ? `${p}.2.a.b` : spell(p), note, "2"),
      ]),
    ],
  };
});

const parse = (text: string) => parseLevelsText(text, "file", () => {});

Deno.test("known levels come back from any layout", async () => {
  await fc.assert(
    fc.property(
      fc.oneof(LIST, TABLES),
      pick("\n", "\r\n", "\r"),
      ENCODING,
      ({ levels, lines }, ending, encode) => {
        const ranges = parse(decodeText(encode(lines.join(ending))));
        assertEquals(ranges, levels.map((p) => [p, p]));
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});

/** The text must be read, or refused in a short message that names a line. */
function assertHandled(text: string) {
  try {
    assert(parse(text).every(([from, to]) => Number.isInteger(from) && from <= to));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    assert(/^file, line \d+: .{1,300}$/s.test(error.message), error.message.slice(0, 400));
  }
}

const PIECES = [
  ..."\n\r\t ,;|\"#.-_^*e01'=²\u0301\u00a0\ud800",
  ...["level", "label", "11", "003", "..", "11.2.a.a", "#N/A", '=HYPERLINK("', '""', ",113"],
];

Deno.test("any text is read or refused", async () => {
  await fc.assert(
    fc.property(
      pick("", "level\n", "a,level\n", "# a, level\n", "label\n"),
      fc.array(pick(...PIECES), { maxLength: 25, size: "max" }),
      (head, pieces) => assertHandled(head + pieces.join("")),
    ),
    { seed: 1, numRuns: 5000 },
  );
});

// Quadratic work on any one of these would take minutes.
Deno.test("long runs of anything are read to the end", () => {
  const runs = ["\r", "1", " ", '"', 'x"', "0", ",113", "\u0301\u0316", "# a, level\n", "level\n"];
  for (const run of runs) {
    const long = run.repeat(200_000 / run.length);
    for (const text of [`${long}x\nlevel\n11`, `level,${long}\n${"11\n".repeat(9999)}`, long]) {
      assertHandled(text);
    }
  }
  assertEquals(parse(`${"\r".repeat(1e6)}11`), [[11, 11]]);
});
