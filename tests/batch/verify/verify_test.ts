import { primesUpTo } from "../../../lib/algebra/primes.ts";
import { sweep } from "../../../lib/batch/mod.ts";
import { assertEquals, assertMatch, assertStringIncludes } from "../../assert.ts";
import { folderTest, mestre, output } from "../../cli/harness.ts";
import { forge } from "../stores.ts";
import { check, STORED } from "./forgeries.ts";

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
