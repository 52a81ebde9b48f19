/** What each of the two kernels is made of. */
import * as fs from "node:fs";
import * as nodeModule from "node:module";
import { basename, join } from "node:path";
import { InputError } from "../../errors.ts";
import type { Kernel } from "./kernelspec.ts";
import { askProgram, runProgram } from "./programs.ts";
import { libraryImports } from "./resolution.ts";

/** The launcher and the display code reach into tslab, so its version is fixed. */
const TSLAB = "tslab@1.0.22";

/** Deno's own kernel, with a copy of the source in the checkout `root`. */
export function denoKernel(root: string): Kernel {
  if (!("registerHooks" in nodeModule)) {
    throw new InputError("This Deno is too old for the kernel. Run `npx -y deno@2 task kernel`.");
  }
  return {
    name: "mestre",
    displayName: "Mestre (Deno)",
    // A signal would end the kernel, and lose the user's variables.
    interruptMode: "message",
    fill(folder): void {
      for (const name of ["mod.ts", "lib"]) {
        fs.cpSync(join(root, name), join(folder, name), { recursive: true });
      }
      for (const name of ["deno.json", "package.json"]) {
        fs.copyFileSync(join(root, name), join(folder, name));
      }
      // A Deno that came from npx lives in a cache, which may be emptied.
      const [running, kept] = [fs.realpathSync(Deno.execPath()), join(folder, "deno")];
      try {
        fs.linkSync(running, kept);
      } catch {
        fs.copyFileSync(running, kept);
      }
      // Fetched now, so that the first picture needs no network.
      runProgram(kept, ["cache", "--no-config", ...Object.values(libraryImports())], folder);
    },
    command: (folder) => [
      ...[join(folder, "deno"), "run", "-A", "--no-config"],
      join(folder, "lib/jupyter/install/start_deno.ts"),
    ],
  };
}

/** tslab, with the npm package that `pack` writes into a folder. */
export function tslabKernel(root: string, pack: (folder: string) => Promise<string>): Kernel {
  // Under `deno task`, a missing `node` is stood in for by Deno itself.
  const script =
    "!process.versions.deno && parseInt(process.versions.node) >= 20 && process.execPath";
  const node = askProgram("node", ["-p", script]);
  if (!node || !fs.existsSync(node) || !askProgram("npm", ["--version"])) {
    throw new InputError(
      "The tslab kernel needs Node.js 20 or later, with npm. Get them from https://nodejs.org, " +
        "or install the Deno kernel alone with --only mestre.",
    );
  }
  return {
    name: "mestre-tslab",
    displayName: "Mestre (tslab)",
    async fill(folder): Promise<void> {
      fs.writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
      const tarball = await pack(folder);
      // ZeroMQ, tslab's one native module, comes ready built.
      const flags = [
        "--ignore-scripts",
        "--no-save",
        "--no-audit",
        "--no-fund",
        "--prefer-offline",
      ];
      runProgram("npm", ["install", ...flags, TSLAB, `./${basename(tarball)}`], folder);
      fs.rmSync(tarball);
      fs.copyFileSync(join(root, "lib/jupyter/install/start_tslab.mjs"), join(folder, "start.mjs"));
    },
    command: (folder) => [node, join(folder, "start.mjs")],
  };
}
