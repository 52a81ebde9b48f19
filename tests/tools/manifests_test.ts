import { readFileSync } from "node:fs";
import { join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import manifest from "../../package.json" with { type: "json" };
import { runProgram } from "../../lib/jupyter/install/programs.ts";
import { inScratch, ROOT } from "../../tools/script.ts";
import { assert, assertEquals, assertStringIncludes } from "../assert.ts";

Deno.test("package.json and deno.json describe one package", () => {
  assertEquals([manifest.name, manifest.version], [config.name, config.version]);
  assertEquals(
    Object.entries(manifest.exports).map(([subpath, { types }]) => [subpath, types]),
    Object.entries(config.exports).map(([subpath, file]) => [
      subpath,
      file.replace(/^\.(.*)\.ts$/, "./dist/types$1.d.ts"),
    ]),
  );
  const imports: Record<string, string> = config.imports;
  for (const [name, version] of Object.entries(manifest.dependencies)) {
    assertEquals(imports[name], `npm:${name}@${version}`);
  }
});

Deno.test("the lock file holds no address", () => {
  assert(!readFileSync(join(ROOT, "deno.lock"), "utf8").includes("://"));
});

Deno.test("mestre newforms 11 loads neither mathjs nor a drawing library", () =>
  inScratch((folder) => {
    // With these flags, importing any npm package is an error.
    const flags = ["run", "-A", "--no-config", "--no-npm"];
    const args = [...flags, join(ROOT, "lib/cli/main.ts"), "newforms", "11"];
    assertStringIncludes(runProgram(Deno.execPath(), args, folder), "11.2.a.a");
  }));
