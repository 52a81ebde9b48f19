import { assertEquals, assertStringIncludes } from "../assert.ts";
import { referenceDimensions } from "../reference.ts";
import { folderTest, mestre, mestreUntil, output } from "./harness.ts";

const records = async (...args: string[]) =>
  (await output("dimensions", ...args, "--json")).trimEnd().split("\n").map((l) => JSON.parse(l));

Deno.test("a range means every level, and each is a line with PARI's dimensions", async () => {
  const [{ dims, cusp_dims }] = referenceDimensions();
  assertEquals(
    (await records("2..501")).map(({ level, dim, cusp_dim }) => [level, dim, cusp_dim]),
    dims.map((dim: number, i: number) => [i + 2, dim, cusp_dims[i]]),
  );
});

Deno.test("a prime level lists its sign too, and the text has a line for each space", async () => {
  assertEquals(
    await output("dimensions", "11", "--json"),
    '{"level":11,"dim":1,"cusp_dim":1,"spaces":[' +
      '{"atkin_lehner_eigenvals":[[11,1]],"dim":0,"cusp_dim":0},' +
      '{"atkin_lehner_eigenvals":[[11,-1]],"dim":1,"cusp_dim":1}]}\n',
  );
  assertStringIncludes(
    await output("dimensions", "40", "11"),
    "  w = -1: dimension 1, of which 1 new\n\n" +
      "Level 40: cusp forms of dimension 3, of which 1 new\n" +
      "  w_2 = +1, w_5 = +1: dimension 1, of which 0 new\n",
  );
});

folderTest("a file's levels and ranges join those given, each once and in order", async (dir) => {
  Deno.writeTextFileSync(`${dir}/levels.txt`, "1728\n24..27\n");
  const found = await records("2^23", "25", "--levels-file", `${dir}/levels.txt`);
  assertEquals(found.map(({ level }) => level), [24, 25, 26, 27, 1728, 2 ** 23]);
});

Deno.test("bad levels print nothing, and a closed pipe ends a long range", async () => {
  for (const args of [[], ["11", "0"], ["11", "32000001"], ["11", "x"]]) {
    const { code, out } = await mestre("dimensions", ...args);
    assertEquals([code, out], [2, ""], String(args));
  }
  const { code, err } = await mestreUntil(1, ["dimensions", "2..1000000"]);
  assertEquals([code, err], [0, ""]);
});
