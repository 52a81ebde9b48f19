import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { sweep } from "../../../lib/batch/mod.ts";
import { Store } from "../../../lib/batch/store/store.ts";
import { formFromRecord } from "../../../mod.ts";
import { assert, assertEquals } from "../../assert.ts";
import { folderTest } from "../../cli/harness.ts";
import type { Edit } from "../stores.ts";
import { assertCaught, check, type Loose, withTraces } from "./forgeries.ts";

folderTest("a wrong field, discriminant, index or basis is caught", async (dir) => {
  await sweep([389], { out: `${dir}/good`, maxDim: 20 });
  const set = (i: number, values: object): Edit => (r) => Object.assign(r.newforms[i], values);
  await assertCaught(dir, 389, [
    [set(1, { field_poly: [-1, 0, 2] }), "field_poly is not monic"],
    [set(1, { field_poly: [-1, 0, 1] }), "not irreducible"],
    [set(1, { field_poly: [2, 0, 1], field_disc: -8 }), "not totally real"],
    [set(1, { hecke_ring_denominators: [1, -1] }), "not positive"],
    [set(1, { hecke_ring_numerators: [[1, 0], [1, 0]] }), "not independent"],
    [set(1, { hecke_ring_numerators: [[1, 1], [0, 1]] }), "does not start with 1"],
    [set(1, { hecke_ring_denominators: [1, 2], field_disc: 2 }), "spans no ring"],
    [set(1, { field_disc: 5 }), "do not match the basis"],
    [set(1, { hecke_ring_index: -1 }), "do not match the basis"],
    [set(2, { hecke_ring_index: 2 }), "do not match the basis"],
    [set(1, { field_disc: 2, hecke_ring_index: 2 }), "the discriminant of its field is 8, not 2"],
    [set(1, { field_disc: null, hecke_ring_index: null }), "are absent"],
  ]);
  await sweep([97, 131], { out: `${dir}/large/good`, maxDim: 10 });
  await assertCaught(`${dir}/large`, 131, [
    [set(1, { field_disc: 5, hecke_ring_index: null }), "only one of"],
    [set(1, { field_disc: null }), "only one of"],
  ]);
});

/** Gives a form of index 2, such as 997.2.a.f, the ring of integers, which the root's powers span. */
const largerRing: Edit = (r) => {
  const form = r.newforms.find((f: Loose) => f.hecke_ring_index === 2), { dim } = form;
  const honest = formFromRecord(r.level, r.terms, form);
  const ap = primesUpTo(r.terms).map((ell) => honest.polynomial(ell));
  assert(ap.every(({ denominator }) => denominator === 1n));
  Object.assign(form, {
    hecke_ring_index: 1,
    hecke_ring_numerators: Array.from({ length: dim }, (_, i) => Array(dim).fill(0).with(i, 1)),
    hecke_ring_denominators: Array(dim).fill(1),
    ap: ap.map(({ numerator }) => numerator.map(Number)),
  });
};

folderTest("a ring that is larger than the coefficients span is caught", async (dir) => {
  await sweep([997], { out: `${dir}/good` });
  const late = withTraces(5, (ap) => ap[37] = ap[37].map((c, i) => c + Number(i === 1)));
  await assertCaught(dir, 997, [
    [largerRing, "997.2.a.f: its basis is that of a larger ring"],
    // a_163 now spans the rest, but the true aₙ would have done so by 83.
    [(r) => (largerRing(r), late(r)), "997.2.a.f: its basis is that of a larger ring"],
    [
      ({ newforms: { 5: f } }) => (f.field_disc *= 4, f.hecke_ring_index = 1),
      "the discriminant of its field is",
    ],
  ]);
  await sweep([997], { out: `${dir}/short/good`, terms: 80 });
  await assertCaught(`${dir}/short`, 997, [[largerRing, "997.2.a.f: it differs"]]);
});

folderTest(
  "a composite level's ring is checked to its own bound, and so is its flag",
  async (dir) => {
    await sweep([50370, 50374], { out: `${dir}/good`, maxDim: 2 });
    // The bounds are 666 and 1597, and the terms are 1123.
    await assertCaught(dir, 50370, [
      [largerRing, "50370.2.a.z: its basis is that of a larger ring"],
      [(r) => r.newforms[25].hecke_ring_index_proved = false, "no later term can enlarge it"],
    ]);
    await assertCaught(dir, 50374, [
      [largerRing, "50374.2.a.d: it differs"],
      [(r) => r.newforms[0].hecke_ring_index_proved = false, "no later term can enlarge it"],
    ]);
  },
);

folderTest("a ring that is not proved passes as such, though more terms prove it", async (dir) => {
  // Its bound is 4044, and --deep goes past that.
  await sweep([64706], { out: `${dir}/good`, maxDim: 2, terms: 2400 });
  assertEquals(new Store(`${dir}/good`).record(64706).newforms[5].hecke_ring_index_proved, false);
  assertEquals((await check(`${dir}/good`, { deep: true })).reasons, []);
  await sweep([64706], { out: `${dir}/short/good`, maxDim: 2 });
  await assertCaught(`${dir}/short`, 64706, [
    [(r) => r.newforms[5].hecke_ring_index_proved = true, "again, in hecke_ring_index_proved"],
  ]);
  const last = withTraces(5, (ap) => ap.at(-1)![0] += ap.at(-1)![0] > 0 ? -1 : 1);
  await assertCaught(dir, 64706, [[last, "again, in ap"]], { deep: true });
});
