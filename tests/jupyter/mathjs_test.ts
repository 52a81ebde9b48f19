import * as mestre from "../../mod.ts";
import { mathjs, toFractions, toMatrix } from "../../lib/jupyter/mod.ts";
import { viewOf } from "../../lib/jupyter/views/view.ts";
import { assertAlmostEquals, assertEquals, assertRejects } from "../assert.ts";
import { steps } from "./steps.ts";

Deno.test("dense and sparse matrices act on rows as the operator does", async () => {
  const math = await mathjs(), brandt = await toMatrix(steps(11, -1).t2);
  assertEquals(brandt.toArray(), [[1, 2], [3, 0]]);
  assertEquals(viewOf(brandt, {})!.text, "[1 2]\n[3 0]");
  for (const [level, fricke, n] of [[2, -1, 3], [47, -1, 6], [389, 1, 5], [431, -1, 2]] as const) {
    const operator = mestre.heckeOperator(steps(level, fricke).space, n);
    const dense = await toMatrix(operator), sparse = await toMatrix(operator, "sparse");
    const v = Array.from({ length: operator.space.size }, (_, a) => a * a + 1);
    assertEquals([dense.storage(), sparse.storage()], ["dense", "sparse"]);
    assertEquals(sparse.toArray(), dense.toArray());
    assertEquals(math.trace(sparse), math.trace(dense));
    assertEquals(math.multiply([v], dense).toArray(), [[...mestre.applyHecke(operator, v)]]);
  }
  assertEquals((await toMatrix(steps(11, 1).t2, "sparse")).size(), [0, 0]);
});

Deno.test("a dense matrix past the limit is refused, and a sparse one is given", async () => {
  const space = mestre.atkinLehnerSpace(mestre.supersingularGraph(100003), -1);
  const t2 = mestre.heckeOperator(space, 2);
  await assertRejects(() => toMatrix(t2), mestre.InputError, "sparse");
  await assertRejects(() => toMatrix(space as never), mestre.InputError, "Hecke operator");
  assertEquals((await toMatrix(t2, "sparse")).size(), [space.size, space.size]);
});

Deno.test("coefficients become exact fractions, denominators included", async () => {
  const form = mestre.newforms(101, { maxDim: 7 })[1],
    [root] = form.embeddings(),
    denominators = new Set();
  for (let n = 1; n <= 30; n++) {
    const fractions = await toFractions(form, n);
    for (const { d } of fractions) denominators.add(d);
    assertEquals(fractions.length, 7);
    assertAlmostEquals(
      fractions.reduceRight((sum, c) => sum * root + Number(c), 0),
      form.embed(n)[0],
    );
  }
  assertEquals(denominators.size > 1, true);
  await assertRejects(() => toFractions(form, 0), mestre.InputError);
});
