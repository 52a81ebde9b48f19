import { isqrt } from "../../../lib/algebra/integer/bigint.ts";
import { asInteger } from "../../../lib/base/record.ts";
import { keyOf } from "../../../lib/batch/levels/spaces.ts";
import { sweep } from "../../../lib/batch/mod.ts";
import { checkExactBound } from "../../../lib/batch/verify/exact.ts";
import { ringOf } from "../../../lib/qexp/record_ring.ts";
import { formFromRecord, MestreError, newforms } from "../../../mod.ts";
import { assertEquals, assertThrows } from "../../assert.ts";
import { folderTest } from "../../cli/harness.ts";
import { assertCaught, check, STORED, withTraces } from "./forgeries.ts";

folderTest("verify checks a higher weight, and catches a change in the last digit", async (dir) => {
  const out = `${dir}/good`;
  await sweep("1.24.a 2.50.a 11.6.a 1.2.a", { out, terms: 100, decompose: true, jobs: 1 });
  for (const options of [STORED, { deep: true }]) {
    const { reasons, tally } = await check(out, options);
    assertEquals([reasons, tally.levels, tally.forms], [[], 4, 5]);
    assertEquals(tally.reached === tally.coefficients, "deep" in options);
  }
  await assertCaught(dir, keyOf({ level: 2, weight: 50 }), [
    [(r) => r.newforms[0].traces[98] += 1n, "a_99 does not have the stored trace"],
    [(r) => r.newforms[0].ap[24][0] += 1n, "a_97 does not have the stored trace"],
    [withTraces(0, (ap) => ap[1][0]++), "fails the functional equation"],
    [(r) => r.newforms[0].ap[0][0] = 1, "a_2 is not -16777216"],
    [(r) => r.newforms[0].label = "2.2.a.a", '"newforms" is not what the store expects'],
    [(r) => r.space = "2.2.a", '"space" is not what the store expects'],
    [(r) => r.dim++, "the dimension is 5"],
    [
      (r) => Object.assign(r.newforms[0], { field_disc: null, hecke_ring_index: null }),
      "its discriminant and its index are absent",
    ],
  ]);
  await assertCaught(dir, keyOf({ level: 11, weight: 6 }), [
    [withTraces(0, (ap) => ap[1][0]++), "fails the functional equation"],
    [withTraces(0, (ap) => ap[24][0] = 185_337), "a_97 breaks the Weil bound"],
  ]);
});

Deno.test("the Weil bound is exact, in every embedding", () => {
  const [{ record }] = newforms(1, { weight: 24, terms: 100 });
  const at97 = (a: bigint[]) => () =>
    checkExactBound(
      formFromRecord(1, 100, { ...record, ap: record.ap.with(24, a.map(asInteger)) }),
      ringOf(record),
    );
  const bound = isqrt(4n * 97n ** 23n);
  at97([bound, 0n])();
  at97([-bound, 0n])();
  // The second basis vector has a conjugate of each sign, so just one embedding passes the bound.
  for (const a of [[bound + 1n, 0n], [-bound - 1n, 0n], [bound, 1n], [bound, -1n]]) {
    assertThrows(at97(a), MestreError, "a_97 breaks the Weil bound");
  }
});
