/** `deno task notebooks [NAME…]`: refreshes the saved outputs of all the notebooks, or of those named. */
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { InputError } from "../lib/base/errors.ts";
import { kernelsNamed } from "../lib/jupyter/install/kernels.ts";
import { installKernels } from "../lib/jupyter/install/kernelspec.ts";
import { notebookNames, notebooksFolder } from "../lib/jupyter/install/notebooks.ts";
import { kernelsFolder } from "../lib/jupyter/install/places.ts";
import { executeNotebook, requireNbconvert } from "./execute_notebook.ts";
import { inScratch, main } from "./script.ts";

function notebookCalled(word: string): string {
  const names = notebookNames(), name = `${basename(word, ".ipynb")}.ipynb`;
  if (names.includes(name)) return name;
  throw new InputError(`There is no notebook ${name}. Choose from ${names.join(", ")}.`);
}

await main(async () => {
  const names = Deno.args.length > 0 ? Deno.args.map(notebookCalled) : notebookNames();
  requireNbconvert();
  await inScratch(async (prefix) => {
    installKernels(kernelsFolder(prefix), kernelsNamed(["mestre"]));
    for (const name of names) {
      const path = join(notebooksFolder(), name);
      const notebook = await executeNotebook(path, "mestre", prefix);
      // The kernel would record its own version.
      notebook.metadata = JSON.parse(readFileSync(path, "utf8")).metadata;
      writeFileSync(path, `${JSON.stringify(notebook, null, 1)}\n`);
      console.log(`Refreshed ${name}`);
    }
  });
});
