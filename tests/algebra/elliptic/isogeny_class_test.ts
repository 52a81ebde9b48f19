import { curveWithin } from "../../../lib/algebra/elliptic/conductor.ts";
import { isogenyClass } from "../../../lib/algebra/elliptic/isogeny_class.ts";
import { torsionStructure } from "../../../lib/algebra/elliptic/torsion.ts";
import { quadraticTwist } from "../../../lib/algebra/elliptic/twist.ts";
import { assertEquals } from "../../assert.ts";
import { referenceClasses } from "./reference.ts";

const classes = referenceClasses();

Deno.test("each curve gives its whole class in order, with PARI's degrees", () => {
  for (const { conductor, curves, matrix } of classes) {
    for (const { ainvs } of curves) {
      const found = isogenyClass(curveWithin(ainvs, conductor)!);
      assertEquals(found.curves.map((c) => c.ainvs), curves.map((c) => c.ainvs));
      assertEquals(found.curves.map((c) => c.conductor), curves.map(() => conductor));
      assertEquals(found.matrix, matrix);
    }
  }
});

Deno.test("the class of a twist is the twist of the class", () => {
  for (const { curves } of classes) {
    const twists = curves.map(({ ainvs }) => curveWithin(quadraticTwist(ainvs, -23n), 2 ** 29)!);
    assertEquals(
      isogenyClass(twists[0]).curves.map(({ ainvs }) => `${ainvs}`).sort(),
      twists.map(({ ainvs }) => `${ainvs}`).sort(),
    );
  }
});

Deno.test("all fifteen torsion groups agree with PARI", () => {
  const seen = new Set<string>();
  for (const { conductor, curves } of classes) {
    for (const { ainvs, torsion } of curves) {
      assertEquals(torsionStructure(curveWithin(ainvs, conductor)!), torsion, `${ainvs}`);
      seen.add(`${torsion}`);
    }
  }
  assertEquals(seen.size, 15);
});
