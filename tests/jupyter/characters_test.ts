/** Displays with a character. */
import { coefficientTable, plot, toFractions } from "../../lib/jupyter/mod.ts";
import { normalisedValues } from "../../lib/jupyter/pictures/sato_tate.ts";
import { viewOf } from "../../lib/jupyter/views/view.ts";
import * as mestre from "../../mod.ts";
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertMatch,
  assertRejects,
  assertStringIncludes,
} from "../assert.ts";

const view = (value: unknown) => viewOf(value, {})!;

Deno.test("each display names the character's space, and shows no sign", () => {
  const options = { character: "e" }, forms = mestre.newforms(63, options);
  const decomposition = mestre.decompose(63, options), orbits = mestre.orbits(63, options);
  for (const value of [forms, forms[0], decomposition, orbits, mestre.dimensions(63, options)]) {
    assertStringIncludes(view(value).text, "63.2.e");
  }
  for (const value of [forms, forms[0], decomposition, decomposition.spaces[0], orbits]) {
    const { text, html, latex } = view(value);
    assert(!/undefined|NaN|\bw[₀-₉_ ]|\+1/.test([text, html ?? latex].join()), text);
  }
  assertStringIncludes(view(forms[0]).latex!, "\\text{character 63.37 of order 3}");
  assertMatch(view(forms).text, /dim +character .*\n *63\.2\.e\.a +2 +63\.37 /);
  assertMatch(
    view([...mestre.newforms(11), ...forms]).text,
    /w, or character.*\n.* −1 .*\n.* 63\.37 /,
  );
});

Deno.test("the wrong parity is shown as its reason", () => {
  const calls: ((level: number, options: object) => unknown)[] = [
    mestre.newforms,
    mestre.orbits,
    mestre.dimensions,
    mestre.decompose,
  ];
  for (const call of calls) {
    assertStringIncludes(view(call(13, { character: "d" })).text, "the odd character 13.5");
  }
});

Deno.test("the characters of a level are a table", () => {
  assertMatch(view(mestre.characters(13)).text, /13\.e +4 +6 +13 +even/);
  assertMatch(view(mestre.characters(13)[3]).html!, /13\.d.*odd/s);
  assertStringIncludes(viewOf(mestre.characters(13), { maxRows: 2 })!.text, "4 more");
});

Deno.test("the other calls on a form take one with a character, but for its eigenvector", async () => {
  const f = mestre.newform("7.3.b.a");
  assertMatch(coefficientTable(f, { primes: 4 }).text, /7 +-7$/);
  assertEquals((await toFractions(f, 7)).map(Number), [-7]);
  await assertRejects(
    () => plot(mestre.newform("13.2.e.a"), { eigenvector: 0 }),
    mestre.InputError,
    "trivial character",
  );
});

Deno.test("a certificate says what cut each orbit from the space", () => {
  const proofs = (level: number) =>
    view(mestre.decompose(level, { character: "e" }).spaces[0].certificate).text;
  assertMatch(proofs(63), /CM by -3.*\n.*what the others leave/);
  assertStringIncludes(proofs(13), "it is the whole space");
});

Deno.test("a form's picture has each a_ℓ over √χ(ℓ), and knows its CM", async () => {
  // By PARI, the norms of a₂, a₃ and a₅ are 3, 4 and 3.
  const f = mestre.newform("13.2.e.a"), primes = [2, 3, 5];
  for (const embedding of [0, 1]) {
    const squares = [...normalisedValues(f, primes, embedding)].map((x, i) =>
      4 * primes[i] * x * x
    );
    [3, 4, 3].forEach((square, i) => assertAlmostEquals(squares[i], square));
  }
  assertStringIncludes((await plot(f)).svg!, "√χ(ℓ)");
  assertStringIncludes((await plot(mestre.newform("63.2.e.a"))).text, "inert in ℚ(√−3)");
});
