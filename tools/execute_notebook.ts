/** Runs the notebooks with nbconvert. */
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { MestreError } from "../lib/errors.ts";
import type { KernelName } from "../lib/jupyter/install/kernelspec.ts";
import { askProgram } from "../lib/jupyter/install/programs.ts";
import { inScratch, ROOT } from "./script.ts";

export const NOTEBOOKS: string = join(ROOT, "notebooks");

export interface Notebook {
  cells: {
    metadata: Record<string, unknown>;
    outputs?: { output_type: string; data?: Record<string, unknown> }[];
  }[];
  metadata: unknown;
}

export function notebookNames(): string[] {
  return readdirSync(NOTEBOOKS).filter((name) => name.endsWith(".ipynb")).sort();
}

export function requireNbconvert(): void {
  if (askProgram("jupyter-nbconvert", ["--version"]) === undefined) {
    throw new MestreError(
      "nbconvert is missing. Get it with `apt install jupyter-nbconvert` or `pip install nbconvert`.",
    );
  }
}

/** A notebook with new outputs, from a run in an empty folder under a kernel installed at `prefix`. */
export function executeNotebook(
  path: string,
  kernel: KernelName,
  prefix: string,
): Promise<Notebook> {
  return inScratch(async (folder) => {
    const copy = join(folder, "copy.ipynb");
    copyFileSync(path, copy);
    const { success, stderr } = await new Deno.Command("jupyter-nbconvert", {
      args: [
        ...["--to", "notebook", "--execute", "--inplace", copy],
        `--ExecutePreprocessor.kernel_name=${kernel}`,
        "--ExecutePreprocessor.timeout=300",
        "--ExecutePreprocessor.record_timing=False",
      ],
      cwd: folder,
      env: { JUPYTER_PATH: join(prefix, "share", "jupyter"), NO_COLOR: "1" },
    }).output();
    if (!success) {
      const cause = new TextDecoder().decode(stderr).slice(-3000);
      throw new MestreError(`${path} failed under ${kernel}:\n${cause}`);
    }
    return JSON.parse(readFileSync(copy, "utf8"));
  });
}
