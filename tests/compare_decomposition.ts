/** Compares `decompose` with a line of `square-factor-newforms.jsonl`. */
import { checkCertificate, decompose, type NewformRecord } from "../mod.ts";
import { assertEquals } from "./assert.ts";

export function compareDecomposition(
  { level, newforms }: { level: number; newforms: readonly NewformRecord[] },
): void {
  const { spaces } = decompose(level);
  for (const space of spaces) {
    const dims = newforms
      .filter((f) => String(f.atkin_lehner_eigenvals) === String(space.atkin_lehner_eigenvals))
      .map(({ dim }) => dim);
    assertEquals([space.orbit_dims, checkCertificate(space)], [dims, dims], `level ${level}`);
  }
  assertEquals(spaces.flatMap((space) => space.orbit_dims).length, newforms.length);
}
