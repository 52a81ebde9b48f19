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
  const calls: ((level: number, options: object) => unknown)[] = [
    newforms,
    mestre.orbits,
    mestre.decompose,
  ];
  for (const call of calls) {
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

Deno.test("untyped arguments keep the released types, and a character's label has no sign", () => {
  const [label, options] = JSON.parse('["11.2.a.a", { "terms": 5 }]');
  const forms: Newform[] = [
    newform(label),
    newform(String(label), options),
    ...newforms(11, options),
  ];
  const record: mestre.DecompositionRecord = mestre.decompose(11, options);
  assertEquals([...forms.map((f) => f.fricke), record.spaces[1].fricke_eigenval], [-1, -1, -1, -1]);
  // @ts-expect-error: it may be undefined.
  const sign: number = newform("13.2.e.a").fricke;
  assertEquals(sign, undefined);
});

Deno.test("forms with a character are PARI's, at the primes of the level too", () => {
  for (const { level, weight, letter, conrey, orbits } of SPACES) {
    const forms = newforms(level, { weight, character: letter, maxDim: 20, terms: 50 });
    assertEquals(forms.map(firstTraces), orbits.map(({ traces }) => traces));
    forms.forEach((f, i) => {
      const { charpolys, sum, a5 } = orbits[i];
      assertEquals([f.label, f.character], [`${level}.${weight}.${letter}.${"abc"[i]}`, conrey]);
      assert(!("fricke" in f));
      INDICES.forEach((n, k) => {
        const a = mestre.heckeEigenvalue(f, n);
        assertEquals(a.charpoly, charpolys[k].map(BigInt));
        if (n <= f.terms) assertEquals(a.numerator, f.polynomial(n).numerator);
      });
      const [a, b] = [f.polynomial(5), f.characterValue(11 - 3 * level)];
      const { polynomial } = f.field(), scale = a.denominator * b.denominator;
      const x = a.numerator.map((c, k) => c * b.denominator + b.numerator[k] * a.denominator);
      assertEquals(valueIn(polynomial, sum.map(BigInt), x, scale), x.map(() => 0n));
      const own = f.complexEmbed(5).filter((_, k) =>
        f.complexEmbeddings()[k].conrey_index === conrey
      );
      const isNear = ([re, im]: string[]) =>
        own.some((z) => Math.hypot(z.re - +re, z.im - +im) < 1e-8 * (1 + Math.hypot(+re, +im)));
      assert(own.length === a5.length && a5.every(isNear), f.label);
    });
  }
});

/** A multiple of f(x/scale), in the field of a monic polynomial. */
function valueIn(field: bigint[], f: bigint[], x: bigint[], scale: bigint): bigint[] {
  const shifted = (v: bigint[]) => v.map((_, k) => (v[k - 1] ?? 0n) - v.at(-1)! * field[k]);
  const timesX = (v: bigint[]) =>
    x.reduceRight((sum, c) => shifted(sum).map((s, k) => s + c * v[k]), v.map(() => 0n));
  return f.reduceRight((sum, c, i) => {
    const next = timesX(sum);
    return next.with(0, next[0] + c * scale ** BigInt(f.length - 1 - i));
  }, x.map(() => 0n));
}

Deno.test("orbits and decompose with a character are PARI's, and certificates check", () => {
  for (const { level, weight, conrey: character, orbits } of SPACES) {
    const found = mestre.orbits(level, { weight, character, terms: 12, hecke: [2, 3] });
    assertEquals<unknown>(
      found.orbits.map(({ traces, hecke_polys }) => [traces, hecke_polys]),
      orbits.map(({ traces, charpolys: [f, g] }) => [traces, [[2, f], [3, g]]]),
    );
    assertStringIncludes(String(found), `${found.space}.a`);
    const record = mestre.decompose(level, { weight, character });
    const dims = orbits.map(({ traces }) => traces[0]);
    assertEquals(mestre.checkCertificate(record.spaces[0]), dims);
    assertEquals(
      mestre.checkCertificate(structuredClone(record.spaces[0]), { weight, character }),
      dims,
    );
  }
});

Deno.test("a certificate is refused under the wrong kind of character, or with another claim", () => {
  const [space] = mestre.decompose(63, { character: "e" }).spaces;
  refused(() => mestre.checkCertificate(space, { character: 1 }), "another character");
  refused(
    () => mestre.checkCertificate(mestre.decompose(63).spaces[0], { character: "e" }),
    "trivial character",
  );
  assertThrows(() => mestre.checkCertificate({ ...space, orbit_dims: [4] }), mestre.UnprovedError);
});

Deno.test("a label with a character finds its form, which prints with it", () => {
  const f = newform("7.3.b.a");
  assertEquals(
    String(f),
    "7.3.b.a, of dimension 1, character 7.6 of order 2: q - 3*q^2 + 5*q^4 - 7*q^7 + O(q^8)",
  );
  assertEquals([f.embed(2), String(f.characterValue(-1)), String(f.characterValue(14))], [
    [-3],
    "-1",
    "0",
  ]);
  refused(() => f.characterValue(1.5), "whole number");
  refused(() => newform("13.2.e.a").embed(2), "Use complexEmbed");
  assertEquals(newform("13.2.4a", { character: 10 }).label, "13.2.e.a");
  refused(() => newform("13.2.e.a", { character: "c" }), "works in the space 13.2.e");
  refused(() => newform("13.2.e.b"), "The space 13.2.e has 13.2.e.a.");
  refused(() => newform("13.2.b.a"), "the space 13.2.b has no newforms");
  refused(() => newform("13.2.e.a.4.2"), "only 13.2.e.a.4.1");
  refused(() => newform("63.2.37a"), "63.2.e.a, 63.2.e.b");
});

Deno.test("a copy or a stored record is found again, and an edited one is refused", () => {
  const { level, weight, conrey: character, orbits } = SPACES.find(({ level }) => level === 20)!;
  for (const terms of [3, 60]) {
    const forms = newforms(level, { weight, character, terms }), record = levelRecord(forms);
    assertEquals(levelRecord(forms.map((f) => asStrings(f))), record);
    const stored = asStrings(record).newforms[0];
    for (const f of [formFromRecord(level, terms, stored), asStrings(forms[0])]) {
      assertEquals(mestre.heckeEigenvalue(f, 97).charpoly, orbits[0].charpolys[4].map(BigInt));
      assertEquals(mestre.heckeEigenvalue(f, 49).charpoly, orbits[0].charpolys[3].map(BigInt));
    }
    const ap = stored.ap.with(1, stored.ap[1].map((c) => -Number(c)));
    refused(
      () => mestre.heckeEigenvalue(formFromRecord(level, terms, { ...stored, ap }), 3),
      "changed",
    );
    refused(() => mestre.heckeEigenvalue({ ...forms[0], character: undefined }, 3), "changed");
    const values = stored.hecke_ring_character_values!;
    const edits = [
      { label: "" },
      { label: "20.5.a.a" },
      { label: "20.5.b.a" },
      { label: "20.5.z.a" },
      { fricke_eigenval: 1 as const },
      { hecke_ring_character_values: undefined },
      { hecke_ring_character_values: values.map(([g]) => [g, values[0][1]] as const) },
    ];
    for (const edit of edits) {
      refused(() => formFromRecord(level, terms, { ...stored, ...edit }), "whole record");
    }
    refused(() => formFromRecord(level, terms, stored, { character: "b" }), "space 20.5.b");
  }
});

Deno.test("a call that needs a sign, a rank, a curve or a graph takes no character", () => {
  const f = newform("13.2.e.a") as Newform;
  const { lFunction, criticalLine, traceHash, orbitOf, periods, isogenyClass } = mestre;
  const calls: ((f: Newform) => unknown)[] = [
    lFunction,
    criticalLine,
    traceHash,
    orbitOf,
    periods,
    isogenyClass,
  ];
  for (const call of calls) refused(() => call(f), "trivial character");
  refused(() => mestre.labelForms([f]), "trivial character");
  refused(() => isogenyClass("13.2.e.a"), "trivial character");
  refused(
    () => mestre.orbits(13, { character: "e", ranks: true }),
    "Ranks need the trivial character",
  );
  for (
    const call of [mestre.curves, mestre.jacobian, mestre.ternaryGraph, mestre.supersingularGraph]
  ) {
    refused(() => call(13, { character: "e" } as never), "works with the trivial character");
  }
});
