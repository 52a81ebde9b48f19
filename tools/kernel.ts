/** `deno task kernel`: installs or removes the Jupyter kernels. */
import { parseArgs } from "node:util";
import { InputError } from "../lib/errors.ts";
import { denoKernel, tslabKernel } from "../lib/jupyter/install/kernels.ts";
import {
  installKernels,
  KERNEL_NAMES,
  uninstallKernels,
} from "../lib/jupyter/install/kernelspec.ts";
import { kernelsFolder } from "../lib/jupyter/install/places.ts";
import { askProgram } from "../lib/jupyter/install/programs.ts";
import { main, ROOT, userPath } from "./script.ts";

const USAGE = `Usage: deno task kernel [--prefix DIR] [--only NAME] [--uninstall]

Installs the Jupyter kernels ${KERNEL_NAMES.join(" and ")} for the current user.

  --prefix DIR   use DIR/share/jupyter/kernels instead
  --only NAME    just one of the two kernels
  --uninstall    remove them`;

const pack = async (folder: string): Promise<string> =>
  (await import("./npm/tarball.ts")).buildTarball(folder);

await main(async () => {
  const { values: { prefix, only, uninstall, help } } = parseArgs({
    args: Deno.args,
    options: {
      prefix: { type: "string" },
      only: { type: "string" },
      uninstall: { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (help) return console.log(USAGE);
  if (prefix === "") throw new InputError("--prefix is empty. Give a folder, or leave it out.");
  const names = KERNEL_NAMES.filter((name) => name === (only ?? name));
  if (names.length === 0) throw new InputError(`--only takes ${KERNEL_NAMES.join(" or ")}.`);
  const parent = kernelsFolder(prefix && userPath(prefix));

  if (uninstall) {
    const removed = uninstallKernels(parent, names).map((folder) => `Removed ${folder}`);
    return console.log(removed.join("\n") || `No kernel of mestre's is in ${parent}`);
  }
  const kernels = names.map((name) =>
    name === "mestre" ? denoKernel(ROOT) : tslabKernel(ROOT, pack)
  );
  console.log(`Building ${names.join(" and ")}…`);
  for (const folder of await installKernels(parent, kernels)) console.log(`Installed ${folder}`);
  if (askProgram("jupyter", ["--data-dir"]) === undefined) {
    console.log("Jupyter is not on the PATH. Get it with `pip install jupyterlab`.");
  } else if (prefix) {
    console.log(
      "Unless Jupyter is installed under that prefix, add its share/jupyter to JUPYTER_PATH.",
    );
  }
});
