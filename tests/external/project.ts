/** A user's npm project. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runProgram } from "../../lib/jupyter/install/programs.ts";

/** Makes `folder`, and installs these packages in it. */
export function projectWith(folder: string, ...packages: string[]): string {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  runProgram(
    "npm",
    ["install", "--no-audit", "--no-fund", "--prefer-offline", ...packages],
    folder,
  );
  return folder;
}
