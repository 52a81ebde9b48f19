import { Buffer } from "node:buffer";
import { InputError } from "../../../lib/base/errors.ts";
import { MAX_FILE_BYTES, readLevelsFile } from "../../../lib/batch/levels/levels_file.ts";
import { levelsIn } from "../../../lib/batch/levels/ranges.ts";
import { assertEquals, assertStringIncludes, assertThrows } from "../../assert.ts";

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
      "Labels\n11.2.a.a, 37\n1009.2.a\n",
      "Levels\n11 37\n1 009\n",
      "11\u2028# a remark\u202837\u20291009",
      "level,x\n2^3+3,a\n2^5 + 5,b\n2¹⁰−15,c\n",
      "level\r\r\n11\r\r\n37\r\r\n1009\r\r\n\x1a",
    ]
  ) assertEquals(read(text), [11, 37, 1009], text);
  assertEquals(read('level,dim\n"10,169",4\n'), [10169]);
  assertEquals(read('level,a\n"14,210",x\n99,y\n'), [99, 14210]);
});

Deno.test("an error in a levels file names the line", () => {
  const causes = {
    "11\n\n2^25\n": "line 3: Level 33554432 is past the limit",
    "11\r\n11,113\r\n": 'line 2: "11,113" is ambiguous',
    'level,dim\n"11,113",2\n': 'line 2: "11,113" is ambiguous',
    'a,level\n"x\ny",11\nz,twelve\n':
      'line 4: A level must be a whole number, such as 389 or 210, not "tw',
    "level\n11\n#N/A\n": 'line 3: A level must be a whole number, such as 389 or 210, not "#N/A"',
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
    "# conductors, level\n11, 37\n0, 389\n": "line 3: A level must be",
    'a,level\n"#1",11,37\n': "line 2: It has more cells",
    'level,a\n11,"x\n37,"y"\n41,z\n': "line 2: A quotation mark",
    'level,"a\n11,x\n': "line 1: A quotation mark",
    "label,n\n11.2.a.a,1\n2,11\n": 'line 3: "2" is not a label',
    "label,n\n2,11\n": 'needs a column headed "level"',
    "level\n10,154\n": 'line 2: "10,154" is ambiguous',
    "14\nlevel\n37\n": "line 1: It has numbers above the header",
    "12\nlevel\n37\n": "line 1: It has numbers above the header",
    "11,1\nlevel,dim\n37,1\n": "line 1: It has numbers above the header",
    "2^13-1\nlevel\n37\n": "line 1: It has numbers above the header",
    "11\n# level,dim\n37,2\n": "line 1: It has numbers above the header",
    "# level,dim\n11,2\n,3\n": "line 3: Its level is empty",
    "# level, dim\n11, 2\n, x\n": "line 3: Its level is empty",
    "# level, dim\n, 2\n37, 3\n": "line 2: Its level is empty",
    "level\n9^9^9\n": 'line 2: Level "9^9^9" is past the limit',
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

/** A file, its levels, and a part of each warning that it gets. */
type Case = [content: string | Uint8Array, levels: number[], ...warnings: string[]];

function assertCases(cases: Case[]) {
  for (const [content, levels, ...expected] of cases) {
    const heard: string[] = [], text = Buffer.from(content).toString();
    assertEquals(read(content, (message) => heard.push(message)), levels, text);
    assertEquals(heard.length, expected.length, `${text}\n${heard.join("\n")}`);
    expected.forEach((part, i) => assertStringIncludes(heard[i], part));
  }
}

const HEADER = "line 1: It is read as a header", COMMENT = "line 1: It is read as a comment";
const EVERY = "Every number is read as a level";

Deno.test("a comment is a header if the rows fit it, whatever their factors are", () => {
  assertCases([
    [fixture("comment-header.csv"), [11, 19, 37], HEADER],
    [fixture("comment-header.tsv"), [11, 19, 37], HEADER],
    ["# torsion, level\n5, 11\n3, 19\n", [11, 19], HEADER],
    ["# level; torsion\n14; 6\n15; 8\n", [14, 15], HEADER],
    ["# level,primes\n11,5\n37,3\n", [11, 37], HEADER],
    ["# level, torsion\n11, 5\n37\n", [11, 37], HEADER],
    ["# label, dim\n11.2.a.a, 2\n", [11], HEADER],
    ["# label,dim\n11.2.a.a,\n23.2.a.a,2\n", [11, 23], HEADER],
    ["# level,dim\n11,1\n23,2\n", [11, 23]],
    ["# level, conductor, name\n11, 11, x\n", [11]],
  ]);
});

Deno.test("any other comment stands above a list", () => {
  assertCases([
    [fixture("labels-comment.txt"), [389, 433], COMMENT],
    ["# levels; ranks\n389.2.a.a; 433.2.a.a\n", [389, 433], COMMENT],
    ["# labels, ranks\n11.2.a.a,\n37.2.a.a, 43.2.a.a,\n", [11, 37, 43], COMMENT],
    ["# labels, ranks\n389, 433\n", [389, 433], COMMENT],
    ["# conductors, level\n14, 15\n", [14, 15], COMMENT],
    ["# mine, level\n11, 37\n389\n", [11, 37, 389], COMMENT],
    ["# level,dim,note\n11,2\n", [2, 11], COMMENT],
    ["11, 13\n# level, roughly\n37, 41\n", [11, 13, 37, 41], "line 2: It is read as a comment"],
    ["# level, roughly\n11\n37\n", [11, 37]],
    ["# level, roughly\n40,010\n", [40010], "line 1: It is read as a comment"],
    ["# level, torsion\n20, 6\n", [20], "line 1: It is read as a header"],
  ]);
});

Deno.test("a title is skipped, and named if it has a number", () => {
  const titles = ["15 (rank 0)", "first,11", "03.05.2024", "2024-05-03", "Levels,2024", "Run 7;;"];
  assertCases([
    [fixture("title-date.csv"), [389, 433], 'line 1: "3 May 2024" is not read'],
    [fixture("title-weight.csv"), [389, 433], 'line 1: "Weight,2" is not read'],
    ...titles.map((title): Case => [`${title}\nlevel,dim\n37,2\n`, [37], `line 1: "${title}"`]),
    ["Also do 11\nand 13\nlevel\n37\n", [37], "line 1", "line 2"],
    ["Weight,2\n# level,dim\n37,1\n", [37], "line 1"],
    ["Labels\n# level,dim\n37.2.a.a,1\n", [37]],
    ["levels,11\n37\n", [37], "line 1"],
    ["Title\n# 11\nnote,level\n# skipped,11\nother,37\n", [37]],
  ]);
});

Deno.test("a row that may not be one of the table's is named", () => {
  assertCases([
    [fixture("total-row.csv"), [11, 19], 'line 4: "Total,30,2" is not read'],
    ["name;level\na;11\nb;13\nSUM:;24\nAverage;12\n", [11, 13], "line 4", "line 5"],
    ["name,level\na,11\nSubtotal,11\nb,19\nGrand total,30\n", [11, 19], "line 3", "line 5"],
    ["level,dim\n11,1\n19,1\nTotal,2\n", [11, 19], "line 4"],
    ["label,dim\n11.2.a.a,1\nTotal,1\n", [11], "line 3"],
    ["name,level\na,11\nb,19\nGesamt,30\n", [11, 19, 30], 'line 4: "Gesamt,30" is read as'],
    ["level\n11\n19\n30\n", [11, 19, 30], 'line 4: "30" is read as a row'],
    ["level,name\n11,a\n19,b\n30,Total\n", [11, 19, 30], 'line 4: "30,Total" is read as'],
    ["name,level,note\ntotal,11,\nsum of squares,13,total\n", [11, 13], "line 2", "line 3"],
    ["note,level\n#1 choice,12\nother,14\n", [14], "line 2"],
  ]);
});

Deno.test("a list that may be a table is named", () => {
  assertCases([
    [fixture("one-row.csv"), [6, 389], `line 1: ${EVERY}`],
    ["\n389,6\n997,5\n", [5, 6, 389, 997], `line 2: ${EVERY}`],
    ["11\t5\n19\t3\n", [3, 5, 11, 19], EVERY],
    ["2 11\n3 37\n", [2, 3, 11, 37], EVERY],
    ["389,6\n997\n", [6, 389, 997], EVERY],
    ["level\n389,6\n", [6, 389], `line 2: ${EVERY}`],
    ["14\n15, 21\n1,001\n", [14, 15, 21, 1001]],
    ["14, 15\n21, 22\n", [14, 15, 21, 22]],
    ["389\n11\n37\n", [11, 37, 389]],
    ["level,dim\n210,6\n389,10\n", [210, 389]],
  ]);
});

Deno.test("digits that may be one number or several are named", () => {
  assertCases([
    ['level,a\n"10,154",x\n30 030,y\n', [10154, 30030], 'line 2: "10,154" is read as 10154'],
    ["level,a\n13 101,x\n", [13101], 'line 2: "13 101" is read as 13101'],
    ['level,a\n"13,101",x\n', [13, 101], 'line 2: "13,101" is read as a list'],
    ["level\n10 154\n", [10154], 'line 2: "10 154" is read as 10154'],
    ["level\n11 113\n", [11113], 'line 2: "11 113" is read as 11113'],
    ["level\n37 389\n", [37, 389], 'line 2: "37 389" is read as a list'],
    ["level\n101 103 107\n", [101, 103, 107]],
    ["level\n10, 007\n10, 163\n", [10, 163, 10007], EVERY],
    ["10 154\n", [10, 154], "For one number, write 10154"],
    ["11 113\n", [11, 113], "For one number, write 11113"],
  ]);
});

Deno.test("many warnings of one kind are cut short, and hide none of another", () => {
  const text = `a,level\n${'x,"10,154"\n'.repeat(9)}Total,91386\n`;
  const first = [2, 3, 4, 5, 6].map((line) => `line ${line}`);
  assertCases([[text, [10154], ...first, "4 more doubtful readings", 'line 11: "Total']]);
});
