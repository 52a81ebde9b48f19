import { checkFunctionalEquation, levelRecord, newforms } from "../../mod.ts";
import { assertEquals } from "../assert.ts";
import { compareCurves, compareForms, curveLevels, formLevels } from "../compare_square_factor.ts";

Deno.test("every level up to 675 with a square factor matches PARI", () => {
  for (const level of formLevels) compareForms(level);
});

Deno.test("the rational forms are Cremona's classes, up to level 44100", () => {
  curveLevels.forEach(compareCurves);
});

Deno.test("where twists repeat most of χ, blocks and Wiedemann's method give the same forms", () => {
  for (const level of [49441, 25947, 14400]) {
    const found = newforms(level, { maxDim: 20 });
    assertEquals(
      levelRecord(newforms(level, { maxDim: 20, nu: 7340033, seed: 1 })),
      levelRecord(found),
    );
    for (const form of found) {
      assertEquals(checkFunctionalEquation(form).status, "passed", form.label);
    }
  }
});
