import { assertEquals } from "../assert.ts";
import { compareWithCharacter } from "../compare_characters.ts";
import { referenceCharacters } from "../reference.ts";

Deno.test("fields, rings, coefficients and character values are PARI's in 133 spaces with a character", () => {
  const spaces = referenceCharacters();
  assertEquals(spaces.length, 133);
  spaces.forEach(compareWithCharacter);
});
