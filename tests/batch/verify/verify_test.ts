import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { sweep } from "../../../lib/batch/mod.ts";
import { Store } from "../../../lib/batch/store/store.ts";
import { checkLengths, checkSpaces } from "../../../lib/batch/verify/structure.ts";
import { verify, type VerifyOptions } from "../../../lib/batch/verify/verify.ts";
import { tallyText } from "../../../lib/cli/tally_text.ts";
import { formFromRecord } from "../../../mod.ts";
import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
  assertThrows,
} from "../../assert.ts";
import { execute, folderTest, MAIN, mestre, output } from "../../cli/harness.ts";
import { type Edit, forge } from "../stores.ts";

type Options = Omit<VerifyOptions, "onFailure">;
type Loose = Parameters<Edit>[0];

/** As at a level too high to compute again, where each check must catch its own kind. */
const STORED: Options = { budget: 0 };

async function check(dir: string, options: Options) {
  const reasons: string[] = [];
  const onFailure = ({ reason }: { reason: string }) => reasons.push(reason);
  const tally = await verify(new Store(dir), { jobs: 1, ...options, onFailure });
  return { reasons, tally, text: tallyText(tally) };
}

/** A folder with one level of `dir`/good, edited. */
function forged(dir: string, level: number, edit: Edit) {
  const out = Deno.makeTempDirSync({ dir });
  forge(`${dir}/good`, out, level, edit);
  return out;
}

async function assertCaught(dir: string, level: number, edits: [Edit, string][], options = STORED) {
  for (const [edit, reason] of edits) {
    const { reasons } = await check(forged(dir, level, edit), options);
    assertEquals(reasons.length, 1, `failures for "${reason}"`);
    assertStringIncludes(reasons[0], reason);
  }
}

/** Changes the a_ℓ of one form, and then its traces to match. */
const withTraces = (i: number, change: (ap: number[][]) => unknown): Edit => (r) => {
  change(r.newforms[i].ap);
  const form = formFromRecord(r.level, r.terms, r.newforms[i]);
  r.newforms[i].traces = r.newforms[i].traces.map((_: number, n: number) => form.trace(n + 1));
};

/** Replaces the list of forms, and then the labels and the remaining dimensions to match. */
const withForms = (change: (forms: Loose[]) => Loose[]): Edit => (r) => {
  r.newforms = change(r.newforms)
    .map((form, i) => ({ ...structuredClone(form), label: `${r.level}.2.a.${"abcdefgh"[i]}` }));
  for (const space of r.spaces) {
    space.remaining_dim = space.dim;
    for (const form of r.newforms) {
      if (form.fricke_eigenval === space.fricke_eigenval) space.remaining_dim -= form.dim;
    }
  }
};

folderTest("verify passes a sweep, and says what its checks reach", async (out) => {
  await sweep("2..37", { out, decompose: true });
  const text = await output("verify", out);
  assertStringIncludes(text, "Certificates: 24.\nLabels");
  assertStringIncludes(text, "200 a_p, of 8 forms");
  assertMatch(text, /It reaches [4-7]\d\d of their 800 coefficients.\nComputed again.* 12 of 12/);
  assertStringIncludes(text, "Completeness: checked at every level.\nPassed: 12 stored levels.");
  assertStringIncludes(await output("verify", out, "--deep"), "It reaches 800 of their 800");
  assertStringIncludes((await check(out, STORED)).text, "listed in 24 are taken on trust");
});

folderTest("the summary names the levels whose lists were not checked", async (out) => {
  await sweep("23 37 1009 1013 1019", { out, terms: 200 });
  const { tally, text } = await check(out, { budget: 0.022 });
  assertEquals([tally.recomputed, tally.unproved], [3, [1013, 1019]]);
  assertStringIncludes(text, "Completeness: not checked at 2 of 5 levels: 1013..1019");
  // The forms of levels 23 and 37 fill their spaces.
  assertEquals((await check(out, STORED)).tally.unproved, [1009, 1013, 1019]);
  assertEquals((await check(out, { ...STORED, deep: true })).tally.unproved, []);
});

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

folderTest("wrong coefficients are caught", async (dir) => {
  await sweep([389], { out: `${dir}/good`, terms: 400 });
  await assertCaught(dir, 389, [
    [withTraces(0, (ap) => ap[10][0]++), "389.2.a.a: it fails the functional equation"],
    [withTraces(3, (ap) => ap[30][5]--), "389.2.a.d: it fails the functional equation"],
    [(r) => r.newforms[0].ap[70][0] = 38, "a_353 breaks the Weil bound"],
    [(r) => r.newforms[0].ap[76][0] *= -1, "a_389 is not 1"],
    [(r) => r.newforms[0].ap[77][0]++, "a_397 does not have the stored trace"],
    [(r) => r.newforms[1].traces[99]++, "a_100 does not have the stored trace"],
  ]);
});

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
  const record = new Store(`${dir}/good`).record(1155);
  assertThrows(() => checkSpaces({ ...record, level: 1156 }), Error, "is not squarefree");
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

folderTest("a swap of two close a_p is caught", async (dir) => {
  await sweep([28279], { out: `${dir}/good` });
  const [i, j] = [2819, 2833].map((ell) => primesUpTo(ell).length - 1);
  const swap: Edit = ({ newforms: [{ ap }] }) => [ap[i], ap[j]] = [ap[j], ap[i]];
  await assertCaught(dir, 28279, [[swap, "28279.2.a.a: it fails the functional equation"]]);
});

folderTest("a form with too few terms for the functional equation is extended", async (dir) => {
  await sweep([433], { out: `${dir}/good`, terms: 10, maxDim: 1 });
  assertMatch(
    (await check(`${dir}/good`, STORED)).text,
    /It reaches 10 of their 10 coefficients.\s+For that, 1 form had to be extended/,
  );
  const edit = withTraces(0, (ap) => ap[3][0]++);
  await assertCaught(dir, 433, [[edit, "differs from the form computed again, in ap, traces"]]);
});

folderTest("the terms that are added are not taken on trust", async (dir) => {
  await sweep([37], { out: `${dir}/good`, terms: 10 });
  const real = new URL("../../../lib/newforms.ts", import.meta.url).href;
  Deno.writeTextFileSync(
    `${dir}/faulty.js`,
    `import * as real from "${real}?real";
    export const newforms = (...args) => real.newforms(...args).map((form) =>
      ({ ...form, record: { ...form.record, ap: form.record.ap.with(4, [1]) } }));`,
  );
  Deno.writeTextFileSync(`${dir}/map.json`, JSON.stringify({ imports: { [real]: "./faulty.js" } }));
  const deno = ["run", "-A", "--no-config", `--import-map=${dir}/map.json`, MAIN];
  const { out } = await execute(Deno.execPath(), [...deno, "verify", `${dir}/good`]);
  assertStringIncludes(out, "37.2.a.a: it fails the functional equation");
});

folderTest("a change past the stated reach is caught by computing again", async (dir) => {
  await sweep([37], { out: `${dir}/good`, terms: 1100 });
  const [early, last] = [996, 1100].map((n) => primesUpTo(n).length - 1)
    .map((k) => withTraces(0, (ap) => ap[k][0]++));
  assertStringIncludes((await check(forged(dir, 37, early), STORED)).text, "may not show");
  await assertCaught(dir, 37, [[early, "differs"]], {});
  assertStringIncludes(await output("verify", forged(dir, 37, last)), "terms, 200 in all, may not");
  await assertCaught(dir, 37, [[last, "differs"]], { deep: true });
});

folderTest("the number of jobs changes nothing that verify prints", async (dir) => {
  await sweep("2..60", { out: `${dir}/good` });
  const out = `${dir}/mixed`;
  for (const level of primesUpTo(60)) {
    forge(`${dir}/good`, out, level, (r) => {
      if (level === 11 || level === 43) r.newforms[0].ap[0][0]++;
      if (level === 23) r.terms++;
    });
  }
  const one = await mestre("verify", out, "--deep", "--jobs", "1");
  assertEquals(one.out.match(/^Level \d+/gm), ["Level 11", "Level 23", "Level 43"]);
  assertEquals(await mestre("verify", out, "--deep", "--jobs", "2"), one);
});

folderTest("verify names what is missing, and does not pass an empty folder", async (out) => {
  await output("slurm", "2..13", "--out", out);
  assertEquals((await mestre("verify", out)).code, 1);
  await sweep("2..5", { out });
  assertStringIncludes(await output("verify", out), "not checked: 3 levels: 7..13");
});
