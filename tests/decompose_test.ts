import { InputError } from "../lib/base/errors.ts";
import { decompose } from "../lib/steps/levels.ts";
import { checkCertificate } from "../lib/steps/sieve.ts";
import { assert, assertEquals, assertThrows } from "./assert.ts";
import { referenceDecompositions } from "./reference.ts";

Deno.test("decompose matches PARI below 400, and where a space has two large orbits", () => {
  const hard = [607, 653, 691, 911, 1223, 1249, 4751];
  const lines = referenceDecompositions().filter(({ level }) =>
    level < 400 || hard.includes(level)
  );
  assert(hard.every((level) => lines.some((line) => line.level === level)));
  for (const { level, spaces } of lines) {
    decompose(level).spaces.forEach((space, i) => {
      assertEquals(space.fricke_eigenval, spaces[i].fricke_eigenval);
      assertEquals(space.orbit_dims, spaces[i].orbit_dims, `level ${level}`);
      assertEquals(checkCertificate(space), spaces[i].orbit_dims);
    });
  }
});

Deno.test("levels with no cusp forms have empty decompositions", () => {
  const empty = { dim: 0, orbit_dims: [], certificate: { proved: [], primes: [] } };
  for (const level of [2, 3, 5, 7, 13]) {
    const spaces = ([1, -1] as const).map((fricke_eigenval) => ({ fricke_eigenval, ...empty }));
    assertEquals(decompose(level), { format: 1, level, dim: 0, spaces });
  }
});

Deno.test("the record is plain JSON, with the same bytes for every seed", () => {
  for (const level of [113, 1223, 10169, 28279]) {
    const record = decompose(level), text = JSON.stringify(record);
    assertEquals(JSON.parse(text), record);
    for (const seed of [1, 2]) assertEquals(JSON.stringify(decompose(level, { seed })), text);
  }
});

Deno.test("decompose refuses a level that is not squarefree", () => {
  assertThrows(() => decompose(99), InputError, "9 = 3²");
});
