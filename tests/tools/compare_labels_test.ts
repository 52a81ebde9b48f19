import { fileURLToPath } from "node:url";
import { sweep } from "../../lib/batch/mod.ts";
import { assertEquals, assertStringIncludes } from "../assert.ts";
import { execute, folderTest } from "../cli/harness.ts";

const SCRIPT = fileURLToPath(new URL("../../tools/compare_labels.ts", import.meta.url));

folderTest("labels are compared in both directions", async (out) => {
  await sweep("squarefree:2..35 63 68", { out });
  const compare = (...labels: string[]) => {
    const lines = labels.map((label) => `${JSON.stringify({ label })}\n`);
    Deno.writeTextFileSync(`${out}/labels.jsonl`, lines.join(""));
    return execute(Deno.execPath(), ["run", "-A", SCRIPT, out, `${out}/labels.jsonl`]);
  };
  const same = await compare("23.2.a.a", "29.2.a.a", "31.2.a.a", "35.2.a.b");
  assertEquals([same.code, same.out], [
    0,
    "Both have the same 4 labels of dimension 2.\n" +
    "Left out 2 levels with a square factor: the file has none.\n",
  ]);
  assertStringIncludes((await compare("63.2.a.b")).err, "The file lacks 1 label: 68.2.a.a\n");
  const { code, err } = await compare("23.2.a.a", "29.2.a.a", "31.2.a.a", "35.2.a.a");
  assertEquals(code, 1);
  assertStringIncludes(err, "sweep lacks 1 label: 35.2.a.a\nThe file lacks 1 label: 35.2.a.b");
});
