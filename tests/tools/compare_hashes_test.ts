import { fileURLToPath } from "node:url";
import { assertEquals } from "../assert.ts";
import { execute, folderTest } from "../cli/harness.ts";
import { curveAt } from "../invariants/reference.ts";

const SCRIPT = fileURLToPath(new URL("../../tools/compare_hashes.ts", import.meta.url));

folderTest("a table's hashes are compared, as strings or as integers", async (dir) => {
  const hash = curveAt(389).trace_hash;
  Deno.writeTextFileSync(
    `${dir}/hashes.jsonl`,
    `{"label":"389.2.a.a","trace_hash":"${hash}"}\n{"label":"389.2.a.b","trace_hash":${hash}}\n`,
  );
  const { code, err } = await execute(Deno.execPath(), [
    "run",
    "-A",
    SCRIPT,
    `${dir}/hashes.jsonl`,
  ]);
  assertEquals([code, err], [1, "The hashes differ at 389.2.a.b.\n"]);
});
