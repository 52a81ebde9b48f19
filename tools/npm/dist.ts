/** Everything that the npm package holds under `dist/`. This runs under Deno and under Node.js. */
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { bundle, ENTRIES } from "./bundle.ts";
import { writeDeclarations } from "./declarations.ts";

export async function buildDist(root: string, dist: string): Promise<void> {
  rmSync(dist, { recursive: true, force: true });
  await bundle(root, dist);
  writeDeclarations(root, Object.values(ENTRIES), join(dist, "types"));
  const command = join(dist, "cli.js");
  writeFileSync(command, `#!/usr/bin/env node\n${readFileSync(command, "utf8")}`);
  chmodSync(command, 0o755);
}
