import { checkCertificate, decompose, orbits } from "../../mod.ts";
import { assertEquals } from "../assert.ts";
import { compareWithCharacter } from "../compare_characters.ts";
import {
  referenceCharacters,
  referenceCharacterSpaces,
  referenceCharacterSplittings,
} from "../reference.ts";

Deno.test("fields, rings, coefficients and character values are PARI's in 133 spaces with a character", () => {
  const spaces = referenceCharacters();
  assertEquals(spaces.length, 133);
  spaces.forEach(compareWithCharacter);
});

Deno.test("every orbit has PARI's traces in 34 spaces with a character and many twists", () => {
  const spaces = referenceCharacterSplittings();
  assertEquals(spaces.length, 34);
  for (const { level, weight, character, traces } of spaces) {
    const found = orbits(level, { weight, character });
    const own = found.orbits.map((orbit) =>
      [1, 2, 3, 5, 7, 11, 13, 17, 19, 23, 25, 49].map((n) => orbit.traces[n - 1])
    );
    assertEquals(own.map(String).sort(), traces.map(String).sort(), found.space);
    const [space] = decompose(level, { weight, character }).spaces;
    assertEquals(checkCertificate(space), traces.map(([dim]: number[]) => dim), found.space);
  }
});

Deno.test("orbits have PARI's dimensions for every character of the small levels", () => {
  for (const { level, weight, character, orbit_dims } of referenceCharacterSpaces()) {
    assertEquals(
      decompose(level, { weight, character }).spaces.flatMap((space) => checkCertificate(space)),
      orbit_dims,
    );
  }
});

Deno.test("four spaces with a character of large order have two orbits each", () => {
  const spaces = [
    [452, "s", 48, 2592],
    [471, "w", 48, 2400],
    [489, "r", 54, 2808],
    [500, "r", 40, 2880],
  ] as const;
  for (const [level, character, ...dims] of spaces) {
    assertEquals(checkCertificate(decompose(level, { character }).spaces[0]), dims);
  }
});
