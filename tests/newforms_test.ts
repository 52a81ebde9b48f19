import { inspect } from "node:util";
import { previousPrime, primesUpTo } from "../lib/algebra/primes.ts";
import { MAX_LEVEL, MAX_TERMS } from "../lib/base/limits.ts";
import { sturmBound } from "../lib/graph/level.ts";
import { letters } from "../lib/base/plain_text.ts";
import { checkFunctionalEquation, InputError, levelRecord, newforms } from "../mod.ts";
import { assert, assertEquals, assertStringIncludes, assertThrows } from "./assert.ts";
import {
  compareWithCurves,
  compareWithPaper,
  compareWithPari,
  referenceLevels,
} from "./compare.ts";
import { referenceRings } from "./reference.ts";
import * as mestre from "../mod.ts";

Deno.test("every reference level matches PARI up to dimension 6", () => {
  for (const level of referenceLevels) compareWithPari(level, 6);
});

Deno.test("larger orbits match PARI, and leave the smaller ones as they were", () => {
  for (const level of [389, 607, 1223]) {
    const small = compareWithPari(level, 6).newforms;
    assertEquals(compareWithPari(level, 20).newforms.slice(0, small.length), small);
  }
});

Deno.test("the indices of the Hecke rings match PARI", () => {
  for (const { level, forms } of referenceRings()) {
    const found = newforms(level, { maxDim: 12, terms: 1 })
      .map(({ dim, record }) => [dim, record.field_disc, record.hecke_ring_index]);
    assertEquals(found.map(String).sort(), forms.map(String).sort(), `level ${level}`);
  }
});

Deno.test("levels with no cusp forms give an empty list", () => {
  for (const level of [2, 3, 5, 7, 13]) {
    const { dim, newforms: forms } = levelRecord(newforms(level));
    assertEquals([dim, forms], [0, []]);
  }
});

Deno.test("level 23 has the documented root and basis", () => {
  const { field_poly, hecke_ring_numerators, hecke_ring_denominators, ap, maxp } =
    newforms(23)[0].record;
  assertEquals(
    [field_poly, hecke_ring_numerators, hecke_ring_denominators, ap.slice(0, 3), maxp],
    [[-1, -1, 1], [[1, 0], [0, 1]], [1, 1], [[0, -1], [-1, 2], [0, -2]], 97],
  );
});

Deno.test("levels with no CM start or with repeated a₂ have Cremona's curves", () => {
  for (const level of [5077, 15073, 28279]) {
    compareWithCurves(level, levelRecord(newforms(level)).newforms);
  }
  assertEquals(newforms(28279, { maxDim: 1, terms: 1 }).length, 7);
});

Deno.test("the paper's rare forms are found, and pass the functional equation", () => {
  for (const level of [10169, 26777, 75653, 86161, 86813, 112289, 171713, 185599]) {
    compareWithPaper(level);
  }
});

Deno.test("an orbit of dimension 18 is found beside one of 225", () => {
  const found = newforms(4751, { maxDim: 20 });
  assertEquals(found.map((f) => [f.dim, checkFunctionalEquation(f).status]).at(-1), [18, "passed"]);
});

Deno.test("neither a small ν nor the seed changes a record", () => {
  for (const level of [41, 113, 389, 607, 997, 1223, 10169]) {
    const expected = levelRecord(newforms(level));
    for (const [seed, nu] of [13, 17, 101, 4099, 998244353].entries()) {
      assertEquals(
        levelRecord(newforms(level, { nu, seed })),
        expected,
        `level ${level}, ν = ${nu}`,
      );
    }
  }
});

Deno.test("few terms only shorten the lists", () => {
  for (const level of [37, 431, 997, 10169]) {
    const full = levelRecord(newforms(level)).newforms;
    for (const terms of [1, 2, 10]) {
      const primes = primesUpTo(terms);
      const cut = full.map((f) => ({
        ...f,
        maxp: primes.at(-1) ?? 0,
        ap: f.ap.slice(0, primes.length),
        traces: f.traces.slice(0, terms),
      }));
      assertEquals(levelRecord(newforms(level, { terms })).newforms, cut);
    }
  }
});

Deno.test("the steps in order give what newforms gives, and print as short summaries", () => {
  const graph = mestre.supersingularGraph(997), results: unknown[] = [graph];
  const forms = ([-1, 1] as const).flatMap((fricke) => {
    const space = mestre.atkinLehnerSpace(graph, fricke), t2 = mestre.heckeOperator(space, 2);
    const chi = mestre.charpolyMod(t2), factors = mestre.smallFactors(chi);
    const orbits = mestre.liftOrbits(space, chi, factors);
    results.push(space, t2, chi, factors, ...orbits);
    return orbits.map((orbit) => mestre.qExpansion(orbit, { terms: 1 }));
  });
  const expected = levelRecord(newforms(997, { terms: 1 })).newforms;
  assertEquals(mestre.labelForms(forms).map((f) => f.record), expected);
  for (const result of [...results, ...forms]) assert(Deno.inspect(result).length < 400);
});

Deno.test("a form gives aₙ exactly and in each embedding", () => {
  const [f] = newforms(23), root5 = Math.sqrt(5);
  const close = (a: number[], b: number[]) => assert(a.every((x, i) => Math.abs(x - b[i]) < 1e-14));
  close(f.embeddings(), [(1 - root5) / 2, (1 + root5) / 2]);
  close(f.embed(3), [-root5, root5]);
  assertEquals(f.polynomial(6), { numerator: [-2n, -1n], denominator: 1n });
  assertStringIncludes(String(f), "q - a*q^2 + (2*a - 1)*q^3");
  assertEquals(newforms(11, { terms: 121 })[0].coefficient(121), [1]);
  for (const n of [0, 101, 1.5]) assertThrows(() => f.coefficient(n), InputError, "1 to 100");
});

Deno.test("aₙ prints as a polynomial, and is still its numerator and denominator", () => {
  const a6 = newforms(23)[0].polynomial(6);
  assertEquals([`${a6}`, Deno.inspect(a6), inspect(a6)], ["-a - 2", "-a - 2", "-a - 2"]);
  assertEquals(Deno.inspect({ n: 6, a: [a6] }), "{ n: 6, a: [ -a - 2 ] }");
  assertEquals(Object.keys(a6), ["numerator", "denominator"]);
  assertEquals(structuredClone(a6), { numerator: [-2n, -1n], denominator: 1n });
  assertEquals(`${Object.assign(a6, { toString: () => "mine" })}`, "mine");
  assertEquals([2, 8, 19].map(newforms(11)[0].polynomial).join(" "), "-2 0 0");
  assertEquals(
    `${newforms(137, { maxDim: 7 })[1].polynomial(3)}`,
    "(-a^6 + a^5 + 11*a^4 - 9*a^3 - 33*a^2 + 18*a + 21)/2",
  );
});

Deno.test("a form gives its field", () => {
  const [f] = newforms(23), [rational] = newforms(11);
  assertEquals(f.field(), { polynomial: [-1n, -1n, 1n], discriminant: 5n });
  assertEquals(Deno.inspect(f.field()), "Q(a), where a^2 - a - 1 = 0, of discriminant 5");
  assertEquals([`${rational.field()}`, rational.field().discriminant], ["Q", 1n]);
  for (const field_disc of [null, 2 ** 60]) {
    const stored = mestre.formFromRecord(23, f.terms, { ...f.record, field_disc });
    assertEquals(stored.field().discriminant, null);
  }
  assertEquals(Object.keys(JSON.parse(JSON.stringify(f))).includes("field"), false);
});

Deno.test("the functional equation shows a wrong a_ℓ within its reach, and a wrong sign", () => {
  for (const form of [newforms(11, { terms: 500 })[0], ...newforms(10169)]) {
    const { level, terms, record } = form, { reach } = checkFunctionalEquation(form);
    const statusOf = (changes: object) =>
      checkFunctionalEquation(mestre.formFromRecord(level, terms, { ...record, ...changes }))
        .status;
    assert(reach > terms / 2);
    assertEquals(statusOf({ fricke_eigenval: -form.fricke }), "failed");
    primesUpTo(reach).forEach((ell, k) => {
      const ap = record.ap.with(k, record.ap[k].with(-1, record.ap[k].at(-1)! + 1));
      assertEquals(statusOf({ ap }), "failed", `a_${ell} of ${form.label}`);
    });
  }
  assertEquals(checkFunctionalEquation(newforms(389, { terms: 98 })[0]).status, "too few terms");
  assertEquals(checkFunctionalEquation(newforms(389, { terms: 99 })[0]).status, "passed");
});

Deno.test("labelForms refuses a list that lacks a form or repeats one", () => {
  const [a, b, c, d] = newforms(389), [e, f] = newforms(53), twins = newforms(431, { maxDim: 1 });
  for (const list of [[d], [b, c, d], [a, b, d], [a, a], [f], [twins[0], twins[0]]]) {
    assertThrows(() => mestre.labelForms(list), InputError, "each form");
  }
  assertEquals(mestre.labelForms([b, a]).map((form) => form.label), ["389.2.a.a", "389.2.a.b"]);
  assertThrows(() => mestre.formFromRecord(11, 100, e.record), InputError, "level");
});

Deno.test("labels go on past z as the LMFDB's do", () => {
  assertEquals([0, 25, 26, 27, 676].map(letters), ["a", "z", "ba", "bb", "baa"]);
});

Deno.test("bad arguments are refused at once, with their cause", () => {
  assertThrows(() => newforms(0), InputError, "from 1 on");
  assertThrows(() => newforms(32_000_011), InputError, "limit");
  assertThrows(() => newforms(1999957, { maxDim: 21 }), InputError, "decompose");
  assertThrows(() => newforms(1999957, { terms: MAX_TERMS + 1 }), InputError, "terms");
  assertThrows(() => levelRecord(newforms(37).slice(1)), InputError, "whole list");
  assertThrows(
    () => mestre.labelForms([...newforms(37), ...newforms(11)]),
    InputError,
    "one level",
  );
  assert(sturmBound(previousPrime(MAX_LEVEL)) <= MAX_TERMS);
});
