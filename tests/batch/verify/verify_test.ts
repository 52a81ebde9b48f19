import { sweep } from "../../../lib/batch/mod.ts";
import { assertEquals, assertMatch, assertStringIncludes } from "../../assert.ts";
import { folderTest, mestre, output } from "../../cli/harness.ts";
import { type Edit, forge } from "../stores.ts";

async function assertCaught(
  dir: string,
  level: number,
  edits: [Edit, string][],
  ...flags: string[]
) {
  for (const [edit, reason] of edits) {
    const forged = Deno.makeTempDirSync({ dir });
    forge(`${dir}/good`, forged, level, edit);
    const { code, out } = await mestre("verify", forged, ...flags);
    assertEquals(code, 1, String(edit));
    assertStringIncludes(out, `Level ${level}: `);
    assertStringIncludes(out, reason);
  }
}

folderTest("verify passes a sweep, and says what its checks reach", async (out) => {
  await sweep("2..37", { out, decompose: true });
  const text = await output("verify", out);
  assertStringIncludes(text, "Certificates: 24.");
  assertStringIncludes(text, "200 a_p, of 8 forms");
  assertMatch(text, /It reaches [4-7]\d\d of their 800 coefficients/);
  assertStringIncludes(text, "Passed: 12 stored levels.");
  assertStringIncludes(await output("verify", out, "--deep"), "It reaches 800 of their 800");
});

folderTest("verify catches changes whose checksums have been made to match", async (dir) => {
  await sweep([389], { out: `${dir}/good`, decompose: true, terms: 400 });
  await assertCaught(dir, 389, [
    [(r) => r.newforms[0].ap[10][0]++, "389.2.a.a: it fails the functional equation"],
    [(r) => r.newforms[3].ap[30][5]--, "389.2.a.d: it fails the functional equation"],
    [(r) => r.newforms[0].ap[70][0] = 38, "a_353 breaks the Weil bound"],
    [(r) => r.newforms[0].ap[76][0] *= -1, "a_389 is not 1"],
    [(r) => r.newforms[0].ap[77][0]++, "a_397 does not have the stored trace"],
    [(r) => r.newforms[1].traces[99]++, "a_100 does not have the stored trace"],
    [(r) => r.newforms[1].ap.pop(), "ap does not hold"],
    [(r) => r.newforms[1].field_disc = 5, "do not match the basis"],
    [(r) => r.newforms[2].hecke_ring_index++, "do not match the basis"],
    [(r) => r.newforms[1].field_poly = [-1, 0, 1], "irreducible"],
    [(r) => r.newforms[1].label = "389.2.a.c", "out of place"],
    [(r) => r.newforms[1].fricke_eigenval = -1, "do not add up"],
    [(r) => r.dim++, "the dimension is 32, not 33"],
    [(r) => (r.spaces[0].dim++, r.spaces[1].dim--), "has dimension 11, not 12"],
    [(r) => (r.newforms.pop(), r.spaces[0].remaining_dim = 6), "unlisted"],
    [(r) => r.spaces[1].orbit_dims = [1, 10, 10], "certificate"],
    [(r) => r.spaces[1].certificate.primes[0].degrees.pop(), "certificate"],
  ]);
});

folderTest("a form with too few terms for the functional equation is extended", async (dir) => {
  await sweep([433], { out: `${dir}/good`, terms: 10, maxDim: 1 });
  const text = await output("verify", `${dir}/good`);
  assertMatch(
    text,
    /It reaches 10 of their 10 coefficients.\s+For that, 1 form had to be extended/,
  );
  const edit: Edit = ({ newforms: [form] }) => (form.ap[3][0]++, form.traces[6]++);
  await assertCaught(dir, 433, [[edit, "differs from the form computed again"]]);
});

folderTest("--deep catches a change past the reach that verify states", async (dir) => {
  await sweep([37], { out: `${dir}/good` });
  const edit: Edit = ({ newforms: [form] }) => (form.ap[24][0]++, form.traces[96]++);
  forge(`${dir}/good`, `${dir}/late`, 37, edit);
  assertStringIncludes(await output("verify", `${dir}/late`), "may not show without --deep");
  await assertCaught(dir, 37, [[edit, "differs"]], "--deep");
});

folderTest("verify names what is missing, and does not pass an empty folder", async (out) => {
  await output("slurm", "2..13", "--out", out);
  assertEquals((await mestre("verify", out)).code, 1);
  await sweep("2..5", { out });
  assertStringIncludes(await output("verify", out), "not checked: 3 levels: 7..13");
});
