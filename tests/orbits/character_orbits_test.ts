import { characterFormsOf, characterHandles, characterModuleOf } from "../../lib/characters.ts";
import { CharacterOrbits } from "../../lib/orbits/character_orbits.ts";
import { labelOrder } from "../../lib/qexp/labels.ts";
import { orbits, UnprovedError } from "../../mod.ts";
import { assert, assertEquals, assertThrows } from "../assert.ts";
import { withSmallPrimes } from "../conjugates.ts";
import { referenceLibraryCharacters } from "../reference.ts";

Deno.test("small primes, of which some are unlucky, give PARI's traces and polynomials", () => {
  let passed = 0;
  for (const { level, weight, conrey: character, orbits: rows } of referenceLibraryCharacters()) {
    for (let top = 600; top <= 900; top += 100) {
      const { result, unlucky } = withSmallPrimes(
        top,
        () => orbits(level, { weight, character, terms: 12, hecke: [2, 3] }),
      );
      assertEquals<unknown>(
        result.orbits.map(({ traces, hecke_polys }) => [traces, hecke_polys]),
        rows.map(({ traces, charpolys: [f, g] }) => [traces, [[2, f], [3, g]]]),
      );
      passed += unlucky.length;
    }
  }
  assert(passed > 0);
});

Deno.test("the traces that are left for the largest orbit must keep to Deligne's bound", () => {
  const all = new CharacterOrbits(characterModuleOf(63, { character: 37 }), {});
  const right = all.wholeTrace.bind(all);
  all.wholeTrace = (n) => right(n) + (n === 5 ? 20n : 0n);
  assertThrows(() => all.traces(0, 5), UnprovedError, "A trace of");
});

Deno.test("forms with a character get more traces until their labels have an order", () => {
  const options = { character: 37, terms: 1, labelTerms: 1 };
  const space = characterFormsOf(characterHandles(63, options), options);
  assertEquals(labelOrder([space])?.length, 2);
});
