/** The npm package, built outside the checkout. */
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { runProgram } from "../../lib/jupyter/install/programs.ts";
import manifest from "../../package.json" with { type: "json" };
import { inScratch, ROOT } from "../script.ts";
import { buildDist } from "./dist.ts";

/** Writes the package's code and its manifest into `folder`. */
export async function writeUnpacked(folder: string): Promise<void> {
  await buildDist(ROOT, join(folder, "dist"));
  // `npm pack` would run `prepare`, which serves only an installation from git.
  const text = JSON.stringify({ ...manifest, scripts: undefined }, null, 2);
  writeFileSync(join(folder, "package.json"), `${text}\n`);
}

/** Writes the tarball into `folder`, and returns its path. */
export function buildTarball(folder: string): Promise<string> {
  return inScratch(async (stage) => {
    await writeUnpacked(stage);
    for (const name of ["LICENSE", "README.md", "CONTRIBUTING.md", "docs", "notebooks"]) {
      cpSync(join(ROOT, name), join(stage, name), { recursive: true });
    }
    mkdirSync(folder, { recursive: true });
    const printed = runProgram("npm", ["pack", "--pack-destination", resolve(folder)], stage);
    return resolve(folder, printed.trim().split("\n").at(-1)!);
  });
}
