import * as fc from "fast-check";
import { parseName } from "../../../lib/steps/names/names.ts";
import { InputError } from "../../../mod.ts";
import { assert, assertEquals, assertThrows } from "../../assert.ts";

/** The conductor and the minimal model. */
function curveOf(name: unknown): string {
  const parsed = parseName(name);
  assert("curve" in parsed, `${name}`);
  return `${parsed.level} [${parsed.curve.ainvs}]`;
}

Deno.test("an equation, however it is written, gives PARI's conductor and minimal model", () => {
  // From ellfromeqn, ellminimalmodel and ellglobalred.
  const spellings = {
    "96 [0,1,0,-2,0]": ["y^2 = x(x-1)(x+2)", "x(x−1)(x+2)", "(x+2)(x^2-x) = y y"],
    "42 [1,1,1,-104,101]": ["y^2 = x*(x-32)*(x+49)", "y^2 = x\\left(x-2^5\\right)(x+7^{2})"],
    "788768 [0,0,0,-24649,0]": [
      "y^2=x^3-157^2*x",
      "157y^2=x^3-x",
      "[0,0,0,-157^2,0]",
      "(0,0,0,-(157**2),0)",
      ["-157²", 0],
    ],
    "800 [0,0,0,-25,0]": ["5y^2=x^3-x", "y^2 = (x^3-x)/5"],
    "32 [0,0,0,-1,0]": ["x^3-x", "-x³+x", "EllipticCurve(x^3 - x)"],
    "36 [0,0,0,0,1]": ["y^2 + x^3 = 1"],
    "576 [0,0,0,0,8]": ["2y^2 = x^3 + 1"],
    "108 [0,0,0,0,4]": ["y^2 = 2x^3 + 1"],
    "256 [0,0,0,2,0]": ["y^2 = x^3 + x + x"],
    "256 [0,0,0,8,0]": ["y^2 = x^3 + 1/2x", "y^2 = x^3 + \\frac{x}{2}"],
    "27 [0,0,1,0,-7]": ["y² = x³ − 2⁴·3³"],
    "14 [1,0,1,-1,0]": ["y(y+x+1) = x^3 - x"],
    "2304 [0,0,0,-72,0]": ["y^2/3 = x^3/2 - x"],
    "75135 [1,0,1,-63,163]": ["-3y^2 + xy + 2y = 5x^3 + x^2 - x"],
    "37 [0,0,1,-1,0]": [
      "y^2=4x^3-4x+1",
      "y^{2}+y=x^{3}-x",
      "\\({y}^2+{y}={x}^{3}-{x}\\)",
      "$E_1 \\colon Y^2 + Y = X^3 - X.$",
      "y**2 + y == x**3 - x",
      "y^2 + y - x^3 + x",
      "y^2 + y + x^4 = x(x^3 + x^2 - 1)",
      "EllipticCurve([0,0,1,-1,0])",
      "E = EllipticCurve(QQ, [0, 0, 1, -1, 0])",
      "E := EllipticCurve([0, 0, 1, -1, 0]);",
      "ellinit([0,0,1,-1,0])",
      "Elliptic Curve defined by y^2 + y = x^3 - x over Rational Field",
      "0,0,1,-1,0",
      "$\\left[-1, \\frac{1}{4}\\right]$",
    ],
  };
  for (const [curve, names] of Object.entries(spellings)) {
    for (const name of names) assertEquals(curveOf(name), curve, `${name}`);
  }
});

Deno.test("a change of coordinates over ℚ, and any multiple, give the same curve", async () => {
  const unit = fc.tuple(fc.constantFrom("", "-"), fc.nat(40), fc.nat(40))
    .map(([sign, top, bottom]) => `${sign}${top + 1}/${bottom + 1}`);
  await fc.assert(
    fc.property(fc.array(unit, { minLength: 6, maxLength: 6 }), ([a, b, c, r, s, t]) => {
      const x = `(${a}x + ${r})`, y = `(${b}y + ${s}x + ${t})`;
      assertEquals(
        curveOf(`${c}(${y}^2 + ${x}${y} + ${y}) = ${c}(${x}^3 + ${x}^2 - 10${x} - 10)`),
        "15 [1,1,1,-10,-10]",
      );
    }),
    { seed: 1, numRuns: 50 },
  );
});

Deno.test("an address means what the label in it does", () => {
  const labels = {
    "https://www.lmfdb.org/ModularForm/GL2/Q/holomorphic/23/2/a/a/": "23.2.a.a",
    "https://beta.lmfdb.org/ModularForm/GL2/Q/holomorphic/23/2/a/a/1/2/?n=2-10#top": "23.2.a.a.1.2",
    "http://www.lmfdb.org/ModularForm/GL2/Q/holomorphic/37/2/1/b/": "37.2.1.b",
    "lmfdb.org/ModularForm/GL2/Q/holomorphic/23.2.a.a": "23.2.a.a",
    "https://www.lmfdb.org/EllipticCurve/Q/37/b/3": "37.b3",
    "www.lmfdb.org/EllipticCurve/Q/37/b/": "37.b",
    "https://www.lmfdb.org/EllipticCurve/Q/37.b3/": "37.b3",
    "https://www.lmfdb.org/EllipticCurve/Q/37b3/": "37b3",
    'ellinit("11a1")': "11a1",
    "EllipticCurve('37.a1')": "37.a1",
  };
  for (const [name, label] of Object.entries(labels)) {
    assertEquals(parseName(name), parseName(label), name);
  }
});

Deno.test("a text that may mean something else is refused", () => {
  const causes = {
    "11,37": "could be a list of levels",
    "1,2,3,4,5": "could be a list of levels",
    "[1,x]": "not a rational number",
    "[10^15000,10^15000]": "limit of 20000 digits",
    "y^2 = x^4 + 1": "not a Weierstrass equation",
    "x^3 + y^3 = 1": "not a Weierstrass equation",
    "y^2 + x^2y = x^3 + 1": "not a Weierstrass equation",
    "y^2 = x^2 + 1": "not a Weierstrass equation",
    "y^2 = x^3 + 1 = 0": "not a Weierstrass equation",
    "y^2 =": "not a Weierstrass equation",
    "y2 = x3 - x": "is ambiguous",
    "EllipticCurve(GF(5), [1,1])": "not a Weierstrass equation",
    "ellinit([1,1], 5)": "not a Weierstrass equation",
    "ellinit([1728])": "not 1",
    "https://example.org/EllipticCurve/Q/37/a/1": "not the LMFDB's page",
    "https://www.lmfdb.org/EllipticCurve/2.2.5.1/31.1/a/1": "not the LMFDB's page",
    "https://www.lmfdb.org/EllipticCurve/Q/37/": "not the LMFDB's page",
    "https://www.lmfdb.org/EllipticCurve/Q/37/a/b": "not the LMFDB's page",
    "https://www.lmfdb.org/ModularForm/GL2/Q/holomorphic/37/2/a/": "names a whole level",
    "https://www.lmfdb.org/ModularForm/GL2/Q/holomorphic/13/2/g/a/": "from a to f",
    "13.2.5a": "the odd character",
    "23.2.a.a.2.1": "not in the orbit",
    "1728.2.1ba": "an old label past z",
  };
  for (const [name, cause] of Object.entries(causes)) {
    assertThrows(() => parseName(name), InputError, cause);
  }
});
