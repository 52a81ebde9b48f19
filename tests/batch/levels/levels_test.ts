import * as fc from "fast-check";
import { isPrime, isSquarefree } from "../../../lib/algebra/primes.ts";
import { InputError } from "../../../lib/base/errors.ts";
import { parseRanges } from "../../../lib/batch/levels/levels.ts";
import { parseLevelsText } from "../../../lib/batch/levels/levels_text.ts";
import { parseWhole } from "../../../lib/batch/levels/numbers.ts";
import { KINDS, levelsIn, rangesOf, rangeText } from "../../../lib/batch/levels/ranges.ts";
import { spacesText } from "../../../lib/batch/levels/spaces.ts";
import { assertEquals, assertThrows } from "../../assert.ts";

const levels = (text: string) => levelsIn(parseRanges(text));

Deno.test("levels are read as people type them", () => {
  const spellings = {
    "1_009": [1009],
    "1e2..1.1e2": [101, 103, 107, 109],
    "10^2..104": [101, 103],
    "10**2...104": [101, 103],
    "10²..104": [101, 103],
    "2*10^1..23": [23],
    "30-40": [31, 37],
    "30–40": [31, 37],
    "30 - 40": [31, 37],
    "30 .. 40": [31, 37],
    "11,37,389": [11, 37, 389],
    "11, 113": [11, 113],
    "11;113": [11, 113],
    "101,103,107": [101, 103, 107],
    "37,389": [37, 389],
    "1,009": [1009],
    "10,007": [10007],
    "1,999,957": [1999957],
    "1,000..1,010": [1009],
    "11\u202f113": [11113],
    "389.2.a.a": [389],
    "389.2.a": [389],
    "007 011 101 103": [7, 11, 101, 103],
    "389.0": [389],
    "+389": [389],
    "３８９": [389],
    "0..5": [2, 3, 5],
    "37 11 30..40 11": [11, 31, 37],
    "24..28": [],
    "14..14": [],
    "91 210.2.a.e 10..14": [11, 13, 91, 210],
    "14,15": [14, 15],
    "30,210,2310": [30, 210, 2310],
    "30 210": [30, 210],
    "1,001": [1001],
    "30,030": [30030],
    "101,103": [101, 103],
    "11,013,17": [11, 13, 17],
    "squarefree:0..15": [2, 3, 5, 6, 7, 10, 11, 13, 14, 15],
    "squarefree:20-23 22..30": [21, 22, 23, 29],
    "99 245.2.a.a 14,16": [14, 16, 99, 245],
    "1,008 1,728": [1008, 1728],
    "12,000,000": [12_000_000],
    "23.2.a.a.1.2": [23],
    "divisors:36": [2, 3, 4, 6, 9, 12, 18, 36],
    "divisors:2^2·3,divisors:10;11 3..7": [2, 3, 4, 5, 6, 7, 10, 11, 12],
    "divisors:1,001": [7, 11, 13, 77, 91, 143, 1001],
    "divisors:2^13-1": [8191],
    "all:0..4 all:8-9 squarefree:9..12 24..29": [2, 3, 4, 8, 9, 10, 11, 29],
  };
  for (const [text, expected] of Object.entries(spellings)) {
    assertEquals(levels(text), expected, text);
  }
});

Deno.test("a level that cannot be used is refused with its cause", () => {
  const causes = {
    "11,113": "Write 11113 for one, or 11, 113 with a space",
    "11,117": "ambiguous",
    "100..200,307": "ambiguous",
    "43,200": "ambiguous",
    "all:2..10,200": "ambiguous",
    "all:14": "each end",
    "divisors:": "needs one whole number",
    "divisors:1": "from 2 on",
    "divisors:2..30": "needs one whole number",
    "divisors:55,440": "ambiguous",
    "divisors:2^25": "has levels past the limit of 32000000",
    "divisors:2^100000": "has levels past the limit of 32000000",
    "all:2..32000001": "limit of 32000000",
    "10,154": "Write 10154 for one, or 10, 154 with a space",
    "10,169": "ambiguous",
    "12,345": "ambiguous",
    "30,210": "ambiguous",
    "30,030,51,870": "commas seem both",
    "30 030": "Write 30030, or",
    "30.030": 'not "30.030"',
    "squarefree:14": "each end",
    "2 003": "Write 2003, or",
    "11 2..10 007": "Write 10007, or",
    "0": "not 0",
    "-11": 'not "-11"',
    "11.5": 'not "11.5"',
    "1.009": 'not "1.009"',
    "23/2": 'not "23/2"',
    "0x11": 'not "0x11"',
    "eleven": 'not "eleven"',
    "40..30": "backwards. Write 30..40",
    "2..": "each end",
    "2..3..5": "each end",
    "2..10.000": "each end",
    "2..1e9": "limit of 32000000",
    "32000011": "limit of 32000000",
    "10^999999999": "limit of 32000000",
    "9007199254740993": '"9007199254740993" is past the limit',
    "389.1.a.a": "weight 1",
    "weight202:11": "from 2 to 200",
  };
  for (const [text, cause] of Object.entries(causes)) {
    assertThrows(() => levels(text), InputError, cause);
  }
});

Deno.test("a level may be a product of powers, with a term after a power", () => {
  const spellings = {
    "2*3*5*7": [210],
    "2 × 3 × 5 ⋅ 7": [210],
    "2^1·7^1": [14],
    "2^5·7^2": [1568],
    "2^16+1": [65537],
    "2^16 + 1": [65537],
    "2**13-1": [8191],
    "2^13-1": [8191],
    "2¹³ − 1": [8191],
    "3*2^5+1": [97],
    "2^5*3+1": [97],
    "2^2^4+1": [65537],
    "2^10-3^2": [1015],
    "2^24-4_777_227": [11_999_989],
    "2^40-1099511627765": [11],
    "2^5-1,2^7-1;2*3 11 +37": [6, 11, 31, 37, 127],
    "2^16+1,257": [257, 65537],
    "2^13-1,127": [127, 8191],
    "2*3,101": [6, 101],
    "2*1,013": [2026],
    "2^13-1..2^13+20": [8191, 8209],
    "squarefree:2*3..2^4-5": [6, 7, 10, 11],
  };
  for (const [text, expected] of Object.entries(spellings)) {
    assertEquals(levels(text), expected, text);
  }
  const causes = {
    "2*3*5*7+1": "only after a power",
    "2*3*5*7-1": "only after a power",
    "11+2": "only after a power",
    "2^4+1+2": 'not "2^4+1+2"',
    "2^13-1-2": "each end",
    "2^4-20..30": "each end",
    "2^13-1..2^7-1": "Write 127..8191",
    "2^16+1.000": 'not "2^16+1.000"',
    "2.5*4": 'not "2.5*4"',
    "2^-1": 'not "2^-1"',
    "2*": 'not "2*"',
    "2²3": "must be a whole number",
    "2\t*\t3": 'not "*"',
    "9^9^9": "past the limit of 32000000",
    "1^9^9^9^9": "past the limit of 32000000",
    "2^99999999": "past the limit of 32000000",
    "2^99999999-1": "past the limit of 32000000",
    "2^99999999-2^99999999": "past the limit of 32000000",
    "2^31-1": "Level 2147483647 is past the limit",
  };
  for (const [text, cause] of Object.entries(causes)) {
    assertThrows(() => levels(text), InputError, cause);
  }
});

Deno.test("a dash makes a range whenever the second number is not the smaller", () => {
  const ranges = {
    "10^2-200": [100, 200],
    "10^2-100": [100, 100],
    "10^2 - 10^3": [100, 1000],
    "2-2.5*10^3": [2, 2500],
    "10^2-1,000": [100, 1000],
    "2^7-1,127": [128, 1127],
    "2^4+1-2*15": [17, 30],
  };
  for (const [text, range] of Object.entries(ranges)) {
    assertEquals<unknown>(parseRanges(text), [range], text);
  }
});

Deno.test("any number is recovered from its factors, or from a power near it", async () => {
  const power = fc.tuple(fc.integer({ min: 2, max: 12 }), fc.nat(4));
  await fc.assert(
    fc.property(fc.array(power, { minLength: 1, maxLength: 3 }), fc.nat(999), (powers, term) => {
      const text = powers.map(([base, exponent]) => `${base}^${exponent}`).join("*");
      const value = powers.flatMap(([base, n]) => Array(n).fill(base)).reduce((a, b) => a * b, 1);
      assertEquals(parseWhole(text), value);
      assertEquals(parseWhole(`${text}+${term}`), value + term);
      assertEquals(parseWhole(`${text}-${term}`), value < term ? undefined : value - term);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("ranges give exactly their primes, and are recovered from them", async () => {
  const range = fc.tuple(fc.nat(20_000), fc.nat(6000)).map(([a, n]) => [a, a + n] as const);
  await fc.assert(
    fc.property(fc.array(range, { maxLength: 6 }), (ranges) => {
      const expected = Array.from({ length: 26_001 }, (_, n) => n)
        .filter((n) => ranges.some(([a, b]) => a <= n && n <= b) && isPrime(n));
      assertEquals(levelsIn(ranges), expected);
      assertEquals(levelsIn(rangesOf(expected)), expected);
    }),
    { seed: 1, numRuns: 30 },
  );
  assertEquals(rangesOf([2, 3, 5, 11, 17, 19]), [[2, 5], [11, 11], [17, 19]]);
});

Deno.test("divisors are every level that divides, whatever a plain range means", async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 2, max: 6000 }), fc.constantFrom(...KINDS), (n, plain) => {
      const expected = Array.from({ length: n - 1 }, (_, i) => i + 2).filter((d) => n % d === 0);
      assertEquals(levelsIn(parseRanges(`divisors:${n}`), plain), expected);
    }),
    { seed: 1, numRuns: 50 },
  );
});

Deno.test("divisors in a file do not pass for the cells of a table", () => {
  for (const text of ["divisors:4\ndivisors:6\n", "name,level\na,divisors:4\nb,divisors:2*3\n"]) {
    const heard: string[] = [];
    const ranges = parseLevelsText(text, "file", (message) => heard.push(message));
    assertEquals([levelsIn(ranges), heard], [[2, 3, 4, 6], []]);
  }
});

Deno.test("a list that could be one number is read as a list, with a warning", () => {
  const warnings = {
    "101,103": ["101103"],
    "14,210": ["14210"],
    "37,389": ["37389"],
    "105,210,330": [],
    "11,37,389": [],
  };
  for (const [text, expected] of Object.entries(warnings)) {
    const heard: string[] = [];
    const ranges = parseRanges(text, { warn: (message) => heard.push(message) });
    assertEquals(levelsIn(ranges).join(), text);
    assertEquals(heard.map((message) => /write (\d+)/.exec(message)![1]), expected);
  }
});

Deno.test("squarefree ranges have the known counts", () => {
  // OEIS A071172 counts 1 as well.
  for (const [top, count] of [[100, 61], [10_000, 6083], [1_000_000, 607_926]]) {
    assertEquals(levelsIn([[1, top]], "squarefree").length, count - 1);
    assertEquals(spacesText(levels(`squarefree:1..${top}`)).split("..")[0], "squarefree:2");
  }
  assertEquals(spacesText([2, 3, 5, 14, 15, 29, 30, 31, 33]), "2..5, 14, 15, squarefree:29..33");
  assertEquals(spacesText([4, 8, 9, 10, 11, 13, 17, 19, 20]), "4, all:8..11, 13..19, 20");
});

Deno.test("any set of levels is recovered from the text of its ranges", async () => {
  const some = fc.oneof(...KINDS.map((kind) => fc.subarray(levelsIn([[2, 150]], kind))));
  const run = fc.tuple(fc.nat(150), fc.nat(30), fc.constantFrom(...KINDS))
    .map(([from, width, kind]) => levelsIn([[from, from + width]], kind));
  await fc.assert(
    fc.property(fc.tuple(some, run, run), (parts) => {
      const set = [...new Set(parts.flat())].sort((a, b) => a - b), ranges = rangesOf(set);
      assertEquals(levels(ranges.map(rangeText).join(", ")), set);
      // The format of a store rests on this.
      assertEquals(ranges.some(([, , kind]) => kind === "all"), !set.every(isSquarefree));
    }),
    { seed: 1, numRuns: 300 },
  );
});
