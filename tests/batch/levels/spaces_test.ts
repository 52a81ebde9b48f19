import * as fc from "fast-check";
import { InputError } from "../../../lib/base/errors.ts";
import { spacesIn } from "../../../lib/batch/levels/choice.ts";
import { parseRanges } from "../../../lib/batch/levels/levels.ts";
import { parseLevelsText } from "../../../lib/batch/levels/levels_text.ts";
import { type Kind, rangeText } from "../../../lib/batch/levels/ranges.ts";
import { bySpace, keyOf, keyText, spaceRanges } from "../../../lib/batch/levels/spaces.ts";
import { parseWeights } from "../../../lib/batch/levels/weights.ts";
import { assertEquals, assertThrows } from "../../assert.ts";

const spaces = (text: string, weights?: number[], plain?: Kind) =>
  spacesIn({ ranges: parseRanges(text), plain, weights }).keys.map(keyText).join(" ");

Deno.test("weights are a number, a list or a range", () => {
  const spellings = {
    "4": [4],
    "6,4,4": [4, 6],
    "2,100": [2, 100],
    "2..8": [2, 3, 4, 5, 6, 7, 8],
    "1 – 5; 12": [2, 3, 4, 5, 12],
    "3,4": [3, 4],
    "3..3": [3],
  };
  for (const [text, weights] of Object.entries(spellings)) {
    assertEquals(parseWeights(text), weights, text);
  }
  const causes = {
    "1": "weight 1",
    "1,2": "weight 1",
    "0..4": "not 0",
    "2..202": "not 202",
    "2..9^9^9": "this is larger",
    "6..4": "Write 4..6",
    "4.5": 'not "4.5"',
    "-4": 'not "-4"',
    "2..": 'not "2.."',
    "2..4..6": "a list or a range",
    ",": "a list or a range",
  };
  for (const [text, cause] of Object.entries(causes)) {
    assertThrows(() => parseWeights(text), InputError, cause);
  }
});

Deno.test("spaces come by level and then by weight, and a label keeps its own", () => {
  assertEquals(spaces("11 5", [2, 3, 10]), "5 5.10.a 11 11.10.a");
  assertEquals(spaces("5.4.a.a 1.24.a 5.2.a 3 7.3.a", [6]), "1.24.a 3.6.a 5 5.4.a");
  assertEquals(spaces("weight4:1..3 weight6:all:1..2"), "1.6.a 2.4.a 2.6.a 3.4.a");
});

Deno.test("level 1 is a level, and the texts that had a 1 keep their meanings", () => {
  assertEquals([spaces("1"), spaces("1,11"), spaces("1.2.a")], ["1", "1 11", "1"]);
  assertEquals(spaces("1..4", [2], "all"), "2 3 4");
  assertEquals(spaces("1..2", [2, 4], "squarefree"), "1 1.4.a 2 2.4.a");
  assertEquals(spaces("1..3", [4]), "2.4.a 3.4.a");
  assertEquals(spaces("divisors:4", [4]), "2.4.a 4.4.a");
  assertEquals([spaces("1,001"), spaces("1,103"), spaces("+1,103")], ["1001", "1103", "1103"]);
  const inFile = (text: string, heard: string[] = []) =>
    spacesIn({ ranges: parseLevelsText(text, "F", (message) => heard.push(message)) }).keys;
  assertEquals(inFile("# level, roughly\n1,009\n"), [1009]);
  assertEquals(inFile("level\n1 103\n"), [1103]);
  assertEquals(inFile("level,dim\n1,2\n11,1\n"), [1, 11]);
  const heard: string[] = [];
  assertEquals([inFile("1 103\n", heard), heard.length], [[1, 103], 1]);
});

Deno.test("the text of any set of spaces reads back as that set", () => {
  const space = fc.record({
    level: fc.integer({ min: 1, max: 14 }),
    weight: fc.constantFrom(2, 4, 200),
  });
  fc.assert(
    fc.property(fc.array(space, { maxLength: 80, size: "max" }), (list) => {
      const keys = [...new Set(list.map(keyOf))].sort(bySpace);
      const text = spaceRanges(keys).map(rangeText).join("\n");
      assertEquals(spacesIn({ ranges: parseLevelsText(text, "F", () => {}) }).keys, keys);
    }),
    { seed: 1, numRuns: 200 },
  );
});
