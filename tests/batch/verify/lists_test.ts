import { sweep } from "../../../lib/batch/mod.ts";
import { Store } from "../../../lib/batch/store/store.ts";
import { checkLengths } from "../../../lib/batch/verify/structure.ts";
import { assertEquals, assertMatch, assertThrows } from "../../assert.ts";
import { folderTest, mestre } from "../../cli/harness.ts";
import type { Edit } from "../stores.ts";
import {
  assertCaught,
  check,
  forged,
  type Loose,
  STORED,
  withForms,
  withTraces,
} from "./forgeries.ts";

folderTest("wrong dimensions, labels and lengths are caught", async (dir) => {
  await sweep([389], { out: `${dir}/good` });
  await assertCaught(dir, 389, [
    [(r) => r.dim++, "the dimension is 32, not 33"],
    [(r) => r.spaces.pop(), "the spaces are not"],
    [(r) => (r.spaces[0].dim++, r.spaces[1].dim--), "has dimension 11, not 12"],
    [(r) => r.newforms[1].fricke_eigenval = -1, "do not add up"],
    [withForms((forms) => forms.slice(0, -1)), "unlisted"],
    [(r) => r.newforms[1].label = "389.2.a.c", "out of place"],
    [withForms(([a, b, c, d]) => [a, c, b, d]), "389.2.a.c is not in the order of the traces"],
    [withForms(([a, b, c, d]) => [{ ...a, dim: 7 }, b, c, d]), "dimension is not from 1 to 6"],
    [(r) => r.newforms[1].field_poly.push(1), "field_poly has the wrong degree"],
    [(r) => r.newforms[1].hecke_ring_denominators.push(1), "has the wrong size"],
    [(r) => r.newforms[1].ap.pop(), "ap does not hold"],
    [(r) => r.newforms[1].ap[24].pop(), "a row of ap"],
    [(r) => r.newforms[1].maxp = 101, "maxp"],
    [(r) => r.newforms[1].traces.pop(), "traces has the wrong length"],
  ]);
  const record = new Store(`${dir}/good`).record(389);
  assertThrows(() => checkLengths({ ...record.newforms[0], dim: 0 }, record), Error, "from 1 to 6");
});

folderTest("wrong signs at a composite level are caught", async (dir) => {
  await sweep([1155], { out: `${dir}/good`, maxDim: 1 });
  assertEquals((await check(`${dir}/good`, { deep: true })).reasons, []);
  const [a] = new Store(`${dir}/good`).record(1155).newforms;
  assertEquals(a.atkin_lehner_eigenvals, [[3, 1], [5, -1], [7, -1], [11, 1]]);
  const flip = (r: Loose, ...places: number[]) => {
    for (const i of places) r.newforms[0].atkin_lehner_eigenvals[i][1] *= -1;
    r.newforms = r.newforms.slice(0, 1);
    for (const space of r.spaces) {
      const own = `${space.atkin_lehner_eigenvals}` === `${r.newforms[0].atkin_lehner_eigenvals}`;
      space.remaining_dim = space.dim - Number(own);
    }
  };
  await assertCaught(dir, 1155, [
    [(r) => r.spaces.reverse(), "the spaces are not"],
    [(r) => r.spaces[0].fricke_eigenval = -1, "the spaces are not"],
    [(r) => (r.spaces[0].dim++, r.spaces[1].dim--), "w_7 = +1, w_11 = +1 has dimension"],
    [(r) => r.newforms[0].fricke_eigenval = -1, "1155.2.a.a: its signs are not"],
    [(r) => r.newforms[0].atkin_lehner_eigenvals[3][0] = 13, "1155.2.a.a: its signs are not"],
    [(r) => r.newforms[0].atkin_lehner_eigenvals.pop(), "1155.2.a.a: its signs are not"],
  ]);
  // Each space of this level is large, so a form can move to another with all its sums right.
  await sweep([5005], { out: `${dir}/wide/good`, maxDim: 1 });
  const negated = withTraces(0, (ap) => [ap[2][0], ap[5][0]] = [-ap[2][0], -ap[5][0]]);
  await assertCaught(`${dir}/wide`, 5005, [
    [(r) => flip(r, 0, 3), "5005.2.a.a: a_5 is not"],
    [(r) => (flip(r, 0, 3), negated(r)), "5005.2.a.a: it fails the functional equation"],
  ]);
});

folderTest(
  "a certificate must be for the first prime that does not divide the level",
  async (dir) => {
    await sweep([14, 210, 389], { out: `${dir}/good`, decompose: true });
    assertEquals((await check(`${dir}/good`, {})).reasons, []);
    // a_3 = −2, and the second Weil sum is a_3² − 2ℓ.
    const forT5 = (certificate: Loose) => {
      certificate.ell = 5;
      for (const prime of certificate.primes) prime.weil_sums = [[-2, -6]];
    };
    await assertCaught(dir, 14, [
      [(r) => delete r.spaces[1].certificate.ell, "not that of T_2"],
      [(r) => forT5(r.spaces[1].certificate), "is for T_5, not T_3"],
    ]);
  },
);

folderTest("a form stored twice is caught, with certificates or few terms", async (dir) => {
  const twice = withForms(([a, b, , ...rest]) => [a, b, b, ...rest]);
  const late = withTraces(2, (ap) => ap[24][0]++);
  await sweep([307], { out: `${dir}/good`, decompose: true });
  await assertCaught(dir, 307, [
    [twice, "307.2.a.c is 307.2.a.b again"],
    [(r) => (twice(r), late(r)), "307.2.a.c: it differs"],
  ]);
  await sweep([307], { out: `${dir}/short/good`, terms: 10 });
  await assertCaught(`${dir}/short`, 307, [[twice, "307.2.a.c: it differs"]]);
  // Here the equation has the terms that it needs, but the Sturm bound is not reached.
  await sweep([997], { out: `${dir}/mid/good`, terms: 160, maxDim: 1 });
  await assertCaught(`${dir}/mid`, 997, [
    [withForms(([a, b]) => [a, b, b]), "997.2.a.c: it differs"],
  ]);
});

folderTest("a deleted form is caught wherever completeness is claimed", async (dir) => {
  await sweep([997, 1009], { out: `${dir}/good`, maxDim: 1, terms: 200 });
  await sweep([997], { out: `${dir}/all/good` });
  for (const from of [dir, `${dir}/all`]) {
    for (const edit of [withForms((forms) => forms.slice(0, -1)), withForms(() => [])]) {
      const out = forged(from, 997, edit);
      for (const flags of [[], ["--deep"]]) {
        const { code, out: text } = await mestre("verify", out, ...flags);
        assertEquals(code, 1);
        assertMatch(text, /^Level 997: it lists forms of .* again gives .* Its record is in /);
      }
      await assertCaught(from, 997, [[edit, "again gives"]], { ...STORED, deep: true });
      assertEquals((await check(out, STORED)).tally.unproved, [997]);
    }
  }
});

folderTest("forms and certificates must agree, and an invented one is exposed", async (dir) => {
  await sweep([389], { out: `${dir}/good`, decompose: true });
  await assertCaught(dir, 389, [
    [withForms((forms) => forms.slice(1)), "the space w = -1 are not its proved orbits"],
    [(r) => r.spaces[1].orbit_dims = [1, 10, 10], "w = -1: The certificate does not prove"],
    [(r) => r.spaces[1].certificate.primes[0].degrees.pop(), "malformed"],
  ]);
  // It says that χ is irreducible modulo 101, which hides the orbits 2, 3 and 6.
  await sweep([389], { out: `${dir}/one/good`, decompose: true, maxDim: 1 });
  const invented: Edit = (r) =>
    Object.assign(r.spaces[0], {
      orbit_dims: [11],
      certificate: { proved: [], primes: [{ nu: 101, degrees: [11], weil_sums: [[0]] }] },
    });
  const { reasons, text } = await check(forged(`${dir}/one`, 389, invented), STORED);
  assertEquals(reasons, []);
  assertMatch(text, /taken on trust[^]*Completeness: not checked/);
  await assertCaught(`${dir}/one`, 389, [[invented, "again gives [[2,3,6],[1,20]]"]], {});
});
