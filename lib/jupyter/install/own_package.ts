/** The npm package of this copy of mestre, which is what a kernel runs. */
import { cpSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { IS_BUILT, packageRoot } from "./package_root.ts";
import { runProgram } from "./programs.ts";

/** Makes a function that puts the package's code and manifest in a folder. A clone builds them once. */
export function packageWriter(): (folder: string) => void {
  let built = IS_BUILT ? packageRoot() : undefined;
  return (folder) => {
    if (built) {
      for (const name of ["package.json", "dist"]) {
        cpSync(join(built, name), join(folder, name), { recursive: true, dereference: true });
      }
      return;
    }
    // The build needs the clone's deno.json, which the command itself is started without.
    const root = packageRoot();
    runProgram(process.execPath, ["run", "-A", "tools/build_npm.ts", "--unpacked", folder], root);
    built = folder;
  };
}
