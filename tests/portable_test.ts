/** The kernels without relaxed SIMD, which are what Node.js 20 runs. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { assertEquals } from "./assert.ts";

const url = (path: string) => new URL(`../lib/${path}`, import.meta.url).href;

function printed(...options: string[]) {
  // Among them are both spaces in one pass, circuits, and a series modulo the level.
  const levels = ["150001", "1001", "3025", "10169", "--json", "--jobs", "1"];
  const args = ["run", "-A", "--no-config", ...options, fileURLToPath(url("cli/main.ts"))];
  const { status, stdout, stderr } = spawnSync(Deno.execPath(), [...args, "newforms", ...levels], {
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  assertEquals(status, 0, stderr);
  return stdout;
}

Deno.test("the portable kernels give the same records", () => {
  const imports = { [url("kernels/kernels.wasm")]: url("kernels/portable.wasm") };
  const map = `data:application/json,${encodeURIComponent(JSON.stringify({ imports }))}`;
  assertEquals(printed("--import-map", map), printed());
});
