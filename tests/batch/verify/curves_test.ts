import { sweep } from "../../../lib/batch/mod.ts";
import { assertEquals, assertStringIncludes } from "../../assert.ts";
import { folderTest } from "../../cli/harness.ts";
import type { Edit } from "../stores.ts";
import { assertCaught, check, type Loose, STORED } from "./forgeries.ts";

/** Edits 37.b, which has three curves. */
const inClass = (edit: (of: Loose) => unknown): Edit => (r) => edit(r.classes[1]);
const inCurve = (change: Loose): Edit => inClass((of) => Object.assign(of.curves[1], change));

/** Exchanges all but the labels of two classes. */
const exchanged = (i: number, k: number): Edit => (r) => {
  const [a, b] = structuredClone([r.classes[i], r.classes[k]]);
  const as = (of: Loose, { label, newform }: Loose) => ({
    ...of,
    label,
    newform,
    curves: of.curves.map((curve: Loose, n: number) => ({ ...curve, label: `${label}${n + 1}` })),
  });
  [r.classes[i], r.classes[k]] = [as(b, a), as(a, b)];
};

folderTest("verify checks each curve against its form, and each class for gaps", async (dir) => {
  await sweep([37], { out: `${dir}/good`, curves: true });
  const { reasons, text } = await check(`${dir}/good`, STORED);
  assertEquals(reasons, []);
  assertStringIncludes(text, "in whole classes: 4 curves.");
  await assertCaught(dir, 37, [
    [(r) => r.classes.pop(), "it has 2 rational forms, but the curves of 1"],
    [exchanged(0, 1), "37.a1: its a_2 is not that of 37.2.a.a"],
    [inCurve({ ainvs: [0, 0, 0, 0, 0] }), "37.b2: its equation is singular"],
    [inCurve({ ainvs: [0, -1, 1, 0, 0] }), "37.b2: its conductor is not 37"],
    [inCurve({ ainvs: [0, 1, -1, -23, -50] }), "37.b2: its equation is not the reduced minimal"],
    [inCurve({ ainvs: [0, 0, 1, -1, 0] }), "37.b2: it is not a curve of 37.2.a.b"],
    [inCurve({ discriminant: 37 }), "37.b2: it has the wrong discriminant"],
    [inCurve({ torsion_structure: [] }), "37.b2: it has the wrong torsion_structure"],
    [inCurve({ tamagawa_product: 1 }), "37.b2: it has the wrong tamagawa_product"],
    [inCurve({ label: "37.b4" }), "37.b4: it has the wrong label"],
    [inClass((of) => of.curves.pop()), "37.b: it lacks the curve [0,1,1,-3,1]"],
    [inClass((of) => of.curves = []), "37.b: it has no curve"],
    [inClass((of) => of.curves.reverse()), "37.b: its curves are not each listed once, in order"],
    [inClass((of) => of.isogeny_matrix[0][2] = 3), "37.b: it has the wrong isogeny_matrix"],
    [inClass((of) => of.analytic_rank = 2), "37.b: it has the wrong analytic_rank"],
    [inClass((of) => of.analytic_rank_proved = false), "the wrong analytic_rank_proved"],
    [inClass((of) => of.newform = "37.2.a.a"), "37.b: it has the wrong newform"],
    [inCurve({ label: "');quit" }), 'its "classes" is not what the store expects'],
    [(r) => delete r.classes, 'its "classes" is not what the store expects'],
  ]);
});

folderTest("classes are matched with forms that have too few terms to differ", async (dir) => {
  // Both classes of conductor 26 have rank 0.
  await sweep([26], { out: `${dir}/good`, curves: true, terms: 1 });
  await assertCaught(dir, 26, [[exchanged(0, 1), "26.b: it is not after the class before it"]]);
});
