import { primesUpTo } from "../../lib/algebra/primes.ts";
import { checkFunctionalEquation, levelRecord, newforms } from "../../mod.ts";
import { assertEquals } from "../assert.ts";
import {
  compareWithCurves,
  compareWithPaper,
  compareWithPari,
  referenceLevels,
} from "../compare.ts";
import { referenceCensus, referenceDecompositions } from "../reference.ts";

Deno.test("every reference level matches PARI up to dimension 20, with the same smaller forms", () => {
  for (const level of referenceLevels) {
    const small = compareWithPari(level, 6).newforms;
    assertEquals(compareWithPari(level, 20).newforms.slice(0, small.length), small);
  }
});

Deno.test("below 20,000 the forms agree with the curves, the decompositions and the paper", () => {
  const decompositions = new Map(referenceDecompositions().map((row) => [row.level, row.spaces]));
  const counts = new Map<string, number>();
  for (const level of primesUpTo(20_000)) {
    const forms = newforms(level), records = levelRecord(forms).newforms;
    compareWithCurves(level, records);
    for (const form of forms) {
      const { status, needed } = checkFunctionalEquation(form),
        key = `${form.dim} ${form.record.field_disc}`;
      assertEquals(status, form.terms < needed ? "too few terms" : "passed", form.label);
      if (level < 10_000) counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    for (const { fricke_eigenval, orbit_dims, field_discs } of decompositions.get(level) ?? []) {
      assertEquals(
        records.filter((f) => f.fricke_eigenval === fricke_eigenval).map((f) =>
          `${f.dim} ${f.field_disc}`
        ).sort(),
        field_discs.map((disc: number, i: number) => `${orbit_dims[i]} ${disc}`).sort(),
        `level ${level}`,
      );
    }
  }
  for (const { dim, field_disc, counts: [expected] } of referenceCensus().rows) {
    assertEquals(counts.get(`${dim} ${field_disc}`) ?? 0, expected, `discriminant ${field_disc}`);
  }
});

Deno.test("level 1999957 has its rational form, to the Sturm bound", () =>
  compareWithPaper(1999957));
