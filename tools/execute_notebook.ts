/** Runs the notebooks with nbconvert. */
import { copyFileSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { MestreError } from "../lib/base/errors.ts";
import type { KernelName } from "../lib/jupyter/install/kernelspec.ts";
import { askProgram } from "../lib/jupyter/install/programs.ts";
import { inScratch } from "./script.ts";

export interface Notebook {
  cells: {
    metadata: Record<string, unknown>;
    outputs?: { output_type: string; data?: Record<string, unknown> }[];
  }[];
  metadata: unknown;
}

export function requireNbconvert(): void {
  if (askProgram("jupyter-nbconvert", ["--version"]) === undefined) {
    throw new MestreError(
      "nbconvert is missing. Get it with `apt install jupyter-nbconvert` or `pip install nbconvert`.",
    );
  }
}

/** Runs a notebook in its own folder, under a kernel installed at `prefix`, and saves the outputs. */
export async function executeInPlace(
  path: string,
  kernel: KernelName,
  prefix: string,
): Promise<Notebook> {
  const { success, stderr } = await new Deno.Command("jupyter-nbconvert", {
    args: [
      ...["--to", "notebook", "--execute", "--inplace", path],
      `--ExecutePreprocessor.kernel_name=${kernel}`,
      "--ExecutePreprocessor.timeout=300",
      "--ExecutePreprocessor.record_timing=False",
    ],
    cwd: dirname(path),
    env: { JUPYTER_PATH: join(prefix, "share", "jupyter"), NO_COLOR: "1" },
  }).output();
  if (!success) {
    const cause = new TextDecoder().decode(stderr).slice(-3000);
    throw new MestreError(`${basename(path)} failed under ${kernel}:\n${cause}`);
  }
  return JSON.parse(readFileSync(path, "utf8"));
}

/** A notebook with new outputs, from a run of its copy in an empty folder. */
export function executeNotebook(
  path: string,
  kernel: KernelName,
  prefix: string,
): Promise<Notebook> {
  return inScratch((folder) => {
    const copy = join(folder, basename(path));
    copyFileSync(path, copy);
    return executeInPlace(copy, kernel, prefix);
  });
}
