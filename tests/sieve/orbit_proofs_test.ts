/** The certificates with a character, whose key is `orbits`. */
import { allowedBy, groupsBy } from "../../lib/sieve/pieces/argument.ts";
import { seededRandom } from "../../lib/algebra/random.ts";
import { checkCertificate, decompose, InputError, UnprovedError } from "../../mod.ts";
import { assert, assertEquals, assertThrows } from "../assert.ts";

type Stored = ReturnType<typeof JSON.parse>;

const SPACES = [[24, 3, 5], [27, 7, 26], [31, 3, 30], [75, 2, 16], [101, 2, 100], [117, 2, 64]]
  .map(([level, weight, character]) => decompose(level, { weight, character }).spaces[0]);

/** Makes a change to each proof that it applies to, and expects a refusal each time. */
function rejectsEach(
  applies: (proof: Stored) => unknown,
  change: (proof: Stored, space: Stored) => unknown,
  text: string,
  type: typeof InputError = UnprovedError,
) {
  let tried = 0;
  for (const right of SPACES) {
    right.certificate.orbits!.forEach((proof, i) => {
      if (!applies(proof)) return;
      const space: Stored = structuredClone(right);
      change(space.certificate.orbits[i], space);
      assertThrows(() => checkCertificate(space), type, text);
      tried++;
    });
  }
  assert(tried > 0);
}

const always = () => true, hasPoly = ({ poly }: Stored) => poly;
const hasTraces = ({ traces }: Stored) => traces;
const byBlocks = ({ blocks, traces }: Stored) => blocks.length > 0 && !traces;

Deno.test("a block allows the counts that some of its factors add up to", () => {
  const random = seededRandom(1), open = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  for (let trial = 0; trial < 200; trial++) {
    const degrees = Array.from({ length: random(6) }, () => 1 + random(9));
    const sums = degrees.reduce((all, d) => all.flatMap((sum) => [sum, sum + d]), [0]);
    const eigenvalues = 1 + random(3);
    assertEquals(
      allowedBy({ nu: 101, eigenvalues, degrees }, open),
      open.filter((count) => sums.includes(count * eigenvalues)),
    );
  }
});

Deno.test("the knapsack's groups are the sets that were planted, even with sums at the bound", () => {
  const random = seededRandom(1), modulus = 1073741789, bound = 1000;
  for (const sizes of [[2], [1, 1], [1, 7], [3, 3, 4], [1, 2, 20]]) {
    let next = 0;
    const planted = sizes.map((size) => Array.from({ length: size }, () => next++));
    const tests = Array.from({ length: 40 }, () => {
      const sum = Math.floor(bound / sizes.length) * (2 * random(2) - 1);
      const values = sizes.flatMap((size) => {
        const free = Array.from({ length: size - 1 }, () => random(modulus));
        return [...free, free.reduce((left, x) => (left - x) % modulus, sum)];
      });
      return { bound, values };
    });
    const { groups } = groupsBy(next, BigInt(modulus), () => tests);
    assertEquals(groups.map(String).sort(), planted.map(String).sort());
  }
});

Deno.test("a proof without its blocks or its traces is rejected", () => {
  rejectsEach(byBlocks, (proof) => proof.blocks.pop(), "is not ruled out");
  const shattered = (block: Stored) =>
    block.degrees = block.degrees.flatMap((d: number) => Array(d).fill(1));
  rejectsEach(byBlocks, ({ blocks }) => shattered(blocks.at(-1)), "is not ruled out");
  rejectsEach(byBlocks, ({ blocks }) => blocks.at(-1).degrees.pop(), "do not add up");
  rejectsEach(hasTraces, (proof) => delete proof.traces, "is not ruled out");
  const zero = ({ traces }: Stored) => traces.tests.forEach(({ values }: Stored) => values.fill(0));
  rejectsEach(hasTraces, zero, "is not ruled out");
});

Deno.test("a generator must have an irreducible polynomial, of a degree that divides the orbit's", () => {
  rejectsEach(({ poly }) => poly?.length > 2, ({ poly }) => poly[0] = 0, "is reducible");
  rejectsEach(({ poly }) => poly?.length > 2, (proof) => proof.poly = [1, 1], "does not fit");
  const odd = (proof: Stored) => (delete proof.poly, proof.field_degree = proof.dim - 1);
  rejectsEach(({ dim }) => dim > 2, odd, "does not fit");
});

Deno.test("the proofs must fill the space, with the dimensions that are claimed", () => {
  const without = (proof: Stored, { certificate: { orbits }, orbit_dims }: Stored) => {
    orbit_dims.splice(orbits.indexOf(proof), 1);
    orbits.splice(orbits.indexOf(proof), 1);
  };
  rejectsEach(always, without, "gives the orbit dimensions");
  rejectsEach(always, (_, { orbit_dims }) => orbit_dims[0]++, "gives the orbit dimensions");
});

Deno.test("a malformed proof is refused", () => {
  const refused = (applies: (proof: Stored) => unknown, change: (proof: Stored) => unknown) =>
    rejectsEach(applies, change, "is malformed", InputError);
  refused(always, (proof) => proof.field_degree = 0);
  refused(always, (proof) => delete proof.blocks);
  refused(hasPoly, ({ poly }) => poly[poly.length - 1] = 2);
  refused(byBlocks, ({ blocks }) => blocks[0].eigenvalues = 0.5);
  refused(byBlocks, ({ blocks }) => blocks[0].degrees.push(0));
  refused(hasTraces, ({ traces }) => traces.tests = []);
  refused(hasTraces, ({ traces }) => traces.tests[0].bound = 0);
  refused(hasTraces, ({ traces }) => traces.tests[0].bound = traces.modulus);
  refused(hasTraces, ({ traces }) => traces.tests[0].values.length = 1);
});
