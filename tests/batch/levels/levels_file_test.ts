import { Buffer } from "node:buffer";
import { levelsIn } from "../../../lib/batch/levels/levels.ts";
import { MAX_FILE_BYTES, readLevelsFile } from "../../../lib/batch/levels/levels_file.ts";
import { InputError } from "../../../lib/errors.ts";
import { assertEquals, assertThrows } from "../../assert.ts";

function read(content: string | Uint8Array) {
  const path = Deno.makeTempFileSync();
  try {
    Deno.writeFileSync(path, Buffer.from(content));
    return levelsIn(readLevelsFile(path));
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
    ]
  ) assertEquals(read(text), [11, 37, 1009], text);
  assertEquals(read('level,dim\n"10,169",4\n'), [10169]);
});

Deno.test("an error in a levels file names the line", () => {
  const causes = {
    "11\n\n91\n": "line 3: Level 91 is not prime",
    "11\r\n11,113\r\n": 'line 2: "11,113" is ambiguous',
    'level,dim\n"11,113",2\n': 'line 2: "11,113" is ambiguous',
    'a,level\n"x\ny",11\nz,twelve\n':
      'line 4: A level must be a prime number, such as 389, not "tw',
    "level\n11\n#N/A\n": 'line 3: A level must be a prime number, such as 389, not "#N/A"',
    "level,a\n#DIV/0!,x\n11,y": "line 2: A level must be",
    "11\n#VALUE!\n": "line 2: A level must be",
    "a,level\nx,11\ny,\n": "line 3: Its level is empty",
    "a,level\nx,11,113\n": "line 2: It has more cells",
    'a,level\nx,11\n"y,37\nz,41\n': "line 3: A quotation mark",
    "conductor,dim\n11,2\n": 'needs a column headed "level"',
    "level,Level\n11,37\n": "line 1: It needs exactly one column",
    "11\nlevel\n37\n": "line 1: It has numbers above the header",
    "level\n# nothing\n": "holds no level",
    "": "holds no level",
    "PK\x03\x04\x14\0\x06 and the rest of a workbook": "Save a spreadsheet as CSV",
  };
  for (const [text, cause] of Object.entries(causes)) {
    assertThrows(() => read(text), InputError, cause);
  }
});

Deno.test("a levels file that is absent or too large is refused", () => {
  assertThrows(() => readLevelsFile("no such file"), InputError, "there is no such file");
  assertThrows(() => readLevelsFile("."), InputError, "it is a folder");
  assertEquals(read("11".padEnd(MAX_FILE_BYTES)), [11]);
  assertThrows(() => read("11".padEnd(MAX_FILE_BYTES + 1)), InputError, "limit of 16 MiB");
});
