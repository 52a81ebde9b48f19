/** The npm tarball, built outside the checkout. */
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { runProgram } from "../../lib/jupyter/install/programs.ts";
import { inScratch, ROOT } from "../script.ts";
import { buildDist } from "./dist.ts";

/** Writes the tarball into `folder`, and returns its path. */
export function buildTarball(folder: string): Promise<string> {
  return inScratch(async (stage) => {
    await buildDist(ROOT, join(stage, "dist"));
    const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
    // These serve only an installation from git. `npm pack` would run `prepare`.
    delete manifest.scripts;
    delete manifest.devDependencies;
    writeFileSync(join(stage, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
    for (const name of ["LICENSE", "README.md"]) {
      if (existsSync(join(ROOT, name))) copyFileSync(join(ROOT, name), join(stage, name));
    }
    mkdirSync(folder, { recursive: true });
    const printed = runProgram("npm", ["pack", "--pack-destination", resolve(folder)], stage);
    return resolve(folder, printed.trim().split("\n").at(-1)!);
  });
}
