/** The orbits with a character, and the accidents modulo ν that must not change them. */
import { characterOf } from "../../lib/algebra/dirichlet.ts";
import { ONE, ZERO } from "../../lib/algebra/poly/poly.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import { characterModuleOf } from "../../lib/characters.ts";
import { Unlucky } from "../../lib/charpoly/conjugates/conjugates.ts";
import { byTwists } from "../../lib/sieve/pieces/by_twists.ts";
import { knownPieces, twistedParts } from "../../lib/sieve/pieces/known_parts.ts";
import { Piece } from "../../lib/sieve/pieces/piece.ts";
import { refined } from "../../lib/sieve/pieces/refine.ts";
import { formsOfLattice, settledOrbits } from "../../lib/sieve/pieces/settle.ts";
import { checkCertificate, decompose, UnprovedError } from "../../mod.ts";
import { assert, assertEquals, assertThrows } from "../assert.ts";
import { conjugatesOf, withSmallPrimes } from "../conjugates.ts";
import { referenceCharacterSpaces } from "../reference.ts";

const SPACES = referenceCharacterSpaces().filter(({ orbit_dims }) => orbit_dims.length > 0);

/** The dimensions that its certificate proves. */
const dimsOf = (level: number, weight: number, character: number): number[] =>
  checkCertificate(decompose(level, { weight, character }).spaces[0]);

Deno.test("orbits with a character have PARI's dimensions, and their certificates check", () => {
  for (const { level, weight, character, order, orbit_dims } of SPACES) {
    if (order > 3) continue;
    assertEquals(dimsOf(level, weight, character), orbit_dims, `${level}.${weight}, ${character}`);
  }
});

Deno.test("a small orbit beside a large one is cut off by its lattice", () => {
  // The dimensions are those of PARI's mffields.
  const spaces = [[97, 4, 36, 4, 44], [105, 4, 4, 4, 44], [403, 2, 25, 2, 2, 68]];
  for (const [level, weight, character, ...dims] of spaces) {
    assertEquals(dimsOf(level, weight, character), dims);
  }
});

Deno.test("the sieve goes on until its traces show a single group, as the checker asks", () => {
  // Here the tests at one prime leave a second group, which is too large to hold an orbit.
  assertEquals(dimsOf(21, 13, 8), [24]);
});

Deno.test("a knapsack is not tried on more factors than its prime can sort", () => {
  // The dimensions are those of PARI's mffields.
  assertEquals(dimsOf(752, 2, 97), [44, 44, 66, 88, 132, 132]);
});

Deno.test("inner twists prove a space to be one orbit only if it is, be its orbits twists of each other or not", () => {
  let proved = 0;
  for (const { level, weight, character, order, orbit_dims } of SPACES) {
    if (order > 4 || level > 150) continue;
    const space = conjugatesOf(level, weight, character);
    const isOne = byTwists(
      Piece.whole(space),
      space.primes().take(8).flatMap((nu) => space.half(nu)),
    );
    assert(!isOne || orbit_dims.length === 1, `${level}.${weight}, ${character}`);
    proved += Number(!!isOne);
  }
  assert(proved > 5);
});

Deno.test("a space whose traces are too large for the primes is settled by its inner twists", () => {
  // The dimension is that of PARI's mfsplit.
  const [space] =
    withSmallPrimes(3000, () => decompose(12, { weight: 24, character: 11 })).result.spaces;
  assertEquals(checkCertificate(space), [44]);
  assertEquals(space.certificate.orbits![0].inner_twists!.toSorted((a, b) => a - b), [-4, -3, 12]);
});

Deno.test("a bound on the dimension keeps every orbit up to it, and no other", () => {
  for (const { level, weight, character, orbit_dims } of SPACES) {
    if (new Set(orbit_dims).size < 3) continue;
    const module = characterModuleOf(level, { weight, character });
    for (const most of [orbit_dims[0], orbit_dims.at(-1) - 1]) {
      assertEquals(
        settledOrbits(module, {}, most).map(({ proof }) => proof.dim),
        orbit_dims.filter((dim: number) => dim <= most),
      );
    }
  }
});

Deno.test("small primes, of which some are unlucky, give the same orbits", () => {
  const random = seededRandom(1);
  let passed = 0;
  for (const { level, weight, character, order, orbit_dims } of SPACES) {
    if (orbit_dims.length < 2 || order > 4 || level > 150) continue;
    const { result, unlucky } = withSmallPrimes(
      400 + random(400),
      () => dimsOf(level, weight, character),
    );
    assertEquals(result, orbit_dims, `${level}.${weight}, ${character}`);
    passed += unlucky.length;
  }
  assert(passed > 0);
});

Deno.test("an Eisenstein series is no orbit, at a prime where it is congruent to a form", () => {
  // The prime divides B₄,χ, and by PARI the space is one orbit.
  const found = withSmallPrimes(383_573, () => dimsOf(197, 4, 196));
  assertEquals(found, { result: [48], unlucky: [383_573] });
});

Deno.test("a prime at which an operator's eigenvalues meet is passed over, be it the first or a later one", () => {
  // By PARI, the polynomial of T₄₁ is (x² − 6292)·(x² − 432)·(x² − 12)².
  for (const top of [156, 180]) {
    const { result, unlucky } = withSmallPrimes(top, () => {
      const space = conjugatesOf(39, 3, 38);
      return space.retrying(() => refined(Piece.whole(space), [41], 8)!);
    });
    const found = result.map(({ dim, traits }) => [dim, traits.generator.degree]).sort();
    assertEquals([found, unlucky.length > 0], [[[2, 2], [2, 2], [4, 2]], true]);
  }
});

Deno.test("a piece has as many forms at every conjugate as at the first", () => {
  const space = conjugatesOf(63, 2, 37), [first, second] = space.at();
  const { traits } = Piece.whole(space);
  const piece = new Piece(space, (at) => at === first ? at.ring.f : ONE, traits);
  assertEquals(assertThrows(() => piece.ring(second), Unlucky).nu, second.nu);
});

Deno.test("a lattice does not take a form that meets one of its conjugates", () => {
  const [{ piece, lattice }] = settledOrbits(characterModuleOf(403, { character: 25 }), {});
  const [conjugate] = piece.space.at();
  const forms = formsOfLattice(piece.space, lattice!);
  assertEquals(forms(conjugate), piece.ring(conjugate).f);
  // Modulo 7, where ζ is 2, the roots of x⁷ − x meet whatever the other conjugate is moved to.
  const everything = Uint32Array.of(0, 6, 0, 0, 0, 0, 0, 1);
  assertThrows(() => forms({ nu: 7, root: 2, ring: { f: everything } } as never), Unlucky);
});

Deno.test("the kernel of the inert operators is taken for the forms with CM only if it has their number", () => {
  const space = conjugatesOf(63, 2, 37), [first] = space.at();
  assertEquals(knownPieces(space, []).map(({ traits }) => traits.cm), [-3, undefined]);
  first.at = () => ZERO;
  assertThrows(() => knownPieces(space, []), Unlucky);
});

Deno.test("the twists from a lower level must be among the newforms", () => {
  const space = conjugatesOf(63, 3, 55), [part] = twistedParts(space.module);
  assertEquals(knownPieces(space, [part]).map(({ dim }) => dim), [1, 2, 2]);
  const untwisted = { ...part, twists: [characterOf(9, 1)] };
  assertThrows(() => knownPieces(space, [untwisted]), UnprovedError, "A twist in");
});
