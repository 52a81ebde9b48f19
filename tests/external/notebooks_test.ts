/** Installs the kernels, and uses them as Jupyter does, from outside the checkout. */
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { KERNEL_NAMES } from "../../lib/jupyter/install/kernelspec.ts";
import { notebookNames, notebooksFolder } from "../../lib/jupyter/install/notebooks.ts";
import { kernelsFolder } from "../../lib/jupyter/install/places.ts";
import { runProgram } from "../../lib/jupyter/install/programs.ts";
import { executeNotebook, requireNbconvert } from "../../tools/execute_notebook.ts";
import { inScratch, ROOT } from "../../tools/script.ts";
import { assert, assertEquals, assertRejects, assertStringIncludes } from "../assert.ts";
import { checkTourInBrowser } from "./browser_tour.ts";
import { cloneCheckout } from "./clone.ts";
import { checkContract } from "./kernel_contract.ts";

function notebookOf(path: string, ...sources: string[]) {
  const cells = sources.map((source) => (
    { cell_type: "code", execution_count: null, metadata: {}, outputs: [], source }
  ));
  writeFileSync(path, JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 4 }));
  return path;
}

Deno.test("the kernels", (t) =>
  inScratch(async (scratch) => {
    requireNbconvert();
    const prefix = join(scratch, `a "user's" $prefix`),
      clone = cloneCheckout(join(scratch, "clone"));
    runProgram(Deno.execPath(), ["task", "kernel", "--prefix", prefix], clone);
    await t.step("a notebook that is run in the clone leaves it as it was", () => {
      const { success } = new Deno.Command("jupyter-nbconvert", {
        args: ["--to", "notebook", "--execute", "--stdout", "1-tour.ipynb"],
        cwd: join(clone, "notebooks"),
        env: { JUPYTER_PATH: join(prefix, "share", "jupyter") },
      }).outputSync();
      assert(success);
      assertEquals(runProgram("git", ["status", "--porcelain", "--ignored"], clone), "");
    });
    rmSync(clone, { recursive: true });

    for (const kernel of KERNEL_NAMES) {
      for (const name of notebookNames()) {
        await t.step(`${kernel} runs ${name}`, async () => {
          const { cells } = await executeNotebook(join(notebooksFolder(), name), kernel, prefix);
          const outputs = cells.flatMap(({ outputs = [] }) => outputs);
          assertEquals(outputs.filter(({ output_type }) => output_type !== "display_data"), []);
          assert(outputs.some(({ data }) => data?.["image/svg+xml"]), "there is no picture");
        });
      }
      await t.step(`${kernel} keeps Jupyter's contract`, (t) => checkContract(t, prefix, kernel));
      await t.step(`${kernel} has mathjs, and stays in the notebook's folder`, async () => {
        const path = notebookOf(
          join(scratch, "own.ipynb"),
          'import { det } from "mathjs"; import { readdirSync } from "node:fs";',
          'console.log(`${det([[1, 2], [3, 4]])} ${readdirSync(".")}`);',
        );
        const { cells } = await executeNotebook(path, kernel, prefix);
        assertStringIncludes(JSON.stringify(cells[1].outputs), "-2 own.ipynb");
      });
    }
    await t.step("tslab refuses a cell that Deno runs, for its types", async () => {
      const path = notebookOf(
        join(scratch, "mistyped.ipynb"),
        'import { newforms } from "@mestre/mestre"; const [f] = newforms(11);',
        "const dim: string = f.dim;",
      );
      await executeNotebook(path, "mestre", prefix);
      await assertRejects(
        () => executeNotebook(path, "mestre-tslab", prefix),
        Error,
        "dim: string",
      );
    });
    await t.step("the tour works in a browser", () => checkTourInBrowser(prefix));
    await t.step("uninstalling leaves nothing", () => {
      runProgram(Deno.execPath(), ["task", "kernel", "--uninstall", "--prefix", prefix], ROOT);
      assertEquals(readdirSync(kernelsFolder(prefix)), []);
    });
  }));
