/** Displays and pictures above weight 2. */
import { coefficientTable, plot, table, toMatrix } from "../../lib/jupyter/mod.ts";
import { normalisedValues } from "../../lib/jupyter/pictures/sato_tate.ts";
import { viewOf } from "../../lib/jupyter/views/view.ts";
import { spectralMoments } from "../../lib/steps/stages/spectrum.ts";
import * as mestre from "../../mod.ts";
import {
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "../assert.ts";

const view = (value: unknown, terms?: number) => viewOf(value, { terms })!;
const spaceOf = (weight: number) => mestre.atkinLehnerSpace(mestre.cartanGraph(1), [], { weight });

Deno.test("each display names the weight, and an operator its modulus", () => {
  const weight = 4, space = mestre.atkinLehnerSpace(mestre.ternaryGraph(5), [1], { weight });
  const t2 = mestre.heckeOperator(space, 2), chi = mestre.charpolyMod(t2);
  const [orbit] = mestre.liftOrbits(space, chi, mestre.smallFactors(chi));
  const sieve = mestre.sieveDegrees(space, chi, []), form = mestre.qExpansion(orbit, { terms: 9 });
  for (const value of [space, t2, chi, orbit, sieve, form]) {
    assertMatch(String(value), /evel 5 in weight 4/);
  }
  const levels = [mestre.dimensions(5, { weight }), mestre.decompose(5, { weight })];
  for (const value of [space, t2, orbit, sieve, form, ...levels]) {
    assertStringIncludes(view(value).text, "level 5 in weight 4");
  }
  assertMatch(view([orbit]).text, /level +weight.*\n *5 +4 /);
  assertStringIncludes(view(space).text, "Rotations leave 1 of the 3 free");
  const nonZero = view(t2).text.match(/^\[.*/gm)!.join("").match(/[1-9]\d*/g)!.length;
  assertStringIncludes(view(t2).text, `with ${nonZero} non-zero entries modulo ${t2.modulus}`);
  assertMatch(view(t2).latex!, new RegExp(`equiv.*pmod\\{${t2.modulus}\\}`));
  assertStringIncludes(view(mestre.dimensions(5, { weight: 3 })).text, "odd weight");
});

Deno.test("tables and series have every digit", () => {
  // By PARI's mfcoef.
  const form = mestre.newform("1.26.a.a", { terms: 30 });
  assertStringIncludes(coefficientTable(form).text, "-271246959476737410");
  assertStringIncludes(view(form, 30).text, "- 6973659868291200*q^30");
});

Deno.test("a spectrum is in units of ℓ^(k/2 − 1)", async () => {
  // In weight 24, a₂ = 540 ± 12√144169.
  const t2 = mestre.heckeOperator(spaceOf(24), 2);
  const [a, b] = [1, -1].map((sign) =>
    Math.acos((540 + sign * 12 * Math.sqrt(144169)) / 2 ** 12.5)
  );
  spectralMoments(t2).forEach((mean, j) =>
    assertAlmostEquals(mean, (Math.cos(j * a) + Math.cos(j * b)) / 2, 1e-11)
  );
  assertStringIncludes((await plot(t2)).svg!, "eigenvalue / 2^11");
});

Deno.test("what would take a polynomial for a number, or a residue for an integer, is refused", async () => {
  const space = spaceOf(12), delta = mestre.newform("1.12.a.a", { terms: 10 });
  const pictures = [
    () => plot(space),
    () => plot(mestre.orbitOf(delta)),
    () => plot(delta, { eigenvector: 0 }),
  ];
  for (const picture of pictures) {
    await assertRejects(picture, mestre.InputError, "holds a polynomial");
  }
  await assertRejects(
    () => toMatrix(mestre.heckeOperator(space, 2)),
    mestre.InputError,
    "residues",
  );
});

Deno.test("a table does not pass off a rounded value as an integer", () => {
  // τ(1000), as a double and exactly.
  const delta = mestre.newform("1.12.a.a");
  const { text } = table([{ rounded: delta.embed(1000)[0], exact: delta.trace(1000) }]);
  assertMatch(text, /-3\.03284e\+16 +-30328412970240000$/);
});

Deno.test("with a character, Sato–Tate draws a_ℓ over a root of χ(ℓ)", async () => {
  // In 13.2.e.a, |a₂| is √3, and the real part of a₂ only 3/2.
  const form = mestre.newform("13.2.e.a", { terms: 2 });
  assertEquals(
    normalisedValues(form as never, [2]).map((x) => (8 * x * x).toFixed(12)),
    Array(2).fill("3.000000000000"),
  );
  assertStringIncludes((await plot(form)).svg!, "a(ℓ) / (2√ℓ·√χ(ℓ))");
  const { svg } = await plot(mestre.newform("7.3.b.a", { terms: 100 }));
  assertMatch(svg!, /inert in ℚ\(√−7\)[^]*arcsine/);
});
