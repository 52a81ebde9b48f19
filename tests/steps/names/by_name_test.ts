import {
  atkinLehnerSpace,
  charpolyMod,
  curves,
  formFromRecord,
  heckeOperator,
  InputError,
  isogenyClass,
  liftOrbits,
  newform,
  qExpansion,
  smallFactors,
  supersingularGraph,
} from "../../../mod.ts";
import { assertEquals, assertThrows } from "../../assert.ts";

Deno.test("a curve's form is found from its label, or from any model", () => {
  const u = 10n ** 300n;
  const names = [
    "37.a",
    " 37.A1 ",
    "[0, 0, 1, -1, 0]",
    "(0,0,1,-1,0)",
    "[-1, 1/4]",
    "y^2 + y = x^3 - x",
    "x**3 - 1*x + 1/4 - y**2 = 0",
    [0, 0, -1, -1, 0],
    [-(u ** 4n), u ** 6n / 4n],
    [0, 0, `1/${u ** 3n}`, `-1/${u ** 4n}`, 0],
  ];
  for (const name of names) assertEquals(newform(name).label, "37.2.a.a", `${name}`);
  assertEquals(newform("y^2 + x*y + y = x^3 + x^2 - 10x - 10", { terms: 3 }).label, "15.2.a.a");
  assertEquals([newform("389a1").label, isogenyClass("11a3").label], ["389.2.a.a", "11.a"]);
  assertEquals(newform([0, 1, 1, -3, 1], { terms: 3 }).record.traces, [1, 0, 1]);
});

Deno.test("a name that is no curve's is told why", () => {
  const causes = {
    "37a1": "a label of Cremona's",
    "37a": "2 classes:\n  37.a  rank 1  [0, 0, 1, -1, 0]\n  37.b  rank 0  [0, 1, 1, -1873, -31833]",
    "11b1": "Conductor 11 has 11a.",
    "11a4": "Its class has 11a1 to 11a3.",
    "22a1": "has no elliptic curves",
    "37.c": "Conductor 37 has 37.a to 37.b.",
    "37.b4": "Its class has 37.b1 to 37.b3.",
    "37.a0": "There is no curve 37.a0",
    "22.a": "has no elliptic curves",
    "32000001.a": "past the limit",
    "[0,1,0,0,0]": "is singular",
    "[1,2,3]": "not 3",
    "[1,2/0]": "the denominator 0",
    "[1.5,2]": "Write a decimal as a fraction",
    "[1,,]": "not 3",
    "[1,2": "not a Weierstrass equation",
    "[1 2,3]": "is ambiguous",
    "y^2 = x^3 + ": "ends too soon",
    "[1,1,0,-2582,48720]": "past the limit of 32000000",
    [`[1,${"7".repeat(500)}]`]: "past the limit of 32000000",
    [`[1,${"7".repeat(20_000)}]`]: "past the limit of 20000 characters",
  };
  for (const [name, cause] of Object.entries(causes)) {
    assertThrows(() => newform(name), InputError, cause);
  }
  assertThrows(() => newform([1, 2 ** 60]), InputError, "must be exact");
  assertThrows(() => curves("37.a1" as never), InputError, "use isogenyClass");
});

Deno.test("a form's class is found from a copy, a short record, or a form with no label", () => {
  const known = [[0, 1, 1, -1873, -31833], [0, 1, 1, -23, -50], [0, 1, 1, -3, 1]];
  const form = newform("37.2.a.b"), short = newform("37.2.a.b", { terms: 1 });
  const space = atkinLehnerSpace(supersingularGraph(37), -1);
  const chi = charpolyMod(heckeOperator(space, 2));
  const bare = qExpansion(liftOrbits(space, chi, smallFactors(chi))[0], { terms: 1 });
  const stored = formFromRecord(37, 1, short.record);
  for (const input of [form, { ...form }, short, stored, bare, "37.2.a.b", "37.b3", known[0]]) {
    assertEquals(isogenyClass(input).curves.map(({ ainvs }) => ainvs), known);
  }
  const renamed = formFromRecord(37, 100, { ...form.record, label: "37.2.a.a" });
  assertThrows(() => isogenyClass(renamed), InputError, "has been changed");
  for (const input of ["23.2.a.a", newform("23.2.a.a")]) {
    assertThrows(() => isogenyClass(input), InputError, "has dimension 2");
  }
  assertThrows(() => isogenyClass(37 as never), InputError, "isogenyClass takes");
});
