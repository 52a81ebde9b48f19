import { fileURLToPath } from "node:url";
import { sweep } from "../../lib/batch/mod.ts";
import { assertEquals } from "../assert.ts";
import { execute, folderTest } from "../cli/harness.ts";

const SCRIPT = fileURLToPath(new URL("../../tools/compare_census.ts", import.meta.url));

folderTest("a census is compared at each level, empty ones included", async (out) => {
  await sweep([11, 10007, 10169], { out });
  const compare = async (...lines: object[]) => {
    Deno.writeTextFileSync(`${out}/census.jsonl`, lines.map((x) => JSON.stringify(x)).join("\n"));
    const { code, out: text, err } = await execute(Deno.execPath(), [
      "run",
      "-A",
      SCRIPT,
      out,
      `${out}/census.jsonl`,
    ]);
    return [code, text + err];
  };
  // The paper names this quartic field at 10169.
  const quartic = { level: 10169, forms: [[4, 1, 8768]] };
  assertEquals(await compare(quartic), [0, "Both have the same 1 form at 2 levels.\n"]);
  assertEquals(await compare(), [1, "10169: the sweep has [4,1,8768], and the file none.\n"]);
  assertEquals(await compare(quartic, { level: 10007, forms: [[1, 1, 1]] }), [
    1,
    "10007: the sweep has none, and the file [1,1,1].\n",
  ]);
});
