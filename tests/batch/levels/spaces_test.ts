import * as fc from "fast-check";
import { InputError } from "../../../lib/base/errors.ts";
import { MAX_LEVEL, MAX_WEIGHT } from "../../../lib/base/limits.ts";
import { spacesIn } from "../../../lib/batch/levels/choice.ts";
import { parseRanges } from "../../../lib/batch/levels/levels.ts";
import { parseLevelsText } from "../../../lib/batch/levels/levels_text.ts";
import { type Kind, rangeText } from "../../../lib/batch/levels/ranges.ts";
import {
  hasCharacter,
  inOrder,
  keyOf,
  keyText,
  spaceRanges,
  tagOf,
} from "../../../lib/batch/levels/spaces.ts";
import { parseWeights } from "../../../lib/batch/levels/weights.ts";
import { plannedSpaces } from "../../../lib/batch/store/plans.ts";
import { assertEquals, assertStringIncludes, assertThrows } from "../../assert.ts";

const spaces = (text: string, weights?: number[], plain?: Kind, character?: string) =>
  spacesIn({ ranges: parseRanges(text), plain, weights, character }).keys.map(keyText).join(" ");

Deno.test("a key holds the largest level in every weight", () => {
  for (const weight of [2, 4, MAX_WEIGHT]) {
    const tag = tagOf(keyOf({ level: MAX_LEVEL, weight }));
    assertEquals([tag.level, tag.weight ?? 2], [MAX_LEVEL, weight]);
  }
});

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

// The letters, Conrey indices and parities are the LMFDB's.
Deno.test("each character gets the weights of its parity, and a label keeps its own", () => {
  assertEquals(spaces("13", [2, 3], "all", "all"), "13 13.2.b 13.2.c 13.2.e 13.3.d 13.3.f");
  assertEquals(
    spaces("13 7.3.B 5.4.a 13.2.e.a.4.1", [2, 3, 4], "all", "10"),
    "5.4.a 7.3.b 13.2.e 13.4.e",
  );
  assertEquals(spaces("weight3:3..5", [2], "all", "b"), "3.3.b 4.3.b");
  assertEquals(spaces("1..3", [3, 12], "all", "all"), "1.12.a 2.12.a 3.3.b 3.12.a");
  assertEquals(spaces("999983", [2], "all", "a"), "999983");
});

Deno.test("a range skips the levels that lack a character and says so, and a named level is refused", () => {
  const { keys, remarks } = spacesIn({ ranges: parseRanges("all:4..9"), character: "4" });
  assertEquals(keys.map(keyText), ["5.2.b", "7.2.c", "9.2.c"]);
  assertEquals(remarks, [
    "Each level has its own character 4, whose order and parity may vary.",
    "There is no character 4 at 3 levels: 4, 6, 8.",
  ]);
  assertStringIncludes(
    spacesIn({ ranges: parseRanges("3..7"), character: "b" }).remarks[1],
    "odd character 3.2: the matrix -1 would send f to -f. The parity is wrong at 2 levels: 3, 7.",
  );
  assertThrows(() => spaces("7 8", [2], "all", "4"), InputError, "(1, 3, 5, 7)");
  assertThrows(() => spaces("2..7", [2], "all", "z"), InputError, "from a to d");
  assertThrows(() => spaces("13.2.ae"), InputError, "from a to f");
  assertThrows(() => spaces("99990..100003", [2], "all", "b"), InputError, "stops at 100000");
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
  const ranges = parseRanges("all:1..14 all:255..256");
  const { keys: all } = spacesIn({ ranges, weights: [2, 3, 4, 200], character: "all" });
  const trivial = all.filter((key) => !hasCharacter(key));
  fc.assert(
    fc.property(fc.subarray(trivial), fc.subarray(all), (some, others) => {
      const keys = inOrder([...some, ...others]),
        text = spaceRanges(keys).map(rangeText).join("\n");
      const ranges = parseLevelsText(text, "F", () => {});
      assertEquals([spacesIn({ ranges }).keys, plannedSpaces([{ text, ranges }])], [keys, keys]);
      assertEquals(keys.map(tagOf).map(keyOf), keys);
    }),
    { seed: 1, numRuns: 200 },
  );
});
