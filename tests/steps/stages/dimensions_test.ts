import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { dimensions, InputError } from "../../../mod.ts";
import { assertEquals, assertThrows } from "../../assert.ts";

Deno.test("X₀(p)/w has genus 0 just at Ogg's fifteen primes", () => {
  assertEquals(
    primesUpTo(1000).filter((p) => dimensions(p).spaces[0].cusp_dim === 0),
    [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 41, 47, 59, 71],
  );
});

Deno.test("the record is plain data, with a sign for each prime and a short summary", () => {
  const record = dimensions(20);
  assertEquals(JSON.parse(JSON.stringify(record)), record);
  assertEquals(
    record.spaces.filter(({ dim }) => dim > 0),
    [{ atkin_lehner_eigenvals: [[2, -1], [5, 1]], dim: 1, cusp_dim: 1 }],
  );
  const lines = String(dimensions(9699690)).split("\n");
  assertEquals([lines.length, lines.at(-1)], [18, "  … and 240 more spaces"]);
});

Deno.test("what is no level is refused", () => {
  for (const level of [0, -4, 2.5, NaN, 32_000_001, "11", undefined]) {
    assertThrows(() => dimensions(level as number), InputError, "evel");
  }
});
