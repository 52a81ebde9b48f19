/** The library with a character. */
import { parseLabel, parseSpace } from "../../lib/steps/names/names.ts";
import * as mestre from "../../mod.ts";
import {
  characters,
  dimensions,
  formFromRecord,
  InputError,
  type Integer,
  levelRecord,
  type Newform,
  newform,
  newforms,
  type WithCharacter,
} from "../../mod.ts";
import { assert, assertEquals, assertStringIncludes, assertThrows } from "../assert.ts";
import { referenceLibraryCharacters } from "../reference.ts";

interface Reference {
  level: number;
  weight: number;
  letter: string;
  conrey: number;
  order: number;
  cusp_dim: number;
  /** `sum` is the polynomial of a₅ + χ(11), and `a5` has the values with the character of that index. */
  orbits: { traces: Integer[]; charpolys: Integer[][]; sum: Integer[]; a5: string[][] }[];
}

type Form = WithCharacter<Newform<Integer>>;

const SPACES: Reference[] = referenceLibraryCharacters(), INDICES = [2, 3, 12, 49, 97];
const refused = (run: () => unknown, text: string) => assertThrows(run, InputError, text);
const firstTraces = (f: Form) => Array.from({ length: 12 }, (_, i) => f.trace(i + 1));
const asStrings = <T>(value: T): T =>
  JSON.parse(JSON.stringify(value, (_, x) => typeof x === "bigint" ? String(x) : x));

Deno.test("a level's characters are the LMFDB's", () => {
  const rows = characters(13).map((chi) => Object.values(chi).join(" "));
  assertEquals(rows, [
    "13 a 1 1 1 even",
    "13 b 12 2 13 even",
    "13 c 3 3 13 even",
    "13 d 5 4 13 odd",
    "13 e 4 6 13 even",
    "13 f 2 12 13 odd",
  ]);
  assertEquals(characters(1).length, 1);
  assertStringIncludes(String(characters(13)), "13.e");
  assertStringIncludes(String(characters(840)), "more");
  refused(() => characters(100003), "stops at 100000");
});

Deno.test("a character goes by any index of its orbit, its letter or its label", () => {
  const expected = dimensions(13, { character: 4 });
  for (const character of [10, "10", "e", " E ", "13.e", "13.10"]) {
    assertEquals(dimensions(13, { character }), expected);
  }
  for (const character of [1, "a", "13.1", "trivial", undefined]) {
    assertEquals(dimensions(13, { character }), dimensions(13));
  }
  assertEquals(parseSpace("13.2.e"), { level: 13, weight: 2, character: 4 });
  for (const label of ["13.2.e.a", "13.2.e.a.10.1", "13.2.10a"]) {
    assertEquals(parseLabel(label).text, "13.2.e.a");
  }
});

Deno.test("what names no character gets the valid ones", () => {
  for (const character of [0, 3, 15, 16, -4, 2.5, NaN, "g", "aa", "", "all", "5.2", [2], true]) {
    refused(
      () => dimensions(15, { character } as never),
      "prime to 15 (1, 2, 4, 7, 8, 11, 13, 14), or an orbit's letter from a to f.",
    );
  }
  refused(() => newforms(1000, { character: 5 }), "(1, 3, 7, 9, 11, 13, 17, 19, 21, 23, …, 999)");
  refused(() => newforms(2, { character: "b" }), "only the trivial character");
  refused(() => newform("13.2.g.a"), "from a to f");
  refused(() => newform("13.2.e.a.3.1"), "not in the orbit");
  refused(() => newform("13.2.e"), "such as 13.2.e.a");
  refused(() => newforms(13, { char: "e" } as never), "Did you mean character?");
  refused(() => newforms(13, { conrey_index: 4 } as never), "Did you mean character?");
});

Deno.test("dimensions with a character are PARI's", () => {
  for (const { level, weight, letter, conrey, order, cusp_dim, orbits } of SPACES) {
    const dim = orbits.reduce((sum, { traces }) => sum + Number(traces[0]), 0);
    assertEquals<unknown>(dimensions(level, { weight, character: letter }), {
      ...{ level, space: `${level}.${weight}.${letter}`, weight },
      ...{ char_order: order, conrey_index: conrey, dim, cusp_dim, spaces: [{ dim, cusp_dim }] },
    });
  }
  assertEquals(
    String(dimensions(13, { character: "e" })),
    "Space 13.2.e: cusp forms of dimension 2, of which 2 new",
  );
});

Deno.test("the wrong parity has no forms, and says why", () => {
  const cases = [[2, "d", "the odd character 13.5"], [3, "e", "the even character 13.4"]] as const;
  for (const [weight, character, why] of cases) {
    const options = { weight, character }, forms = newforms(13, options);
    const records = [dimensions, mestre.orbits, mestre.decompose].map((call) => call(13, options));
    for (const value of [forms, ...records]) assertStringIncludes(Deno.inspect(value), why);
    for (const { dim, space } of [...records, levelRecord(forms)]) {
      assertEquals([dim, space], [0, `13.${weight}.${character}`]);
    }
    refused(() => newform(`13.${weight}.${character}.a`), why);
  }
});

Deno.test("a space past the limit, and weight 1, are refused at once", () => {
  for (const call of [newforms, mestre.orbits, mestre.decompose]) {
    refused(() => call(100003, { character: 2 }), "stops at 100000");
    refused(() => call(50023, { character: 50022, weight: 3 }), "stops at 50000");
    refused(() => call(9973, { character: 4 }), "a character of order");
    refused(() => call(23, { character: 22, weight: 1 }), "weight 1");
  }
  assert(dimensions(99991, { character: 99990, weight: 199 }).dim > 1e6);
  refused(() => newforms(13, { character: 4, terms: 10 ** 6 }), "with a character");
});

Deno.test("the trivial character has its values and complex embeddings too", () => {
  const [f] = newforms(23);
  assertEquals([2, -46].map((n) => String(f.characterValue(n))), ["1", "0"]);
  assertEquals(f.complexEmbed(6), f.embed(6).map((re) => ({ re, im: 0 })));
  assertEquals(f.complexEmbeddings(), f.embeddings().map((re) => ({ re, im: 0, conrey_index: 1 })));
});
