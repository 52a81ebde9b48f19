import { identity } from "../../../lib/algebra/integer/matrix.ts";
import { keyAt } from "../../../lib/batch/levels/spaces.ts";
import { sweep } from "../../../lib/batch/mod.ts";
import { assertEquals } from "../../assert.ts";
import { folderTest } from "../../cli/harness.ts";
import { assertCaught, check, STORED, withTraces } from "./forgeries.ts";

folderTest("verify checks forms with a character, and catches each kind of change", async (dir) => {
  const out = `${dir}/good`;
  await sweep("13.2.e 7.3.b 14.4.c 16.3.f 29.2.b 49.2.c", {
    out,
    terms: 100,
    decompose: true,
    jobs: 1,
  });
  for (const options of [STORED, { deep: true }]) {
    const { reasons, tally } = await check(out, options);
    assertEquals([reasons, tally.levels, tally.forms], [[], 6, 7]);
    assertEquals(tally.reached === tally.coefficients, "deep" in options);
  }
  const negated = (a: number[]) => a.map((c) => 0 - c);
  // Here the basis is 1 and ζ₆, a₂ = ζ₆ − 2, and χ(2) = 1 − ζ₆.
  await assertCaught(dir, keyAt(13, 2, 4), [
    [(r) => r.newforms[0].traces[98]++, "a_99 does not have the stored trace"],
    [withTraces(0, (ap) => ap[1] = negated(ap[1])), "fails the functional equation"],
    [withTraces(0, (ap) => ap[5] = negated(ap[5])), "fails the functional equation"],
    [withTraces(0, (ap) => ap[5][0]++), "|a_13|^2 is not 13"],
    [withTraces(0, (ap) => ap[24][0]++), "a_97 is not its complex conjugate times"],
    [withTraces(0, (ap) => ap[24] = ap[24].map((c) => 9 * c)), "a_97 breaks the Weil bound"],
    [
      (r) => r.newforms[0].hecke_ring_character_values[0][1] = [0, 1],
      "a_2 is not its complex conjugate",
    ],
    [
      (r) => r.newforms[0].hecke_ring_character_values[0][1] = [0, -1],
      "not those of the space's character",
    ],
    [
      (r) => r.newforms[0].hecke_ring_character_values[0][0] = 6,
      "not what the store expects",
    ],
    [(r) => r.newforms[0].field_disc = 3, "do not match the basis"],
    [(r) => r.newforms[0].hecke_ring_denominators[1] = 2, "spans no ring"],
    [(r) => r.dim += 2, "the dimension is 2, not 4"],
    [(r) => Object.assign(r, { newforms: [] }).spaces[0].remaining_dim = 2, "is unlisted"],
  ]);
  const powerBasis = {
    field_poly: [1, 1, 0, 0, 0, 0, 1],
    hecke_ring_numerators: identity(6),
    hecke_ring_denominators: [1, 1, 1, 1, 1, 1],
  };
  await assertCaught(dir, keyAt(16, 3, 3), [
    [(r) => Object.assign(r.newforms[0], powerBasis), "neither totally real nor CM"],
  ]);
  await assertCaught(dir, keyAt(14, 4, 9), [
    [withTraces(0, (ap) => ap[0] = [2, 0]), "a_2 is not its complex conjugate times"],
    [
      (r) => r.newforms[1] = { ...r.newforms[0], label: "14.4.c.b" },
      "differs from the form computed again",
    ],
  ]);
});
